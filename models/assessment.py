"""The one set of decisions from which every product is written."""

from dataclasses import dataclass
from datetime import date, datetime
from enum import IntEnum, StrEnum

from models.advisory import Colour, Stage
from models.decision import Decision
from models.errors import Notice
from models.geography import Area, District, Port
from models.impacts import RegionImpacts
from models.in_force import Broadcast
from models.schedule import Chart
from models.signals import Signal
from models.situation import Cause, RegisteredUser, Situation, Visibility
from models.storm import Evacuation, Storm
from models.weather import Difference, Hazard, Run, SeaState, WeatherTable, WindRange


@dataclass(frozen=True, slots=True)
class Spell:
    onset: datetime
    end: datetime


@dataclass(frozen=True, slots=True)
class Exposure:
    """A place's highest sustained wind, and when its squally weather and gales come and go."""

    wind: WindRange
    peak_time: datetime
    squally: Spell
    gale: Spell | None
    estimated: bool

    @property
    def peak_kt(self) -> int:
        return self.wind.middle_kt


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
    winds: Run
    surge: Run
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
    colour: Colour | None  # by its own worst hazard
    message_colour: Colour | None  # New Delhi's, or else by the stage
    storm: Storm | None
    system: str | None  # the key of the system whose bulletins name it, tracked or not
    exposure: Exposure | None
    wind: WindRange | None  # the highest
    winds: Run
    damage: Damage
    shelter: bool  # its worst weather is at hand: people should stay in, and not merely prepare
    evacuation: Evacuation

    @property
    def dewarned(self) -> bool:
        return self.previous > Stage.NONE and self.stage.value is Stage.NONE


@dataclass(frozen=True, slots=True)
class HazardWarning:
    """A district's rain, surge or flash floods from one system. Not all call for an `alert`."""

    district: District
    storm: Storm
    rows: Run
    alert: bool

    @property
    def hazard(self) -> Hazard:
        return self.rows[0].hazard


@dataclass(frozen=True, slots=True)
class ImpactWarning:
    """New Delhi's impacts and actions, and the districts that they are for."""

    storm: Storm
    districts: tuple[District, ...]
    stated: RegionImpacts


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
    """An area's forecast for one bulletin's validity."""

    wind_from_deg: float | None  # None is variable, or cyclonic round a centre in the area
    wind_low_kt: int
    wind_high_kt: int
    gust_kt: int | None
    weather: str
    visibility: Visibility | None
    visibility_in_rain: Visibility | None
    sea_state: SeaState
    least_sea_state: SeaState | None = None  # the rough of "rough to very rough"
    wave_low_m: float | None
    wave_high_m: float | None
    cause: Cause | None
    monsoon: str | None  # its strength (SOP 2.2.2.8.1)
    squally: bool
    gale: bool
    from_rows: bool  # of the weather table alone, so its direction and visibility are ours
    estimated: bool  # the wind
    sea_estimated: bool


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
    winds: Run  # these two leave out the forecast that was entered for the area as a whole
    seas: Run
    advice: Run  # to fishermen
    high_waves: bool  # fishermen are warned off it, and its entered waves are high (SOP 7.1)


@dataclass(frozen=True, slots=True)
class UserWarning:
    """A registered user whose own thresholds are passed (SOP 10.1)."""

    user: RegisteredUser
    storm: Storm
    districts: tuple[DistrictWarning, ...]
    hazards: tuple[HazardWarning, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Assessment:
    """Every port and area is here; districts only if affected or dewarned."""

    situation: Situation
    chart: Decision[Chart]
    storms: tuple[Storm, ...]  # in the situation's order
    ended: tuple[Broadcast, ...]  # systems that were in force and are no longer tracked
    weather: WeatherTable
    differences: tuple[Difference, ...]
    ports: tuple[PortWarning, ...]
    districts: tuple[DistrictWarning, ...]
    hazards: tuple[HazardWarning, ...]
    impacts: tuple[ImpactWarning, ...]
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
