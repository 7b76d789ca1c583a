"""Days, hours and parts of the day in a bulletin's sentences."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from itertools import islice

from forms.intake.prose import Match, Prose
from forms.intake.times import MONTHS, YEARS, day_numbered, full_year, zone_in
from models.units import HOUR, IST
from rules.daypart import part_window

Window = tuple[datetime, datetime]

_MONTH = (
    r"jan(?:uary)?|feb(?:ruary)?|mar(?:ch|(?![ki]))|apr(?:il)?|may|june?|july?|aug(?:ust)?"
    r"|sep(?:t(?:ember)?)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember|(?!r))"
)
_ORDINAL = r"(?:st|nd|rd|th(?!ereaf))"
_YEAR = r"(?:19|20)\d\d"
DAY = re.compile(
    rf"(?<!\d)(?P<d1>\d\d?)(?P<mark>[-./])(?P<m1>\d\d?)(?P=mark)(?P<y1>{_YEAR}|\d\d)"
    rf"|(?<!\d)(?P<d2>\d\d?){_ORDINAL}?(?:of|-)?(?P<m2>{_MONTH})(?:[-.,]{{0,2}}(?P<y2>{_YEAR}))?"
    rf"|(?P<m3>{_MONTH})\.?(?P<d3>\d\d?){_ORDINAL}?(?:,?(?P<y3>{_YEAR})|(?!\d))"
    rf"|(?<!\d)(?P<d4>\d\d?)(?:{_ORDINAL}|(?=(?:-|to|&|and)\d\d?(?:{_ORDINAL}|{_MONTH})))"
    r"|(?P<word>today|tonight|dayaftertomorrow|tomorrow|yesterday(?!.?s))"
)
_HOURS = r"(?:hours?|hrs?)\.?"
_ZONE = "ist|utc|gmt|slst"
CLOCK = re.compile(
    rf"(?<![\d.])(?P<hour>[01]?\d|2[0-4])[.:]?(?P<minute>[0-5]\d)"
    rf"(?:(?P<half>[ap])\.?m\.?|{_HOURS}|(?=\(?(?:{_ZONE})))\(?(?P<zone>{_ZONE})?"
)
_CLOCK_BEFORE_ANOTHER = re.compile(
    r"(?<![\d.])(?P<hour>[01]\d|2[0-4]):?(?P<minute>[0-5]\d)(?=(?:-|to|and|&)\d\d:?\d\d)"
)
# SOP 2.2.2.7.14, in hours IST. Midnight of a day is the one that ends it.
_PARTS = {
    "earlyhours": (0, 4),
    "earlymorning": (4, 6),
    "morning": (4, 8),
    "forenoon": (8, 12),
    "afternoon": (12, 16),
    "noon": (11, 13),
    "midday": (11, 13),
    "evening": (16, 20),
    "midnight": (23, 25),
    "night": (20, 24),
}
_PART = re.compile("|".join(_PARTS).replace("mid", "mid-?").replace("noon", "-?noon"))
_COUNTS = {"one": 1, "two": 2, "three": 3, "four": 4, "five": 5, "six": 6, "nine": 9, "twelve": 12}
_COUNT = rf"\d\d?\d?|{'|'.join(_COUNTS)}"
_NEXT_HOURS = re.compile(
    rf"(?P<link>next|subsequent|within|after)(?:(?P<least>{_COUNT})(?:-|to))?(?P<most>{_COUNT})"
    r"(?P<unit>hour|hr|day)"
)
_DAYS_AHEAD = {"yesterday": -1, "today": 0, "tonight": 0, "tomorrow": 1, "dayaftertomorrow": 2}
_OF = re.compile(r"\)?,?(?:of|on)(?:the)?")
_UNTIL = re.compile(r"till|until|upto|prevailing|continue")
_FROM = re.compile(r"from|commence")
_ONWARDS = re.compile(r"onwards?|furthernotice")
_DAY = timedelta(days=1)
_MOST_DAYS = 100


def named_days(text: Prose) -> list[Match]:
    """In "today, the 26th", only the date counts: a bulletin may be issued after midnight."""
    found = [
        match
        for match in islice(text.every(DAY), _MOST_DAYS)
        if match["word"] or 0 < _day_number(match) < 32
    ]
    return [
        match
        for match, following in zip(found, [*found[1:], None], strict=False)
        if not (match["word"] and following and _restates(text.cut(match.end(), following.start())))
    ]


def _restates(between: Prose) -> bool:
    return bool(re.fullmatch(r"(?:[,( ]|the|i\.? ?e\.?){0,8}", between.words.lower()))


def full_date(match: Match) -> date | None:
    """The date of a match that gives day, month and year."""
    year, month = match["y1"] or match["y2"] or match["y3"], _month(match)
    with suppress(ValueError):
        if year and month and full_year(year) in YEARS:
            return date(full_year(year), month, _day_number(match))
    return None


def day_near(match: Match, today: date) -> date:
    """The nearest day that the words can mean."""
    if match["word"]:
        return today + _DAYS_AHEAD[match["word"]] * _DAY
    return full_date(match) or day_numbered(_day_number(match), today, _month(match))


def _day_number(match: Match) -> int:
    return int(match["d1"] or match["d2"] or match["d3"] or match["d4"])


def _month(match: Match) -> int | None:
    name = match["m2"] or match["m3"]
    return MONTHS.index(name[:3]) + 1 if name else int(match["m1"] or 0) or None


def clock_on(day: date, clock: Match, zone: tzinfo = IST) -> datetime:
    """`zone` holds unless the words name another."""
    parts = clock.groupdict()
    hour = int(clock["hour"])
    if parts.get("half") and hour <= 12:
        hour = hour % 12 + (12 if clock["half"] == "p" else 0)
    midnight = datetime.combine(day, time(), zone_in(parts.get("zone") or "") or zone)
    return (midnight + timedelta(hours=hour, minutes=int(clock["minute"]))).astimezone(UTC)


def window(text: Prose, now: datetime, past: bool) -> Window | None:
    """When something happened or will happen: by the clock, the part of the day, or the day."""
    today = now.astimezone(IST).date()
    days = named_days(text)
    spans = list(_clock_spans(text, days, now, past)) or list(_part_spans(text, days, now, past))
    if spans:
        earliest, latest = spans[0][0], spans[-1][1]
        if latest < earliest and past:  # "between 2330 and 0230 hours of the 26th"
            earliest -= _DAY
        elif latest < earliest:  # "night of the 24th to early morning"
            latest += _DAY
        if earliest == latest and not past:
            return part_window(earliest)
        return min(earliest, latest), max(earliest, latest)
    if not past and (ahead := text.first(_NEXT_HOURS)) and ahead["link"] != "subsequent":
        return now + _duration(ahead, "least"), now + _duration(ahead, "most")
    if days:
        dates = [day_near(day, today) for day in days]
        return _at_hour(min(dates), 0), _at_hour(max(dates), 24)
    return None


def _clock_spans(text: Prose, days: list[Match], now: datetime, past: bool) -> Iterator[Window]:
    clocks = list(text.every(CLOCK))
    zone = next((zone_in(clock["zone"]) for clock in clocks if clock["zone"]), None) or IST
    # A time repeated in the other zone, in brackets, is not a second time.
    clocks = [clock for clock in clocks if (zone_in(clock["zone"] or "") or zone) is zone]
    today = now.astimezone(zone).date()
    for clock in sorted([*text.every(_CLOCK_BEFORE_ANOTHER), *clocks], key=lambda m: m.start()):
        day = next((day for day in days if day.start() >= clock.end()), days[-1] if days else None)
        moment = clock_on(day_near(day, today) if day else today, clock, zone)
        if day is None and (moment > now) == past:
            moment += -_DAY if past else _DAY
        yield moment, moment


def _part_spans(text: Prose, days: list[Match], now: datetime, past: bool) -> Iterator[Window]:
    today = now.astimezone(IST).date()
    for part in text.every(_PART):
        first, last = _PARTS[part[0].replace("-", "")]
        day = _day_of(part, days, text)
        on = day_near(day, today) if day else today
        if day is None and (_at_hour(on, first) > now if past else _at_hour(on, last) < now):
            on += -_DAY if past else _DAY
        yield _at_hour(on, first), _at_hour(on, last)


def _day_of(part: Match, days: list[Match], text: Prose) -> Match | None:
    """The day after "of", or else the nearest one."""
    link = text.cut(part.end()).begins(_OF)
    following = next((day for day in days if day.start() >= part.end()), None)
    if link and following:
        return following
    return min(
        days, key=lambda day: max(day.start() - part.end(), part.start() - day.end()), default=None
    )


def _at_hour(day: date, hour: int) -> datetime:
    return (datetime.combine(day, time(), IST) + hour * HOUR).astimezone(UTC)


def following_window(text: Prose, since: datetime) -> Window | None:
    """The "subsequent 24 hours", which begin where the step before ended."""
    ahead = text.first(_NEXT_HOURS)
    if ahead is None or ahead["link"] != "subsequent":
        return None
    return since + _duration(ahead, "least"), since + _duration(ahead, "most")


def _duration(match: Match, group: str) -> timedelta:
    count = _COUNTS.get(match[group]) or int(match[group] or 0)
    return count * (_DAY if match["unit"] == "day" else HOUR)


def days_covered(text: Prose, now: datetime) -> tuple[date | None, date | None]:
    """The first and last day of a warning. One that runs "from the 27th" has no last day."""
    today = now.astimezone(IST).date()
    named = named_days(text)
    days = [day_near(day, today) for day in named]
    until = now
    for ahead in text.every(_NEXT_HOURS):
        start = until if ahead["link"] == "subsequent" else now
        until = start + _duration(ahead, "most")
        begins = until if ahead["link"] == "after" else start
        days += [moment.astimezone(IST).date() for moment in (begins, until)]
    if not days:
        return None, None
    opening = text.cut(end=named[0].start()) if named else text.cut(end=text.start)
    if opening.first(_UNTIL) and not opening.first(_FROM):
        days.append(min(today, *days))
    is_open = len(days) == 1 and opening.first(_FROM) and not text.first(_UNTIL)
    return min(days), None if is_open or text.first(_ONWARDS) else max(days)
