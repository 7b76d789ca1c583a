"""Wordings that are easily misread without a notice. Every input is model-written."""

import pytest

from models.advisory import Category
from models.weather import Hazard, Spread
from tests.bulletins import CENTRE, TABLE, system_of
from tests.forms.intake.test_hazards import (
    EXTREME,
    HEAVY,
    VERY_HEAVY,
    clock,
    of,
    rain,
    run,
    stated,
    wind,
)


def test_a_landfall_restated_in_brackets_keeps_both_its_ends():
    found = wind("90-100 kmph over Puri during the time of landfall (26th afternoon to night).")
    assert run(found, "puri") == [(100, "26/1200", "27/0000")]


def test_a_higher_wind_for_the_remaining_coast_ends_the_step_before():
    found = wind(
        "60-70 kmph is likely along & off Odisha coast, becoming 150-160 kmph along & off south "
        "Odisha coast and 90-100 kmph along & off remaining parts of Odisha coast by 26th noon."
    )
    assert run(found, "north-odisha") == [(70, "24/0830", "26/1200"), (100, "26/1200", None)]


def test_a_wind_that_rises_and_extends_rises_where_it_was_too():
    found = wind(
        "40-50 kmph is prevailing along & off south Odisha coast. It would increase becoming "
        "60-70 kmph and extend to north Odisha coast by tonight."
    )
    assert run(found, "south-odisha")[-1] == run(found, "north-odisha")[-1] == (70, "24/2000", None)


def test_the_above_districts_of_a_region_are_only_those_named_above():
    found = wind(
        "70-80 kmph is likely over Bhadrak and Mayurbhanj. It would become 100-110 kmph over the "
        "above mentioned districts of north Odisha from 26th morning."
    )
    assert run(found, "mayurbhanj")[-1] == (110, "26/0400", None)
    assert not of(found, "sundargarh")


def test_these_coasts_are_all_that_the_winds_named():
    found = wind(
        "70-80 kmph is likely along & off Kerala coast. Squally wind of 40-50 kmph is likely along "
        "& off Goa coast and over Vidarbha.\nSea condition: Very rough along & off these coasts.\n"
        "Fishermen warning: Fishermen are advised not to venture into the above areas."
    )
    for hazard in (Hazard.SEA, Hazard.FISHING):
        assert of(found, "kerala", hazard)
        assert of(found, "goa", hazard)


def test_a_sea_that_is_said_of_no_waters_is_unread():
    assert stated("Sea condition: Very rough over Jharkhand.").unread


@pytest.mark.parametrize(
    ("places", "inside", "outside"),
    [
        ("along & off north Tamil Nadu coast (Chennai and to its north)", "tiruvallur", "karaikal"),
        ("along & off Andhra Pradesh coast (East Godavari)", "kakinada", "krishna"),
        ("over and around Andaman Islands", "andaman-islands", "nicobar-islands"),
        ("over interior districts of south Odisha", "gajapati", "ganjam"),
        ("over coastal areas of Andhra Pradesh", "tirupati", "chittoor"),
        ("over Dadra, Nagar Haveli and Daman", "dadra-and-nagar-haveli", "diu"),
    ],
)
def test_a_wind_reaches_every_place_that_its_words_cover(places, inside, outside):
    found = wind(f"60-70 kmph is likely {places} on 25th.")
    assert of(found, inside)
    assert not of(found, outside)


def test_the_subdivision_coastal_andhra_pradesh_leaves_tirupati_to_rayalaseema():
    assert not of(rain("Heavy rain is likely over Coastal Andhra Pradesh on 25th."), "tirupati")


@pytest.mark.parametrize("label", ["Tamil Nadu & Puducherry", "Interior Tamil Nadu & Puducherry"])
def test_an_enclave_in_a_label_does_not_take_the_rain_of_a_region(label):
    found = rain(f"{label}: Very heavy rainfall is likely over north Tamil Nadu on 25th.")
    assert run(found, "vellore") == [(VERY_HEAVY, "25/0000", "26/0000")]


def test_a_region_alone_on_its_line_is_the_title_of_what_follows():
    found = rain(
        "Odisha\nHeavy rainfall is likely at a few places over the northern districts on 25th.\n"
        "West Bengal\nCoastal districts are likely to get very heavy rainfall on 26th."
    )
    assert run(found, "balasore") == [(HEAVY, "25/0000", "26/0000")]
    assert run(found, "east-medinipur") == [(VERY_HEAVY, "26/0000", "27/0000")]


def test_rain_that_increases_stays_over_its_places():
    found = rain("Odisha: Heavy rain over Puri on 25th, increasing to extremely heavy on 26th.")
    assert run(found, "puri")[-1] == (EXTREME, "26/0000", "27/0000")
    assert not of(found, "koraput")


def test_rain_that_increases_to_no_class_is_unread():
    assert rain("Odisha: Rainfall intensity is likely to increase on 26th.").unread


@pytest.mark.parametrize(
    "words",
    [
        "Heavy rainfall isolated places",
        "Very heavy rainfall and extremely heavy rainfall at isolated places",
        "Isolated very heavy and extremely heavy falls",
    ],
)
def test_one_spread_is_that_of_each_fall_that_it_goes_with(words):
    (statement,) = rain(f"{words} is likely over Puri on 25th.").weather
    assert {fall.spread for fall in statement.amount.falls} == {Spread.ISOLATED}


def test_a_warning_that_stops_in_mid_phrase_gets_a_doubt():
    (notice,) = stated("Sea condition: Along & off Odisha coast it will be rough to very").notices
    assert "cut short" in notice.text


@pytest.mark.parametrize(
    "text",
    [
        "60-70 kmph is likely along & off Odisha coast during 25th\n- 26th May.",
        "• Along & off Odisha (Puri district)\n- West Bengal coasts:\n60-70 kmph on 25th & 26th.",
        "• Puri, Khammam &\nB. Kothagudem:\n60-70 kmph on 25th & 26th.",
    ],
)
def test_a_dash_or_an_initial_after_a_line_break_is_no_bullet(text):
    assert run(wind(text), "puri") == [(70, "25/0000", "27/0000")]


def test_a_counter_or_a_linking_word_is_not_listed_as_unread():
    found = stated(
        "(v) Fishermen warning: Fishermen are advised not to venture into north Bay of Bengal. "
        "Also, fishermen are advised not to venture off Odisha coast.\n"
        "(vi) Flash Flood Guidance:\nLow flash flood risk is likely over Puri."
    )
    assert not found.unread


def test_a_heading_keeps_all_its_places_when_they_are_wrapped():
    found = stated(
        "Wind warning along & off Odisha coast (Ganjam,\nPuri and\nBalasore districts):\n"
        "25th May: Gale wind speed reaching 60-70 kmph is likely."
    )
    assert run(found, "ganjam") == run(found, "balasore") == [(70, "25/0000", "26/0000")]
    assert found.weather[0].line == 4


def test_a_morning_that_is_over_stays_on_the_day_of_its_label():
    found = wind(
        "24th May: 130-140 kmph over eastcentral Arabian Sea and 50-60 kmph off Goa coast in the "
        "morning, becoming 70-80 kmph by night."
    )
    assert run(found, "eastcentral-arabian-sea") == [(140, "24/0830", "25/0000")]
    assert run(found, "goa") == [(60, "24/0830", "24/2000"), (80, "24/2000", "25/0000")]


def test_a_rise_at_one_place_does_not_lower_the_wind_of_another():
    found = wind(
        "130-140 kmph is prevailing over eastcentral Arabian Sea and 50-60 kmph along & off Goa "
        "coast, becoming 70-80 kmph by night."
    )
    assert run(found, "eastcentral-arabian-sea") == [(140, "24/0830", None)]
    assert run(found, "goa")[-1] == (80, "24/2000", None)


def test_the_coast_under_a_state_is_its_shore_and_waters():
    found = wind("West Bengal: 60-70 kmph is prevailing along & off the coast.")
    assert of(found, "west-bengal")
    assert not of(found, "darjeeling")


def test_rain_that_is_also_likely_has_the_days_of_the_sentence_before():
    found = rain(
        "Heavy rain is likely over Odisha on 25th. Very heavy rain is also likely over Kolkata."
    )
    assert run(found, "kolkata") == [(VERY_HEAVY, "25/0000", "26/0000")]


def test_a_place_after_while_belongs_to_the_rain_that_follows_it():
    found = rain("Kerala may get very heavy rain on 26th, while Goa gets heavy rain on 25th.")
    assert run(found, "north-goa") == [(HEAVY, "25/0000", "26/0000")]


def test_a_second_flood_risk_with_no_time_has_that_of_the_first():
    found = stated(
        "Flash Flood Guidance:\nHigh flash flood risk is likely over Puri till 25th noon. "
        "Low flash flood risk is likely over Ganjam."
    )
    assert run(found, "ganjam")[0][1:] == ("24/0830", "25/1200")


def test_a_range_of_seas_whose_worse_end_is_broken_is_doubted_and_not_lowered():
    found = stated("Sea condition:\nIt will be rough to very Page 3 rough over Andaman Sea.")
    assert found.notices or found.unread


@pytest.mark.parametrize(
    ("words", "hour"),
    [
        (
            "By forenoon of 13th June, it is likely to cross Tamil Nadu coast near Chennai.",
            "13/0800",
        ),
        ("By noon of today it would intensify and cross Tamil Nadu coast near Chennai.", None),
    ],
)
def test_a_time_before_the_verb_is_the_landfalls_unless_it_is_another_verbs(words, hour):
    assert clock(system_of(f"{CENTRE} {words}\n{TABLE}").landfall.earliest) == hour


def test_should_is_a_forecast_too():
    words = "It should intensify into a very severe cyclonic storm by noon of today."
    (step,) = system_of(f"{CENTRE} {words}\n{TABLE}").changes
    assert step.category is Category.VSCS


def test_an_outlooks_heading_keeps_the_regions_on_its_second_line():
    found = stated(
        "Post-landfall outlook for the districts of Jharkhand, Bihar, Gangetic West Bengal, North\n"
        "Odisha and North Chhattisgarh:\nWinds of 50-60 kmph are likely on 27th May."
    )
    assert {"ranchi", "mayurbhanj", "jashpur"} <= set(found.outlook_districts)
    assert run(found, "jashpur") == run(found, "ranchi") != []
