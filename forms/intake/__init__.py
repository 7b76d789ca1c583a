"""Reading whatever reaches the duty desk. Formats are told apart by content, never by name.

What cannot be read raises InputError. What is doubtful is read, with a notice on the advisory.
"""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from functools import partial
from pathlib import Path

from forms.intake.catalogue import Listed, choose
from forms.intake.doubts import older_than_in_force
from forms.intake.formats import contents
from forms.intake.limits import load, naming
from forms.intake.radii import merged
from forms.intake.steps import as_of, steps
from models.advisory import Advisory, Excerpt
from models.rulebook import load_rulebook
from models.situation import Situation

__all__ = [
    "Listed",
    "list_storms",
    "older_than_in_force",
    "read_bytes",
    "read_file",
    "read_prose",
    "read_steps",
    "with_radii",
]


def read_file(path: Path | str, at: datetime | None = None, storm: str | None = None) -> Situation:
    """`at` picks the analysis fix of a track, and `storm` the id or name of one among many."""
    return read_bytes(load(Path(path)), Path(path).name, at, storm)


def read_bytes(
    data: bytes, name: str = "", at: datetime | None = None, storm: str | None = None
) -> Situation:
    """As `read_file`. `name` serves only to say which input was refused."""
    with naming(name):
        return as_of(_whole(data, storm, at), at)


def read_steps(path: Path | str, storm: str | None = None) -> list[Situation]:
    """The situation at each fix in turn."""
    data = load(Path(path))
    with naming(Path(path).name):
        return steps(_whole(data, storm))


def list_storms(path: Path | str) -> list[Listed]:
    """What `storm` can choose in this file."""
    data = load(Path(path))
    with naming(Path(path).name):
        found = contents(data, load_rulebook())
    return _listed(found) if isinstance(found, Situation) else found


def with_radii(situation: Situation, data: bytes, name: str = "") -> Situation:
    """The situation with the wind radii of a quadrant bulletin, or of any input that has them."""
    with naming(name):
        for quadrants in _whole(data, None, situation.time).systems:
            situation = merged(situation, quadrants)
    return situation


def read_prose(advisory: Advisory, items: Sequence[Excerpt]) -> Advisory:
    """An advisory of version 1, with its lists of prose as rows and its stages with districts."""
    from forms.intake.prose_rows import with_prose  # the grammar is slow to import

    return with_prose(advisory, items)


def _whole(data: bytes, storm: str | None, near: datetime | None = None) -> Situation:
    found = contents(data, load_rulebook(), near)
    if not isinstance(found, Situation):
        return Situation.of(choose(found, storm).read())
    if storm is None:
        return found
    system = choose(_listed(found), storm).read()
    return replace(found, time=system.analysis.time, systems=(system,))


def _listed(situation: Situation) -> list[Listed]:
    """A bulletin's systems go by their place in it."""
    systems = dict(enumerate(situation.systems, 1))
    return [
        Listed(str(place), system.name, system.analysis.time, partial(systems.__getitem__, place))
        for place, system in systems.items()
    ]
