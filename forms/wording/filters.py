"""The filters that templates may use. docs/languages.md has an example of each."""

import re
from collections.abc import Callable, Iterable
from datetime import UTC, date, datetime, time, timedelta
from typing import Any, Protocol

from jinja2 import UndefinedError

from forms.wording.catalogue import LANGUAGES
from forms.wording.figures import in_words
from forms.wording.translator import current, gettext, pgettext
from models.advisory import Category, Colour, Stage
from models.signals import Signal, numeral
from models.sphere import Located
from models.storm import PartOfDay, Whereabouts
from models.units import COMPASS, IST, compass_point
from models.weather import Fall, Flood, FloodRisk, RainClass, Sea, SeaState, Spread, WindRange
from rules.daypart import part_of_day, part_window

_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip

_Term = Category | Colour | FloodRisk | PartOfDay | RainClass | SeaState | Signal | Spread | Stage
_CONTEXTS: dict[type[_Term], str] = {
    Category: "category",
    Colour: "colour",
    FloodRisk: "flood risk",
    Spread: "spread of rain",
    PartOfDay: "part of day",
    RainClass: "rain",
    SeaState: "sea state",
    Signal: "signal",
    Stage: "stage",
}
_STAGE_TITLES = {
    Stage.WATCH: "Pre-Cyclone Watch",
    Stage.ALERT: "Cyclone Alert",
    Stage.WARNING: "Cyclone Warning",
    Stage.OUTLOOK: "Cyclone Warning and Post-Landfall Outlook",
}
_SPREADS = {
    Spread.ISOLATED: "at isolated places",
    Spread.FEW: "at a few places",
    Spread.MANY: "at many places",
    Spread.MOST: "at most places",
}
# The words that make a part of a region, as in "south interior Odisha".
_REGION_PARTS = (
    "north", "south", "east", "west", "northeast", "northwest", "southeast", "southwest",
    "central", "eastcentral", "westcentral", "northcentral", "southcentral",
    "coastal", "interior", "extreme",
)  # fmt: skip


class _Named(Protocol):
    @property
    def name(self) -> str: ...


def terms() -> list[tuple[str, str]]:
    """The context and the English of every term that a filter may look up."""
    words = {
        "direction": COMPASS,
        "language": tuple(LANGUAGES.values()),
        "month": _MONTHS,
        "part of a region": _REGION_PARTS,
        "weekday": _WEEKDAYS,
    }
    for kind, context in _CONTEXTS.items():
        members = [each for each in kind if each.name != "NONE"]
        words[context] = tuple(dict.fromkeys(map(_english, members)))
    return [(context, word) for context, listed in words.items() for word in listed]


def _english(value: _Term) -> str:
    if isinstance(value, Stage):
        return _STAGE_TITLES[value]
    if isinstance(value, Spread):
        return _SPREADS[value]
    return value.value if isinstance(value, Colour | PartOfDay) else value.term


def _word(context: str, english: str) -> str:
    return current.get().translate(context, english)


def _term(value: _Term) -> str:
    return _word(_CONTEXTS[type(value)], _english(value))


def _term_range(amount: Sea | Fall | Flood) -> str:
    highest = _term(amount.heaviest if isinstance(amount, Fall) else amount.worst)
    if amount.least is None or _term(amount.least) == highest:
        return highest
    # Translators: a range of two terms: "rough to very rough", "heavy to very heavy".
    return pgettext("range", "%(least)s to %(worst)s", least=_term(amount.least), worst=highest)


def _a_term(value: _Term) -> str:
    """Only English has an indefinite article to choose."""
    term = _term(value)
    return f"{'an' if term[0] in 'aeiou' else 'a'} {term}" if term.isascii() else term


def _language(code: str) -> str:
    return _word("language", LANGUAGES.get(code, code))


def _place(place: str | _Named) -> str:
    translator = current.get()
    if isinstance(place, Whereabouts) and place.adjoining:
        if translator.language == "en":
            return str(place)
        area, other = _place(place.name), _place(place.adjoining)
        # Translators: two seas, or two states, on whose border the centre lies.
        return gettext("%(area)s and adjoining %(other)s", area=area, other=other)
    name = place if isinstance(place, str) else place.name
    return _listed(_word("place", each) for each in translator.known_places(name) or [name])


def _region(name: str) -> str:
    """A part of a region that the catalogue lacks is put together from its words."""
    part, _, whole = name.partition(" ")
    if current.get().known_places(name):
        return _place(name)
    if (part := part.removesuffix("ern")) not in _REGION_PARTS:
        return _place(name)
    part = _word("part of a region", part)
    # Translators: "south" and "Odisha" make "south Odisha".
    return pgettext("part of a region", "%(part)s %(whole)s", part=part, whole=_region(whole))


def _places(places: Iterable[str | _Named]) -> str:
    return _listed(dict.fromkeys(map(_place, places)))


def _listed(names: Iterable[object]) -> str:
    items = list(map(str, names))
    if not items:
        raise UndefinedError("a list that it prints is empty")
    if not items[1:]:
        return items[0]
    # Translators: the end of a list. The others are already joined by commas.
    return gettext("%(others)s and %(last)s", others=", ".join(items[:-1]), last=items[-1])


def _direction(bearing_deg: float, points: int = 16) -> str:
    return _word("direction", compass_point(bearing_deg, points))


def _position(point: Located) -> str:
    north, east = "S" if point.lat < 0 else "N", "W" if point.lon < 0 else "E"
    return f"{abs(point.lat):.1f}°{north} {abs(point.lon):.1f}°{east}"


def _wind(wind: WindRange) -> str:
    speed = "-".join(map(str, dict.fromkeys((wind.low_kmph, wind.high_kmph))))
    if wind.gust_kmph is None:
        # Translators: a wind speed, such as 40-50, in kilometres an hour.
        return gettext("%(speed)s kmph", speed=speed)
    # Translators: a wind speed, such as 85-95, and its gusts. It is used as a noun.
    return gettext("%(speed)s kmph gusting to %(gust)s kmph", speed=speed, gust=wind.gust_kmph)


def _calendar_day(moment: date) -> date:
    return moment.astimezone(IST).date() if isinstance(moment, datetime) else moment


def _date(moment: date) -> str:
    day = _calendar_day(moment)
    month = _word("month", _MONTHS[day.month - 1])
    # Translators: 28 October 2026.
    return pgettext("date", "%(day)s %(month)s %(year)s", day=day.day, month=month, year=day.year)


def _day(moment: date) -> str:
    day = _calendar_day(moment)
    weekday = _word("weekday", _WEEKDAYS[day.weekday()])
    month = _word("month", _MONTHS[day.month - 1])
    # Translators: Wednesday 28 October.
    return pgettext(
        "date", "%(weekday)s %(day)s %(month)s", weekday=weekday, day=day.day, month=month
    )


def _when(moment: datetime) -> str:
    part = _term(part_of_day(moment))
    # Translators: the forenoon of Wednesday 28 October. Sentences put "from" or "by" with it.
    return pgettext("date", "the %(part)s of %(day)s", part=part, day=_day(moment))


def _since(moment: date) -> str:
    return _when(moment) if isinstance(moment, datetime) else _day(moment)


def _until(end: date) -> str:
    """A date is the last day. A time is the first moment after, so 0800 ends the morning."""
    if not isinstance(end, datetime):
        return _day(end)
    if end != part_window(end)[0]:
        return pgettext("date", "%(time)s hrs IST on %(date)s", time=_clock(end), date=_date(end))
    if end.astimezone(IST).time() == time(12):
        # Translators: 12 o'clock on Wednesday 28 October. Sentences put "to" or "until" with it.
        return pgettext("date", "noon of %(day)s", day=_day(end))
    return _when(end - timedelta(minutes=1))


def _clock(moment: datetime) -> str:
    return _ist(moment, "%H%M")


def _ist(moment: datetime, pattern: str) -> str:
    return _formatted(moment.astimezone(IST), pattern)


def _utc(moment: datetime, pattern: str) -> str:
    return _formatted(moment.astimezone(UTC), pattern)


def _formatted(moment: datetime, pattern: str) -> str:
    """`strftime`, but the same on every system and in every locale."""
    weekday, month = _WEEKDAYS[moment.weekday()], _MONTHS[moment.month - 1]
    own = {"%A": weekday, "%a": weekday[:3], "%B": month, "%b": month[:3], "%-d": str(moment.day)}
    return re.sub(r"%-?.", lambda code: own.get(code[0]) or moment.strftime(code[0]), pattern)


def _quoted(text: str) -> str:
    return current.get().quote(text)


def _capital(text: str) -> str:
    return text[:1].upper() + text[1:]


FILTERS: dict[str, Callable[..., Any]] = {
    "a_term": _a_term,
    "capital": _capital,
    "clock": _clock,
    "compass": compass_point,
    "date": _date,
    "day": _day,
    "direction": _direction,
    "in_words": in_words,
    "ist": _ist,
    "language": _language,
    "listed": _listed,
    "numeral": numeral,
    "part_of_day": part_of_day,
    "place": _place,
    "places": _places,
    "position": _position,
    "quoted": _quoted,
    "region": _region,
    "since": _since,
    "term": _term,
    "term_range": _term_range,
    "until": _until,
    "utc": _utc,
    "when": _when,
    "wind": _wind,
}
