"""Frozen values as stored JSON: versioned, with fields and choices by name.

Renaming a field or an enum's member therefore needs a migration. A new field needs a default.
"""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import fields, is_dataclass
from datetime import UTC, date, datetime
from enum import Enum
from functools import cache
from types import NoneType, UnionType
from typing import Any, TypeVar, cast, get_args, get_origin, get_type_hints

from models.advisory import Advisory, Excerpt
from models.prose_lists import ITEM_KEYS, as_excerpt
from models.store.records import StoreError

T = TypeVar("T")
_VERSION = 2

# Reads the prose of an advisory of version 1 into rows, which is beyond this package.
ReadProse = Callable[[Advisory, Sequence[Excerpt]], Advisory]


def dump(value: object) -> str:
    """Equal values give equal text."""
    stored = {"version": _VERSION, "value": _plain(value, type(value))}
    return json.dumps(stored, sort_keys=True, separators=(",", ":"))


def load(kind: type[T], text: str, read_prose: ReadProse | None = None) -> T:
    """Whatever may hold an advisory of version 1 needs `read_prose`."""
    try:
        stored = json.loads(text)
        if stored["version"] > _VERSION:
            raise StoreError("This was stored by a newer release of Stormdesk: upgrade to read it.")
        upgrade = (read_prose or _refuse_prose) if stored["version"] == 1 else None
        return cast(T, _rebuilt(stored["value"], kind, upgrade))
    except (AttributeError, LookupError, TypeError, ValueError) as error:
        raise StoreError(f"A stored record is damaged ({error!r}).") from error


@cache
def _fields(kind: Any) -> dict[str, Any]:
    hints = get_type_hints(kind)
    return {each.name: hints[each.name] for each in fields(kind)}


def _choices(kind: Any) -> list[Any]:
    """What a field may hold besides None. One of several classes is stored under its name."""
    if get_origin(kind) is UnionType:
        return [each for each in get_args(kind) if each is not NoneType]
    return [kind]


def _item_kinds(kind: Any, count: int) -> tuple[Any, ...]:
    kinds = get_args(kind)
    return kinds[:1] * count if kinds[-1] is Ellipsis else kinds


def _plain(value: Any, kind: Any) -> object:
    kind, *others = _choices(kind)
    if value is None:
        return None
    if others:
        return {type(value).__name__: _plain(value, type(value))}
    if is_dataclass(value):
        return {name: _plain(getattr(value, name), each) for name, each in _fields(kind).items()}
    if get_origin(kind) is tuple:
        return list(map(_plain, value, _item_kinds(kind, len(value))))
    if get_origin(kind) is Mapping:
        return {key: _plain(each, get_args(kind)[1]) for key, each in value.items()}
    if issubclass(kind, Enum):
        return kind(value).name
    if issubclass(kind, date):
        return (value.astimezone(UTC) if kind is datetime else value).isoformat()
    return kind(value)


def _rebuilt(value: Any, kind: Any, upgrade: ReadProse | None = None) -> object:
    kind, *others = _choices(kind)
    if value is None:
        return None
    if others:
        ((name, held),) = value.items()
        return _rebuilt(held, {each.__name__: each for each in (kind, *others)}[name], upgrade)
    if get_origin(kind) is tuple:
        kinds = _item_kinds(kind, len(value))
        return tuple(_rebuilt(*each, upgrade) for each in zip(value, kinds, strict=True))
    if get_origin(kind) is Mapping:
        return {key: _rebuilt(each, get_args(kind)[1], upgrade) for key, each in value.items()}
    if kind is Advisory and upgrade:
        return _upgraded(value, upgrade)
    if isinstance(value, dict):
        known = _fields(kind)  # a field that it lacks is an error, or its value would be lost
        return kind(**{name: _rebuilt(each, known[name], upgrade) for name, each in value.items()})
    if issubclass(kind, Enum):
        return kind[value]
    return kind.fromisoformat(value) if issubclass(kind, date) else kind(value)


def _upgraded(value: dict[str, Any], read_prose: ReadProse) -> Advisory:
    hazards = dict(value.get("hazards", {}))
    items = [as_excerpt(topic, each) for topic in ITEM_KEYS for each in hazards.pop(topic, ())]
    advisory = cast(Advisory, _rebuilt(value | {"hazards": hazards}, Advisory))
    return read_prose(advisory, [cast(Excerpt, _rebuilt(each, Excerpt)) for each in items])


def _refuse_prose(advisory: Advisory, items: Sequence[Excerpt]) -> Advisory:
    if items:
        raise StoreError("This record's hazards are prose, which must be read into rows.")
    return advisory
