"""The sample that the console first opens on."""

import re

from PySide6.QtWidgets import QMenu

import run
from forms.intake import read_file
from rules.assess import assess
from tests.consoles import ARNAB

REAL = "samples/imd/arnab-national-11.txt"


def test_sample_reads_into_the_rows_of_the_real_bulletin(shared, geography, rulebook):
    def rows(path):
        weather = assess(read_file(path), geography, rulebook).weather
        return {(row.place, row.amount, row.start, row.end, row.source) for row in weather}

    assert rows(ARNAB) == rows(shared / REAL)


def test_sample_states_the_system_as_the_real_bulletin_does(shared):
    (real,), (sample,) = read_file(shared / REAL).systems, read_file(ARNAB).systems
    for fact in ("fixes", "motion", "headings_deg", "changes", "landfall", "stage", "issued"):
        assert getattr(sample, fact) == getattr(real, fact)


def test_sample_has_no_sentence_of_the_real_bulletin(shared):
    def words(text):
        return " ".join(re.findall(r"\w+", text.lower()))

    real = (shared / REAL).read_text(encoding="utf-8")
    sentences = [words(each) for each in re.split(r"\.\s|[•–]", real)]
    sample = words(ARNAB.read_text(encoding="utf-8"))
    assert [each for each in sentences if each.count(" ") >= 7 and each in sample] == []


def test_run_opens_on_a_bulletin_with_nothing_unread_or_quoted():
    (system,) = read_file(run.SAMPLE).systems
    assert run.SAMPLE == ARNAB
    assert (system.unread, system.notices) == ((), ())
    assert [each for region in system.impacts for each in region.impacts if each.quoted] == []


def test_sample_advisory_is_what_the_sample_bulletin_reads_into():
    assert read_file(ARNAB.with_suffix(".json")) == read_file(ARNAB)


def test_samples_menu_offers_arnab_once_and_as_its_bulletin(open_console, settle):
    window = open_console()
    (menu,) = [each for each in window.findChildren(QMenu) if each.title() == "Open a s&ample"]
    (arnab,) = [each for each in menu.actions() if "Arnab" in each.text()]
    arnab.trigger()
    assert [each.name for each in settle(window).session.work.sources] == [ARNAB.name]
