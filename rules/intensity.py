"""Categories and wind ranges (SOP 2.2.2.7.1 and 8.3)."""

from typing import Literal

from models.advisory import Category, Fix
from models.rulebook import Rulebook
from models.units import KMPH_PER_KT, nearest
from models.weather import WindRange


def category_of(wind_kt: float, rulebook: Rulebook) -> Category:
    limits = rulebook.intensity.from_kt
    reached = [Category[code] for code, from_kt in limits.items() if nearest(wind_kt) >= from_kt]
    return max(reached, default=Category.LOW)


def limits_kt(category: Category, rulebook: Rulebook) -> tuple[float, float]:
    """The lowest and the highest whole knots of a category."""
    limits = {Category[code]: from_kt for code, from_kt in rulebook.intensity.from_kt.items()}
    above = [from_kt for each, from_kt in limits.items() if each > category]
    return limits.get(category, 0), min(above, default=float("inf")) - 1


def wind_range(wind_kt: float, rulebook: Rulebook) -> WindRange:
    """A range of 10 kmph with its gust, for a wind that the source gives in knots."""
    if paired := rulebook.intensity.ranges_kmph.get(nearest(wind_kt)):
        return WindRange(*paired, _gust_kmph(paired[1], rulebook))
    return range_around(wind_kt, rulebook)


def range_around(wind_kt: float, rulebook: Rulebook) -> WindRange:
    middle = max(nearest(wind_kt * KMPH_PER_KT, 5), 5)
    return WindRange(middle - 5, middle + 5, _gust_kmph(middle + 5, rulebook))


def converted_range(low_kt: float, high_kt: float, gust_kt: float | None) -> WindRange:
    """A forecaster's range in knots, as the public is told it."""
    low, high = (nearest(kt * KMPH_PER_KT, 5) for kt in (low_kt, high_kt))
    return WindRange(low, high, nearest(gust_kt * KMPH_PER_KT, 5) if gust_kt else None)


def marine_range(wind: WindRange) -> tuple[int, int, int | None]:
    """The low, high and gust in knots, to five."""
    low, high = (nearest(kmph / KMPH_PER_KT, 5) for kmph in (wind.low_kmph, wind.high_kmph))
    if low == high and wind.low_kmph < wind.high_kmph:
        low, high = (low - 5, high) if wind.middle_kt < low else (low, high + 5)
    gust = max(nearest(wind.gust_kmph / KMPH_PER_KT, 5), high + 5) if wind.gust_kmph else None
    return low, high, gust


def strength(wind: WindRange, rulebook: Rulebook) -> Literal["gale", "squally", "light"]:
    """SOP 6.5.2."""
    if wind.middle_kt >= rulebook.winds.gale_kt:
        return "gale"
    return "squally" if wind.middle_kt >= rulebook.winds.squally_kt else "light"


def public_wind(fix: Fix, rulebook: Rulebook) -> WindRange:
    """A bulletin's own range is carried through unchanged."""
    return fix.wind or wind_range(fix.wind_kt, rulebook)


def marine_wind_kt(fix: Fix, rulebook: Rulebook) -> int:
    """To five knots. A converted range is kept within the category that was stated with it."""
    wind_kt = nearest(fix.wind_kt, 5)
    low, high = limits_kt(fix.category, rulebook)
    if fix.wind and low <= wind_kt - 5 <= high < wind_kt:
        return wind_kt - 5
    if fix.wind and wind_kt < low <= wind_kt + 5:
        return wind_kt + 5
    return wind_kt


def gust_kt(wind: WindRange, rulebook: Rulebook) -> int:
    return nearest((wind.gust_kmph or _gust_kmph(wind.high_kmph, rulebook)) / KMPH_PER_KT, 5)


def _gust_kmph(high_kmph: int, rulebook: Rulebook) -> int:
    return max(high_kmph + 10, nearest(high_kmph * rulebook.intensity.gust_factor, 5))
