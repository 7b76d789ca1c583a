"""Frozen values as stored JSON: versioned, with fields and choices by name.

Renaming a field or an enum's member therefore needs a migration. A new field needs a default.
"""

import json
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from datetime import UTC, date, datetime
from enum import Enum
from functools import cache
from types import NoneType, UnionType
from typing import Any, TypeVar, cast, get_args, get_origin, get_type_hints

from models.store.records import StoreError

T = TypeVar("T")
_VERSION = 1


def dump(value: object) -> str:
    """Equal values give equal text."""
    stored = {"version": _VERSION, "value": _plain(value, type(value))}
    return json.dumps(stored, sort_keys=True, separators=(",", ":"))


def load(kind: type[T], text: str) -> T:
    try:
        stored = json.loads(text)
        if stored["version"] > _VERSION:
            raise StoreError("This was stored by a newer release of Stormdesk: upgrade to read it.")
        return cast(T, _rebuilt(stored["value"], kind))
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


def _rebuilt(value: Any, kind: Any) -> object:
    kind, *others = _choices(kind)
    if value is None:
        return None
    if others:
        ((name, held),) = value.items()
        return _rebuilt(held, {each.__name__: each for each in (kind, *others)}[name])
    if get_origin(kind) is tuple:
        return tuple(map(_rebuilt, value, _item_kinds(kind, len(value))))
    if get_origin(kind) is Mapping:
        return {key: _rebuilt(each, get_args(kind)[1]) for key, each in value.items()}
    if isinstance(value, dict):
        known = _fields(kind).items()
        return kind(**{name: _rebuilt(value[name], each) for name, each in known if name in value})
    if issubclass(kind, Enum):
        return kind[value]
    return kind.fromisoformat(value) if issubclass(kind, date) else kind(value)
