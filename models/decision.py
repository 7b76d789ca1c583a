"""A decision with its reason, and the forecaster's ways of overruling one."""

from dataclasses import dataclass
from datetime import datetime
from typing import Generic, TypeVar

from models.advisory import Colour, Stage
from models.signals import Signal
from models.weather import Entry

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Decision(Generic[T]):
    """`rule` is the SOP paragraph. An overruled decision keeps what was `proposed`."""

    value: T
    rule: str
    reason: str
    proposed: "Decision[T] | None" = None

    def overruled(self, value: T, reason: str) -> "Decision[T]":
        return Decision(value, self.rule, f"Overruled by the forecaster: {reason}", self)


@dataclass(frozen=True, slots=True)
class SignalOverride:
    port: str
    signal: Signal
    reason: str


@dataclass(frozen=True, slots=True)
class StageOverride:
    district: str
    stage: Stage
    reason: str
    colour: Colour | None = None


@dataclass(frozen=True, slots=True)
class Crossing:
    time: datetime
    lat: float
    lon: float


@dataclass(frozen=True, slots=True)
class LandfallOverride:
    """No `crossing` means no landfall. `system` counts the situation's systems from 0."""

    crossing: Crossing | None
    reason: str
    system: int = 0


@dataclass(frozen=True, slots=True)
class AreaOverride:
    """Warn fishermen off a sea area or coastal strip for so many days; 0 lifts the warning."""

    area: str
    days: int
    reason: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Overrides:
    signals: tuple[SignalOverride, ...] = ()
    stages: tuple[StageOverride, ...] = ()
    landfalls: tuple[LandfallOverride, ...] = ()
    areas: tuple[AreaOverride, ...] = ()
    weather: tuple[Entry, ...] = ()
