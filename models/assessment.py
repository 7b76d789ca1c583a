"""The one set of decisions from which every product is written."""

from dataclasses import dataclass
from datetime import date, datetime
from enum import IntEnum, StrEnum

from models.advisory import Colour, Rain, Stage
from models.decision import Decision
from models.errors import Notice
from models.geography import Area, District, Port
from models.in_force import Broadcast
from models.schedule import Chart
from models.signals import Signal
from models.situation import Cause, RegisteredUser, Situation, Visibility
from models.storm import Evacuation, Storm
from models.weather import SeaState, WindRange


@dataclass(frozen=True, slots=True)
class Spell:
    onset: datetime
    end: datetime


@dataclass(frozen=True, slots=True)
class Exposure:
    """The highest sustained wind that a system brings to a place, and when. All estimated."""

    peak_kt: float
    peak_time: datetime
    squally: Spell
    gale: Spell | None


class Action(StrEnum):
    """What a port is told. `INFORM` is a message without a signal (SOP 6.9, 6.10.3)."""

    NONE = "none"
    INFORM = "inform"
    HOIST = "hoist"
    KEEP = "keep hoisted"
    REPLACE = "replace"
    LOWER = "lower"


@dataclass(frozen=True, slots=True, kw_only=True)
class PortWarning:
    port: Port
    signal: Decision[Signal]
    sections: tuple[int, ...]
    previous: Signal
    action: Action
    message_due: Decision[bool]  # SOP 6.12
    storm: Storm | None
    exposure: Exposure | None
    wind: WindRange | None
    cause: Cause | None  # for LC III or a message that no system accounts for
    squally_hours: int | None  # for "squally weather likely at your port next ... hours"
    unsafe: bool  # boats at sea should not make for it (SOP Appendix I, format 4)
    telephone: bool  # a first Danger or Great Danger signal (SOP 6.11.1)


class Damage(IntEnum):
    """The rows of the table in SOP 9.2.3 (iii)."""

    NONE = 0
    MINOR = 1
    SOME = 2
    MAJOR = 3
    WIDESPREAD = 4


@dataclass(frozen=True, slots=True, kw_only=True)
class DistrictWarning:
    district: District
    stage: Decision[Stage]
    previous: Stage
    colour: Colour | None
    storm: Storm | None
    exposure: Exposure | None
    wind: WindRange | None  # shared by the districts of one group
    damage: Damage
    shelter: bool  # its worst weather is at hand: people should stay in, and not merely prepare
    evacuation: Evacuation

    @property
    def dewarned(self) -> bool:
        return self.previous > Stage.NONE and self.stage.value is Stage.NONE


class Criterion(StrEnum):
    """Why fishermen are warned off an area (SOP 7.1)."""

    GALE = "gale"
    SQUALLY = "squally weather"
    STRONG_WIND = "strong wind"
    HIGH_WAVES = "high waves"
    DISTURBANCE = "cyclonic disturbance"
    ADVISED = "advised"  # by New Delhi or the forecaster, with no figure of ours behind it


@dataclass(frozen=True, slots=True)
class FishingDay:
    """A day (IST) on which fishermen should keep out of an area."""

    day: date
    criterion: Criterion
    wind: WindRange | None
    sea_state: SeaState | None


@dataclass(frozen=True, slots=True, kw_only=True)
class Conditions:
    """An area's forecast for one bulletin's validity: entered, or `estimated` from a system."""

    wind_from_deg: float | None  # None is variable, or cyclonic round a centre in the area
    wind_low_kt: int
    wind_high_kt: int
    gust_kt: int | None
    weather: str
    visibility: Visibility | None
    visibility_in_rain: Visibility | None
    sea_state: SeaState
    wave_low_m: float | None
    wave_high_m: float | None
    cause: Cause | None
    monsoon: str | None  # its strength (SOP 2.2.2.8.1)
    squally: bool
    gale: bool
    estimated: bool


@dataclass(frozen=True, slots=True, kw_only=True)
class AreaWarning:
    area: Area
    conditions: Conditions | None  # None: nothing was entered and no system's winds reach it
    fishing: Decision[tuple[FishingDay, ...]]
    was_warned: bool
    affected: bool  # a system affects it, so its bulletin carries TTT (SOP 3.3, 3.6.1)
    storm: Storm | None
    exposure: Exposure | None
    wind: WindRange | None  # at the peak


@dataclass(frozen=True, slots=True)
class UserWarning:
    """A registered user whose own thresholds are passed (SOP 10.1)."""

    user: RegisteredUser
    storm: Storm
    districts: tuple[DistrictWarning, ...]
    rain: tuple[Rain, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Assessment:
    """Every port and area is here; districts only if affected or dewarned."""

    situation: Situation
    chart: Decision[Chart]
    storms: tuple[Storm, ...]  # in the situation's order
    ended: tuple[Broadcast, ...]  # systems that were in force and are no longer tracked
    ports: tuple[PortWarning, ...]
    districts: tuple[DistrictWarning, ...]
    strips: tuple[AreaWarning, ...]
    sea_areas: tuple[AreaWarning, ...]
    users: tuple[UserWarning, ...]
    notices: tuple[Notice, ...]

    @property
    def time(self) -> datetime:
        return self.situation.time

    @property
    def strongest(self) -> Storm | None:
        return max(self.storms, key=lambda storm: storm.now.wind_kt, default=None)
