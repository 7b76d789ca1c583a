"""The impacts and actions that recur in New Delhi's bulletins, from `resources/impacts.toml`."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Literal

from pydantic import Field

from models.errors import InputError
from models.impacts import Degree
from models.validated import Section, read_toml, validate
from models.word_patterns import Pattern, PatternCompiler, singular
from resources import SHIPPED, locate

_NAME = "impacts.toml"

Harm = Literal["damage", "disruption"]
Topic = Literal[
    "buildings", "power", "trees", "crops", "sea", "transport", "flooding", "health", "safety"
]
Graded = tuple[tuple[Degree | None, Pattern], ...]


class _Harm(Section):
    before: str
    after: str
    degrees: dict[str, str]


class _Entry(Section):
    topic: Topic
    pattern: str
    action: bool = False
    harm: Harm | None = None
    degrees: dict[str, str] = Field(default_factory=dict)
    text: str = ""


class _Grammar(Section):
    skipped: frozenset[str]
    headings: str
    told_elsewhere: str
    sea_areas: str
    links: str
    hedges: str
    asides: str


class _File(Section):
    grammar: _Grammar
    spellings: dict[str, str]
    phrases: dict[str, str]
    harms: dict[Harm, _Harm]
    entries: dict[str, _Entry]


@dataclass(frozen=True, slots=True, kw_only=True)
class Entry:
    """One with a `harm` is a thing that suffers it. Any other is a whole statement."""

    id: str
    action: bool
    topic: Topic
    harm: Harm | None
    patterns: Graded
    text: str  # the English of a centre's own entry


@dataclass(frozen=True, slots=True, kw_only=True)
class ImpactCatalogue:
    """The file says what each field is for."""

    entries: Mapping[str, Entry]
    before_things: Mapping[Harm, Graded]
    after_things: Mapping[Harm, Pattern]
    headings: Pattern
    told_elsewhere: Pattern
    sea_areas: Pattern
    links: Pattern
    hedges: Pattern
    asides: Pattern
    skipped: frozenset[str]
    spellings: Mapping[str, str]
    vocabulary: frozenset[str]


def load_impact_catalogue() -> ImpactCatalogue:
    path = locate(_NAME)
    status = path.stat()
    return _load(path, status.st_mtime_ns, status.st_size)


@lru_cache(maxsize=2)
def _load(path: Path, *_: int) -> ImpactCatalogue:
    """The other arguments are there so that a file that has changed is read again."""
    file = validate(_File, read_toml(path), path)
    try:
        if path != SHIPPED / _NAME:
            _require_wordings(file)
        return _compiled(file)
    except ValueError as error:
        raise InputError(f"{path}: {error}.") from error


def _require_wordings(file: _File) -> None:
    """The template words only the shipped entries, and a fixed text cannot carry a degree."""
    shipped = validate(_File, read_toml(SHIPPED / _NAME), _NAME).entries
    for name, entry in file.entries.items():
        if entry.text and (entry.harm or entry.degrees or "#" in entry.pattern):
            raise ValueError(f"{name} has a text, so it cannot have a harm, degrees or a figure")
        if not entry.text and name not in shipped:
            raise ValueError(f"{name} is a new entry, so it needs a text")


def _compiled(file: _File) -> ImpactCatalogue:
    grammar = file.grammar
    compiler = PatternCompiler(file.phrases, grammar.skipped)

    def graded(plain: str, degrees: Mapping[str, str]) -> Graded:
        by_degree = [(_degree(name), compiler.compile(text)) for name, text in degrees.items()]
        return (*by_degree, (None, compiler.compile(plain)))

    return ImpactCatalogue(
        entries={
            name: Entry(
                id=name,
                action=entry.action,
                topic=entry.topic,
                harm=entry.harm,
                patterns=graded(entry.pattern, entry.degrees),
                text=entry.text,
            )
            for name, entry in file.entries.items()
        },
        before_things={harm: graded(how.before, how.degrees) for harm, how in file.harms.items()},
        after_things={harm: compiler.compile(how.after) for harm, how in file.harms.items()},
        headings=compiler.compile(grammar.headings),
        told_elsewhere=compiler.compile(grammar.told_elsewhere),
        sea_areas=compiler.compile(grammar.sea_areas),
        links=compiler.compile(grammar.links),
        hedges=compiler.compile(grammar.hedges),
        asides=compiler.compile(grammar.asides),
        skipped=grammar.skipped,
        spellings={singular(wrong.lower()): right for wrong, right in file.spellings.items()},
        vocabulary=frozenset(compiler.vocabulary),
    )


def _degree(name: str) -> Degree:
    if name.upper() not in Degree.__members__:
        known = ", ".join(each.name.lower() for each in Degree)
        raise ValueError(f"there is no degree {name}; choose from {known}")
    return Degree[name.upper()]
