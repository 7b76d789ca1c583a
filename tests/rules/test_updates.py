"""Hourly and last bulletins, on what is in force."""

from dataclasses import replace

import pytest

from models.advisory import Stage
from models.impacts import Impact, RegionImpacts
from models.in_force import InForce
from models.store import codec
from models.units import HOUR
from models.weather import Statement, WindRange
from rules.updates import changes_nothing
from tests.bulletins import FULL, HOURLY, LAST, situation_of, system_of
from tests.forms.intake.inputs import edited
from tests.rules.storms import issued

KETU = system_of(FULL)
GALE = Statement(amount=WindRange(90, 100, 110), start=KETU.analysis.time, districts=("a", "b"))
DAMAGE = RegionImpacts(impacts=(Impact(entry="evacuate", action=True),))
PINKU = replace(
    KETU, name="Pinku", fixes=tuple(replace(f, lon=f.lon - 15) for f in KETU.fixes), landfall=None
)


@pytest.fixture(scope="module")
def in_force(decide):
    stored = issued(decide(replace(KETU, weather=(GALE,), impacts=(DAMAGE,))))
    return codec.load(InForce, codec.dump(stored))


def position_at(when, lat, lon, category="very severe cyclonic storm"):
    return system_of(f"The {category} lay centred at {when} June 2031 near {lat}N/{lon}E.")


def test_an_hourly_bulletin_moves_the_system_and_keeps_all_else(decide, in_force):
    decided = decide(system_of(HOURLY), in_force=in_force)
    storm, stated = decided.storm, decided.storm.advisory
    assert (storm.name, storm.now.lon, storm.references[0].distance_km) == ("Ketu", 82.6, 250)
    assert stated.fixes[1:] == KETU.fixes[2:]
    assert (stated.stage, stated.other_stages) == (KETU.stage, KETU.other_stages)
    assert (stated.landfall, stated.weather, stated.impacts) == (KETU.landfall, (GALE,), (DAMAGE,))
    assert not stated.changes  # it has become what it was to become
    assert decided.stage("Chennai") >= Stage.WARNING
    assert any("updates the position" in each.text for each in decided.assessment.notices)


def test_an_update_restates_only_the_places_that_it_names(decide, in_force):
    worse = replace(GALE, amount=WindRange(120, 130, 145), districts=("b",))
    storm = decide(replace(system_of(HOURLY), weather=(worse,)), in_force=in_force).storm
    assert storm.advisory.weather == (replace(GALE, districts=("a",)), worse)


def test_a_second_update_still_has_what_the_full_bulletin_stated(decide, in_force):
    after_one = issued(decide(system_of(HOURLY), in_force=in_force), in_force)
    storm = decide(position_at("1330 IST of 12th", 13.1, 82.5), in_force=after_one).storm
    assert (storm.name, storm.advisory.landfall) == ("Ketu", KETU.landfall)
    assert storm.now.wind == WindRange(125, 135, 150)  # the last stated, and not an assumed one


def test_an_update_on_a_released_store_keeps_the_name_and_the_track(decide, in_force):
    old = replace(in_force, systems=(replace(in_force.systems[0], advisory=None),))
    storm = decide(system_of(HOURLY), in_force=old).storm
    assert (storm.name, storm.advisory.fixes[1:]) == ("Ketu", KETU.fixes[2:])


def test_once_ashore_the_landfall_is_no_longer_forecast(decide, in_force):
    storm = decide(position_at("1230 IST of 13th", 13.7, 79.9), in_force=in_force).storm
    assert storm.landfall.value is None
    assert storm.crossed.coast in ("Tamil Nadu", "Andhra Pradesh")


def test_a_storm_still_at_sea_after_its_stated_time_keeps_its_landfall(decide, in_force):
    storm = decide(position_at("1230 IST of 13th", 13.6, 80.6), in_force=in_force).storm
    assert storm.landfall.value.near == "Sriharikota"
    assert storm.landfall.value.time > storm.now.time


def test_an_update_on_one_system_leaves_the_other_in_force(decide):
    both = issued(decide(KETU, PINKU))
    after = issued(decide(system_of(HOURLY), in_force=both), both)
    assert [each.name for each in after.systems] == ["Ketu", "Pinku"]


def test_a_last_bulletin_ends_its_own_system_and_no_other(decide):
    decided = decide(situation=situation_of(LAST), in_force=issued(decide(KETU, PINKU)))
    assert [each.name for each in decided.assessment.ended] == ["Ketu"]
    assert [each.name for each in issued(decided).systems] == ["Pinku"]
    assert not changes_nothing(decided.assessment)


def test_a_remnant_that_has_lost_its_name_is_still_ended_by_it(decide):
    both = issued(decide(KETU, PINKU))
    both = issued(decide(replace(KETU, name=None), PINKU, in_force=both), both)
    assert len(decide(situation=situation_of(LAST), in_force=both).assessment.ended) == 1


@pytest.mark.parametrize(
    ("over", "hours", "ends"),
    [
        ("south interior Karnataka", 0, True),
        ("Rajasthan", 0, False),
        ("south interior Karnataka", 24 * 30, False),
        ("south interior Karnataka", -30, False),  # a cyclone still, by its forecast
    ],
)
def test_a_nameless_last_bulletin_ends_the_only_system_if_it_can_be_that_one(
    decide, over, hours, ends
):
    last = situation_of(
        edited(edited(LAST, "Cyclone Ketu", "it"), "south interior Karnataka", over)
    )
    last = replace(last, time=last.time + hours * HOUR)
    assert bool(decide(situation=last, in_force=issued(decide(KETU))).assessment.ended) is ends


@pytest.mark.parametrize("systems", [(), (PINKU,)])
def test_a_last_bulletin_on_no_system_in_force_changes_nothing_and_says_so(decide, systems):
    before = issued(decide(*systems)) if systems else InForce()
    assessment = decide(situation=situation_of(LAST), in_force=before).assessment
    assert changes_nothing(assessment)
    assert any("not an all-clear" in each.text for each in assessment.notices)
