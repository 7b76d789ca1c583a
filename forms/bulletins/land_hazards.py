"""Rain, floods, surge and impacts, with the places that are told the same put together."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise

from forms.bulletins.steps import Days, Step, days_of, steps
from forms.grouping import grouped
from forms.occasion import Occasion
from models.assessment import HazardWarning
from models.geography import District
from models.impacts import SUSPEND_FISHING, Impact
from models.storm import Storm
from models.weather import (
    Amount,
    Hazard,
    Place,
    PlaceKind,
    Rain,
    RainClass,
    Row,
    Source,
    Statement,
    Surge,
    worst,
)


@dataclass(frozen=True, slots=True)
class RegionGroup:
    """The rain, or the floods, of regions or else of districts, day by day."""

    regions: tuple[str, ...]
    districts: tuple[District, ...]
    days: tuple[tuple[Days, Amount], ...]


def region_groups(warnings: Sequence[HazardWarning], occasion: Occasion) -> list[RegionGroup]:
    """A region is named as New Delhi names it, unless some of its districts now get less."""
    issued = occasion.issued
    rows = [row for each in warnings for row in each.rows if row.overlaps(issued, None)]
    by_place: dict[str | District, list[tuple[datetime, Days, Amount]]] = {}
    order = sorted(rows, key=lambda row: row.line or 0)
    for statement, members in grouped(order, lambda row: row.statement).items():
        if statement and statement.region and _holds_throughout(statement, occasion):
            ends = [row.end for row in members]
            start, end = min(row.start for row in members), max(filter(None, ends), default=None)
            days = days_of(start, None if None in ends else end, issued)
            by_place.setdefault(statement.region, []).append((start, days, statement.amount))
            continue
        for row in members:
            district = occasion.geography.districts[row.place.id]
            days = days_of(row.start, row.end, issued)
            by_place.setdefault(district, []).append((row.start, days, row.amount))

    def alike(place: str | District) -> tuple[bool, tuple[tuple[Days, Amount], ...]]:
        timed = sorted(by_place[place], key=lambda each: each[0])
        return isinstance(place, str), tuple(dict.fromkeys(each[1:] for each in timed))

    return [
        RegionGroup(
            tuple(each for each in places if isinstance(each, str)),
            tuple(each for each in places if isinstance(each, District)),
            days,
        )
        for (_, days), places in grouped(by_place, alike).items()
    ]


def _holds_throughout(statement: Statement, occasion: Occasion) -> bool:
    """Worse weather that is stated for a part of the region takes nothing from it."""
    start = max(statement.start, occasion.assessment.time)
    for id in filter(occasion.geography.districts.__contains__, statement.districts):
        run = occasion.assessment.weather.run(Place(PlaceKind.DISTRICT, id), statement.hazard)
        rows = [row for row in run if row.overlaps(start, statement.end)]
        if any(row.source is not Source.STATED for row in rows):
            return False
        if any(row.amount.severity < statement.amount.severity for row in rows):
            return False
        if not _is_unbroken(rows, start, statement.end):
            return False
    return True


def _is_unbroken(rows: Sequence[Row], start: datetime, end: datetime | None) -> bool:
    if not rows or any(one.end != other.start for one, other in pairwise(rows)):
        return False
    return rows[0].start <= start and (rows[-1].end is None or bool(end and rows[-1].end >= end))


@dataclass(frozen=True, slots=True)
class SurgeGroup:
    districts: tuple[District, ...]
    steps: tuple[Step, ...]
    highest: tuple[District, ...]  # where New Delhi says that it peaks


def surge_groups(warnings: Sequence[HazardWarning], occasion: Occasion) -> list[SurgeGroup]:
    groups = [
        SurgeGroup(
            tuple(each.district for each in members),
            told,
            tuple(each.district for each in members if any(row.surge.highest for row in each.rows)),
        )
        for told, members in grouped(warnings, lambda each: steps(each.rows, occasion)).items()
    ]
    return sorted(groups, key=lambda g: max(s.amount.severity for s in g.steps), reverse=True)


@dataclass(frozen=True, slots=True)
class ImpactGroup:
    """`districts` are listed only where New Delhi names no `regions`."""

    regions: tuple[str, ...]
    districts: tuple[District, ...]
    days: Days | None
    impacts: tuple[Impact, ...]
    actions: tuple[Impact, ...]
    days_of_items: dict[Impact, Days]


def impact_groups(storm: Storm, occasion: Occasion, among: set[District]) -> Iterator[ImpactGroup]:
    def days(start: datetime | None, end: datetime | None) -> Days | None:
        over = end is not None and end <= occasion.issued
        if over or not (start or end):
            return None
        return days_of(start or occasion.issued, end, occasion.issued)

    for each in occasion.assessment.impacts:
        own, stated = tuple(filter(among.__contains__, each.districts)), each.stated
        if each.storm is storm and (own or (occasion.national and not each.districts)):
            # The fishermen's own warning gives their days, area by area.
            timed = {
                item: days(item.start, item.end)
                for item in stated.impacts
                if item.entry != SUSPEND_FISHING
            }
            yield ImpactGroup(
                regions=stated.regions,
                districts=() if stated.regions else own,
                days=days(stated.start, stated.end),
                impacts=tuple(item for item in stated.impacts if not item.action),
                actions=tuple(item for item in stated.impacts if item.action),
                days_of_items={item: told for item, told in timed.items() if told},
            )


@dataclass(frozen=True, slots=True, kw_only=True)
class LandHazards:
    """What one system brings to some districts beside its winds."""

    warnings: tuple[HazardWarning, ...] = ()
    rain: Sequence[RegionGroup] = ()
    floods: Sequence[RegionGroup] = ()
    surge: Sequence[SurgeGroup] = ()
    impacts: Sequence[ImpactGroup] = ()

    @property
    def heaviest_rain(self) -> RainClass | None:
        amounts = (amount for group in self.rain for _, amount in group.days)
        classes = (each.heaviest for each in amounts if isinstance(each, Rain))
        return max(filter(None, classes), default=None)

    @property
    def highest_surge(self) -> Surge | None:
        return highest_surge(row for each in self.warnings for row in each.rows)


def highest_surge(rows: Iterable[Row]) -> Surge | None:
    row = worst(row for row in rows if row.hazard is Hazard.SURGE)
    return row.surge if row else None


def land_hazards(
    warnings: Iterable[HazardWarning], occasion: Occasion, impacts: Iterable[ImpactGroup] = ()
) -> LandHazards:
    warnings = tuple(warnings)
    of = grouped(warnings, lambda each: each.hazard)
    return LandHazards(
        warnings=warnings,
        rain=region_groups(of.get(Hazard.RAIN, []), occasion),
        floods=region_groups(of.get(Hazard.FLOOD, []), occasion),
        surge=surge_groups(of.get(Hazard.SURGE, []), occasion),
        impacts=list(impacts),
    )
