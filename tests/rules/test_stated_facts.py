"""What New Delhi states of the system prevails, until the forecaster's track leaves it."""

from dataclasses import replace

import pytest

from models.advisory import Category
from models.decision import Crossing, LandfallOverride
from models.units import HOUR
from rules.stated_names import coast_name
from tests.bulletins import CENTRE, FULL, system_of
from tests.forms.intake.inputs import edited, ist

KETU = system_of(FULL)


def gave_way(decided):
    return " ".join(each.text for each in decided.assessment.notices if "gives way" in each.text)


def with_fixes(change, first=0):
    return replace(KETU, fixes=(*KETU.fixes[:first], *map(change, KETU.fixes[first:])))


def test_stated_directions_distances_steps_and_coast_prevail(decide):
    decided = decide(KETU)
    storm = decided.storm
    assert storm.headings_deg == (270, 292.5)
    told = [(each.town.name, each.distance_km, each.bearing_deg) for each in storm.references]
    assert told == [("Chennai", 295, 90), ("Nellore", 365, 112.5)]
    assert (storm.change.category, storm.change.earliest) == (
        Category.VSCS,
        ist("2031-06-12T11:00"),
    )
    assert storm.landfall.value.coast_name == "north Tamil Nadu and south Andhra Pradesh"
    assert not gave_way(decided)


@pytest.mark.parametrize(
    ("words", "name"),
    [
        ("north Odisha-West Bengal", "north Odisha and West Bengal"),
        ("South Oman - south-east Yemen", "south Oman and southeast Yemen"),
        ("Andaman & Nicobar Islands", "Andaman and Nicobar Islands"),
        ("northAndhra Pradesh", "north Andhra Pradesh"),
    ],
)
def test_a_stated_coast_keeps_its_parts_in_the_maps_spelling(geography, words, name):
    assert coast_name(words, geography) == name


def test_a_higher_peak_in_the_table_is_told_after_the_stated_steps(decide):
    stronger = edited(
        FULL, "13.1/81.8 120-130 gusting to 145 Very", "13.1/81.8 170-180 gusting to 200 Extremely"
    )
    changes = decide(system_of(stronger)).storm.changes
    assert [each.category for each in changes] == [Category.VSCS, Category.ESCS]


def test_a_distance_that_the_position_belies_is_kept_and_pointed_out(decide):
    decided = decide(system_of(edited(FULL, "295 km", "495 km")))
    assert decided.storm.references[0].distance_km == 495
    assert any("distance from Chennai" in each.text for each in decided.assessment.notices)


@pytest.mark.parametrize(("side", "sign"), [("north", 1), ("south", -1)])
def test_a_landfall_to_one_side_of_a_town_lies_on_that_side(decide, geography, side, sign):
    text = edited(FULL, "close to Sriharikota", f"to the {side} of Sriharikota")
    landfall = decide(system_of(text)).storm.landfall.value
    assert landfall.near is None
    assert 0.03 < sign * (landfall.lat - geography.town("Sriharikota").lat) < 0.5


def test_a_later_stated_landfall_is_added_to_the_first(decide):
    text = (
        f"{CENTRE} It will cross Sri Lanka coast near Jaffna tomorrow night. It would then cross "
        "Tamil Nadu coast between Pamban and Karaikal by evening of 14th June with 70-80 kmph."
    )
    first, second = decide(system_of(text)).storm.landfalls
    assert (first.near, second.between) == ("Jaffna", ("Pamban", "Karaikal"))
    assert (second.earliest, second.wind.high_kmph) == (ist("2031-06-14T16:00"), 80)


def test_a_crossing_reported_after_the_analysis_is_not_also_forecast(shared, decide):
    text = (shared / "samples/imd/more/dd-2020-pib-02.txt").read_text(encoding="utf-8")
    storm = decide(system_of(text)).storm
    assert (storm.crossed.near, storm.landfall.value) == ("Kakinada", None)


def test_a_small_edit_leaves_what_is_stated(decide):
    decided = decide(with_fixes(lambda fix: replace(fix, lat=fix.lat + 0.1), first=4))
    assert (decided.storm.headings_deg, gave_way(decided)) == ((270, 292.5), "")


def test_moving_the_analysis_gives_measured_distances_from_the_same_towns(decide):
    moved = replace(KETU, fixes=(replace(KETU.analysis, lon=84.0), *KETU.fixes[1:]))
    decided = decide(moved)
    chennai = decided.storm.references[0]
    assert (chennai.town.name, chennai.distance_km) == ("Chennai", 400)  # 3.7° at 13°N
    assert "distance" in gave_way(decided)
    assert decided.storm.landfall.value.near == "Sriharikota"


def test_turning_the_track_drops_the_stated_directions_and_landfall(decide):
    decided = decide(with_fixes(lambda fix: replace(fix, lat=13 - (83 - fix.lon) * 0.7), first=1))
    assert 225 < decided.storm.heading_deg < 250
    assert decided.storm.landfall.value.lat < 12
    assert "direction" in gave_way(decided)
    assert "stated landfall" in gave_way(decided)


def test_weakening_the_track_drops_the_stated_strength_but_not_the_place(decide):
    weak = with_fixes(lambda fix: replace(fix, wind_kt=40, wind=None, category=Category.CS), 1)
    storm = decide(weak).storm
    assert (storm.landfall.value.near, storm.landfall.value.category) == (
        "Sriharikota",
        Category.CS,
    )
    assert Category.VSCS not in [each.category for each in storm.changes]


def test_an_overruled_landfall_drops_the_directions_that_lead_elsewhere(decide):
    crossing = Crossing(KETU.analysis.time + 26 * HOUR, 10.9, 79.85)
    decided = decide(
        KETU, landfalls=(LandfallOverride(system=0, crossing=crossing, reason="Radar"),)
    )
    assert len(decided.storm.headings_deg) == 1
    assert decided.storm.landfall.value.coast_name == "Tamil Nadu"
    assert "direction" in gave_way(decided)


def test_words_and_table_that_give_one_time_two_categories_are_pointed_out(decide):
    assert not decide(KETU).notices("The text forecasts")
    text = edited(FULL, "into a very severe cyclonic", "into an extremely severe cyclonic")
    assert decide(system_of(text)).notices('the table has "very severe cyclonic storm"')
