"""Numbers, positions, winds and categories as they are typed. A fault raises ValueError."""

import re
from dataclasses import dataclass
from enum import Enum

from models.advisory import Category
from models.units import KMPH_PER_KT, nearest
from models.weather import WindRange

HIGHEST_WIND_KT = 200
PRESSURE_HPA = (850, 1050)

_WIDEST_RANGE = 30
_HIGHEST_GUST_KMPH = 420
_DECIMAL = r"\d{1,6}(?:[.,]\d{0,20})?"
_NUMBER = re.compile(rf"[-+]?(?:{_DECIMAL}|[.,]\d{{1,20}})(?:e[-+]?\d\d?)?", re.I)
_ANGLE = re.compile(
    rf"(?P<before>[NSEW])? ?(?P<sign>[-+])?(?P<degrees>{_DECIMAL})"
    rf"(?:(?: ?(?:[°º˚:-]|deg|d) ?| )(?P<minutes>{_DECIMAL})"
    rf"(?:(?: ?['′’:] ?| )(?P<seconds>{_DECIMAL}))?)?"
    r" ?(?:[°º˚'′’\"″”]{1,2}|deg)? ?(?P<after>[NSEW])?",
    re.I,
)
_WIND = re.compile(
    rf"(?P<low>{_DECIMAL})(?: ?(?:-|–|to) ?(?P<high>\d{{1,3}}))? ?(?P<unit>[a-z/]{{2,5}})?"
    r"(?: ?gusting(?: to)? ?(?P<gust>\d{1,3}) ?[a-z/]{0,5})?",
    re.I,
)
_MISSING = frozenset(("", "-", "--", "–", "—", "na", "n/a", "#n/a", "nan", "null", "none", "nil"))


class Unit(Enum):
    """A unit of speed, in kmph."""

    KNOTS = KMPH_PER_KT
    KMPH = 1.0
    METRES_A_SECOND = 3.6
    MPH = 1.609344


_UNITS = {
    Unit.KMPH: re.compile(r"(?<![a-z])(?:km ?p ?h|kph|km[/_ ]?hr?)(?![a-z])", re.I),
    Unit.KNOTS: re.compile(r"(?<![a-z])(?:kts?|kn|knots?)(?![a-z])", re.I),
    Unit.METRES_A_SECOND: re.compile(r"(?<![a-z])(?:m[/_]?s|mps)(?![a-z])", re.I),
    Unit.MPH: re.compile(r"(?<![a-z])mph(?![a-z])", re.I),
}
_CATEGORIES = {
    **{category.name.lower(): category for category in Category},
    **{category.term.replace(" ", ""): category for category in Category},
    **dict.fromkeys(("l", "lpa", "lowpressure"), Category.LOW),
    **dict.fromkeys(("wellmarkedlow", "wellmarkedlowpressure"), Category.WML),
    "supercyclone": Category.SUCS,
}


@dataclass(frozen=True, slots=True)
class Wind:
    """`stated` is the source's own range, where it gives one in kmph."""

    knots: float
    stated: WindRange | None = None


def is_missing(text: str) -> bool:
    return text.lower() in _MISSING or text in ("-99", "-999", "-9999")


def quoted(text: str) -> str:
    """A value for a message: on one line, and not too long."""
    text = " ".join(text.split())
    return f"'{text}'" if len(text) <= 60 else f"'{text[:57]}...'"


def number(text: str) -> float:
    """With a decimal point or a decimal comma."""
    plain = text.strip().lstrip("'").replace("−", "-")
    if not _NUMBER.fullmatch(plain):
        raise ValueError(f"{quoted(text)} is not a number")
    return float(plain.replace(",", "."))


def position(lat_text: str, lon_text: str) -> tuple[float, float]:
    """Latitude and longitude as written, which may still be the wrong way round."""
    lat, lon = _angle(lat_text, "latitude", "NS"), _angle(lon_text, "longitude", "EW")
    return lat, round(lon - 360, 4) if 180 < lon <= 360 else lon


def _angle(text: str, kind: str, letters: str) -> float:
    plain = " ".join(text.replace("−", "-").lstrip("'").split())
    if _NUMBER.fullmatch(plain):
        return round(number(plain), 4)
    match = _ANGLE.fullmatch(plain)
    if not match:
        raise ValueError(f"{quoted(text)} is not a {kind}")
    letter = ((match["before"] or "") + (match["after"] or "")).upper()
    if letter and letter not in tuple(letters):
        raise ValueError(f"{quoted(text)} is not a {kind}: are the columns swapped")
    degrees, minutes, seconds = (number(match[p] or "0") for p in ("degrees", "minutes", "seconds"))
    if minutes >= 60 or seconds >= 60 or (match["minutes"] and not match["degrees"].isdigit()):
        raise ValueError(f"{quoted(text)} is not a {kind} in degrees and minutes")
    sign = -1 if match["sign"] == "-" or letter == letters[1] else 1
    return round(sign * (degrees + minutes / 60 + seconds / 3600), 4)


def unit_in(text: str) -> Unit | None:
    """The first unit of speed that a heading or a cell names."""
    found = {match.start(): unit for unit, word in _UNITS.items() if (match := word.search(text))}
    return found[min(found)] if found else None


def wind_in(text: str, unit: Unit) -> Wind:
    """From "45", "45 kt" or "85-95 gusting to 105". A unit in the text beats `unit`."""
    plain = " ".join(text.lstrip("'").split())
    if _NUMBER.fullmatch(plain):
        return wind(number(plain), None, None, unit)
    match = _WIND.fullmatch(plain)
    if not match or (match["unit"] and not unit_in(match["unit"])):
        raise ValueError(f"{quoted(text)} is not a wind speed")
    high, gust = (int(match[part]) if match[part] else None for part in ("high", "gust"))
    return wind(number(match["low"]), high, gust, unit_in(plain) or unit)


def wind(low: float, high: int | None, gust: int | None, unit: Unit) -> Wind:
    if high is not None and not 0 <= high - low <= _WIDEST_RANGE:
        raise ValueError(f"{low:g}-{high} is not a range of wind")
    if gust and gust * unit.value > _HIGHEST_GUST_KMPH:
        raise ValueError(f"a gust of {gust} is not possible")
    middle = low if high is None else (low + high) / 2
    knots = middle if unit is Unit.KNOTS and high is None else middle * unit.value / KMPH_PER_KT
    if not 0 <= knots <= HIGHEST_WIND_KT:
        raise ValueError(f"a wind of {knots:.0f} kt is not possible")
    if unit is Unit.KNOTS and high is None:
        return Wind(knots)
    in_kmph = unit is Unit.KMPH and high is not None
    return Wind(
        nearest(round(knots, 6)), WindRange(int(low), high, gust) if in_kmph and high else None
    )


def category_named(text: str) -> Category | None:
    """From a code or IMD's term, even with its words run together or split."""
    return _CATEGORIES.get(re.sub("[^a-z]", "", text.lower()))
