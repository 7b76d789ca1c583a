"""The made-up examples, and short ways to read a text."""

from dataclasses import fields, is_dataclass, replace
from datetime import datetime
from pathlib import Path

from forms.intake import read_bytes
from models.errors import Level

EXAMPLES = Path(__file__).parent / "examples"


def example(name):
    return (EXAMPLES / name).read_text(encoding="utf-8")


def read(text, **options):
    (system,) = read_bytes(text.encode() if isinstance(text, str) else text, **options).systems
    return system


def edited(text, old, new):
    assert old in text
    return text.replace(old, new)


def utc(text):
    return datetime.fromisoformat(f"{text}Z")


def ist(text):
    return datetime.fromisoformat(f"{text}+05:30")


def doubts(system):
    return [notice for notice in system.notices if notice.level is Level.DOUBT]


def only_doubt(system):
    (doubt,) = doubts(system)
    return doubt


def without_lines(value):
    """The same words stand on other lines in another layout."""
    if isinstance(value, tuple):
        return tuple(map(without_lines, value))
    if not is_dataclass(value):
        return value
    parts = {each.name: without_lines(getattr(value, each.name)) for each in fields(value)}
    return replace(value, **(parts | {"line": None} if "line" in parts else parts))


def figures(fixes):
    return [(fix.time, fix.lat, fix.lon, fix.wind_kt) for fix in fixes]
