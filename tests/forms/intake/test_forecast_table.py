import pytest

from models.advisory import Category
from models.errors import InputError
from models.weather import WindRange
from tests.forms.intake.inputs import (
    doubts,
    edited,
    example,
    figures,
    only_doubt,
    read,
    utc,
    without_lines,
)

NATIONAL = example("national.txt")
FIRST_ROW = "30.10.30/0830 14.6/86.2 90-100 gusting to 110 Severe Cyclonic Storm\n"
HEADING = "Date/Time (IST) Position Wind (kmph) Category\n"


@pytest.mark.parametrize(
    "row",
    [
        "09.05.31/0530 12.5/85.0 85-95 gusting to 105 Cyclonic Storm",
        "09-05-2031/0530 12.5 / 85.0 85-95 kmph gusting to 105 kmph CYCLONIC STORM",
        "0530/09.05.2031 12.5°N/85.0°E 85 – 95 gusting 105 CS",
        "0530 IST of 9th May 2031\t12.5\t85.0\t85-95 gusting to 105\tCyclonic Storm",
        "09/05/2031 05:30 | 12,5 / 85,0 | 85-95 GUSTING TO 105 | Cyclonic Storm",
        "09.05.31/0530\n12. 5/85. 0\n85-95 gusting\nto 105\nCyclonic\nStorm",
        "09.05.2031/053012.5/85.085-95 gusting to 105Cyclonic Storm",
        '"09.05.31/0530","12.5/85.0","85-95 gusting to 105","Cyclonic Storm"',
        "09.05.31/0000 UTC 12.5/85.0 85-95 (45-50 kt) gusting to 105 Cyclonic Strom",
    ],
)
def test_a_pasted_row_reads_alike_in_every_layout(row):
    system = read(HEADING + row)
    assert figures(system.fixes) == [(utc("2031-05-09T00:00"), 12.5, 85.0, 49)]
    assert (system.analysis.wind, system.analysis.category) == (WindRange(85, 95, 105), Category.CS)
    assert system.notices == ()


def test_a_table_in_knots_without_categories_is_classed_by_the_sop():
    system = read(
        "Date/Time (UTC) Position Wind (knots)\n"
        "09.05.31/0000 12.5/85.0 45 gusting to 55\n09.05.31/1200 13.0/84.5 60-70"
    )
    assert [(fix.wind_kt, fix.wind, fix.category) for fix in system.fixes] == [
        (45, None, Category.CS),
        (65, None, Category.VSCS),
    ]


def test_a_table_without_a_heading_says_how_its_zone_and_unit_were_taken():
    system = read(FIRST_ROW)
    assert figures(system.fixes) == [(utc("2030-10-30T03:00"), 14.6, 86.2, 51)]
    unit, zone = doubts(system)
    assert "read as kmph" in unit.text
    assert "read as IST" in zone.text


def test_rows_before_the_analysis_are_the_past():
    earlier = "29.10.30/2330 13.9/86.5 70-80 gusting to 90 Cyclonic Storm\n"
    system = read(edited(NATIONAL, FIRST_ROW, earlier + FIRST_ROW))
    assert figures(system.past) == [(utc("2030-10-29T18:00"), 13.9, 86.5, 40)]
    assert system.fixes == read(NATIONAL).fixes


def test_a_table_that_starts_with_the_forecast_gets_its_analysis_from_the_text():
    system = read(edited(NATIONAL, FIRST_ROW, ""))
    assert figures(system.fixes)[0][:3] == (utc("2030-10-30T03:00"), 14.6, 86.2)
    assert "taken from the text" in only_doubt(system).text


def test_a_table_headed_with_the_wrong_zone_is_read_as_the_text_has_it():
    system = read(edited(NATIONAL, "(IST) Position", "(UTC) Position"))
    assert system.fixes == read(NATIONAL).fixes
    assert "headed UTC" in only_doubt(system).text


def test_a_heading_repeated_on_a_new_page_does_not_start_another_system():
    system = read(edited(NATIONAL, "01.11.30/0530", f"{HEADING}01.11.30/0530"))
    assert without_lines(system) == without_lines(read(NATIONAL))


def test_of_two_tables_for_one_system_the_older_is_left_out_with_a_notice():
    older = "29.10.30/2330 13.9/86.5 70-80\n30.10.30/1130 14.9/86.0 80-90\n"
    system = read(f"{NATIONAL}\nEarlier:\n{HEADING}{older}")
    assert system.fixes == read(NATIONAL).fixes
    assert "is left out" in only_doubt(system).text


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("14.6°N", "15.6°N", 23, "text puts the centre at 15.6N"),
        ("/0830 14.6", "/0530 14.6", 23, "3 hours off"),
        ("/1730 15.4", "/17300 15.4", 24, "5 digits"),
        ("988 hPa.", "988 hPa and the maximum sustained wind is 35 kt.", 31, "35 kt"),
        ("The Severe Cyclonic", "The Very Severe Cyclonic", 23, "very severe cyclonic storm"),
        ("70 Deep Depression", "70 Severe Cyclonic Storm", 28, "does not fit the category"),
        ("70 Deep Depression", "70 Dip Dipression", 28, "category cannot be read"),
        ("gusting to 70", "gusting to 50", 28, "gust of 50"),
        ("19.7/83.4", "83.4/19.7", 28, "swapped"),
        ("DATED: 30.10", "DATED: 28.10", None, "check both dates"),
    ],
)
def test_a_bulletins_own_mistake_is_pointed_out(old, new, line, words):
    doubt = only_doubt(read(edited(NATIONAL, old, new)))
    assert words in doubt.text
    assert doubt.line == line


@pytest.mark.parametrize("line", [23, 26, 29])
@pytest.mark.parametrize(
    "damage",
    [
        lambda stamp, place, rest: f"3x.1x.30/xx {place} {rest}",
        lambda stamp, place, rest: f"32.13.30/0530 {place} {rest}",
        lambda stamp, place, rest: f"{stamp} l6.5/?? {rest}",
        lambda stamp, place, rest: f"{stamp} {place} --",
        lambda stamp, place, rest: stamp,
    ],
)
def test_no_damaged_row_is_dropped_without_its_line(line, damage):
    lines = NATIONAL.split("\n")
    lines[line - 1] = damage(*lines[line - 1].split(" ", 2))
    system = read("\n".join(lines))
    assert [doubt.line for doubt in doubts(system) if "left out" in doubt.text] == [line]


def test_a_table_with_no_readable_row_is_refused_with_a_line():
    with pytest.raises(InputError, match="at line 2, 95-85 is not a range"):
        read(f"{HEADING}09.05.31/0530 12.5/85.0 95-85")
