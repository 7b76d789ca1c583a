"""When a clause's weather starts and ends."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, time
from itertools import pairwise

from forms.intake.imd.weather.moments import Day, Link, Moment, Relative
from forms.intake.times import day_numbered
from models.units import HOUR, IST

Window = tuple[datetime, datetime]

DAY = 24 * HOUR
PART_OF_DAY = 4 * HOUR
_FARTHEST_DAYS = 10
_LONGEST_DELAY = 12 * HOUR


class TimeError(ValueError):
    """A time that makes no sense. Its text completes "The time ..."."""


class NoLandfallError(TimeError):
    pass


@dataclass(frozen=True, slots=True)
class Times:
    """What a bulletin's times are counted from."""

    analysis: datetime
    issued: datetime
    landfall: Window | None = None

    @classmethod
    def of(cls, analysis: datetime, issued: datetime | None, landfall: Window | None) -> "Times":
        """A time of issue that does not fit the analysis is not used."""
        is_prompt = issued and analysis <= issued <= analysis + _LONGEST_DELAY
        return cls(analysis, issued if issued and is_prompt else analysis, landfall)

    @property
    def today(self) -> date:
        return self.issued.astimezone(IST).date()


@dataclass(frozen=True, slots=True)
class Period:
    """What is not stated is None.

    "From the morning till the evening" has `start` at 04, `start_by` at 08, `end_from` at 16 and
    `end` at 20 hours.
    """

    start: datetime | None = None
    end: datetime | None = None
    start_by: datetime | None = None
    end_from: datetime | None = None

    @property
    def is_stated(self) -> bool:
        return self.start is not None or self.end is not None


@dataclass(frozen=True, slots=True)
class Before:
    """What a clause's times may lean on."""

    periods: Sequence[Period] = ()  # those of the clause that it carries on from
    same: Sequence[Period] = ()  # what "the same period" means
    start: datetime | None = None  # of the label above it
    end: datetime | None = None


def periods(moments: Sequence[Moment], times: Times, before: Before) -> list[Period]:
    """The runs of time that a clause's moments make, with those that touch joined."""
    moments = _with_zones(_without_landfall(moments))
    if any(_are_side_by_side(*pair) for pair in pairwise(moments)):
        raise TimeError("is like the heading of a table, which cannot be read")
    found: list[Period] = []
    for place, moment in enumerate(moments):
        if moment.relative is Relative.SAME_PERIOD:
            found += before.same if len(moments) == 1 else ()
        elif moment.relative is Relative.FURTHER_NOTICE:
            found = found or [Period(times.analysis)]
        elif moment.length:
            _add_length(found, moment, times, before)
        else:
            window = _window(moments, place, found, times, before)
            is_range = place > 0 and moments[place - 1].link is Link.BETWEEN
            _add_window(found, Link.TO if is_range else moment.link, moment, window)
    if any(each.start and each.end and each.end < each.start for each in found):
        raise TimeError("ends before it starts")
    return _joined([_lengthened(each) for each in found])


def _are_side_by_side(first: Moment, second: Moment) -> bool:
    is_near = second.span[0] - first.span[1] <= 2
    return bool(first.day and second.day) and second.link is Link.ON and is_near


def _without_landfall(moments: Sequence[Moment]) -> Sequence[Moment]:
    """In "after landfall, by evening" and "at landfall on the 28th", the date is what counts."""
    dated = [each for each in moments if each.relative is not Relative.LANDFALL]
    if not any(each.link is not Link.TILL for each in dated):
        return moments
    return [each for each in moments if each in dated or each.link in (Link.TILL, Link.TO)]


def _with_zones(moments: Sequence[Moment]) -> list[Moment]:
    """In "0600-1200 UTC", the first hour has the zone of the second."""
    zoned, zone = [], None
    for moment in reversed(moments):
        zone = moment.zone or zone
        zoned.append(replace(moment, zone=zone) if moment.hours else moment)
    return zoned[::-1]


def _add_length(found: list[Period], moment: Moment, times: Times, before: Before) -> None:
    last = found[-1] if found else None
    if moment.link in (Link.AFTER, Link.FROM, Link.BY):
        start = times.issued + moment.length
        found.append(Period(start, start_by=start))
    elif last and last.start and last.end is None:
        found[-1] = replace(last, end=last.start + moment.length)
    else:
        earlier = last or (before.periods[-1] if before.periods else None)
        follows = earlier.end if earlier and moment.relative is Relative.SUBSEQUENT else None
        if moment.relative is Relative.LASTING and before.start and before.start > times.issued:
            follows = before.start
        end = (follows or times.issued) + moment.length
        found.append(Period(follows, end, end_from=end - min(PART_OF_DAY, moment.length / 2)))


def _add_window(found: list[Period], link: Link, moment: Moment, window: Window) -> None:
    first, last = window
    if found and link is Link.OR:
        found[-1] = replace(found[-1], **{"end" if found[-1].end else "start_by": last})
    elif found and link in (Link.TO, Link.TILL) and found[-1].start:
        found[-1] = replace(found[-1], end=last, end_from=first)
    elif link is Link.TILL:
        found.append(Period(end=last, end_from=first))
    elif link is Link.AFTER and moment.relative is Relative.LANDFALL:
        found.append(Period(last, start_by=last))
    elif link in (Link.FROM, Link.BY, Link.AFTER) or moment.onwards:
        found.append(Period(first, start_by=last))
    else:
        found.append(Period(first, last, last, first))


def _window(
    moments: Sequence[Moment], place: int, found: Sequence[Period], times: Times, before: Before
) -> Window:
    moment = moments[place]
    if moment.relative is Relative.LANDFALL:
        if times.landfall is None:
            raise NoLandfallError("is that of the landfall, which the bulletin does not give")
        return times.landfall
    if moment.relative:
        raise TimeError("has no length")
    if moment.day:
        return _on(_date(moment.day, times), moment)
    for later in moments[place + 1 :]:  # "from early morning to forenoon of the 28th"
        if later.link not in (Link.TO, Link.OR, Link.AND) or not later.hours:
            break
        is_clock = later.hours[0] == later.hours[1]
        if later.day and (later.hours_first or is_clock):
            day = _date(later.day, times)
            is_eve = _on(day, moment)[0] > _on(day, later)[0]
            return _on(day - DAY if is_eve else day, moment)
    said = [each.start or each.end_from for each in (*before.periods[-1:], *found[-1:])]
    earliest = max([times.analysis, *filter(None, (before.start, *said[-1:]))])
    day = earliest.astimezone(moment.zone or IST).date()
    on_day, on_next = _on(day, moment), _on(day + DAY, moment)
    # Under "12th June:", the morning is that day's, even if it is over.
    is_in_order = not found and all(each is None or each <= on_day[0] for each in said)
    is_labelled = is_in_order and before.start and before.end and before.end <= on_next[0]
    return on_day if on_day[1] > earliest or is_labelled else on_next


def _date(day: Day, times: Times) -> date:
    if day.weekday is not None:
        return times.today + (day.weekday - times.today.weekday()) % 7 * DAY
    if day.number is None:
        return times.today + day.ahead * DAY
    try:
        found = day_numbered(day.number, times.today, day.month)
    except ValueError as error:
        raise TimeError("has no possible day") from error
    if abs((found - times.today).days) > _FARTHEST_DAYS:
        raise TimeError(f"is more than {_FARTHEST_DAYS} days from the bulletin's date")
    return found


def _on(day: date, moment: Moment) -> Window:
    first, last = moment.hours or (0, 24)
    midnight = datetime.combine(day, time(), moment.zone or IST).astimezone(UTC)
    return midnight + first * HOUR, midnight + last * HOUR


def _lengthened(period: Period) -> Period:
    """Weather "around noon" lasts for a part of the day."""
    if period.start and period.start == period.end:
        return replace(period, end=period.start + PART_OF_DAY)
    return period


def _is_start_of(period: Period, last: Period) -> bool:
    """Such as "till the 27th, from this evening"."""
    is_earlier = period.start and last.end and period.start < last.end
    return bool(is_earlier) and last.start is None and period.end is None


def _joined(found: Sequence[Period]) -> list[Period]:
    joined: list[Period] = []
    for period in found:
        last = joined[-1] if joined else None
        if last is None:
            joined.append(period)
        elif last.end and period.start and (last.start or period.start) <= period.start <= last.end:
            end = period.end and max(period.end, last.end)
            joined[-1] = replace(last, end=end, end_from=period.end_from)
        elif last.end is None and last.start and period.start and last.start <= period.start:
            joined[-1] = replace(last, end=period.end, end_from=period.end_from)
        elif _is_start_of(period, last):
            joined[-1] = replace(period, end=last.end, end_from=last.end_from)
        else:
            joined.append(period)
    return joined
