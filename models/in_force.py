"""What earlier bulletins left standing. `rules.carry` works it out from an assessment."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime

from models.advisory import Advisory, Fix, Stage
from models.geography import Basin
from models.signals import Signal


@dataclass(frozen=True, slots=True)
class Hoisted:
    """A port's signal. `Signal.NONE` stands here for a port that was only informed."""

    signal: Signal
    sections: tuple[int, ...]
    since: datetime
    last_message: datetime


@dataclass(frozen=True, slots=True)
class Broadcast:
    """A system as it was last announced. `key` stays the same when a depression gets a name."""

    key: str
    name: str | None
    positions: tuple[Fix, ...]  # every analysis broadcast so far (SOP 14.5 vii)
    forecast: tuple[Fix, ...]
    basin: Basin | None = None  # None once ships are no longer warned of it
    advisory: Advisory | None = None  # all that was stated, for an update to build on
    former_name: str | None = None  # of a remnant that bulletins no longer name


@dataclass(frozen=True, slots=True, kw_only=True)
class InForce:
    """Keyed by port, district and area id. `time` is the chart of the last issue."""

    time: datetime | None = None
    signals: Mapping[str, Hoisted] = field(default_factory=dict)
    stages: Mapping[str, Stage] = field(default_factory=dict)
    warned_areas: tuple[str, ...] = ()
    systems: tuple[Broadcast, ...] = ()

    def signal(self, port: str) -> Signal:
        return self.signals[port].signal if port in self.signals else Signal.NONE
