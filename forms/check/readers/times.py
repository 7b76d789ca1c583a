"""Times in each of the forms that the products write them."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta, tzinfo

from forms.check.claims import Period, Terms
from forms.check.readers.phrases import Phrase
from models.storm import PartOfDay
from models.units import HOUR, IST

WEEKDAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"]
MONTHS = [
    "january", "february", "march", "april", "may", "june",
    "july", "august", "september", "october", "november", "december",
]  # fmt: skip
ZONES: dict[str, tzinfo] = {"utc": UTC, "z": UTC, "ist": IST}
PARTS = [each.value for each in PartOfDay]
DAY = 24 * HOUR

_MONTH = "|".join(MONTHS)
_DAY = rf"(?P<weekday>{'|'.join(WEEKDAYS)}),? (?P<day>\d+) (?P<month>{_MONTH})"
_PART_OF_DAY = re.compile(rf"(?:(?P<part>{'|'.join(PARTS)}|noon) of )?{_DAY}")
_CLOCK = re.compile(
    r"\b(?P<group>\d\d)?(?P<hour>\d\d):?(?P<minute>\d\d) (?:hrs |hours )?(?P<zone>utc|ist)\b"
    rf"(?:(?: of| on|,) (?P<day>\d+) (?P<month>{_MONTH})(?: (?P<year>\d+))?)?"
)
_PART = DAY / len(PARTS)
_MINUTE = timedelta(minutes=1)
_FURTHEST_DAYS = 15


def times(text: str, near: datetime) -> Iterator[Phrase]:
    """Clock times, then parts of days and days. What a time omits is taken from `near`."""
    for pattern, read in ((_CLOCK, _clock), (_PART_OF_DAY, _part_of_day)):
        for found in pattern.finditer(text):
            value: Period | Terms = Terms()
            with suppress(ValueError, OverflowError):
                value = read(found, near)
            yield Phrase("time", value, found[0])


def minute(moment: datetime) -> Period:
    return Period(moment, moment + _MINUTE)


def whole_day(day: date) -> Period:
    start = datetime.combine(day, time.min, IST)
    return Period(start, start + DAY)


def nearest_day(near: datetime, day: int, month: int | None = None) -> date:
    """Raises ValueError if there is no such date within a fortnight."""
    for offset in sorted(range(-_FURTHEST_DAYS, _FURTHEST_DAYS + 1), key=abs):
        found = near.date() + timedelta(days=offset)
        if found.day == day and month in (None, found.month):
            return found
    raise ValueError("no such date")


def _clock(found: re.Match[str], near: datetime) -> Period:
    zone = ZONES[found["zone"]]
    clock = time(int(found["hour"]), int(found["minute"]), tzinfo=zone)
    month = MONTHS.index(found["month"]) + 1 if found["month"] else None
    if month and found["year"]:
        day = date(int(found["year"]), month, int(found["day"]))
    elif number := found["day"] or found["group"]:
        day = nearest_day(near, int(number), month)
    else:
        day = near.astimezone(zone).date()
    return minute(datetime.combine(day, clock))


def _part_of_day(found: re.Match[str], near: datetime) -> Period:
    day = nearest_day(near, int(found["day"]), MONTHS.index(found["month"]) + 1)
    if WEEKDAYS[day.weekday()] != found["weekday"]:
        raise ValueError("the weekday is not that date's")
    if not found["part"]:
        return whole_day(day)
    # What lasts until noon ends with the forenoon.
    part = PartOfDay.FORENOON if found["part"] == "noon" else found["part"]
    start = datetime.combine(day, time.min, IST) + PARTS.index(part) * _PART
    return Period(start, start + _PART)
