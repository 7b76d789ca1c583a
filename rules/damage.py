"""The damage that a wind does (SOP 9.2.3)."""

from bisect import bisect_right

from models.assessment import Damage
from models.rulebook import Rulebook
from models.weather import WindRange


def damage(wind: WindRange | None, rulebook: Rulebook) -> Damage:
    """SOP 9.2.3 (iii): by the wind that is expected there, not by the storm's class."""
    return Damage(bisect_right(rulebook.damage.from_kmph, wind.middle_kmph if wind else 0))
