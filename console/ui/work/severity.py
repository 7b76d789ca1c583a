"""How an amount of weather is shown: its step on the colour scale, and its shortest names."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise

from forms.amounts import amount_text, class_of
from models.rulebook import Rulebook
from models.weather import (
    Advice,
    Amount,
    Fishing,
    Flood,
    Hazard,
    Rain,
    Sea,
    SeaState,
    Surge,
    WindRange,
)
from rules.damage import damage

TITLES = {
    Hazard.WIND: "Wind",
    Hazard.SEA: "Sea",
    Hazard.RAIN: "Rain",
    Hazard.SURGE: "Surge",
    Hazard.FLOOD: "Flood",
    Hazard.FISHING: "Fishing",
}
UNITS = {Hazard.WIND: "kmph", Hazard.SURGE: "m"}

# These two choose a colour, and decide nothing.
_SEAS_FROM = (SeaState.ROUGH, SeaState.HIGH, SeaState.VERY_HIGH, SeaState.PHENOMENAL)
_SURGES_FROM_M = (1, 2, 4)
_CLASSES = {
    Hazard.SEA: ("up to moderate", "rough, very rough", "high", "very high", "phenomenal"),
    Hazard.RAIN: ("moderate", "heavy", "very heavy", "extremely heavy"),
    Hazard.FLOOD: ("", "low risk", "moderate risk", "high risk"),
    Hazard.FISHING: ("", "be cautious", "", "do not venture"),
}
_ABBREVIATIONS = {
    "moderate": "mod",
    "very rough": "VR",
    "very high": "VH",
    "phenomenal": "phen",
    "very heavy": "VH",
    "extremely heavy": "EH",
    "be cautious": "care",
    "do not venture": "ban",
}


def severity(amount: Amount, rulebook: Rulebook) -> int:
    """From 0 to 4. A wind's is its class of damage."""
    match amount:
        case WindRange():
            return damage(amount, rulebook)
        case Sea(worst):
            return bisect_right(_SEAS_FROM, worst)
        case Rain():
            return amount.heaviest or 0
        case Surge(_, high_m):
            return 1 + bisect_right(_SURGES_FROM_M, high_m or 0)
        case Flood(risk):
            return risk
        case Fishing(advice):
            return 3 if advice is Advice.DO_NOT_VENTURE else 1


def scale(hazard: Hazard, rulebook: Rulebook) -> dict[int, str]:
    """What each severity means, for a legend."""
    if hazard is Hazard.WIND:
        return dict(enumerate(_bands(rulebook.damage.from_kmph, UNITS[hazard])))
    if hazard is Hazard.SURGE:
        return dict(enumerate(_bands(_SURGES_FROM_M, UNITS[hazard]), 1))
    return {step: name for step, name in enumerate(_CLASSES[hazard]) if name}


def _bands(limits: Sequence[float], unit: str) -> list[str]:
    between = (f"{low:g}-{high:g}" for low, high in pairwise(limits))
    return [f"under {limits[0]:g}", *between, f"from {limits[-1]:g} {unit}"]


def with_unit(amount: Amount) -> str:
    text = amount_text(amount)
    return f"{text} {UNITS[amount.hazard]}" if text[-1].isdigit() else text


def labels(amount: Amount) -> tuple[str, ...]:
    """From the longest to the shortest. Each keeps the worst that the amount names."""
    whole = amount_text(amount)
    if isinstance(amount, WindRange):
        return whole, f"{amount.low_kmph}-{amount.high_kmph}", str(amount.high_kmph)
    worst = class_of(amount) or whole.rpartition("-")[2]
    return whole, worst, _ABBREVIATIONS.get(worst, worst)
