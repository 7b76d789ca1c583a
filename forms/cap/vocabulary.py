"""TEC's code lists, and how our decisions map to them. `resources/cap/vocabulary.toml` explains."""

from enum import StrEnum
from functools import lru_cache
from pathlib import Path
from typing import Self

from pydantic import model_validator

from forms.cap.message import Certainty, Severity, Urgency
from models.advisory import Category, Colour, Stage
from models.assessment import Criterion
from models.errors import Notice
from models.validated import Section, read_toml, validate
from models.weather import RainClass, SeaState
from resources import locate


class Probability(StrEnum):
    """Annexure III, item 4."""

    UNLIKELY = "Unlikely"
    LIKELY = "Likely"
    VERY_LIKELY = "Very Likely"
    MOST_LIKELY = "Most Likely"


class _Level(Section):
    category: str
    severity: Severity
    urgency: Urgency


class Grade(Section):
    """A subcategory of Annexure III, and the colour that it is given."""

    subcategory: str
    colour: Colour


class _Squall(Grade):
    above_kmph: int


class _Surge(Section):
    red_above_m: float


class Vocabulary(Section):
    languages: dict[str, str]
    colours: dict[Colour, _Level]
    certainties: dict[Probability, Certainty]
    probabilities: dict[str, Probability]
    distributions: dict[str, str]
    cyclones: dict[str, str]
    rainfall: dict[str, Grade]
    sea_states: dict[str, Grade]
    squalls: tuple[_Squall, ...]
    fishermen: dict[Criterion, Colour]
    surge: _Surge
    short_names: dict[str, str]
    lgd_codes: dict[str, int]
    regions: object = None  # retired: a centre's own copy may still have it

    @property
    def notices(self) -> tuple[Notice, ...]:
        text = (
            "The [[regions]] of the centre's cap/vocabulary.toml are no longer used. "
            "The districts of regions now belong in geography/regions.toml."
        )
        return () if self.regions is None else (Notice(text),)

    @model_validator(mode="after")
    def _tables_are_whole(self) -> Self:
        needed: dict[str, list[str]] = {
            "colours": list(Colour),
            "certainties": list(Probability),
            "probabilities": ["sea", *(stage.term for stage in Stage if stage)],
            "cyclones": [each.name for each in Category if each >= Category.CS],
            "rainfall": [rain.term for rain in RainClass],
            "sea_states": [sea.term for sea in SeaState if sea >= SeaState.ROUGH],
            "fishermen": list(Criterion),
        }
        for table, keys in needed.items():
            if set(getattr(self, table)) != set(keys):
                raise ValueError(f"[{table}] must have exactly the keys {', '.join(keys)}")
        return self


def load_vocabulary() -> Vocabulary:
    path = locate("cap/vocabulary.toml")
    return _load(path, path.stat().st_mtime_ns)


@lru_cache(maxsize=2)
def _load(path: Path, _modified_ns: int) -> Vocabulary:
    return validate(Vocabulary, read_toml(path), path)
