"""The `weather` of an overrides file: rows like an assessment's, with a reason and no source."""

from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

from forms.amounts import NOTHING, checked_surge, checked_wind, class_of, read_amount
from forms.intake.plain import from_plain, refusal
from models.weather import Amount, Entry, Fishing, Hazard, PlaceKind, Surge

# What an assessment's row says of its origin, which a copy of it may still have.
_OF_ORIGIN = ("system", "line", "region")


@dataclass(frozen=True, slots=True, kw_only=True)
class _Row:
    kind: PlaceKind
    place: str
    reason: str
    direction_deg: float | None = None
    highest: bool = False


def entries_from_plain(data: object) -> tuple[Entry, ...]:
    if not isinstance(data, list):
        raise refusal("weather", "must be a list")
    return tuple(_entry(item, f"weather[{at}]") for at, item in enumerate(data))


def _entry(data: object, where: str) -> Entry:
    if not isinstance(data, dict):
        raise refusal(where, "must be an object")
    rest = {
        key: value for key, value in data.items() if key not in _OF_ORIGIN and value is not None
    }
    if missing := [key for key in ("hazard", "from") if key not in rest]:
        raise refusal(where, f"lacks '{missing[0]}'")
    hazard = _hazard(rest.pop("hazard"), f"{where}.hazard")
    start = from_plain(datetime, rest.pop("from"), f"{where}.from")
    end = from_plain(datetime, rest.pop("to"), f"{where}.to") if "to" in rest else None
    try:
        amount = _amount(hazard, rest, where)
    except ValueError as error:
        raise refusal(where, f"is not a {hazard} row: {error}") from None
    row = from_plain(_Row, rest, where)
    if not row.reason.strip():
        raise refusal(where, "needs a reason")
    return Entry(
        kind=row.kind,
        place=row.place,
        hazard=hazard,
        start=start,
        end=end,
        amount=replace(amount, highest=row.highest) if isinstance(amount, Surge) else amount,
        reason=row.reason,
        direction_deg=row.direction_deg,
    )


def _hazard(value: object, where: str) -> Hazard:
    try:
        return Hazard(str(value).strip().lower())
    except ValueError:
        raise refusal(where, f"must be one of {', '.join(Hazard)}") from None


def _amount(hazard: Hazard, rest: dict[str, Any], where: str) -> Amount | None:
    """Takes its own keys out of `rest`."""
    if hazard in (Hazard.WIND, Hazard.SURGE) and rest.keys() & {"low", "high"}:
        unit = "kmph" if hazard is Hazard.WIND else "m"
        low, high, gust = (
            from_plain(float, rest.pop(key), f"{where}.{key}_{unit}") if key in rest else None
            for key in ("low", "high", "gust")
        )
        ends = [each for each in (low, high) if each is not None]
        if hazard is Hazard.SURGE:
            return checked_surge(ends[0], ends[-1])
        return checked_wind(round(ends[0]), round(ends[-1]), round(gust) if gust else None)
    worst, detail = (str(rest.pop(key, "")) for key in ("class", "detail"))
    if not (worst or detail) and hazard is Hazard.FISHING:
        return Fishing()
    if not (worst or detail) and hazard in (Hazard.WIND, Hazard.SURGE):
        raise ValueError(f'it needs "low" and "high", or the class "{NOTHING}"')
    amount = read_amount(hazard, detail or worst)
    # A copied row whose class was changed has a detail that no longer fits it.
    stale = worst and detail and (amount is None or class_of(amount) != worst.lower())
    return read_amount(hazard, worst) if stale else amount
