import pytest

from models.advisory import Category, StatedLandfall
from models.decision import Crossing, LandfallOverride
from models.errors import InputError
from models.signals import Signal
from models.units import HOUR
from models.weather import WindRange
from tests.builders import START, advisory
from tests.rules.storms import towards_chennai


def coasts(decided):
    return [(each.coast, each.island) for each in decided.storm.landfalls]


def test_landfall_is_between_two_towns_and_close_to_a_third(decide, geography):
    landfall = decide(towards_chennai(24)).storm.landfall.value
    assert (landfall.coast, landfall.near) == ("Tamil Nadu", "Chennai")
    assert abs(landfall.time - (START + 24 * HOUR)) < HOUR / 2
    south, north = sorted(geography.town(name).lat for name in landfall.between)
    assert south < landfall.lat < north


def test_islands_on_the_way_do_not_take_the_mainlands_place(decide):
    decided = decide(advisory((0, 12.5, 94, 30), (120, 12.5, 79.5, 60)))
    assert coasts(decided) == [("Andaman and Nicobar Islands", True), ("Tamil Nadu", False)]
    assert decided.storm.landfall.value.coast == "Tamil Nadu"


def test_sri_lanka_comes_first(decide):
    decided = decide(advisory((0, 8.5, 83, 45), (60, 8.8, 77.6, 35)))
    assert coasts(decided) == [("Sri Lanka", False), ("Tamil Nadu", False)]
    assert decided.storm.landfall.value.foreign


@pytest.mark.parametrize(
    ("start", "end", "country"),
    [
        ((19, 90.3), (23.5, 90.3), "Bangladesh"),
        ((18.5, 91), (21, 94), "Myanmar"),
        ((15, 55), (18, 54), "Oman"),
        ((22, 66), (25.5, 67.5), "Pakistan"),
        ((10, 53), (10, 49), "Somalia"),
    ],
)
def test_other_countries_coasts_are_named_and_a_delta_is_crossed_once(decide, start, end, country):
    assert coasts(decide(advisory((0, *start, 60), (36, *end, 40)))) == [(country, False)]


def test_track_that_recurves_short_of_the_coast_makes_no_landfall(decide):
    decided = decide(advisory((0, 15, 84, 50), (24, 17.3, 83.6, 50), (48, 18, 87, 40)))
    assert decided.storm.landfall.value is None


def test_system_that_dies_at_sea_makes_no_landfall(decide):
    system = advisory((0, 13, 84, 40), (24, 13, 81.5, 15), (48, 13, 79, 10))
    assert decide(system).storm.landfall.value is None


def test_inland_system_has_crossed_and_has_no_landfall_ahead(decide):
    storm = decide(advisory((-12, 13.1, 81, 60), (0, 13.1, 79.5, 40), (12, 13.1, 78, 20))).storm
    assert (storm.landfall.value, storm.crossed.near) == (None, "Chennai")


def test_stated_landfall_prevails_and_the_difference_is_shown(decide):
    window = {"earliest": START + 30 * HOUR, "latest": START + 34 * HOUR}
    stated = StatedLandfall(near="Pondicherry", wind=WindRange(100, 110, 120), **window)
    decided = decide(towards_chennai(24, landfall=stated))
    landfall = decided.storm.landfall.value
    assert (landfall.near, round(landfall.lat)) == ("Puducherry", 12)
    assert (landfall.time, landfall.category) == (START + 32 * HOUR, Category.SCS)
    assert any("hours later" in each.text for each in decided.assessment.notices)


def test_stated_landfall_that_agrees_raises_no_doubt(decide):
    stated = StatedLandfall(between=("Puducherry", "Nellore"), near="Chennai")
    notices = decide(towards_chennai(24, landfall=stated)).assessment.notices
    assert not [each for each in notices if each.rule == "5.8.3"]


def test_overruled_landfall_moves_the_signals_and_the_districts(decide):
    system = towards_chennai(18)
    moved = LandfallOverride(Crossing(START + 20 * HOUR, 10.8, 79.85), "Radar shows a turn")
    before, after = decide(system), decide(system, landfalls=(moved,))
    assert before.signals["chennai"] is after.signals["nagapattinam"] is Signal.GREAT_DANGER_OVER
    assert after.signals["chennai"] is Signal.GREAT_DANGER_RIGHT
    assert after.districts["Nagapattinam"].exposure.peak_kt > 60
    assert after.storm.landfall.proposed == before.storm.landfall
    assert [(each.lat, each.lon) for each in after.storm.track] == [
        (each.lat, each.lon) for each in system.fixes
    ]


def test_landfall_can_be_overruled_away(decide):
    storm = decide(towards_chennai(18), landfalls=(LandfallOverride(None, "Will skirt"),)).storm
    assert (storm.landfall.value, storm.landfalls) == (None, ())


def test_landfall_in_the_past_is_refused(decide):
    past = LandfallOverride(Crossing(START - HOUR, 13, 80.3), "A slip")
    with pytest.raises(InputError, match="not after"):
        decide(towards_chennai(18), landfalls=(past,))
