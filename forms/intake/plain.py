"""Frozen values as plain JSON data, and back again with every field checked."""

import math
import re
from dataclasses import MISSING, fields, is_dataclass
from datetime import UTC, date, datetime
from enum import Enum
from functools import cache
from types import NoneType, UnionType
from typing import Any, TypeVar, cast, get_args, get_origin, get_type_hints

from forms.intake import figures
from forms.intake.decoding import tidy
from forms.intake.times import YEARS
from models.errors import InputError

T = TypeVar("T")

# By the end of a field's name, which carries its unit. Positions are vetted with their track.
_BOUNDS = {
    "_kt": (0, 250),
    "_kmph": (0, 460),
    "_nm": (0, 1000),
    "_km": (0, 9999),
    "_deg": (0, 360),
    "_hpa": (850, 1060),
    "_ms": (0, 20),
    "_m": (0, 40),
    "_minutes": (1, 10),
    "_hours": (1, 24),
    "days": (0, 10),
    "lat": (-90, 90),
    "lon": (-180, 180),
    "number": (0, 9999),
    "line": (1, 1_000_000),
    "system": (0, 9),
}
_SURROGATE = re.compile("[\ud800-\udfff]")


def to_plain(value: Any) -> Any:
    """Enums go by name. Defaults are left out, and so are notices, which belong to a reading."""
    if isinstance(value, Enum):
        return value.name
    if is_dataclass(value):
        return {
            field.name: _field(field.name, getattr(value, field.name))
            for field in fields(value)
            if getattr(value, field.name) != field.default and field.name != "notices"
        }
    if isinstance(value, tuple):
        return [to_plain(item) for item in value]
    if isinstance(value, datetime):
        return value.astimezone(UTC).isoformat().replace("+00:00", "Z")
    if isinstance(value, date):
        return value.isoformat()
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _field(name: str, value: Any) -> Any:
    """An amount stands under its hazard's name, which says what fields it has."""
    return {value.hazard.value: to_plain(value)} if name == "amount" else to_plain(value)


def from_plain(kind: type[T], data: object, where: str = "") -> T:
    """`where` is the path to `data`, for the message that refuses it."""
    return cast(T, _value(kind, data, where))


def refusal(where: str, fault: str) -> InputError:
    return InputError(f"In the JSON, {where.lstrip('.') or 'the top level'} {fault}.")


_hints = cache(get_type_hints)


def _value(kind: Any, data: Any, where: str) -> Any:
    if get_origin(kind) is UnionType:
        return _one_of(get_args(kind), data, where)
    if get_origin(kind) is tuple:
        return _tuple(get_args(kind), data, where)
    if is_dataclass(kind):
        return _record(kind, data, where)
    if kind in (int, float):
        return _number(kind, data, where)
    if kind is bool:
        if not isinstance(data, bool):
            raise refusal(where, "must be true or false")
        return data
    if not isinstance(data, str) or _SURROGATE.search(data):
        raise refusal(where, "must be text in quotation marks")
    if issubclass(kind, Enum):
        return _member(kind, data, where)
    return tidy(data) if kind is str else _time(kind, data, where)


def _one_of(kinds: tuple[Any, ...], data: Any, where: str) -> Any:
    if NoneType in kinds:
        return None if data is None else _value(kinds[0], data, where)
    amounts = {kind.hazard.value: kind for kind in kinds}
    if not isinstance(data, dict) or len(data) != 1 or not data.keys() <= amounts.keys():
        raise refusal(where, f"must be an object with one key of {', '.join(amounts)}")
    ((hazard, fields),) = data.items()
    return _value(amounts[hazard], fields, f"{where}.{hazard}")


def _tuple(kinds: tuple[Any, ...], data: Any, where: str) -> tuple[Any, ...]:
    if not isinstance(data, list):
        raise refusal(where, "must be a list")
    if kinds[-1] is Ellipsis:
        kinds = kinds[:1] * len(data)
    if len(kinds) != len(data):
        raise refusal(where, f"must have {len(kinds)} items")
    return tuple(_value(kind, data[at], f"{where}[{at}]") for at, kind in enumerate(kinds))


def _record(kind: Any, data: Any, where: str) -> Any:
    if not isinstance(data, dict):
        raise refusal(where, "must be an object")
    hints = _hints(kind)
    known = {field.name for field in fields(kind)} - {"notices"}
    for key in data:
        if key not in known:  # a misspelt key must not leave a default in force
            raise refusal(where, f"has the unknown key {figures.quoted(key)}")
    for field in fields(kind):
        if field.default is MISSING and field.name not in data:
            raise refusal(where, f"lacks '{field.name}'")
    values = {key: _value(hints[key], item, f"{where}.{key}") for key, item in data.items()}
    for low, value in values.items():
        high = low.replace("low_", "high_").replace("earliest", "latest")
        high = high.replace("first_day", "last_day").replace("least", "worst")
        high = "end" if low == "start" else high
        if high != low and None not in (value, values.get(high)) and value > values[high]:
            raise refusal(where, f"has '{low}' beyond '{high}'")
    return kind(**values)


def _number(kind: type, data: Any, where: str) -> float:
    if isinstance(data, str):
        try:
            data = figures.number(data)
        except ValueError:
            raise refusal(where, f"must be a number, not {figures.quoted(data)}") from None
    if isinstance(data, bool) or not isinstance(data, int | float):
        raise refusal(where, "must be a number")
    name = re.sub(r"\[\d+]$", "", where)
    low, high = next((span for end, span in _BOUNDS.items() if name.endswith(end)), (-180, 180))
    if not low <= data <= high:
        raise refusal(where, f"must be from {low} to {high}")
    if kind is int and data != math.floor(data):
        raise refusal(where, "must be a whole number")
    return int(data) if kind is int else float(data)


def _member(kind: type[Enum], text: str, where: str) -> Enum:
    try:
        return kind[text.strip(" .").upper().replace(" ", "_")]
    except KeyError:
        raise refusal(where, f"must be one of {', '.join(kind.__members__)}") from None


def _time(kind: type, text: str, where: str) -> date:
    try:
        moment = datetime.fromisoformat(text.strip().upper())
    except ValueError:
        moment = None
    if moment is None or moment.year not in YEARS:
        example = "2021-05-17" if kind is date else "2021-05-17T06:00Z"
        raise refusal(where, f"must be written like {example}, not {figures.quoted(text)}")
    if kind is date:
        return moment.date()
    if moment.tzinfo is None:
        raise refusal(where, "needs Z or an offset such as +05:30")
    return moment.astimezone(UTC)
