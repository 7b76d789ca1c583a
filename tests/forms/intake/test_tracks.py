import io
from datetime import datetime, time

import openpyxl
import pytest

from forms.intake import list_storms, older_than_in_force, read_bytes, read_file, read_steps
from models.advisory import Category
from models.errors import InputError
from models.in_force import InForce
from tests.forms.intake.inputs import (
    EXAMPLES,
    doubts,
    edited,
    example,
    figures,
    only_doubt,
    read,
    utc,
)

TRACK = example("track.csv")
HEADER, *ROWS = TRACK.splitlines()
FIGURES = [
    (utc("2030-10-29T18:00"), 13.9, 86.5, 25),
    (utc("2030-10-30T03:00"), 14.5, 86.25, 45),
    (utc("2030-10-31T00:00"), 16.5, 85.2, 65),
    (utc("2030-11-01T00:00"), 18.6, 83.9, 50),
]


def test_a_track_gets_imds_categories():
    system = read(TRACK)
    assert figures(system.fixes) == FIGURES
    assert [fix.category.name for fix in system.fixes] == ["D", "CS", "VSCS", "SCS"]
    assert (system.name, system.analysis.pressure_hpa, system.notices) == ("Murasu", 1002, ())


@pytest.mark.parametrize(
    "saved",
    [
        TRACK.encode("utf-8-sig"),
        TRACK.encode("utf-16"),
        TRACK.encode("utf-16-be"),
        TRACK.replace("\n", "\r"),
        TRACK.replace("\n", ",,\r\n\r\n,,,\r\n"),
        TRACK.replace(",", ";").replace(".", ","),
        TRACK.replace(",", "\t"),
        TRACK.replace(",", "   "),
        TRACK.replace(",", " | "),
        TRACK.upper(),
        f'sep=,\n"Best track, provisional"\n\n{TRACK}',
        f"{TRACK}{HEADER}\nSource: our own\n",
        f"```csv\n{TRACK}```",
        edited(TRACK, HEADER, "Cyclone,Date/Time,Latitude (°N),Long. E,MSW (kt),ECP").encode(
            "cp1252"
        ),
        edited(TRACK, HEADER, "name,time,lat,lon,wind,pressure\n,UTC,°N,°E,knots,hPa"),
        edited(TRACK, "14.5,86.25", "14°30'N,86 15 E"),
        edited(TRACK, "13.9,86.5,25,1002", 'N13.9,86.5°E,25 kt,"1,002"'),
        edited(TRACK, "2030-10-29T18:00Z", "29 Oct 2030 11:30 PM IST"),
        edited(TRACK, "2030-10-29T18:00Z", "2030-10-29 23:30:00+05:30"),
    ],
)
def test_however_it_was_saved_a_track_reads_as_the_clean_file(saved):
    system = read(saved)
    assert (system.name, system.fixes) == ("Murasu", read(TRACK).fixes)
    assert doubts(system) == []


@pytest.mark.parametrize(
    ("columns", "cells"),
    [
        ("time (IST)", "05/06/2031 08:30"),
        ("Date,Time (UTC)", "05.06.31,300"),
        ("Date,Hour UTC", "5-Jun-2031,3"),
        ("time utc", "2031060503"),
        ("time utc", "48004.125"),
        ("year,month,day,hour (UTC)", "2031,6,5,03"),
    ],
)
def test_dates_are_day_first_and_zones_come_from_the_heading(columns, cells):
    system = read(f"{columns},lat,lon,wind (kmph)\n{cells},15,85,83")
    assert figures(system.fixes) == [(utc("2031-06-05T03:00"), 15, 85, 45)]
    assert system.notices == ()


def test_a_workbook_is_read_with_excels_own_dates_below_its_titles():
    workbook, file = openpyxl.Workbook(), io.BytesIO()
    workbook.active.append(["Notes only"])
    sheet = workbook.create_sheet()
    sheet.append(["Best track"])
    sheet.append(["Date", "Time (UTC)", "Latitude", "Longitude", "Wind (kt)", "Grade"])
    sheet.append([datetime.fromisoformat("2031-06-05"), time(3), 15.1, 85, 25, "D"])
    sheet.append([None, 1200, 15.5, 84.5, 30, "DD"])
    sheet.append([None, "Crossed the coast"])
    workbook.save(file)
    system = read(file.getvalue())
    assert [fix.time for fix in system.fixes] == [utc("2031-06-05T03:00"), utc("2031-06-05T12:00")]
    assert only_doubt(system).line == 5


@pytest.mark.parametrize(
    ("text", "words", "first"),
    [
        ("time,lat,lon,wind_kt\n2031-06-05 03:00,15,85,45", "time (IST)", "2031-06-05T03:00"),
        ("time,lat,lon,wind_kt\n2031-06-05 08:30,15,85,45", "read as IST", "2031-06-05T03:00"),
        ("time,lat,lon,wind\n2031-06-05T03:00Z,15,85,45", "wind (kmph)", "2031-06-05T03:00"),
        (
            "time utc,lat,lon,kt\n6/5/2031 3:00,15,85,45\n6/6/2031 3:00,16,85,45",
            "month first",
            "2031-06-05T03:00",
        ),
    ],
)
def test_an_open_zone_unit_or_date_order_is_named_with_how_to_settle_it(text, words, first):
    system = read(text)
    assert words in only_doubt(system).text
    assert system.analysis.time == utc(first)


@pytest.mark.parametrize(
    ("old", "new", "line", "words", "kept"),
    [
        ("14.5,86.25", "86.25,14.5", 3, "swapped", 4),
        ("13.9,86.5", "3.9,86.5", 2, "impossible speed", 4),
        ("18.6,83.9", "38.6,83.9", 5, "outside", 4),
        ("45,994", "45,940", 3, "does not fit a pressure", 4),
        ("45,994", "45,99", 3, "not a central pressure", 4),
        ("45,994", ",994", 3, "has no wind", 3),
        ("14.5,", "l4.5,", 3, "not a latitude", 3),
        ("10-30T03", "10-32T03", 3, "not a date", 3),
        ("2030-10-31T00", "2030-10-29T21", 4, "out of order", 3),
        (ROWS[1], f"{ROWS[1]}\n{ROWS[1]}", 4, "repeated", 4),
        (ROWS[1], f"Murasu,2030-10-30T03:00Z,11,88,45,994\n{ROWS[1]}", 3, "misdated", 4),
        (f"{ROWS[1]}\n{ROWS[2]}", f"{ROWS[2]}\n{ROWS[1]}", 3, "sorted into place", 4),
        ("2030-11-01", "2030-12-01", 5, "gap of 31 days", 3),
    ],
)
def test_a_doubtful_row_is_named_by_its_line(old, new, line, words, kept):
    system = read(edited(TRACK, old, new))
    assert (words, line) in [(words, each.line) for each in doubts(system) if words in each.text]
    assert len(system.fixes) == kept


def test_a_track_written_newest_first_is_turned_round():
    system = read("\n".join([HEADER, *ROWS[::-1]]))
    assert figures(system.fixes) == FIGURES
    assert "newest first" in only_doubt(system).text


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (edited(TRACK, "13.9,86.5", "13,9,86,5"), "Line 2 has more cells"),
        (edited(TRACK, ROWS[1], f'"{ROWS[1]}'), "Line 3: a quotation mark"),
        (edited(TRACK, "pressure_hpa", "lat"), "two columns are headed 'lat'"),
        (edited(TRACK, "wind_kt", "rain"), "no wind column"),
        (edited(TRACK, "13.9", "139"), "Line 2: Latitude 139"),
        (HEADER, "no rows"),
    ],
)
def test_a_table_that_could_be_misread_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        read(text)


def test_ibtracs_gives_imds_own_figures_where_it_has_them():
    system = read(example("ibtracs.csv"), storm="murasu")
    assert figures(system.fixes)[0] == (utc("2030-10-30T00:00"), 14.3, 86.3, 45)
    assert (system.averaging_minutes, system.notices) == (3, ())


def test_ibtracs_marks_jtwcs_figures_as_one_minute_means():
    system = read(example("ibtracs.csv"), storm="2030330N09088")
    assert (system.name, system.averaging_minutes, system.analysis.lat) == (None, 1, 9.1)


def test_a_file_of_many_storms_lists_them_and_needs_a_choice():
    path = EXAMPLES / "ibtracs.csv"
    assert [(storm.id, storm.name, storm.start) for storm in list_storms(path)] == [
        ("2030302N14087", "Murasu", utc("2030-10-30T00:00")),
        ("2030330N09088", None, utc("2030-11-26T00:00")),
    ]
    with pytest.raises(InputError, match=r"ibtracs\.csv: .*2 storms.*--storm.*Murasu"):
        read_file(path)
    with pytest.raises(InputError, match="no storm 'Pinku'"):
        read_file(path, storm="Pinku")


def test_at_makes_earlier_rows_the_past():
    system = read(TRACK, at=utc("2030-10-31T00:00"))
    assert (figures(system.past), figures(system.fixes)) == (FIGURES[:2], FIGURES[2:])


def test_at_between_fixes_uses_the_one_before_and_says_so():
    situation = read_bytes(TRACK.encode(), at=utc("2030-10-30T12:00"))
    assert situation.time == utc("2030-10-30T03:00")
    assert "0300 UTC of 30 October 2030 is used" in situation.notices[0].text


def test_at_outside_the_track_is_refused_with_its_span():
    with pytest.raises(InputError, match="covers 1800 UTC of 29 October 2030 to 0000 UTC of 01"):
        read(TRACK, at=utc("2030-11-02T00:00"))


def test_the_forecast_of_a_track_ends_at_120_hours():
    days = (f"2031-06-{day:02}T00:00Z,15,{90 - day},30" for day in range(1, 9))
    system = read("\n".join(["time,lat,lon,wind_kt", *days]))
    assert system.fixes[-1].time == utc("2031-06-06T00:00")
    assert "07 June" in system.notices[0].text


def test_steps_go_fix_by_fix_and_only_the_last_is_final():
    systems = [step.systems[0] for step in read_steps(EXAMPLES / "track.csv")]
    assert [(len(each.past), len(each.fixes), each.final) for each in systems] == [
        (0, 4, False),
        (1, 3, False),
        (2, 2, False),
        (3, 1, True),
    ]


def test_a_single_fix_is_not_final():
    (step,) = read_steps(EXAMPLES / "after-landfall.txt")
    assert not step.systems[0].final


def test_what_a_bulletin_states_belongs_to_its_own_analysis():
    first, second, *_ = (step.systems[0] for step in read_steps(EXAMPLES / "national.txt"))
    assert all((first.stage, first.motion, first.landfall, first.weather))
    assert not any((second.stage, second.motion, second.landfall, second.weather))
    assert (second.name, second.analysis.category) == ("Murasu", Category.SCS)


def test_only_an_advisory_older_than_the_one_in_force_is_doubted():
    situation = read_bytes(TRACK.encode())
    assert "older" in older_than_in_force(situation, InForce(time=utc("2030-10-29T21:00"))).text
    assert older_than_in_force(situation, InForce(time=situation.time)) is None
    assert older_than_in_force(situation, InForce()) is None
