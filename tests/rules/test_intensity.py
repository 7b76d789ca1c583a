from datetime import datetime

import pytest

from models.advisory import Category, Fix
from models.weather import SeaState, WindRange
from rules.daypart import part_of_day
from rules.intensity import category_of, marine_wind_kt, public_wind, wind_range
from rules.sea import monsoon_strength, state_of_waves
from tests.builders import START


@pytest.mark.parametrize(
    ("code", "low_kt", "high_kt"),
    [
        ("LOW", 0, 16),
        ("D", 17, 27),
        ("DD", 28, 33),
        ("CS", 34, 47),
        ("SCS", 48, 63),
        ("VSCS", 64, 89),
        ("ESCS", 90, 119),
        ("SUCS", 120, 160),
    ],
)
def test_categories_have_the_sops_limits(rulebook, code, low_kt, high_kt):
    assert category_of(low_kt, rulebook) is category_of(high_kt, rulebook) is Category[code]


@pytest.mark.parametrize(
    ("wind_kt", "imd"),
    [
        (25, (40, 50, 60)),
        (45, (75, 85, 95)),
        (50, (85, 95, 105)),
        (65, (120, 130, 145)),
        (95, (180, 190, 210)),
        (115, (210, 220, 240)),
    ],
)
def test_knots_become_the_ranges_that_imd_has_used(rulebook, wind_kt, imd):
    assert wind_range(wind_kt, rulebook) == WindRange(*imd)


@pytest.mark.parametrize(("category", "wind_kt"), [(Category.CS, 45), (Category.SCS, 50)])
def test_stated_range_is_kept_and_its_knots_stay_in_the_stated_category(
    rulebook, category, wind_kt
):
    fix = Fix(START, 15, 88, 49, category, WindRange(85, 95, 105))
    assert public_wind(fix, rulebook) == WindRange(85, 95, 105)
    assert marine_wind_kt(fix, rulebook) == wind_kt


@pytest.mark.parametrize(
    ("utc", "part"),
    [
        ("18:30", "early hours"),
        ("22:29", "early hours"),
        ("22:30", "morning"),
        ("02:30", "forenoon"),
        ("06:30", "afternoon"),
        ("10:30", "evening"),
        ("14:30", "night"),
        ("18:29", "night"),
    ],
)
def test_day_has_six_parts_in_ist(utc, part):
    assert part_of_day(datetime.fromisoformat(f"2030-10-25T{utc}Z")) == part


def test_state_of_sea_follows_the_wave_height(rulebook):
    heights_m = (0, 0.3, 1, 2, 3, 4, 7, 10, 15)
    assert [state_of_waves(m, m, rulebook) for m in heights_m] == list(SeaState)
    assert state_of_waves(2.5, 4, rulebook) is SeaState.ROUGH


def test_monsoon_strength_follows_the_wind(rulebook):
    terms = [monsoon_strength(wind_kt, rulebook) for wind_kt in (12, 13, 22, 23, 32, 33)]
    assert terms == ["weak", "moderate", "moderate", "strong", "strong", "vigorous"]
