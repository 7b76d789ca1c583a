"""The figures beside an item of prose. A surge's prevail; the others fill what its words lack."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, date, datetime, time

from forms.intake.doubts import doubt
from forms.intake.figures import quoted
from forms.intake.imd.days import days_covered
from forms.intake.imd.weather.moments import Link, moments
from forms.intake.imd.weather.periods import DAY
from forms.intake.prose import Prose
from models.advisory import Advisory, Excerpt, Topic
from models.errors import Notice
from models.units import IST
from models.weather import Fall, Rain, RainClass, Statement, Surge

_Applied = tuple[list[Statement], list[Notice]]


def applied(item: Excerpt, read: Sequence[Statement], advisory: Advisory) -> _Applied:
    """`read` is what the item's words gave."""
    if item.topic is Topic.SURGE:
        return _with_heights(item, read, advisory), []
    if item.heaviest:
        return _with_class(item, item.heaviest, read)
    if read and (item.first_day or item.last_day):
        return _with_days(item, read, advisory.analysis.time)
    return list(read), []


def days_in(item: Excerpt, now: datetime) -> tuple[date | None, date | None]:
    """Those that its words name, or else its heading."""
    days = days_covered(Prose.of(item.text), now)
    return days if any(days) else days_covered(Prose.of(item.heading), now)


def classes_in(item: Excerpt) -> list[RainClass]:
    letters = "".join(item.text.lower().split())
    return [each for each in RainClass if each.term.replace(" ", "") in letters]


def _with_heights(item: Excerpt, read: Sequence[Statement], advisory: Advisory) -> list[Statement]:
    """The figures are those of the item's greatest surge."""
    high_m = item.high_m or item.low_m
    if not high_m:
        return list(read)
    typed = Surge(high_m if item.low_m is None else item.low_m, high_m)
    surges = {each: each.amount for each in read if isinstance(each.amount, Surge)}
    if not surges:
        return [*read, _at_landfall(typed, advisory)]
    least_m = min(high_m, max(each.high_m or 0 for each in surges.values()))
    greatest = max(each.severity[:2] for each in surges.values())
    return [
        replace(each, amount=replace(typed, highest=surge.highest))
        if (surge := surges.get(each))
        and (surge.severity[:2] == greatest or (surge.high_m or 0) > least_m)
        else each
        for each in read
    ]


def _at_landfall(surge: Surge, advisory: Advisory) -> Statement:
    now, landfall = advisory.analysis.time, advisory.landfall
    if landfall and landfall.earliest and landfall.latest:
        start = max(now, landfall.earliest)
        if start < landfall.latest:
            return Statement(amount=surge, start=start, end=landfall.latest)
    return Statement(amount=surge, start=now)


def _with_class(item: Excerpt, typed: RainClass, read: Sequence[Statement]) -> _Applied:
    rains = {each: each.amount for each in read if isinstance(each.amount, Rain)}
    if said := max(filter(None, (each.heaviest for each in rains.values())), default=None):
        fits = typed in (said, max(classes_in(item), default=None))
        return list(read), [] if fits else [_differs(item, f"{typed.term} rain")]
    if classes_in(item):  # of a place off the map, or a day that is over
        return list(read), []
    return [
        replace(each, amount=replace(rains[each], falls=(Fall(typed),))) if each in rains else each
        for each in read
    ], []


def _with_days(item: Excerpt, read: Sequence[Statement], now: datetime) -> _Applied:
    said = moments(item.text.lower()) or moments(item.heading.lower())
    first, last = days_in(item, now) if said else (None, None)
    start = max(now, _midnight(item.first_day)) if item.first_day not in (None, first) else None
    end = _midnight(item.last_day) + DAY if item.last_day not in (None, last) else None
    if item.topic is Topic.FISHERMEN:  # the typed days were the ban, whatever the words said
        return _as_typed(item, read, start, end)
    lacks_start = all(each.link is Link.TILL for each in said)
    timed = [
        replace(
            each,
            start=max(each.start, start) if start and lacks_start else each.start,
            end=each.end if said and each.end else end,
        )
        for each in read
    ]
    kept = [each for each in timed if each.end is None or each.start < each.end]
    if not kept:
        return list(read) if said else [], [_differs(item, _days(item))]
    ends = [each.end for each in kept if each.end]
    differs = (start and _day(start) != _day(min(each.start for each in kept))) or (
        end and not end - DAY < max(ends, default=end) <= end
    )
    return kept, [_differs(item, _days(item))] if differs else []


def _as_typed(
    item: Excerpt, read: Sequence[Statement], start: datetime | None, end: datetime | None
) -> _Applied:
    timed = [replace(each, start=start or each.start, end=end or each.end) for each in read]
    kept = [each for each in timed if each.end is None or each.start < each.end]
    return kept, [] if kept else [_differs(item, _days(item))]


def _midnight(day: date | None) -> datetime:
    assert day
    return datetime.combine(day, time(), IST).astimezone(UTC)


def _day(moment: datetime) -> date:
    return moment.astimezone(IST).date()


def _days(item: Excerpt) -> str:
    ends = {"from": item.first_day, "till": item.last_day}
    return " ".join(f"{word} {day:%d %B}" for word, day in ends.items() if day)


def _differs(item: Excerpt, typed: str) -> Notice:
    return doubt(
        f"Beside {quoted(item.text)} stands '{typed}', which does not fit its words or the time "
        "of the analysis, and is not used. If it is right, enter it under Weather."
    )
