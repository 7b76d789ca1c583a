"""The weather table: what each place gets, when, and on whose word."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from enum import IntEnum, StrEnum
from typing import ClassVar, NamedTuple, cast

from models.units import KMPH_PER_KT


class Hazard(StrEnum):
    WIND = "wind"
    SEA = "sea"
    RAIN = "rain"
    SURGE = "surge"
    FLOOD = "flood"
    FISHING = "no-fishing"


class _Scale(IntEnum):
    @property
    def term(self) -> str:
        return self.name.lower().replace("_", " ")


class Source(_Scale):
    """For one place, hazard and hour, the highest prevails."""

    ESTIMATED = 0
    MODEL = 1
    STATED = 2
    ENTERED = 3


class SeaState(_Scale):
    """SOP 3.6.5."""

    CALM = 0
    SMOOTH = 1
    SLIGHT = 2
    MODERATE = 3
    ROUGH = 4
    VERY_ROUGH = 5
    HIGH = 6
    VERY_HIGH = 7
    PHENOMENAL = 8


class RainClass(_Scale):
    HEAVY = 1
    VERY_HEAVY = 2
    EXTREMELY_HEAVY = 3


class Spread(_Scale):
    """Over how much of a region rain falls."""

    ISOLATED = 1
    FEW = 2
    MANY = 3
    MOST = 4


class FloodRisk(_Scale):
    LOW = 1
    MODERATE = 2
    HIGH = 3


class Advice(_Scale):
    """What fishermen are told of an area."""

    BE_CAUTIOUS = 1
    DO_NOT_VENTURE = 2


class Likelihood(_Scale):
    LIKELY = 1
    VERY_LIKELY = 2
    MOST_LIKELY = 3


@dataclass(frozen=True, slots=True)
class WindRange:
    """A sustained wind as the public is told it: "85-95 kmph gusting to 105"."""

    hazard: ClassVar = Hazard.WIND

    low_kmph: int
    high_kmph: int
    gust_kmph: int | None = None

    @property
    def middle_kmph(self) -> float:
        return (self.low_kmph + self.high_kmph) / 2

    @property
    def middle_kt(self) -> int:
        """What the SOP's thresholds are held against: 55-65 kmph is squally, and 60-70 a gale."""
        return round(self.middle_kmph / KMPH_PER_KT)

    @property
    def severity(self) -> tuple[float, ...]:
        return self.high_kmph, self.low_kmph, self.gust_kmph or 0


@dataclass(frozen=True, slots=True)
class Sea:
    """In "rough to very rough", `least` is rough."""

    hazard: ClassVar = Hazard.SEA

    worst: SeaState
    least: SeaState | None = None

    @property
    def severity(self) -> tuple[float, ...]:
        return self.worst, self.worst if self.least is None else self.least


@dataclass(frozen=True, slots=True)
class Fall:
    """Such as "heavy to very heavy rain at a few places", where `least` is heavy."""

    heaviest: RainClass
    least: RainClass | None = None
    spread: Spread | None = None


@dataclass(frozen=True, slots=True)
class Rain:
    """`falls` are the heavy ones, lightest first. `spread` is that of rain of any strength."""

    hazard: ClassVar = Hazard.RAIN

    falls: tuple[Fall, ...] = ()
    spread: Spread | None = None

    @property
    def heaviest(self) -> RainClass | None:
        return max((fall.heaviest for fall in self.falls), default=None)

    @property
    def severity(self) -> tuple[float, ...]:
        worst = max(((fall.heaviest, fall.spread or 0) for fall in self.falls), default=(0, 0))
        return *worst, len(self.falls), self.spread or 0


@dataclass(frozen=True, slots=True)
class Surge:
    """Heights above the astronomical tide, if given. `highest` marks where it is said to peak."""

    hazard: ClassVar = Hazard.SURGE

    low_m: float | None = None
    high_m: float | None = None
    highest: bool = False

    @property
    def severity(self) -> tuple[float, ...]:
        return self.high_m or 0, self.low_m or 0, self.highest


@dataclass(frozen=True, slots=True)
class Flood:
    """The risk of flash floods. In "low to moderate", `least` is low."""

    hazard: ClassVar = Hazard.FLOOD

    worst: FloodRisk
    least: FloodRisk | None = None

    @property
    def severity(self) -> tuple[float, ...]:
        return self.worst, self.least or self.worst


@dataclass(frozen=True, slots=True)
class Fishing:
    hazard: ClassVar = Hazard.FISHING

    advice: Advice = Advice.DO_NOT_VENTURE

    @property
    def severity(self) -> tuple[float, ...]:
        return (self.advice,)


Amount = WindRange | Sea | Rain | Surge | Flood | Fishing


class PlaceKind(StrEnum):
    DISTRICT = "district"
    AREA = "area"  # a coastal strip or a sea area
    PORT = "port"


class Place(NamedTuple):
    kind: PlaceKind
    id: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Statement:
    """One step of what New Delhi says, of one coast, sea or region, or of districts by name.

    A surge that is said of no place has neither `districts` nor `areas`.
    """

    amount: Amount
    start: datetime
    end: datetime | None = None
    districts: tuple[str, ...] = ()
    areas: tuple[str, ...] = ()
    region: str = ""  # "south interior Odisha"; empty where each of the districts is named
    in_part: bool = False  # of its sea area, as in "and adjoining eastcentral Bay"
    eases: datetime | None = None  # its stated end, where the next step begins only later
    last: bool = False  # New Delhi says that the weather decreases after it
    reached: bool = False  # a fall is complete at `start`, and does not only begin then
    direction_deg: float | None = None  # whence a wind blows
    likelihood: Likelihood | None = None
    line: int | None = None

    @property
    def hazard(self) -> Hazard:
        return self.amount.hazard


@dataclass(frozen=True, slots=True, kw_only=True)
class Entry:
    """The forecaster's own row. No `amount` means that the place gets none of the hazard then."""

    kind: PlaceKind
    place: str
    hazard: Hazard
    start: datetime
    end: datetime | None = None
    amount: Amount | None
    reason: str
    direction_deg: float | None = None


class Row(NamedTuple):
    """One place's weather from `start` until before `end`, which is None if it is open."""

    place: Place
    amount: Amount
    start: datetime
    end: datetime | None
    source: Source
    system: str | None = None  # the key of the system that brings it
    reason: str = ""  # for a row that has no `statement`
    statement: Statement | None = None
    peak: datetime | None = None  # an estimate's worst hour
    direction_deg: float | None = None

    @property
    def hazard(self) -> Hazard:
        return self.amount.hazard

    @property
    def wind(self) -> WindRange:
        """The amount of a row that is known to be of wind. Likewise for the next three."""
        return cast(WindRange, self.amount)

    @property
    def sea(self) -> Sea:
        return cast(Sea, self.amount)

    @property
    def rain(self) -> Rain:
        return cast(Rain, self.amount)

    @property
    def surge(self) -> Surge:
        return cast(Surge, self.amount)

    @property
    def estimated(self) -> bool:
        return self.source is Source.ESTIMATED

    @property
    def line(self) -> int | None:
        return self.statement.line if self.statement else None

    def overlaps(self, start: datetime, end: datetime | None) -> bool:
        return (self.end is None or start < self.end) and (end is None or self.start < end)


Run = tuple[Row, ...]  # one place's rows of one hazard, in time order and never overlapping


@dataclass(frozen=True, slots=True)
class WeatherTable:
    """The rows that prevail."""

    runs: Mapping[tuple[Place, Hazard], Run]

    def __iter__(self) -> Iterator[Row]:
        return (row for run in self.runs.values() for row in run)

    def run(self, place: Place, hazard: Hazard) -> Run:
        return self.runs.get((place, hazard), ())


HAZARDS_OF = {
    PlaceKind.DISTRICT: (Hazard.WIND, Hazard.RAIN, Hazard.SURGE, Hazard.FLOOD),
    PlaceKind.AREA: (Hazard.WIND, Hazard.SEA, Hazard.FISHING),
    PlaceKind.PORT: (Hazard.WIND, Hazard.SURGE),
}


def is_given(run: Run) -> bool:
    """Whether any of it is New Delhi's word or the forecaster's, and not only our estimate."""
    return any(not row.estimated or row.statement for row in run)


def worst(rows: Iterable[Row]) -> Row | None:
    """Of rows of one hazard; the first of equals."""
    return max(rows, key=lambda row: row.amount.severity, default=None)


@dataclass(frozen=True, slots=True)
class Difference:
    """A place whose estimated wind is far from New Delhi's, which stands until one is entered."""

    stated: Row  # the worst of each; or with `sooner`, the first stated and the first gale
    estimated: Row
    sooner: bool = False
