"""An amount of weather in a few plain words, and back again: "60-70 gusting 80", "very rough"."""

import re
from collections.abc import Iterator
from typing import TypeVar

from models.weather import (
    Advice,
    Amount,
    Fall,
    Fishing,
    Flood,
    FloodRisk,
    Hazard,
    Rain,
    RainClass,
    Sea,
    SeaState,
    Spread,
    Surge,
    WindRange,
)

NOTHING = "none"
EXAMPLES = {
    Hazard.WIND: "60-70 gusting 80",
    Hazard.SEA: "rough to very rough",
    Hazard.RAIN: "heavy to very heavy, isolated",
    Hazard.SURGE: "1-1.5",
    Hazard.FLOOD: "moderate",
    Hazard.FISHING: "do not venture",
}

_Scale = TypeVar("_Scale", SeaState, RainClass, FloodRisk, Spread, Advice)
_NUMBER = r"\d+(?:\.\d+)?"
_WIND = re.compile(
    r"(\d+)(?:(?:-| to )(\d+))?(?: ?kmph)?(?:,? ?(?:gusting(?: to)?|g) ?(\d+)(?: ?kmph)?)?", re.A
)
_SURGE = re.compile(rf"({_NUMBER})(?:(?:-| to )({_NUMBER}))?(?: ?m| met(?:re|er)s?)?", re.A)
_ANY_RAIN = "rain"
_ANY_SURGE = "surge"
_BANS = ("ban", "not to venture", "no fishing")
_MOST_KMPH, _MOST_SURGE_M = 460, 15


def amount_text(amount: Amount) -> str:
    return "; ".join(facts(amount))


def class_of(amount: Amount) -> str | None:
    """The worst that it names. Wind and surge have figures instead."""
    match amount:
        case Sea(worst) | Flood(worst):
            return worst.term
        case Rain():
            return amount.heaviest.term if amount.heaviest else "moderate"
        case Fishing(advice):
            return advice.term
    return None


def facts(amount: Amount) -> Iterator[str]:
    """One for each sentence that tells it. Only rain has several."""
    match amount:
        case WindRange(low, high, gust):
            yield f"{low}-{high}" + (f" gusting {gust}" if gust else "")
        case Sea(worst, least) | Flood(worst, least):
            yield " to ".join(
                dict.fromkeys(each.term for each in (least, worst) if each is not None)
            )
        case Rain(falls, spread):
            if spread or not falls:
                yield _spread(_ANY_RAIN, spread)
            for fall in falls:
                terms = dict.fromkeys(each.term for each in (fall.least, fall.heaviest) if each)
                yield _spread(" to ".join(terms), fall.spread)
        case Surge(low_m, high_m):
            yield (
                "-".join(dict.fromkeys(f"{each:g}" for each in (low_m, high_m) if each))
                or _ANY_SURGE
            )
        case Fishing(advice):
            yield advice.term


def _spread(rain: str, spread: Spread | None) -> str:
    return f"{rain}, {spread.term}" if spread else rain


def read_amount(hazard: Hazard, text: str) -> Amount | None:
    """None for "none". Raises ValueError, whose message says what is wrong."""
    words = " ".join(re.sub(r"\s*[-–]\s*", "-", text.lower().replace("_", " ")).split())
    if words == NOTHING:
        return None
    try:
        return _amount(hazard, words)
    except LookupError:
        raise ValueError(f'write it like "{EXAMPLES[hazard]}", or "{NOTHING}"') from None


def _amount(hazard: Hazard, words: str) -> Amount:
    match hazard:
        case Hazard.WIND:
            low, high, gust = _groups(_WIND, words)
            return checked_wind(int(low), int(high or low), int(gust) if gust else None)
        case Hazard.SURGE if words != _ANY_SURGE:
            low, high = _groups(_SURGE, words)
            return checked_surge(float(low), float(high or low))
        case Hazard.SURGE:
            return Surge()
        case Hazard.SEA:
            return Sea(*_range(SeaState, words))
        case Hazard.FLOOD:
            return Flood(*_range(FloodRisk, words))
        case Hazard.RAIN:
            return _rain(words)
    return Fishing() if words in _BANS else Fishing(_term(Advice, words))


def checked_wind(low: int, high: int, gust: int | None) -> WindRange:
    if not 0 <= low <= high <= (gust or high) <= _MOST_KMPH:
        raise ValueError(f"a wind runs from low to high to gust, and to {_MOST_KMPH} kmph at most")
    return WindRange(low, high, gust)


def checked_surge(low_m: float, high_m: float) -> Surge:
    if not 0 <= low_m <= high_m <= _MOST_SURGE_M or not high_m:
        raise ValueError(f"a surge runs from low to high, above 0 and up to {_MOST_SURGE_M} m")
    return Surge(low_m, high_m)


def _groups(pattern: re.Pattern[str], words: str) -> tuple[str, ...]:
    if not (found := pattern.fullmatch(words)):
        raise LookupError(words)
    return found.groups()


def _term(scale: type[_Scale], words: str) -> _Scale:
    return scale[words.strip().upper().replace(" ", "_")]


def _range(scale: type[_Scale], words: str) -> tuple[_Scale, _Scale | None]:
    """The worst, and the least if that differs."""
    ends = sorted({_term(scale, each) for each in words.split(" to ", 1)})
    return ends[-1], ends[0] if ends[1:] else None


def _rain(words: str) -> Rain:
    falls, general = [], None
    for part in words.split(";"):
        rain, _, where = (each.strip() for each in part.partition(","))
        spread = _term(Spread, where) if where else None
        if rain in (_ANY_RAIN, "light", "moderate"):
            general = spread
        else:
            falls.append(Fall(*_range(RainClass, rain), spread))
    return Rain(tuple(sorted(falls, key=lambda fall: fall.heaviest)), general)
