"""Winds, states of the sea and heights, as a sentence in lower case gives them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from forms.intake import figures, phrases
from forms.intake.figures import Unit
from forms.intake.imd.weather.sentences import Span
from models.weather import Likelihood, Sea, SeaState, Surge, WindRange

_SPEED_UNIT = r"(?:km ?p ?h|km ?/ ?h(?:ou)?r?|kph|kms? per hour|knots?|kts?)\b"
_SPEEDS = r"\d{2,3}(?: ?(?:-|to) ?\d{2,3})?"
_IN_OTHER_UNIT = rf"(?: ?\({_SPEEDS} ?{_SPEED_UNIT}[^()]{{0,30}}\))?"
_WIND = re.compile(
    rf"(?<![\d.])(?P<low>\d{{2,4}})(?: ?{_SPEED_UNIT}(?= to \d))?"
    rf"(?: ?(?:-|to|/) ?(?P<high>\d{{2,4}}))?(?!\d)\)? ?(?P<unit>{_SPEED_UNIT})?{_IN_OTHER_UNIT}"
    r"(?:[ ,(]*(?:and |with )?(?:occasionally |temporarily )?gust(?:ing|s)? ?(?:up ?)?(?:to|of)? ?"
    rf"(?:\d{{2,3}} ?- ?)?(?P<gust>\d{{2,4}}) ?(?P<gust_unit>{_SPEED_UNIT})?{_IN_OTHER_UNIT})?"
)
_BEFORE_SPEED = re.compile(r"(?:speed(?: of)?|reaching|becom\w+|(?:in|de)creas\w+ to) $")
_NO_SPEED = re.compile(r" ?(?:st|nd|rd|th|h(?:ou)?rs?|[ckm]?m)\b|[a-z]| ?%")
_BLOWING_FROM = re.compile(r"((?:(?:north|south|east|west)[ -]?){1,3})erl(?:y|ies)\b")
_STATE = r"(?:very[ -])?(?:rough|high)|phenomenal|moderate|slight|smooth|calm"
_SEA = re.compile(
    rf"\b(?P<first>{_STATE})(?: ?(?:to|/|-|or) ?(?P<second>{_STATE}))?\b"
    r"(?! (?:tides?|waves?|winds?|swell|rain|risk|flash|to (?:heavy|very heavy)|speed|ranges?))"
)
_BROKEN_RANGE = re.compile(r" to very(?= \w)")  # left over when its worse end cannot be read
_NO_STATE = re.compile(r"(?:light to|\dm|\d m|met(?:er|re)s?) $")
_HIGH_SEAS = re.compile(r"(?:the|in|into|over) high seas")
_NUMBER = r"\d{1,3}(?:\. ?\d\d?)?"
_LENGTH_UNIT = r"(?:m|met(?:er|re)s?|mtrs?|mts?|f(?:ee|oo)?t)\b"
_NUMBER_WORDS = {"half a": 0.5, "half": 0.5, "one": 1, "two": 2, "three": 3, "four": 4, "five": 5}
_FIGURE = rf"{_NUMBER}|{'|'.join(_NUMBER_WORDS)}"
_HEIGHT = re.compile(
    rf"(?<![\w.])(?:(?P<low>{_FIGURE}) ?(?:{_LENGTH_UNIT})? ?(?:-|to) ?)?(?P<high>{_FIGURE}) ?"
    rf"(?P<unit>{_LENGTH_UNIT})(?! (?:inland|from the))"
)
_OTHER_HEIGHT = re.compile(r"(?:(?<!tidal )waves?|swell|tide (?:of|is|height))[a-z ]{0,25}$")
_LIKELIHOOD = re.compile(r"\b(very |most )?likely\b")
_METRES_PER_FOOT = 0.3048
_HIGHEST_SURGE_M = 15


class Figure(NamedTuple):
    """One that makes no sense has no `amount`."""

    span: Span
    amount: WindRange | Sea | Surge | None


def winds(text: str) -> Iterator[Figure]:
    follows = False
    for match in _WIND.finditer(text):
        is_bare_range = (
            match["high"]
            and 31 < int(match["high"]) < 300
            and not match["low"].startswith("0")
            and (follows or _BEFORE_SPEED.search(text, max(0, match.start() - 20), match.start()))
            and not _NO_SPEED.match(text, match.end("high"))
        )
        is_motion = text.endswith("with a speed of ", 0, match.start()) and not match["high"]
        if (match["unit"] or match["gust"] or is_bare_range) and not is_motion:
            follows = True
            yield Figure(match.span(), _wind(match))


def _wind(match: re.Match[str]) -> WindRange | None:
    unit = figures.unit_in(match["unit"] or match["gust_unit"] or "") or Unit.KMPH
    gust_unit = figures.unit_in(match["gust_unit"] or "") or unit
    low, high = int(match["low"]), int(match["high"] or match["low"])
    gust = int(match["gust"]) if match["gust"] else None
    try:
        figures.wind(low, high, gust, unit)
    except ValueError:
        return None
    wind = WindRange(_kmph(low, unit), _kmph(high, unit), gust and _kmph(gust, gust_unit))
    return None if wind.gust_kmph is not None and wind.gust_kmph < wind.high_kmph else wind


def _kmph(speed: int, unit: Unit) -> int:
    return speed if unit is Unit.KMPH else 5 * round(speed * unit.value / 5)


def direction_deg(text: str) -> float | None:
    """Whence the wind blows, in "northeasterly wind"."""
    match = _BLOWING_FROM.search(text)
    if not match or re.match(r" (?:direction|movement|track)", text[match.end() :]):
        return None
    return phrases.bearing_deg(match[1].replace(" ", ""))


def seas(text: str) -> Iterator[Figure]:
    for match in _SEA.finditer(text):
        near = max(0, match.start() - 10)
        if _NO_STATE.search(text, near, match.start()) or _HIGH_SEAS.search(
            text, near, match.end() + 5
        ):
            continue
        if broken := _BROKEN_RANGE.match(text, match.end()):
            yield Figure((match.start(), broken.end()), None)
            continue
        terms = filter(None, match.group("first", "second"))
        states = sorted({SeaState[re.sub("[ -]", "_", term).upper()] for term in terms})
        yield Figure(match.span(), Sea(states[-1], states[0] if len(states) > 1 else None))


def heights(text: str) -> Iterator[Figure]:
    """Those of a surge, and not of the waves or the tide."""
    tide, surge = re.search(r"\btides?\b", text), re.search("surge|tidal wave", text)
    if tide and not surge and not re.search(r"above|inundat", text):
        return
    for match in _HEIGHT.finditer(text):
        if _OTHER_HEIGHT.search(text, max(0, match.start() - 40), match.start()):
            continue
        scale = _METRES_PER_FOOT if match["unit"].startswith("f") else 1
        low, high = (
            round(scale * float(_NUMBER_WORDS.get(figure) or figure.replace(" ", "")), 2)
            for figure in (match["low"] or match["high"], match["high"])
        )
        yield Figure(match.span(), Surge(low, high) if low <= high <= _HIGHEST_SURGE_M else None)


def likelihood(text: str) -> Likelihood | None:
    """The highest that is named."""
    degrees = {"very ": Likelihood.VERY_LIKELY, "most ": Likelihood.MOST_LIKELY}
    found = (degrees.get(word, Likelihood.LIKELY) for word in _LIKELIHOOD.findall(text))
    return max(found, default=None)
