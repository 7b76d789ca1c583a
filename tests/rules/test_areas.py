from dataclasses import replace
from datetime import date

import pytest

from models.assessment import Criterion
from models.decision import AreaOverride
from models.situation import AreaForecast, Cause, Installation, Ship, Situation
from models.units import compass_point
from models.weather import SeaState
from rules.offshore import zone
from tests.builders import START, advisory, stated
from tests.rules.storms import towards_chennai


def kerala(wind_kt, **more):
    forecast = AreaForecast(
        area="kerala", wind_from_deg=270, wind_low_kt=wind_kt - 5, wind_high_kt=wind_kt, **more
    )
    return Situation(time=START, forecasts=(forecast,))


@pytest.mark.parametrize(
    ("situation", "criteria"),
    [
        (kerala(20, widespread_rain=True, days=2), [Criterion.SQUALLY] * 2),
        (kerala(20), []),
        (kerala(15, widespread_rain=True), []),
        (kerala(25), [Criterion.STRONG_WIND]),
        (kerala(35), [Criterion.GALE]),
        (kerala(10, wave_high_m=4.0), [Criterion.HIGH_WAVES]),
        (kerala(10, wave_high_m=3.9), []),
    ],
)
def test_fishermen_are_warned_on_the_sops_criteria(decide, situation, criteria):
    days = decide(situation=situation).areas["kerala"].fishing.value
    assert [each.criterion for each in days] == criteria


def test_any_depression_closes_its_area_to_fishing(decide):
    days = decide(advisory((0, 16, 91, 18))).areas["eastcentral-bay-of-bengal"].fishing.value
    assert [each.criterion for each in days] == [Criterion.DISTURBANCE]


def test_fishing_warning_follows_the_storm_for_five_days(decide):
    areas = decide(towards_chennai(110)).areas
    assert [each.day.day for each in areas["north-tamil-nadu"].fishing.value] == [27, 28, 29]
    assert areas["southeast-bay-of-bengal"].fishing.value[0].day == date(2030, 10, 25)
    assert areas["kerala"].fishing.value == ()


def test_area_that_new_delhi_closes_is_closed_though_our_winds_do_not_reach_it(decide):
    advice = stated("no-fishing", "do not venture", 15.5, 63.5, areas="west-bengal")
    area = decide(towards_chennai(40, weather=(advice,))).areas["west-bengal"]
    assert [(each.day.day, each.wind) for each in area.fishing.value] == [(26, None), (27, None)]


def test_area_can_be_closed_or_opened_by_override(decide):
    overrides = AreaOverride("goa", 2, "Swell"), AreaOverride("north-tamil-nadu", 0, "Calm")
    areas = decide(towards_chennai(40), areas=overrides).areas
    assert (len(areas["goa"].fishing.value), areas["north-tamil-nadu"].fishing.value) == (2, ())


def test_entered_forecast_stands_with_its_sea_state_and_monsoon(decide):
    situation = kerala(25, wave_high_m=4.5, cause=Cause.MONSOON)
    found = decide(situation=situation).areas["kerala"].conditions
    assert (found.sea_state, found.monsoon, found.estimated) == (
        SeaState.VERY_ROUGH,
        "strong",
        False,
    )


def test_nothing_is_invented_for_an_area_with_no_forecast(decide):
    assert decide(towards_chennai(20)).areas["goa"].conditions is None


def test_systems_wind_is_marked_as_estimated_and_circles_anticlockwise(decide):
    area = decide(towards_chennai(35)).areas["north-tamil-nadu"]
    found = area.conditions
    assert (area.affected, found.estimated, found.weather, found.wave_high_m) == (
        True,
        True,
        "",
        None,
    )
    assert compass_point(found.wind_from_deg, 8) in ("north", "northwest")


def test_calm_forecast_left_from_yesterday_cannot_hide_a_storm(decide):
    calm = AreaForecast(area="north-tamil-nadu", wind_from_deg=0, wind_low_kt=5, wind_high_kt=10)
    decided = decide(situation=replace(Situation.of(towards_chennai(12)), forecasts=(calm,)))
    assert decided.areas["north-tamil-nadu"].conditions.gale
    assert decided.notices("north Tamil Nadu is weaker than")


@pytest.mark.parametrize(
    ("centre_nm", "track_nm", "wind_kt", "colour"),
    [
        (300, 150, 66, "red"),
        (300, 150, 65, "orange"),
        (301, 150, 90, "orange"),
        (600, 200, 50, "yellow"),
        (600, 201, 90, "yellow"),
        (801, 10, 90, "green"),
        (100, 301, 90, "green"),
        (10, 10, None, "green"),
    ],
)
def test_offshore_zone_needs_all_its_conditions(rulebook, centre_nm, track_nm, wind_kt, colour):
    assert zone(centre_nm, track_nm, wind_kt, rulebook).value == colour


def test_installation_gets_its_closest_approach(decide):
    # A degree of latitude is 60 nautical miles.
    rig = Installation("Rig", 14.1, 82.3)
    situation = replace(Situation.of(towards_chennai(40)), installations=(rig,))
    (approach,) = decide(situation=situation).storm.approaches
    assert (approach.closest_nm, compass_point(approach.closest_bearing_deg)) == (60, "north")
    assert (approach.closest.time.day, approach.closest.time.hour) == (25, 23)
    assert approach.zone.value == "red"


@pytest.mark.parametrize(("wind_kt", "told"), [(50, ["NEAR"]), (45, [])])
def test_ships_within_200_km_of_a_severe_storm_are_told(decide, wind_kt, told):
    ships = Ship("NEAR", 14.8, 84.3), Ship("FAR", 15.0, 84.3)
    situation = replace(Situation.of(towards_chennai(40, wind_kt)), ships=ships)
    assert [ship.call_sign for ship in decide(situation=situation).storm.ships_near] == told
