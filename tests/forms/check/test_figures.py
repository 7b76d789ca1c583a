"""Changing one figure fails the check. The digests are made anew, so the readers stand alone."""

import json
import re

import pytest

from forms.check import check_set
from forms.export import MANIFEST
from forms.navic.files import Format, write_subframes
from forms.navic.messages import Airtime, encode
from forms.navic.receiver import read_log
from models.product import Kind
from tests.forms.check.sets import COAST, edited, path_of, product_of, resealed, whole_set

# The made-up cyclone lies at 15.0N 84.0E at 0300 UTC, with 55 knots and 984 hPa.
CHANGES = [
    ("kolkata/sea-area", "fifteen decimal zero", "fifteen decimal one", "position"),
    ("kolkata/sea-area", "eighty four hPa", "eighty five hPa", "pressure"),
    ("kolkata/sea-area", "250300 UTC", "250600 UTC", "analysis time"),
    ("kolkata/sea-area", "Thirty four knots: NE ", "Thirty four knots: NE two hundred ", "radii"),
    ("kolkata/sea-area", " 31584 ", " 31684 ", "position"),
    ("delhi/gmdss", "wind fifty five knots", "wind sixty five knots", "wind (knots)"),
    ("delhi/gmdss", "at eight knots", "at nine knots", "speed"),
    ("kolkata/fleet", "near 15.0N 84.0E", "near 15.0N 84.1E", "position"),
    ("kolkata/fleet", "155 nautical miles", "165 nautical miles", "distance from Kakinada"),
    ("kolkata/departmental", "winds of 65 knots", "winds of 60 knots", "landfall wind"),
    ("kolkata/departmental", "moved northwestwards", "moved northwards", "past movement"),
    (f"{COAST}/coastal-north", "No. X at", "No. IX at", "signal of port"),
    (f"{COAST}/coastal-north", "bulletin No. 1", "bulletin No. 2", "serial number"),
    ("bhubaneswar/coastal-south", "25 to 30 knots", "25 to 35 knots", "area south Odisha"),
    ("bhubaneswar/coastal-south", "3.5 to 4.5", "3.5 to 5.5", "wave height"),
    (f"{COAST}/navtex-qb-coastal.navtex", "15.0N", "16.0N", "position"),
    (f"{COAST}/navtex-qb-coastal.navtex", "QB0", "QB1", "serial number"),
    (f"{COAST}/navtex-qb-coastal.txt", "984", "994", "pressure"),
    (f"{COAST}/navtex-qb-coastal.txt", "Air time: ", "Air time: 1", "air time"),
    (f"{COAST}/port-kakinada", "number ten", "number nine", "signal of port Kakinada"),
    (f"{COAST}/port-kakinada", "(GD X)", "(GD IX)", "signal of port Kakinada"),
    (f"{COAST}/port-kakinada", "latitude fifteen", "latitude sixteen", "position"),
    (f"{COAST}/port-kakinada", "(nine hundred eighty four)", "(nine hundred)", "pressure"),
    (f"{COAST}/fisheries", "Gales of 120-130", "Gales of 120-140", "wind (kmph) on 2030-10-2"),
    (f"{COAST}/fisheries", "near Yanam", "near Ongole", "landfall place"),
    (f"{COAST}/four-stage", "16.2°N", "16.3°N", "forecast position at 2030-10-25T15:00"),
    (f"{COAST}/four-stage", "25.10.2030 1430", "25.10.2030 1530", "forecast position"),
    (f"{COAST}/four-stage", "estimated 120-130", "estimated 110-130", "of district Kakinada"),
    (f"{COAST}/four-stage", "(red message)", "(orange message)", "colour of district"),
    (f"{COAST}/four-stage", "Konaseema, ", "", "stage of district Konaseema"),
    (f"{COAST}/four-stage", "reach 1.0-1.5 m", "reach 1.0-2.5 m", "surge of district"),
    (f"{COAST}/air.", "Cyclone Warning for", "Cyclone Alert for", "stage of district"),
    (f"{COAST}/air.", "during the early hours", "during the evening", "landfall time"),
    (f"{COAST}/air.", "hours of Saturday 26", "hours of Sunday 26", "landfall time"),
    (f"{COAST}/air-news", "0830 IST", "0930 IST", "analysis time"),
    (f"{COAST}/air-news", "Severe cyclonic", "Very severe cyclonic", "category"),
    ("delhi/press.", "290 km", "280 km", "distance from Kakinada"),
    ("delhi/press.", '"Murasu"', '"Akvan"', "name"),
    ("delhi/press-2", "deep depression over", "severe cyclonic storm over", "category"),
    (f"{COAST}/user", "wind is 95-105", "wind is 95-115", "wind (kmph)"),
    ("delhi/tc-advisory-2030102421-14", "N1500", "N1501", "position"),
    ("delhi/tc-advisory-2030102421-14", "+6 HR: 60KT", "+6 HR: 65KT", "forecast wind"),
    ("delhi/tc-advisory-2030102421-14", "25/0900Z", "25/1000Z", "forecast time"),
    ("delhi/tc-advisory-2030102421-14", "/0600Z", "/1130Z", "time of issue"),
    ("delhi/tc-sigmet", "N1536", "N1560", "forecast position"),
    ("delhi/offshore-2030102421-14", "83.4E  60", "83.4E  65", "forecast wind (knots)"),
    (f"{COAST}/cap-cyclone", "15.0,84.0", "15.0,84.2", "position"),
    (f"{COAST}/cap-cyclone", "<value>115<", "<value>125<", "wind (kmph)"),
    (f"{COAST}/cap-cyclone", "<value>VSCS<", "<value>SCS<", "landfall category"),
    (f"{COAST}/cap-cyclone", ">post-landfall outlook<", ">alert<", "stage of district"),
    (f"{COAST}/cap-cyclone", "290 km", "390 km", "distance from Kakinada"),
    (f"{COAST}/cap-cyclone", "<polygon>1", "<polygon>2", "polygon"),
    (f"{COAST}/cap-fishermen", "<expires>2030", "<expires>2029", "expires"),
    (f"{COAST}/sms-cyclone-pud", "130 kmph", "150 kmph", "wind (kmph)"),
    (f"{COAST}/sms-cyclone-pud", "for Yanam", "for Puri", "stage of district Puri"),
    (f"{COAST}/sms-fishermen", "25-26 Oct", "25-27 Oct", "last day"),
    (f"{COAST}/sms-surge-pud", "1.5 m", "2.5 m", "storm surge"),
    (f"{COAST}/navic-cyclone.txt", "101 kmph", "119 kmph", "wind (kmph)"),
    (f"{COAST}/navic-cyclone.txt", "290 km", "280 km", "distance"),
    (f"{COAST}/navic-cyclone.nmea", ",8B,", ",8C,", "frame"),
    (f"{COAST}/navic-cyclone.bits", "0110", "0111", "frame"),
    (f"{COAST}/navic-cyclone.symbols", "0110", "0111", "frame"),
    (f"{COAST}/navic-dat-sg.txt", "15.0N", "15.5N", "position"),
]


def fields(files, path):
    """Of the findings, which must all blame that file."""
    findings = check_set(files)
    assert {each.path for each in findings} == {path}, findings
    return " / ".join(each.field for each in findings)


def test_a_set_with_two_systems_and_new_delhis_own_words_is_clean():
    assert check_set(whole_set()) == ()


def test_the_changes_cover_every_kind_of_product():
    paths = {path_of(whole_set(), beginning) for beginning, *_ in CHANGES}
    products = json.loads(whole_set()[MANIFEST])["products"]
    assert {each["kind"] for each in products if paths & set(each["files"])} == set(Kind)


@pytest.mark.parametrize(("beginning", "old", "new", "field"), CHANGES)
def test_a_reader_names_the_file_and_the_field(beginning, old, new, field):
    path = path_of(whole_set(), beginning)
    assert field in fields(resealed(edited(product_of(whole_set(), path), path, old, new)), path)


def test_the_odd_one_out_is_blamed_and_the_others_are_counted():
    path = f"{COAST}/press.txt"
    (finding,) = check_set(resealed(edited(whole_set(), path, "near 15.0°N", "near 15.1°N")))
    assert (finding.path, finding.field) == (path, "position")
    assert re.fullmatch(r'It says "15.1°n 84.0°e"; .* \d+ other files have 15, 84\.', finding.text)


def test_one_system_cannot_borrow_the_figures_of_another():
    path = "delhi/fleet.txt"
    files = edited(product_of(whole_set(), path), path, "wind 30 knots", "wind 55 knots")
    files = edited(files, path, "55 knots gusting to 40", "55 knots gusting to 65")
    assert "wind (knots)" in fields(resealed(files), path)


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"lon": 84.1}, "position"),
        ({"wind_ms": 33}, "wind (kmph)"),
        ({"category": "VSCS"}, "category"),
        ({"distance_km": 390}, "distance"),
        ({"direction": "NE"}, "distance"),
    ],
)
def test_a_sound_navic_frame_with_a_wrong_figure_is_found(change, field):
    path = f"{COAST}/navic-cyclone.nmea"
    files = product_of(whole_set(), path)
    first, second = read_log(files[path]).messages
    subframes = encode([first.model_copy(update=change), second], Airtime(towc=1, prn=1))
    files |= {path.replace("nmea", form): write_subframes(subframes, form) for form in Format}
    assert field in fields(resealed(files), path)


def test_a_navic_frame_is_held_to_its_crc_though_the_checksum_is_right():
    path = f"{COAST}/navic-cyclone.nmea"
    files = product_of(whole_set(), path)
    octets = files[path].split(b",")
    at = next(at for at in range(10, 30) if octets[at] != octets[at + 1])
    octets[at : at + 2] = octets[at + 1], octets[at]  # which leaves the checksum as it was
    findings = check_set(resealed(files | {path: b",".join(octets)}))
    assert any(each.path == path and "CRC" in each.text for each in findings)
