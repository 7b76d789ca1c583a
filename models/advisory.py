"""What New Delhi, or another source, says about one system."""

from dataclasses import dataclass
from datetime import date, datetime
from enum import IntEnum, StrEnum

from models.errors import Notice
from models.impacts import RegionImpacts
from models.weather import RainClass, Statement, WindRange


class Category(IntEnum):
    """IMD's classes of system. The names are the codes of the JSON formats."""

    LOW = 0
    WML = 1
    D = 2
    DD = 3
    CS = 4
    SCS = 5
    VSCS = 6
    ESCS = 7
    SUCS = 8

    @property
    def term(self) -> str:
        return _CATEGORY_TERMS[self]

    @property
    def a_term(self) -> str:
        return f"{'an' if self is Category.ESCS else 'a'} {self.term}"


_CATEGORY_TERMS = (
    "low pressure area",
    "well marked low pressure area",
    "depression",
    "deep depression",
    "cyclonic storm",
    "severe cyclonic storm",
    "very severe cyclonic storm",
    "extremely severe cyclonic storm",
    "super cyclonic storm",
)


class Stage(IntEnum):
    """The four stages of SOP 8."""

    NONE = 0
    WATCH = 1
    ALERT = 2
    WARNING = 3
    OUTLOOK = 4

    @property
    def term(self) -> str:
        return ("none", "watch", "alert", "warning", "post-landfall outlook")[self]


class Colour(StrEnum):
    GREEN = "green"
    YELLOW = "yellow"
    ORANGE = "orange"
    RED = "red"


@dataclass(frozen=True, slots=True)
class Radii:
    """How far winds of `wind_kt` reach in each geographical quadrant."""

    wind_kt: int
    ne_nm: float
    se_nm: float
    sw_nm: float
    nw_nm: float

    @property
    def quadrants_nm(self) -> tuple[float, float, float, float]:
        return self.ne_nm, self.se_nm, self.sw_nm, self.nw_nm


@dataclass(frozen=True, slots=True)
class Fix:
    """The system at one time. Where the source gives `wind`, `wind_kt` is its middle."""

    time: datetime
    lat: float
    lon: float
    wind_kt: float
    category: Category
    wind: WindRange | None = None
    pressure_hpa: float | None = None
    radii: tuple[Radii, ...] = ()


@dataclass(frozen=True, slots=True)
class Motion:
    """Towards `bearing_deg`. A speed of zero is a practically stationary system."""

    bearing_deg: float
    speed_kmph: float


@dataclass(frozen=True, slots=True)
class Side:
    """The "north of Dhamra" of a crossing, which lies on `bearing_deg` from the town."""

    town: str
    bearing_deg: float


@dataclass(frozen=True, slots=True)
class StatedDistance:
    """The centre lies so far from the town, on `bearing_deg`. Zero is "close to" it."""

    town: str
    distance_km: int
    bearing_deg: float = 0


@dataclass(frozen=True, slots=True, kw_only=True)
class StatedChange:
    """One forecast step of strength. "Intensify further" has no `category`."""

    weakens: bool = False
    category: Category | None = None
    earliest: datetime | None = None
    latest: datetime | None = None
    wind: WindRange | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class StatedLandfall:
    """A crossing as the source words it, forecast or already `crossed`."""

    coast: str | None = None
    between: tuple[str, str] | None = None
    near: str | None = None
    lat: float | None = None
    lon: float | None = None
    earliest: datetime | None = None
    latest: datetime | None = None
    category: Category | None = None
    wind: WindRange | None = None
    crossed: bool = False
    sides: tuple[Side, ...] = ()


@dataclass(frozen=True, slots=True)
class StatedStage:
    """From the subject line: "Cyclone Warning for <coasts>: Red Message"."""

    stage: Stage
    coasts: str = ""
    colour: Colour | None = None
    districts: tuple[str, ...] = ()  # those that `coasts` means


@dataclass(frozen=True, slots=True, kw_only=True)
class Hazards:
    """What belongs to the system as a whole, and only the forecaster can supply."""

    wave_height_m: float | None = None
    current_speed_ms: float | None = None
    near_high_tide: bool = False


class Topic(StrEnum):
    """What a section of a bulletin is about."""

    RAIN = "rain"
    WIND = "wind"
    SEA = "sea"
    SURGE = "surge"
    FLOOD = "flood"
    FISHERMEN = "fishermen"
    IMPACTS = "impacts"


@dataclass(frozen=True, slots=True)
class Excerpt:
    """Some of a bulletin's own words, for the forecaster's eyes. No product is worded from them.

    An item of a list of prose has no `line`, and keeps the figures that were typed beside it.
    """

    topic: Topic
    text: str
    heading: str = ""
    line: int | None = None
    heaviest: RainClass | None = None
    low_m: float | None = None
    high_m: float | None = None
    first_day: date | None = None
    last_day: date | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Advisory:
    """One system. `fixes` is the analysis and then the forecast, in time order."""

    name: str | None
    fixes: tuple[Fix, ...]
    past: tuple[Fix, ...] = ()
    averaging_minutes: int = 3
    source: str = ""
    number: int | None = None
    issued: datetime | None = None
    motion: Motion | None = None
    reference_towns: tuple[str, ...] = ()
    distances: tuple[StatedDistance, ...] = ()
    over: str = ""  # the sea or land that the centre is said to lie over
    headings_deg: tuple[float, ...] = ()  # the forecast directions in turn, up to landfall
    changes: tuple[StatedChange, ...] = ()
    landfall: StatedLandfall | None = None  # the next, or else the last one made
    later_landfalls: tuple[StatedLandfall, ...] = ()
    earlier_landfall: StatedLandfall | None = None  # one made, where `landfall` is still to come
    stated_track: tuple[Fix, ...] = ()  # `fixes` as they were read, to tell what has been edited
    wind_assumed: bool = False  # the source gives the analysis a category, but no wind
    update: bool = False  # such as an hourly bulletin: what it does not state stays as it was
    repeated: bool = False  # taken from what is in force, because the input is silent on it
    stage: StatedStage | None = None
    other_stages: tuple[StatedStage, ...] = ()  # lower ones, or for other coasts
    outlook_districts: tuple[str, ...] = ()  # those under the heading of a post-landfall outlook
    weather: tuple[Statement, ...] = ()
    impacts: tuple[RegionImpacts, ...] = ()
    excerpts: tuple[Excerpt, ...] = ()  # each paragraph of the sections on hazards
    unread: tuple[Excerpt, ...] = ()  # each of their sentences that gave no row
    hazards: Hazards = Hazards()
    crucial_observations: str = ""
    final: bool = False  # the last word on the system: nothing stays in force for it
    notices: tuple[Notice, ...] = ()

    @property
    def analysis(self) -> Fix:
        return self.fixes[0]
