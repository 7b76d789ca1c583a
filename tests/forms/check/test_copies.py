"""Translations against their English, and printed pages against their text."""

from functools import cache

import pytest

from forms.check import check_set
from forms.wording.catalogue import LANGUAGES, load_catalogue
from models.situation import Situation
from tests.forms.check.sets import COAST, cyclone, drafted, edited, product_of, resealed, situation
from tests.forms.marine import system

AIR = f"{COAST}/air.te.txt"


@cache
def telugu_set():
    return drafted(situation(), COAST, languages=("en", "te"))


def telugu(context, english):
    return load_catalogue("te").entries.get((context, english), [english])[0]


def found(files):
    return {(each.path, each.field) for each in check_set(resealed(files))}


def test_every_language_agrees_with_english_where_a_name_holds_a_figure():
    near_24_parganas = Situation.of(system(65, lat=21.0, lon=90.5))
    assert check_set(drafted(near_24_parganas, "kolkata", languages=tuple(LANGUAGES))) == ()


def test_the_i_of_an_islands_name_is_no_numeral():
    files = drafted(Situation.of(system(65, lat=10.8, lon=70)), "mumbai", languages=("en", "hi"))
    assert b"Kavaratti I," in files["mumbai/navic-cyclone.txt"]
    assert check_set(files) == ()


def test_quoted_english_in_a_translation_is_clean():
    assert check_set(telugu_set()) == ()


@pytest.mark.parametrize(
    ("path", "old", "new", "field"),
    [
        (AIR, "15.0°N", "15.5°N", "position"),
        (AIR, "1130", "1230", "time of issue"),
        (AIR, "120-130", "120-140", "landfall"),
        (AIR, " X", " IX", "signal"),
        (f"{COAST}/cell-broadcast-fishermen-andhra-pradesh.te.txt", "-26", "-28", "last day"),
    ],
)
def test_a_changed_figure_in_a_translation_is_named(path, old, new, field):
    findings = found(edited(product_of(telugu_set(), path), path, old, new))
    assert {each for each, _ in findings} == {path}
    assert any(field in each for _, each in findings)


@pytest.mark.parametrize(
    ("context", "old", "new"),
    [("place", "Kakinada", "Puri"), ("month", "October", "May"), ("weekday", "Saturday", "Monday")],
)
def test_places_and_days_are_found_through_the_catalogue(context, old, new):
    files = edited(product_of(telugu_set(), AIR), AIR, telugu(context, old), telugu(context, new))
    assert found(files) == {(AIR, context)}


def test_a_translated_cap_block_is_held_to_the_english_one():
    path = f"{COAST}/cap-cyclone.xml"
    files = product_of(telugu_set(), path)
    for old, new in ((b" 290 ", b" 390 "), (b">115<", b">125<")):
        before, _, after = files[path].rpartition(old)
        assert [each for each, _ in found(files | {path: before + new + after})] == [path]


def test_a_translation_is_not_blamed_for_its_english():
    path = f"{COAST}/air.txt"
    files = edited(product_of(telugu_set(), path), path, "15.0°N", "15.5°N")
    assert found(files) == {(path, "position")}


def test_a_translated_sms_has_65_characters():
    path = f"{COAST}/sms-fishermen-andhra-pradesh.txt"
    files = product_of(telugu_set(), path)
    sms = path.replace(".txt", ".te.txt")
    assert (sms, "length") in found(files | {sms: files[sms].ljust(200, b"!")})


def test_a_pdf_is_read_against_its_text():
    path = "delhi/press.pdf"
    files = drafted(Situation.of(cyclone()), "delhi", pdf=True)
    assert check_set(files) == ()
    moved = drafted(Situation.of(system(55, lat=6, lon=60)), "delhi", pdf=True)
    assert {each for each, _ in found(product_of(files, path) | {path: moved[path]})} == {path}
    assert found(product_of(files, path) | {path: b"%PDF-1.4"}) == {(path, "file")}
