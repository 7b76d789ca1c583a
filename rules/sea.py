"""The state of the sea and the strength of the monsoon."""

from bisect import bisect_left, bisect_right

from models.rulebook import Rulebook
from models.weather import SeaState


def state_of_waves(low_m: float, high_m: float, rulebook: Rulebook) -> SeaState:
    """SOP 3.6.5. "2.5 to 4 m" is the table's rough; 4 m alone is very rough, as in 7.1 (iii)."""
    limits_m = rulebook.sea.from_m
    return SeaState(max(bisect_right(limits_m, low_m), bisect_left(limits_m, high_m)))


def state_under_wind(wind_kt: float, rulebook: Rulebook) -> SeaState:
    """SOP 3.6.5, 4.6.1: an estimate, for where no wave height is given."""
    return SeaState(bisect_right(rulebook.sea.from_kt, wind_kt))


def monsoon_strength(wind_kt: float, rulebook: Rulebook) -> str:
    """SOP 2.2.2.8.1."""
    limits = rulebook.sea.monsoon_from_kt
    reached = [(from_kt, term) for term, from_kt in limits.items() if wind_kt >= from_kt]
    return max(reached, default=(0, "weak"))[1]
