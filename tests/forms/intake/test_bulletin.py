import textwrap
from dataclasses import replace

import pytest

from forms.intake import read_bytes
from models.advisory import Category, Colour, Motion, Stage, StatedLandfall, StatedStage
from models.errors import InputError
from models.weather import WindRange
from tests.forms.intake.inputs import (
    doubts,
    edited,
    example,
    figures,
    ist,
    only_doubt,
    read,
    utc,
    without_lines,
)

NATIONAL = example("national.txt")
CENTRE = (
    "The depression over north Bay of Bengal lay centred at 0830 hrs IST of 12th June, 2031 near "
    "latitude 20.5°N and longitude 88.0°E."
)


def test_heading_and_first_paragraph_are_taken():
    system = read(NATIONAL)
    assert (system.name, system.number, system.issued) == ("Murasu", 14, ist("2030-10-30T11:30"))
    assert system.motion == Motion(337.5, 14)
    assert system.reference_towns == ("Visakhapatnam", "Gopalpur")
    assert system.analysis.pressure_hpa == 988
    assert system.notices == ()


def test_stated_range_and_category_are_carried_unchanged():
    fix = read(NATIONAL).fixes[4]
    assert (fix.time, fix.lat, fix.lon) == (utc("2030-11-01T00:00"), 18.6, 83.9)
    assert (fix.wind, fix.wind_kt, fix.category) == (WindRange(85, 95, 105), 49, Category.CS)


def test_stated_landfall_is_taken_whole():
    assert read(NATIONAL).landfall == StatedLandfall(
        coast="north Andhra Pradesh and south Odisha",
        between=("Visakhapatnam", "Gopalpur"),
        near="Kalingapatnam",
        earliest=ist("2030-11-01T00:00"),
        latest=ist("2030-11-01T04:00"),
        category=Category.VSCS,
        wind=WindRange(120, 130, 145),
    )


@pytest.mark.parametrize(
    ("words", "earliest", "latest"),
    [
        ("by forenoon of 13th", "13T08:00", "13T12:00"),
        ("around 13 th June afternoon/evening", "13T12:00", "13T20:00"),
        ("around June 13, early morning", "13T04:00", "13T06:00"),
        ("by mid-night of today, the 12th June", "12T23:00", "13T01:00"),
        ("during night of 13th to morning of 14th June", "13T20:00", "14T08:00"),
        ("by tomorrow evening", "13T16:00", "13T20:00"),
        ("around noon", "12T11:00", "12T13:00"),
        ("tonight", "12T20:00", "13T00:00"),
        ("by 0600 UTC of 13th June", "13T08:00", "13T12:00"),
        ("during next 6 to 12 hours", "12T14:30", "12T20:30"),
        ("on 14th June", "14T00:00", "15T00:00"),
    ],
)
def test_landfall_window_follows_the_sops_parts_of_the_day(words, earliest, latest):
    landfall = read(f"{CENTRE} It is likely to cross Odisha coast near Chandbali {words}.").landfall
    assert landfall.near == "Chandbali"
    assert landfall.earliest == ist(f"2031-06-{earliest}")
    assert landfall.latest == ist(f"2031-06-{latest}")


@pytest.mark.parametrize(
    "words", ["It will move across Odisha coast.", "It is not likely to cross Odisha coast."]
)
def test_words_that_only_resemble_a_crossing_state_no_landfall(words):
    assert read(f"{CENTRE} {words}").landfall is None


def test_a_coming_crossing_outranks_one_of_islands_already_made():
    text = (
        f"The system crossed Andaman Islands near Mayabandar yesterday. {CENTRE} It will cross "
        "Odisha coast between Puri (Odisha) & Paradip to the south of Konark, close to Astaranga."
    )
    landfall = read(text).landfall
    assert (landfall.between, landfall.near) == (("Puri", "Paradip"), "Astaranga")
    assert not landfall.crossed


def test_a_landfall_dated_before_the_analysis_is_doubted():
    system = read(edited(NATIONAL, "early hours of 1st November", "early hours of 21st October"))
    assert "landfall" in only_doubt(system).text


def test_after_landfall_neither_the_crossing_nor_a_buoy_is_taken_for_the_centre():
    system = read(example("after-landfall.txt"))
    assert figures(system.fixes) == [(ist("2030-11-01T02:30"), 18.6, 83.8, 57)]
    assert system.analysis.category is Category.SCS
    landfall = system.landfall
    assert (landfall.crossed, landfall.lat, landfall.lon) == (True, 18.3, 84.1)
    assert (landfall.earliest, landfall.latest) == (
        ist("2030-10-31T23:30"),
        ist("2030-11-01T00:30"),
    )


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (
            "A low formed at 1730 hrs IST of 10th June near latitude 18.0°N and longitude 89.5°E.",
            "",
        ),
        ("", "It is likely to be located near 21.5°N/87.0°E at 0830 hrs IST of 13th June."),
        ("", "A ship near 19.1°N/88.8°E reported a maximum sustained wind of 15 kt."),
    ],
)
def test_past_forecast_and_ships_positions_are_not_the_centre(before, after):
    system = read(f"{before} {CENTRE} {after}")
    assert figures(system.fixes) == [(ist("2031-06-12T08:30"), 20.5, 88.0, 25)]


def test_without_a_table_the_track_is_asked_for_and_the_wind_marked_as_assumed():
    system = read(CENTRE)
    assert (system.name, system.analysis.category) == (None, Category.D)
    table, wind = doubts(system)
    assert "enter the forecast track" in table.text
    assert "assumed" in wind.text


@pytest.mark.parametrize(
    "position",
    [
        "Lat. 20. 5°N and Long. 88.0 °E",
        "latitude 20.50N and longitude 88.00E",
        "20.5oN/88.0oE",
        "LATITUDE 20.5 DEGREE NORTH & LONGITUDE 88 DEGREE EAST",
        "latitude 20.5\n0\nN and longitude 880E",
        "latitude 20°30'N, longitude 88°00'E",
        "lat 20,5°N, long 88,0°E",
        "latitude 20.5Â°N and longitude 88.0\ufffdE",
    ],
)
def test_a_position_survives_what_happens_to_degree_signs(position):
    fix = read(edited(CENTRE, "latitude 20.5°N and longitude 88.0°E", position)).analysis
    assert (fix.lat, fix.lon) == (20.5, 88.0)


def test_an_hour_before_midnight_belongs_to_the_day_before_the_issue():
    text = edited(CENTRE, "0830 hrs IST of 12th June, 2031", "2330 hrs IST")
    system = read(f"Time of issue: 0200 hours IST Dated: 01-01-2031\n{text}")
    assert system.analysis.time == ist("2030-12-31T23:30")


def test_a_centre_with_no_year_anywhere_is_refused():
    with pytest.raises(InputError, match=r"Line 1: .* full date"):
        read(edited(CENTRE, ", 2031", ""))


def test_a_bulletin_with_no_position_is_refused_for_that():
    with pytest.raises(InputError, match="no latitude and longitude"):
        read("Sub: The depression weakened into a well marked low pressure area over Jharkhand.")


def test_the_last_bulletin_is_final():
    assert read(f"{CENTRE} This is the last bulletin for this system.").final
    assert not read(CENTRE).final


@pytest.mark.parametrize(
    ("words", "name"),
    [
        ("cyclonic storm „MURASU‟ (pronounced as ‘MURSU’)", "Murasu"),
        ("cyclonic storm, ‘ MURASU ’", "Murasu"),
        ("CYCLONIC STORM MURASU", "Murasu"),
        ("Deep Depression (remnant of Cyclonic Storm Murasu)", "Murasu"),
        ("CYCLONIC STORM", None),
    ],
)
def test_a_name_is_found_with_or_without_quotation_marks(words, name):
    assert read(edited(CENTRE, "depression", words).upper()).name == name


def test_a_depression_does_not_get_the_name_of_the_storm_it_may_become():
    system = read(f"Sub: Depression likely to become Cyclonic Storm “Murasu”.\n\n{CENTRE}")
    assert (system.name, system.analysis.category) == (None, Category.D)


@pytest.mark.parametrize(
    ("words", "stage", "coasts", "colour"),
    [
        (": Pre-Cyclone Watch for West Bengal coast.", Stage.WATCH, "West Bengal", None),
        ("(Cyclone Alert for Odisha Coast: Yellow Message)", Stage.ALERT, "Odisha", Colour.YELLOW),
        ("[CYCLONE WARNING FOR KERALA COAST—RED MESSAGE]", Stage.WARNING, "Kerala", Colour.RED),
        (", Post landfall outlook for Odisha (Red message)", Stage.OUTLOOK, "Odisha", Colour.RED),
        (": De-warning for Tamil Nadu coast", Stage.NONE, "Tamil Nadu", None),
    ],
)
def test_the_subject_line_gives_stage_coasts_and_colour(words, stage, coasts, colour):
    system = read(f"Sub: Depression over Bay of Bengal {words}\n\n{CENTRE}")
    assert replace(system.stage, districts=()) == StatedStage(stage, coasts, colour)


def test_two_systems_each_keep_their_own_table_number_stage_and_warnings():
    storm, depression = read_bytes(example("two-systems.txt").encode()).systems
    assert (storm.name, storm.number, storm.stage, storm.landfall) == ("Pinku", 31, None, None)
    assert [fix.lon for fix in storm.fixes] == [67.5, 66.4]
    assert [each.end for each in storm.weather] == [ist("2030-11-07T20:30")]
    assert (depression.name, depression.number, depression.motion) == (None, 3, Motion(0, 0))
    assert [fix.lon for fix in depression.fixes] == [88.0, 86.3, 84.4]
    assert replace(depression.stage, districts=()) == StatedStage(Stage.WATCH, "Tamil Nadu")
    assert storm.notices == depression.notices == ()


def test_one_of_two_systems_can_be_chosen():
    assert read(example("two-systems.txt"), storm="pinku").number == 31


def test_a_second_system_whose_position_is_lost_is_pointed_out():
    text = f"{CENTRE}\nAnother depression lay centred near latitude and longitude 66E."
    assert 2 in [doubt.line for doubt in doubts(read(text))]


@pytest.mark.parametrize(
    "footer",
    [
        "Page 2 of 5",
        "3",
        "Spatial rainfall distribution: Isolated: <25%, A few: 26-50%,\nMost: 76-100%",
        "\nIssued from the forecast room, in the public interest\n",
    ],
)
def test_a_footer_in_mid_sentence_or_mid_table_changes_nothing(footer):
    text = NATIONAL
    for line in ("across the Bay and", "31.10.30/1730", "or two places"):
        text = edited(text, f"\n{line}", f"\n{footer}\n{line}")
    assert without_lines(read(text)) == without_lines(read(NATIONAL))


@pytest.mark.parametrize(
    "change",
    [
        str.upper,
        str.lower,
        lambda text: " ".join(text.split()),
        lambda text: textwrap.fill(text, 43, break_on_hyphens=True),
        lambda text: textwrap.indent(text, "> "),
        lambda text: text.replace("centred", "cen tred").replace("gusting", "gus ting"),
    ],
)
def test_letter_case_and_line_breaks_change_no_figure(change):
    system, clean = read(change(NATIONAL)), read(NATIONAL)
    assert (system.fixes, system.name, system.motion) == (clean.fixes, clean.name, clean.motion)
    assert replace(system.landfall, coast="", between=None, near="") == replace(
        clean.landfall, coast="", between=None, near=""
    )
    assert system.landfall.near.title() == "Kalingapatnam"
    assert system.notices == ()
