"""Coasts and sea areas that are told the same wind, sea or advice to fishermen."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime
from typing import NamedTuple

from forms.bulletins.steps import Days, Step, days_of, steps
from forms.grouping import grouped
from forms.occasion import Occasion
from models.assessment import AreaWarning
from models.geography import Area, District
from models.storm import Storm
from models.weather import (
    Advice,
    Fishing,
    Sea,
    is_given,
    worst,
)


@dataclass(frozen=True, slots=True)
class AreaGroup:
    """Coasts, or sea areas, told the same. Where all is estimated, only the worst `sea` is told."""

    areas: tuple[Area, ...]
    sea: Sea | None
    sea_estimated: bool
    winds: tuple[Step, ...]
    seas: tuple[Step, ...]
    off: tuple[District, ...] = ()  # where its peak is stated of only some districts of a coast


def has_given_weather(warning: AreaWarning) -> bool:
    return is_given(warning.winds) or is_given(warning.seas)


def area_groups(warnings: Iterable[AreaWarning], occasion: Occasion) -> list[AreaGroup]:
    """The worst sea first."""

    def alike(each: AreaWarning) -> tuple[bool, AreaGroup]:
        row, given = worst(each.seas), has_given_weather(each)
        winds, seas = (steps(run, occasion) if given else () for run in (each.winds, each.seas))
        told = AreaGroup((), row.sea if row else None, bool(row and row.estimated), winds, seas)
        return each.area.is_strip, told

    groups = grouped((each for each in warnings if each.seas or is_given(each.winds)), alike)
    found = [
        replace(told, areas=tuple(each.area for each in members), off=_off(members, occasion))
        for (_, told), members in groups.items()
    ]
    return sorted(found, key=lambda each: each.sea.severity if each.sea else (), reverse=True)


def given_groups(
    warnings: Iterable[AreaWarning], storm: Storm, occasion: Occasion
) -> list[AreaGroup]:
    """The areas whose winds or seas from the system are New Delhi's or the forecaster's."""
    own = (each for each in warnings if each.storm is storm and has_given_weather(each))
    return area_groups(own, occasion)


def _off(warnings: Sequence[AreaWarning], occasion: Occasion) -> tuple[District, ...]:
    peaks = (worst(each.winds) for each in warnings)
    statements = [row.statement if row else None for row in peaks]
    if not all(each and each.districts and not each.region for each in statements):
        return ()
    named = {id for each in statements if each for id in each.districts}
    # An enclave's coast may be given the same peak in a phrase of its own.
    amounts = {each.amount for each in statements if each}
    ashore = (each for each in occasion.assessment.districts if is_given(each.winds))
    named |= {each.district.id for each in ashore if each.wind in amounts}
    strips = {each.area.id for each in warnings}
    shore = [each for each in occasion.geography.districts.values() if each.strip in strips]
    off = tuple(each for each in shore if each.id in named)
    return off if len(off) < len(shore) else ()


class Closure(NamedTuple):
    """Advice to fishermen, with its first and last days as in `Days`."""

    first: date | datetime
    last: date | datetime | None
    areas: list[Area]


def closures(
    warnings: Iterable[AreaWarning], issued: datetime, advice: Advice = Advice.DO_NOT_VENTURE
) -> list[Closure]:
    """The soonest first. Days of calm between two spells are no time to sail, and are included."""
    spans: list[tuple[datetime, Days, Area]] = []
    for each in warnings:
        rows = [r for r in each.advice if r.amount == Fishing(advice) and r.overlaps(issued, None)]
        if rows:
            start = max(rows[0].start, issued)
            spans.append((start, days_of(start, rows[-1].end, issued), each.area))
    groups = grouped(sorted(spans, key=lambda span: span[0]), lambda span: span[1])
    return [Closure(*days, [area for *_, area in members]) for days, members in groups.items()]
