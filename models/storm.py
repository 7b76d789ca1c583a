"""What the rules conclude about one system."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from models.advisory import Advisory, Category, Motion, Radii, Side, StatedLandfall
from models.decision import Decision
from models.geography import Basin, Town
from models.situation import Installation, Ship
from models.weather import SeaState, WindRange


class PartOfDay(StrEnum):
    """SOP 2.2.2.7.14: four hours each, from midnight IST."""

    EARLY_HOURS = "early hours"
    MORNING = "morning"
    FORENOON = "forenoon"
    AFTERNOON = "afternoon"
    EVENING = "evening"
    NIGHT = "night"


class Danger(StrEnum):
    """The three dangers that a public warning names in turn (SOP 9.2.3)."""

    RAIN = "rain"
    GALE = "gale"
    SURGE = "surge"


class Trend(StrEnum):
    INTENSIFY = "intensify"
    STEADY = "steady"
    WEAKEN = "weaken"


class Evacuation(StrEnum):
    """SOP 8.11.2, notes III and IV."""

    NONE = "none"
    KEEP_READY = "keep ready"
    ADVISED = "advised"
    STAY = "stay in shelter"


class Zone(StrEnum):
    """SOP 13."""

    GREEN = "green"
    YELLOW = "yellow"
    ORANGE = "orange"
    RED = "red"


@dataclass(frozen=True, slots=True, kw_only=True)
class Waypoint:
    """A fix with every figure that a bulletin may quote, so that no form converts a wind."""

    time: datetime
    lat: float
    lon: float
    category: Category
    wind: WindRange
    wind_kt: int  # for ships and aircraft: to five knots, within the category
    gust_kt: int
    pressure_hpa: int | None
    radii: tuple[Radii, ...]  # those of 28, 34, 50 and 64 kt that the system reaches
    radii_estimated: bool
    cone_radius_nm: float
    motion: Motion | None  # onwards from here
    sea_state: SeaState | None  # None over land
    sea_estimated: bool = True


@dataclass(frozen=True, slots=True)
class Whereabouts:
    """The sea area that holds the centre, or over land the state or country."""

    name: str
    adjoining: str | None
    over_land: bool

    def __str__(self) -> str:
        if self.adjoining is None:
            return self.name
        for sea in (*Basin, "Andaman Sea"):
            if self.name.endswith(f" {sea}") and self.adjoining.endswith(f" {sea}"):
                return f"{self.name.removesuffix(f' {sea}')} and adjoining {self.adjoining}"
        return f"{self.name} and adjoining {self.adjoining}"


@dataclass(frozen=True, slots=True)
class Reference:
    """The centre lies `distance_km` from the town, on `bearing_deg`. Zero is "close to" it."""

    town: Town
    distance_km: int
    bearing_deg: float


@dataclass(frozen=True, slots=True, kw_only=True)
class Landfall:
    """A crossing of the `coast` of a state or country. `earliest` to `latest` is its window."""

    time: datetime
    lat: float
    lon: float
    coast: str
    between: tuple[str, str] | None
    near: str | None
    earliest: datetime
    latest: datetime
    category: Category
    wind: WindRange
    wind_kt: int
    island: bool
    foreign: bool
    storm_hours_after: int  # how long it then stays a cyclonic storm
    sides: tuple[Side, ...] = ()
    timed: bool = True  # false for a crossing that is only known to be over by `time`
    stated: StatedLandfall | None = None
    stated_coast: str | None = None  # "south Andhra Pradesh", "Andhra Pradesh and Yanam"

    @property
    def coast_name(self) -> str:
        """As products word it."""
        return self.stated_coast or self.coast


@dataclass(frozen=True, slots=True)
class Change:
    """A change of strength by `time`. A stated one may have a window, from `earliest`, or no time.

    From a track, it is to the peak if the system strengthens, and else the first step down.
    """

    trend: Trend
    category: Category
    time: datetime | None
    earliest: datetime | None = None
    wind: WindRange | None = None


@dataclass(frozen=True, slots=True)
class Emergence:
    """A return to the sea from over land."""

    time: datetime
    sea_area: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Approach:
    """How the system passes an installation. Bearings are of the installation from the centre."""

    installation: Installation
    zone: Decision[Zone]
    distance_nm: int
    bearing_deg: float
    closest: Waypoint
    closest_nm: int
    closest_bearing_deg: float
    wind_kt: int | None  # estimated, at the installation; None beyond the squally weather
    sea_state: SeaState | None


@dataclass(frozen=True, slots=True, kw_only=True)
class Storm:
    """One assessed system. Its `track` is the analysis and then the forecast."""

    key: str
    advisory: Advisory
    basin: Basin
    track: tuple[Waypoint, ...]
    table: tuple[Waypoint, ...]  # those of the track that a forecast table shows (SOP 8.3)
    six_hourly: tuple[Waypoint, ...]  # at +6 to +24 h, as far as the forecast goes (SOP 12.1)
    synoptic: tuple[Waypoint, ...]  # at the next two main synoptic hours, before landfall (5.5)
    intensity: Decision[Category]
    size: Decision[tuple[Radii, ...]]
    past_trend: Trend | None  # over six hours
    changes: tuple[Change, ...]  # in order; none without a forecast
    motion: Decision[Motion | None]  # over the past six hours
    headings_deg: tuple[float, ...]  # as stated, or one: over the next day, or to landfall
    whereabouts: Decision[Whereabouts]
    sections: Decision[tuple[int, ...]]
    references: tuple[Reference, ...]  # the first is the one that every centre quotes
    landfall: Decision[Landfall | None]  # the next on a mainland, else on an island
    landfalls: tuple[Landfall, ...]  # all that are forecast, in order
    landfall_due: bool  # its forecast time will have come when the bulletin is issued
    crossed: Landfall | None  # the last one made, while the centre is still inland
    emergence: Emergence | None
    marine: Decision[bool]  # whether ships are warned of it (SOP 2.2.2.6)
    was_marine: bool  # whether the last bulletin warned them
    hexagon: Decision[bool]
    hazard_order: Decision[tuple[Danger, ...]]
    broadcast_minutes: Decision[int | None]
    evacuation: Decision[Evacuation]
    approaches: tuple[Approach, ...]
    ships_near: tuple[Ship, ...]

    @property
    def name(self) -> str | None:
        return self.advisory.name

    @property
    def has_forecast(self) -> bool:
        """A track ahead. The words may forecast a change without one."""
        return len(self.track) > 1

    @property
    def change(self) -> Change | None:
        return self.changes[0] if self.changes else None

    @property
    def heading_deg(self) -> float | None:
        return self.headings_deg[0] if self.headings_deg else None

    @property
    def now(self) -> Waypoint:
        return self.track[0]
