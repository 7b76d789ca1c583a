"""The thresholds of the rules. `resources/rulebook.toml` says what each one means."""

from functools import lru_cache
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field, NonNegativeFloat, PositiveFloat, PositiveInt

from models.errors import Notice
from models.product import Kind
from models.storm import Zone
from models.validated import Section, read_toml, validate
from resources import SHIPPED, locate

_SHIPPED = SHIPPED / "rulebook.toml"


def _rising(values: tuple[float, ...]) -> tuple[float, ...]:
    if list(values) != sorted(set(values)):
        raise ValueError("each figure must be greater than the one before")
    return values


_Rising = Annotated[tuple[PositiveFloat, ...], AfterValidator(_rising)]
_Code = Literal["D", "DD", "CS", "SCS", "VSCS", "ESCS", "SUCS"]
Need = Literal["always", "system", "cyclone", "signal", "local signal", "stage"]


class Intensity(Section):
    from_kt: dict[_Code, PositiveInt]
    gust_factor: float = Field(ge=1)
    ranges_kmph: dict[int, tuple[PositiveInt, PositiveInt]]


class Profile(Section):
    core_nm: PositiveFloat
    core_exponent: float
    growth_per_degree: float
    decay_exponent: PositiveFloat
    asymmetry_per_kmph: float = Field(ge=0, lt=0.03)
    strongest_deg: float


class Winds(Section):
    squally_kt: float = Field(gt=0, lt=28)
    gale_kt: PositiveFloat
    interior_factor: float = Field(gt=0, le=1)
    profile: Profile


class Weather(Section):
    ranked_from_kmph: PositiveFloat
    early_gale_hours: PositiveFloat
    surge_km: PositiveFloat
    open_hours: PositiveFloat
    island_seas: dict[str, str]


class Cone(Section):
    radii_nm: dict[PositiveInt, PositiveFloat]
    depression_factor: PositiveFloat
    low_factor: PositiveFloat


class Position(Section):
    adjoining_km: NonNegativeFloat
    section_km: NonNegativeFloat
    stationary_kmph: NonNegativeFloat
    jump_km: PositiveFloat


class Landfalls(Section):
    sea_passage_km: NonNegativeFloat
    near_km: PositiveFloat
    between_km: PositiveFloat
    agreement_km: NonNegativeFloat


class Signals(Section):
    distant_km: PositiveFloat
    emergence_hours: NonNegativeFloat
    inform_hours: NonNegativeFloat
    undirected_km: PositiveFloat
    monsoon_kt: PositiveFloat
    gradient_centres: tuple[str, ...]
    squall_lead_hours: NonNegativeFloat
    danger_lead_hours: NonNegativeFloat
    strike_km: PositiveFloat
    over_km: PositiveFloat
    hold_margin: float = Field(ge=0, lt=1)


class Stages(Section):
    watch_hours: PositiveFloat
    alert_hours: PositiveFloat
    warning_hours: PositiveFloat
    outlook_hours: PositiveFloat
    adverse_kt: PositiveFloat
    hold_kt: PositiveFloat


class Damages(Section):
    from_kmph: _Rising = Field(min_length=4, max_length=4)
    groups_kmph: _Rising


class Broadcasts(Section):
    half_hourly_km: PositiveFloat
    hourly_km: PositiveFloat
    surge_first_hours: PositiveFloat
    gale_first_hours: PositiveFloat
    evacuation_hours: PositiveFloat
    minor_surge_m: NonNegativeFloat


class Sea(Section):
    from_m: _Rising = Field(min_length=8, max_length=8)
    from_kt: _Rising = Field(min_length=8, max_length=8)
    monsoon_from_kt: dict[Literal["weak", "moderate", "strong", "vigorous"], NonNegativeFloat]


class Fisheries(Section):
    days: int = Field(ge=1, le=5)
    strong_wind_kmph: PositiveFloat
    high_wave_m: PositiveFloat


class ZoneLimits(Section):
    zone: Zone
    centre_nm: PositiveFloat
    track_nm: PositiveFloat
    above_kt: NonNegativeFloat


class Offshore(Section):
    zones: tuple[ZoneLimits, ...]
    ship_km: PositiveFloat


class Simulation(Section):
    tracks: int = Field(ge=100, le=20_000)
    seed: int = Field(ge=0)
    track_error_km: dict[PositiveInt, NonNegativeFloat] = Field(min_length=1)
    persistence: float = Field(ge=0, le=1)
    intensity_error: float = Field(ge=0, le=0.5)
    intensity_error_hours: PositiveFloat
    size_error: float = Field(ge=0, le=1)
    decay_per_hour: NonNegativeFloat
    inland_kt: NonNegativeFloat
    arrival_from: float = Field(gt=0, le=1)
    real_chance: float = Field(gt=0, le=1)


class ChartRow(Section):
    code_word: str
    name: str
    hour: int = Field(ge=0, le=23)
    issue: NonNegativeFloat
    valid_from: NonNegativeFloat
    needs: _Code | None = None


class DutyRow(Section):
    kind: Kind
    title: str
    rule: str
    centres: tuple[str, ...] = ()
    when: Need = "always"
    times: tuple[tuple[NonNegativeFloat, NonNegativeFloat], ...] = ()
    valid_hours: PositiveFloat | None = None
    navtex: bool = False


def _has_daily(rows: tuple[ChartRow, ...]) -> tuple[ChartRow, ...]:
    if all(row.needs for row in rows):
        raise ValueError("at least one chart must be a Daily one, with no `needs`")
    return rows


class Schedule(Section):
    charts: Annotated[tuple[ChartRow, ...], AfterValidator(_has_daily)]
    unscheduled: ChartRow
    special: ChartRow
    valid_hours: PositiveFloat
    coastal_lag_hours: NonNegativeFloat
    duties: tuple[DutyRow, ...]


class Rulebook(Section):
    intensity: Intensity
    winds: Winds
    weather: Weather
    cone: Cone
    position: Position
    landfall: Landfalls
    signals: Signals
    stages: Stages
    damage: Damages
    broadcast: Broadcasts
    sea: Sea
    fisheries: Fisheries
    offshore: Offshore
    risk: Simulation
    schedule: Schedule
    subdivisions: object = None  # retired: a centre's own copy may still have it

    @property
    def notices(self) -> tuple[Notice, ...]:
        text = (
            "The [subdivisions] of the centre's rulebook.toml are no longer used. "
            "Names of regions now belong in geography/regions.toml."
        )
        return () if self.subdivisions is None else (Notice(text),)


def load_rulebook() -> Rulebook:
    """The shipped rulebook, with whatever keys the centre's own copy changes."""
    own = locate("rulebook.toml")
    status = own.stat()
    return _load(own, status.st_mtime_ns, status.st_size)


@lru_cache(maxsize=2)
def _load(own: Path, *_: int) -> Rulebook:
    """The other arguments are there so that a file that has changed is read again."""
    shipped = read_toml(_SHIPPED)
    return validate(Rulebook, shipped if own == _SHIPPED else _merge(shipped, read_toml(own)), own)


def _merge(shipped: dict[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    tables = {
        key: _merge(shipped[key], value)
        for key, value in own.items()
        if isinstance(value, dict) and isinstance(shipped.get(key), dict)
    }
    return shipped | own | tables
