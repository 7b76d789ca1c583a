"""Everything that the forecaster brings to one chart: systems, area forecasts and lists."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from models.advisory import Advisory
from models.errors import Notice
from models.weather import RainClass


class Visibility(StrEnum):
    """SOP 2.2.2.10.2."""

    VERY_POOR = "very poor"
    POOR = "poor"
    MODERATE = "moderate"
    GOOD = "good"
    VERY_GOOD = "very good"
    EXCELLENT = "excellent"


class Cause(StrEnum):
    """What drives an area's wind, where the SOP treats it specially (2.2.2.8.1, 6.5.3, 6.9.1)."""

    MONSOON = "monsoon"
    MONSOON_ONSET = "monsoon onset"
    MONSOON_STRENGTHENING = "monsoon strengthening"
    STEEP_GRADIENT = "steep pressure gradient"


@dataclass(frozen=True, slots=True, kw_only=True)
class AreaForecast:
    """The forecaster's own forecast for a sea area or coastal strip, holding for `days`."""

    area: str
    wind_from_deg: float | None
    wind_low_kt: int
    wind_high_kt: int
    gust_kt: int | None = None
    weather: str = ""
    widespread_rain: bool = False
    visibility: Visibility | None = None
    visibility_in_rain: Visibility | None = None
    wave_low_m: float | None = None
    wave_high_m: float | None = None
    cause: Cause | None = None
    days: int = 1


@dataclass(frozen=True, slots=True)
class Isobar:
    pressure_hpa: int
    points: tuple[tuple[float, float], ...]  # latitude, longitude


@dataclass(frozen=True, slots=True)
class Ship:
    """A ship that has reported its position (SOP 2.2.2.13)."""

    call_sign: str
    lat: float
    lon: float


@dataclass(frozen=True, slots=True)
class Installation:
    """A rig or platform that gets the bulletin of SOP 13."""

    name: str
    lat: float
    lon: float
    operator: str = ""


@dataclass(frozen=True, slots=True)
class RegisteredUser:
    """An album page of SOP 10: whom to warn, for which district ids, from what wind or rain."""

    name: str
    centre: str
    districts: tuple[str, ...]
    wind_kmph: int = 62
    rain: RainClass | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Ending:
    """A last bulletin that gives no position. Its system is said to lie `over` a sea or land."""

    name: str | None = None
    over: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class Situation:
    """The weather at chart time `time`. A calm day has no systems and no endings."""

    time: datetime
    systems: tuple[Advisory, ...] = ()
    endings: tuple[Ending, ...] = ()
    forecasts: tuple[AreaForecast, ...] = ()
    synopsis: str = ""
    outlook: str = ""
    isobars: tuple[Isobar, ...] = ()
    ship_reports: str = ""
    land_reports: str = ""
    ships: tuple[Ship, ...] = ()
    request_ship_reports_hours: int | None = None
    installations: tuple[Installation, ...] = ()
    users: tuple[RegisteredUser, ...] = ()
    notices: tuple[Notice, ...] = ()

    @classmethod
    def of(cls, *systems: Advisory) -> "Situation":
        return cls(time=max(system.analysis.time for system in systems), systems=systems)
