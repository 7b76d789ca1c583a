"""The days, hours and lengths of time that a sentence names, each with the word that links it."""

import re
from dataclasses import dataclass, replace
from datetime import UTC, timedelta, tzinfo
from enum import Enum, auto
from typing import NamedTuple

from forms.intake.imd.weather.sentences import Span
from forms.intake.times import MONTHS
from models.units import HOUR, IST


class Link(Enum):
    """Each value is its wording."""

    FROM = r"from|since|w\.?e\.?f\.?|starting|beginning"
    BY = r"by"
    AFTER = r"after|beyond"
    TILL = r"till|until|up ?to|before"
    TO = r"to|-|through"
    BETWEEN = r"between"
    OR = r"/|or"
    AND = r"and|&|,"
    ON = r""


class Relative(Enum):
    NEXT = auto()
    SUBSEQUENT = auto()
    LASTING = auto()  # "for 6 hours"
    LANDFALL = auto()
    SAME_PERIOD = auto()
    FURTHER_NOTICE = auto()


class Day(NamedTuple):
    """A day of the month, or else of the week, or a number of days from today."""

    number: int | None = None
    month: int | None = None
    ahead: int = 0
    weekday: int | None = None


@dataclass(frozen=True, slots=True)
class Moment:
    """`hours` run from the midnight that begins `day`, in `zone`."""

    span: Span
    day: Day | None = None
    hours: tuple[float, float] | None = None
    zone: tzinfo | None = None
    relative: Relative | None = None
    length: timedelta = timedelta()
    link: Link = Link.ON
    onwards: bool = False
    hours_first: bool = False  # "morning of the 28th"


# SOP 2.2.2.7.14. Midnight of a day is the one that ends it.
_PARTS = {
    "early hours": (0, 4),
    "wee hours": (0, 4),
    "early morning": (4, 8),
    "morning": (4, 8),
    "forenoon": (8, 12),
    "afternoon": (12, 16),
    "after noon": (12, 16),
    "noon": (12, 12),
    "midday": (12, 12),
    "evening": (16, 20),
    "midnight": (24, 24),
    "mid night": (24, 24),
    "night": (20, 24),
}
_COUNT_WORDS = "one two three four five six seven eight nine ten eleven twelve"
_COUNTS = {word: count for count, word in enumerate(_COUNT_WORDS.split(), 1)}
_COUNT = rf"(?:\d{{1,3}}|{'|'.join(_COUNTS)})"
_MONTH = (
    r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may(?! (?:be|occur|prevail))|june?"
    r"|july?|aug(?:ust)?|sep(?:t(?:ember)?)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\b"
)
_ORDINAL = r"(?:st|nd|rd|th)"
_HOURS = r"(?:hours?|hrs?)\b\.?"
_YEAR = rf"(?:[.,]{{0,2}} ?(?:19|20)\d\d\b(?! ?(?:{_HOURS}|ist|utc)))?"
_DAYS_AHEAD = {"yesterday": -1, "today": 0, "tonight": 0, "tomorrow": 1, "day after tomorrow": 2}
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_TERM = re.compile(
    r"(?<![\w.])(?:"
    r"(?P<d1>\d\d?)(?P<mark>[-./])(?P<m1>[01]?\d)(?P=mark)(?:20)?\d\d\b"
    rf"|(?:(?P<order>next|coming|subsequent|following|another|further) )?(?:{_COUNT} ?(?:-|to) ?)?"
    rf"(?P<count>{_COUNT}) ?(?:more )?(?P<unit>{_HOURS}|days?\b)(?! ?(?:ist|utc))"
    r"|(?P<hour>[01]\d|2[0-4]|\d(?=[:.]))[:.]?(?P<minute>[0-5]\d)(?: ?(?P<half>[ap])\.?m\b\.?"
    rf"| ?{_HOURS}|(?= ?\(?(?:ist|utc|gmt)\b| ?(?:-|to|and) ?\d{{4}} ?(?:{_HOURS}|ist|utc)))"
    r"(?: ?\(?(?P<zone>ist|utc|gmt)\b\)?)?"
    rf"|(?P<d2>\d\d?){_ORDINAL}?(?: of |[ ,-]{{0,2}})(?P<m2>{_MONTH}){_YEAR}"
    rf"|(?P<m3>{_MONTH})\.? (?P<d3>\d\d?){_ORDINAL}?\b{_YEAR}"
    rf"|(?P<lost>(?:on|of|from|till|by) ?{_ORDINAL}? {_MONTH}(?!\.? \d))"
    rf"|(?P<d4>\d\d?){_ORDINAL}\b"
    r"|(?P<bare>\d\d?)\b(?![.:]\d| ?(?:[cmk]?m\b|%|parganas))"
    rf"|(?P<word>{'|'.join(_DAYS_AHEAD)})\b"
    rf"|(?P<weekday>{'|'.join(_WEEKDAYS)})\b"
    rf"|(?:late )?(?P<part>{'|'.join(_PARTS).replace(' ', '[ -]')})s?\b(?: hours)?"
    r"|(?:time of (?:the )?)?(?P<landfall>land ?fall)\b(?! (?:point|area|location))(?: time)?"
    r"|(?P<same>(?:same|this|above) (?:period|time|duration))|(?P<notice>further notice))"
)
_FILLER = r"(?:the|about|around|early|late|same)"
_LINKED = re.compile(
    "(?:"
    + "|".join(rf"(?P<{link.name}>{link.value})" for link in Link if link is not Link.ON)
    + rf") ?(?:{_FILLER} )*$"
)
_SAME_MOMENT = re.compile(rf"[ ,.(/]*(?:(?:of|on|in|at|i\.? ?e\.?,?|{_FILLER}) ?)*")
_LISTED = re.compile(r" ?(?:-|to|&|and|,|, and) ?")
_ONWARDS = re.compile(r"[ ,)]*(?:and )?onwards?\b")
_PAST = re.compile(r"(?:past|last|previous|per|in|/) ?$")


def moments(text: str) -> list[Moment]:
    """`text` is in lower case, and has no figures of wind or height."""
    terms = [term for term in _TERM.finditer(text) if not _is_measure(term)]
    found: list[Moment] = []
    for term in _without_bare_numbers(terms, text):
        moment = _moment(term)
        merged = _merged(found[-1], moment, text) if found else None
        if merged:
            found[-1] = merged
        else:
            found.append(replace(moment, link=_link(text, term.start())))
    return [replace(each, onwards=bool(_ONWARDS.match(text, each.span[1]))) for each in found]


def _is_measure(term: re.Match[str]) -> bool:
    """Such as "20 cm in 24 hours"."""
    return (
        bool(term["unit"] and _PAST.search(term.string, max(0, term.start() - 10), term.start()))
        and not (term["order"])
    )


def _without_bare_numbers(terms: list[re.Match[str]], text: str) -> list[re.Match[str]]:
    """A bare number is a day only beside another: "24-26 May", "May 24 and 26", "26 evening"."""
    kept = [not term["bare"] for term in terms]
    for place in range(len(terms) - 2, -1, -1):
        following, gap = terms[place + 1], text[terms[place].end() : terms[place + 1].start()]
        is_day = kept[place + 1] and any(following[day] for day in ("d2", "d4", "bare"))
        kept[place] |= bool(_LISTED.fullmatch(gap) if is_day else following["part"] and gap == " ")
    for place in range(1, len(terms)):
        before, gap = terms[place - 1], text[terms[place - 1].end() : terms[place].start()]
        is_day = kept[place - 1] and any(before[day] for day in ("d3", "d4", "bare"))
        kept[place] |= bool(is_day and _LISTED.fullmatch(gap))
    return [term for term, keep in zip(terms, kept, strict=True) if keep]


def _moment(term: re.Match[str]) -> Moment:
    span = term.span()
    if term["unit"]:
        count = _COUNTS.get(term["count"]) or int(term["count"])
        length = count * (24 * HOUR if term["unit"].startswith("day") else HOUR)
        orders = {None: Relative.LASTING, "next": Relative.NEXT, "coming": Relative.NEXT}
        return Moment(span, relative=orders.get(term["order"], Relative.SUBSEQUENT), length=length)
    if term["hour"]:
        hour = int(term["hour"])
        if term["half"] and hour <= 12:
            hour = hour % 12 + (12 if term["half"] == "p" else 0)
        hours = hour + int(term["minute"]) / 60
        zone = {"ist": IST, "utc": UTC, "gmt": UTC}.get(term["zone"])
        return Moment(span, hours=(hours, hours), zone=zone)
    if term["part"]:
        return Moment(span, hours=_PARTS[term["part"].replace("-", " ")], zone=IST)
    if word := term["word"]:
        night = _PARTS["night"] if word == "tonight" else None
        return Moment(span, Day(ahead=_DAYS_AHEAD[word]), night, IST if night else None)
    if number := next(filter(None, term.group("d1", "d2", "d3", "d4", "bare")), None):
        name = term["m2"] or term["m3"]
        month = MONTHS.index(name[:3]) + 1 if name else int(term["m1"] or 0) or None
        return Moment(span, Day(int(number), month))
    if term["weekday"]:
        return Moment(span, Day(weekday=_WEEKDAYS.index(term["weekday"])))
    if term["lost"]:  # a PDF may lose a day's number along with its raised "th"
        return Moment(span, Day(0))
    if term["landfall"]:
        return Moment(span, relative=Relative.LANDFALL)
    return Moment(span, relative=Relative.SAME_PERIOD if term["same"] else Relative.FURTHER_NOTICE)


def _merged(first: Moment, second: Moment, text: str) -> Moment | None:
    """Two terms for one moment: "evening of the 27th", "today, the 26th", "landfall (28th)"."""
    gap, span = text[first.span[1] : second.span[0]], (first.span[0], second.span[1])
    if second.relative or len(gap) > 40:
        return None
    if first.hours and second.hours and not second.day:
        words = text[first.span[0] : span[1]]  # "night (2000-2300 IST)" is the night
        in_bracket = words.count("(") > words.count(")") and (second.hours[0] == second.hours[1])
        return replace(first, span=span) if in_bracket and len(gap) < 6 else None
    if not _SAME_MOMENT.fullmatch(gap.lstrip(")")):
        return None
    if first.relative:
        is_restated = first.relative is Relative.LANDFALL and "(" in gap
        return replace(second, span=span, link=first.link) if is_restated else None
    if first.day and second.day:
        dated = [day for day in (first.day, second.day) if day.number is not None]
        is_restated = len(dated) == 1 and (dated[0] is second.day or "(" in gap)
        return replace(first, span=span, day=dated[0]) if is_restated else None
    if second.day:
        return replace(first, span=span, day=second.day, hours_first=True)
    if "," in gap and re.match(r" of\b", text[span[1] : span[1] + 4]):
        return None  # "on the 26th, morning of the 27th"
    return replace(first, span=span, hours=second.hours, zone=second.zone)


def _link(text: str, offset: int) -> Link:
    for start in range(max(0, offset - 40), offset):
        is_inside_word = start > 0 and text[start].isalpha() and text[start - 1].isalpha()
        if not is_inside_word and (match := _LINKED.match(text, start, offset)):
            return Link[str(match.lastgroup)]
    return Link.ON
