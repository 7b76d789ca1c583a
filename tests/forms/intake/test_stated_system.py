"""What a bulletin states of the system itself."""

import csv
import re
from dataclasses import replace
from datetime import datetime

import pytest

from forms.intake import native, read_file
from models.advisory import Category, Colour, Motion, Side, Stage, StatedDistance, StatedStage
from models.situation import Ending
from models.units import compass_point
from models.weather import WindRange
from tests.bulletins import CENTRE, FULL, HOURLY, LAST, situation_of
from tests.forms.intake.inputs import doubts, edited, example, ist, read


def test_a_landfall_after_the_next_one_is_kept_and_a_repeated_one_is_not():
    system = read(
        f"{CENTRE} It will cross Sri Lanka coast near Batticaloa tonight. It would then cross "
        "Tamil Nadu coast between Pamban and Tondi by morning of 14th June with winds of 70-80 "
        "kmph. It is thus likely to cross near Batticaloa. The GFS model expects it to cross "
        "Myanmar coast on 16th June."
    )
    (later,) = system.later_landfalls
    assert (system.landfall.near, later.between) == ("Batticaloa", ("Pamban", "Tondi"))
    assert (later.earliest, later.wind) == (ist("2031-06-14T04:00"), WindRange(70, 80, None))


def test_a_crossing_made_is_kept_beside_one_to_come():
    system = read(
        f"It crossed Sri Lanka coast near Trincomalee at 0230 hrs IST. {CENTRE} "
        "It will cross Tamil Nadu coast near Pamban tomorrow."
    )
    assert (system.earlier_landfall.near, system.landfall.near) == ("Trincomalee", "Pamban")


@pytest.mark.parametrize(
    ("words", "near", "sides"),
    [
        ("to the south of Puri", None, [("Puri", 180)]),
        ("close to north of Puri and south of Paradip,", None, [("Puri", 0), ("Paradip", 180)]),
        ("just south-west of Puri, close to Satapada", "Satapada", [("Puri", 225)]),
    ],
)
def test_a_side_of_a_town_is_not_the_town(words, near, sides):
    landfall = read(f"{CENTRE} It will cross Odisha coast {words} by tomorrow noon.").landfall
    assert (landfall.near, landfall.sides) == (near, tuple(Side(*each) for each in sides))


@pytest.mark.parametrize(
    ("subject", "stages"),
    [
        (
            "Cyclone Warning for Odisha coast and Post Landfall Outlook—Red Message",
            [(Stage.OUTLOOK, "Odisha", Colour.RED), (Stage.WARNING, "Odisha", Colour.RED)],
        ),
        (
            "Cyclone Warning for Odisha coast and Alert for West Bengal coast: Orange Message",
            [(Stage.WARNING, "Odisha", Colour.ORANGE), (Stage.ALERT, "West Bengal", None)],
        ),
        (
            "Cyclone Alert for Goa (Yellow Message) & Cyclone Warning for Kerala (Red Message)",
            [(Stage.WARNING, "Kerala", Colour.RED), (Stage.ALERT, "Goa", Colour.YELLOW)],
        ),
        (
            "De-warning for Goa coast; Cyclone Alert for Gujarat coast",
            [(Stage.ALERT, "Gujarat", None), (Stage.NONE, "Goa", None)],
        ),
    ],
)
def test_every_stage_is_kept_with_its_own_coasts_and_colour(subject, stages):
    system = read(f"Sub: {subject}\n\n{CENTRE}")
    found = [replace(each, districts=()) for each in (system.stage, *system.other_stages)]
    assert found == [StatedStage(*each) for each in stages]


def test_a_stage_is_found_in_an_opening_sentence_that_has_no_subject_label():
    opening = "From the weather office: The Severe Cyclonic Storm (Cyclone Alert for Goa coast)."
    assert replace(read(f"{opening}\n{CENTRE}").stage, districts=()) == StatedStage(
        Stage.ALERT, "Goa"
    )


@pytest.mark.parametrize(
    "words",
    [
        "The next bulletin will be issued at",
        "Time of issue of next bulletin:",
        "Next update issued at",
    ],
)
def test_the_next_bulletins_time_is_not_this_ones(words):
    assert read(f"{CENTRE}\n{words} 1430 hrs IST of 12th June 2031.").issued is None


def test_a_name_given_only_in_the_recounting_is_kept():
    centre = edited(CENTRE, "The Severe Cyclonic Storm “Ketu” over southwest Bay of Bengal", "It")
    story = "Yesterday’s cyclonic storm “KETU” grew into a severe cyclonic storm."
    assert read(f"PRESS RELEASE-2 of the weather office\n{story} {centre}").name == "Ketu"


def test_time_and_category_may_follow_the_position():
    fix = read(
        "The depression over north Bay near Lat. 20.0 N and Long. 88.0 E remained stationary and "
        "intensified into a deep depression at 1730 hours IST of 12th June 2031. It is likely to "
        "become a cyclonic storm by 0530 hours IST of 13th June."
    ).analysis
    assert (fix.time, fix.category) == (ist("2031-06-12T17:30"), Category.DD)


@pytest.mark.parametrize(
    ("words", "points"),
    [
        (
            "move nearly northwards for a day, then recurve north- northeastwards",
            "north north-northeast",
        ),
        (
            "move in a northwesterly direction. It would continue to move northwestwards",
            "northwest",
        ),
        ("move westwards towards north Tamil Nadu coast", "west"),
        ("move westwards and cross Odisha coast. Then it will move northwards", "west"),
        ("stay. Northeasterly winds are likely. A fresh low will move eastwards", ""),
    ],
)
def test_forecast_directions_are_read_in_turn_up_to_landfall(words, points):
    headings = read(f"{CENTRE} It is likely to {words}.").headings_deg
    assert list(map(compass_point, headings)) == points.split()


@pytest.mark.parametrize(
    ("words", "steps"),
    [
        (
            "weaken into a cyclonic storm over the sea during next 12 hours and into a deep "
            "depression during subsequent 6 hours",
            [(True, Category.CS, "12T20:30"), (True, Category.DD, "13T02:30")],
        ),
        (
            "intensify into a very severe cyclonic storm on 13th June, move north and weaken into "
            "a severe cyclonic storm by 14th morning",
            [(False, Category.VSCS, "14T00:00"), (True, Category.SCS, "14T08:00")],
        ),
        ("intensify further till tonight", [(False, None, "13T00:00")]),
        ("stay at sea, and is not likely to intensify into a very severe cyclonic storm", []),
    ],
)
def test_steps_of_strength_are_read_with_their_times(words, steps):
    changes = read(f"{CENTRE} It is likely to {words}.").changes
    assert [(each.weakens, each.category, each.latest) for each in changes] == [
        (weakens, category, ist(f"2031-06-{time}")) for weakens, category, time in steps
    ]


def test_distances_are_those_of_the_centre_and_not_of_a_crossing():
    text = edited(CENTRE, "lay centred", "crossed 20 km south of Puri and lay centred")
    assert read(text).distances == (
        StatedDistance("Chennai", 295, 90),
        StatedDistance("Nelore", 365, 112.5),
    )


def test_an_hourly_form_is_an_update_with_the_centres_own_wind():
    system = read(HOURLY)
    fix = system.analysis
    assert (fix.time, fix.lat, fix.lon) == (ist("2031-06-12T12:30"), 13.1, 82.6)
    assert (fix.category, fix.wind) == (Category.VSCS, WindRange(125, 135, 150))
    assert (system.update, system.motion) == (True, Motion(270, 11))
    assert not any("cannot be read" in each.text for each in system.notices)
    assert not read(f"{FULL}\nThe next hourly update will follow.").update


def test_a_last_bulletin_with_no_position_is_an_ending():
    situation = situation_of(LAST)
    assert (situation.time, situation.systems) == (ist("2031-06-14T08:30"), ())
    assert situation.endings == (Ending(name="Ketu", over="south interior Karnataka"),)


def test_the_last_word_on_another_storm_does_not_end_this_one():
    assert not read(f"{CENTRE} This is the last bulletin for Cyclone Pinku.").final
    assert read(f"{CENTRE} This is the last bulletin for Cyclone Ketu.").final


@pytest.mark.parametrize("text", [FULL, HOURLY, LAST])
def test_what_is_stated_survives_as_json(text):
    written = native.to_json(situation_of(text))
    assert native.to_json(situation_of(written)) == written


@pytest.mark.parametrize(
    ("label", "category", "least_kt", "most_kt"),
    [(" DEPRESSION", Category.D, 17, 27), (" WML", Category.WML, 1, 16), ("", Category.DD, 28, 33)],
)
def test_a_position_with_a_nil_wind_is_kept_with_a_wind_of_its_class(
    label, category, least_kt, most_kt
):
    system = read(edited(edited(example("icao.txt"), "20MPS", "NIL"), "E08336", f"E08336{label}"))
    last = system.fixes[-1]
    assert (last.lat, last.category) == (19.2, category)
    assert least_kt <= last.wind_kt <= most_kt
    assert any("assumed" in each.text for each in doubts(system))


def test_iwxxm_keeps_a_position_with_a_nil_wind():
    wind = '<maximumSurfaceWindSpeed uom="[kn_i]">50</maximumSurfaceWindSpeed>'
    nil = '<maximumSurfaceWindSpeed uom="N/A" nilReason="nothingOfOperationalSignificance"/>'
    last = read(edited(example("icao.xml"), wind, nil)).fixes[-1]
    assert (last.lat, last.category) == (18.6, Category.DD)


def _letters(text):
    return "".join(filter(str.isalpha, text.lower().replace("&", "and")))


def _landfall_words(landfall):
    sides = (f"{compass_point(each.bearing_deg)} of {each.town}" for each in landfall.sides)
    names = (landfall.coast, *(landfall.between or ()), landfall.near, *sides)
    return _letters(" ".join(filter(None, names)))


def _assert_landfalls(stated, systems):
    """The index words them freely: "crossed Odisha close to Puri", "Sri Lanka ..., then ..."."""
    system = systems[-1] if stated.startswith("B: ") else systems[0]
    found = [each for each in (system.landfall, *system.later_landfalls) if each]
    accounts = stated.removeprefix("B: ").split(", then ") if stated else []
    assert len(found) == len(accounts)
    for landfall, account in zip(found, accounts, strict=True):
        assert landfall.crossed == account.startswith("crossed")
        names = re.sub(r"crossed|close to|near|, as VSCS|&", " ", account)
        for word in re.findall(r"[A-Za-z]+", names):
            assert _letters(word) in _landfall_words(landfall), word
        assert bool(landfall.sides) == (" of " in account)


def _assert_stages(stated, system):
    stages = [each for each in (system.stage, *system.other_stages) if each]
    *names, last = stated.split() or [""]
    colour = Colour(last) if last in list(Colour) else None
    terms = " ".join(names if colour else [*names, last]).split(" + ")
    assert {each.stage.term for each in stages} == set(filter(None, terms))
    assert all(each.coasts and each.colour is colour for each in stages)


def test_every_sample_bulletin_agrees_with_its_index(shared):
    folder = shared / "samples/imd/more"
    with (folder / "index.csv").open(encoding="utf-8") as index:
        rows = list(csv.DictReader(index))
    assert {row["file"] for row in rows} == {each.name for each in folder.glob("*.txt")}
    for row in rows:
        print(row["file"])
        situation = read_file(folder / row["file"])
        assert situation.time == datetime.fromisoformat(row["centre_time_utc"])
        if not row["lat"]:
            assert (row["stated_stage"], len(situation.endings)) == ("last bulletin", 1)
            continue
        system = situation.systems[0]
        now, *forecast = system.fixes
        assert (now.lat, now.lon) == (float(row["lat"]), float(row["lon"]))
        assert len(forecast) == int(row["forecast_rows"])
        for last in forecast[-1:]:
            assert (last.lat, last.lon) == (float(row["last_lat"]), float(row["last_lon"]))
        _assert_stages(row["stated_stage"], system)
        _assert_landfalls(row["stated_landfall"], situation.systems)
