"""The weather sheet's layout, entries and citations, with no window."""

from dataclasses import replace
from datetime import datetime

import pytest

from console.ui.work.citations import Citation, citation, doubts_of
from console.ui.work.severity import labels
from console.ui.work.state import Source, Work
from console.ui.work.weather_entries import Span, answers, cleared, joined, typed_entries
from console.ui.work.weather_places import PlacesOnShow
from models.advisory import Excerpt, Topic
from models.decision import SignalOverride
from models.errors import InputError
from models.signals import Signal
from models.situation import Situation
from models.units import HOUR, IST
from models.weather import Hazard, Place, PlaceKind, Statement, Surge, WindRange
from rules.assess import assess
from tests.builders import START, advisory

KAKINADA, PURI = (Place(PlaceKind.DISTRICT, id) for id in ("kakinada", "puri"))


def at(hours):
    return START + hours * HOUR


def stated(district, low, start=0, end=48, line=3):
    wind = WindRange(low, low + 10)
    return Statement(amount=wind, start=at(start), end=at(end), districts=(district,), line=line)


def storm(*statements, **more):
    track = advisory((0, 15, 85, 60), (12, 15.8, 83.5, 60), (24, 16.8, 82.2, 60))
    return replace(track, weather=statements, **more)


def work_of(system, text="one\ntwo\nthree"):
    return Work.calm("visakhapatnam", START).taking(Situation.of(system), Source("a", text))


def typed(place, start, end, text="2-3", hazard=Hazard.SURGE):
    return typed_entries([Span(place, at(start), at(end))], hazard, text, "Tide gauge")


def spans(entries):
    return [((e.start - START) / HOUR, (e.end - START) / HOUR, e.amount) for e in entries]


@pytest.fixture
def assessed(geography, rulebook):
    return lambda work: assess(work.situation, geography, rulebook, overrides=work.orders.overrides)


@pytest.fixture
def sheet_of(geography, assessed):
    places = PlacesOnShow("visakhapatnam", geography)

    def make(work, hazard=Hazard.WIND, everywhere=False):
        places.follow(assessed(work), work.orders.overrides.weather)
        return places.sheet(hazard, everywhere)

    return make


def test_columns_are_the_parts_of_each_ist_day_from_the_chart_on(sheet_of):
    chart = datetime(2030, 10, 25, 14, 30, tzinfo=IST)
    parts = sheet_of(Work.calm("visakhapatnam", chart)).parts
    assert parts[0].start == chart
    assert [(part.name, part.hours) for part in parts[:4]] == [
        ("afternoon", "12-16"),
        ("evening", "16-20"),
        ("night", "20-24"),
        ("early hours", "00-04"),
    ]
    assert parts[3].start == datetime(2030, 10, 26, tzinfo=IST)


def test_cell_shows_the_worst_row_in_its_hours(sheet_of):
    rows = stated("puri", 40, 0, 1), stated("puri", 70, 1, 2), stated("puri", 50, 2, 48)
    sheet = sheet_of(work_of(storm(*rows)))
    column = sheet.column_at(at(1))
    assert sheet.cells(PURI)[column].shown.amount == WindRange(70, 80)
    assert sheet.moment_of(PURI, column) == at(1)


def test_own_places_come_first_and_other_centres_on_request(sheet_of):
    work = work_of(storm(stated("puri", 70)))
    assert PURI not in sheet_of(work).lines
    lines = sheet_of(work, everywhere=True).lines
    headings = [each for each in lines if isinstance(each, str)]
    assert headings[:4] == ["Districts", "Coasts and seas", "Ports", "Districts elsewhere"]
    assert lines.index(KAKINADA) < lines.index("Districts elsewhere") < lines.index(PURI)


def test_place_that_is_struck_out_keeps_its_line_and_shows_the_entry(sheet_of):
    work = work_of(storm(stated("puri", 70)))
    before = sheet_of(work, everywhere=True)
    (entry,) = typed(PURI, 0, 200, "none", Hazard.WIND)
    after = sheet_of(work.entered(entry), everywhere=True)
    assert after.lines == before.lines
    assert after.cells(PURI)[0].shown == entry


def test_short_label_keeps_the_worst_figure():
    assert labels(WindRange(115, 125, 140)) == ("115-125 gusting 140", "115-125", "125")
    assert labels(Surge(1, 1.5))[-1] == "1.5"


def test_cells_join_only_where_they_touch():
    cells = [Span(PURI, at(start), at(start + 4)) for start in (12, 0, 4)]
    assert joined(cells) == [Span(PURI, at(0), at(8)), Span(PURI, at(12), at(16))]


def test_entry_needs_a_reason():
    with pytest.raises(InputError, match="reason"):
        typed_entries([Span(PURI, at(0), at(4))], Hazard.SURGE, "2-3", "  ")


def test_later_entry_replaces_the_hours_that_it_covers():
    work = work_of(storm()).entered(*typed(PURI, 0, 12)).entered(*typed(PURI, 4, 8, "1"))
    held = spans(work.orders.overrides.weather)
    assert held == [(0, 4, Surge(2, 3)), (8, 12, Surge(2, 3)), (4, 8, Surge(1, 1))]


def test_withdrawal_leaves_other_hours_places_and_hazards():
    others = [*typed(KAKINADA, 0, 12), *typed(PURI, 0, 12, "heavy", Hazard.RAIN)]
    left = cleared([*typed(PURI, 0, 12), *others], [Span(PURI, at(0), at(8))], Hazard.SURGE)
    assert (spans(left[:1]), list(left[1:])) == ([(8, 12, Surge(2, 3))], others)


def test_entries_outlast_another_override_and_its_withdrawal():
    work = work_of(storm()).entered(*typed(PURI, 0, 12))
    overruled = work.overruled(SignalOverride("kakinada", Signal.DANGER_OVER, "Radar"))
    assert overruled.withdrawn(("port", "kakinada")) == work


def test_entry_that_ends_before_a_retimed_analysis_lapses(assessed):
    system = storm()
    work = work_of(system).entered(*typed(PURI, 0, 4), *typed(PURI, 20, 24))
    work = work.with_system(0, replace(system, fixes=system.fixes[1:]))
    assert [row.start for row in assessed(work).weather.run(PURI, Hazard.SURGE)] == [at(20)]


def test_answer_does_not_hide_a_corrected_bulletins_figure(assessed):
    work = work_of(storm(stated("kakinada", 40)))
    work = work.entered(*answers(assessed(work).differences, keep=True), *typed(PURI, 0, 4))
    assert assessed(work).differences == ()
    work = work.taking(Situation.of(storm(stated("kakinada", 60))), Source("b", "text"))
    assert assessed(work).weather.run(KAKINADA, Hazard.WIND)[0].amount == WindRange(60, 70)
    assert spans(work.orders.overrides.weather) == [(0, 4, Surge(2, 3))]


@pytest.mark.parametrize("text", ["", '{\n"name": "Murasu",\n"fixes": []}'])
def test_paragraph_stands_in_where_the_source_is_not_the_bulletin(assessed, text):
    excerpts = [Excerpt(Topic.WIND, f"From line {line}", line=line) for line in (1, 2, 5)]
    work = work_of(storm(stated("puri", 70), excerpts=tuple(excerpts)), text)
    assessment = assessed(work)
    (row,) = assessment.weather.run(PURI, Hazard.WIND)
    assert citation(row, work, assessment) == Citation(0, None, "From line 2")


def test_two_bulletins_keep_their_own_lines_and_doubts(assessed, geography):
    unread = Excerpt(Topic.WIND, "Breezy over the hills.", line=3)
    other = advisory((0, 20, 66, 40), (24, 21, 66, 40))
    other = replace(other, name="Other", weather=(stated("porbandar", 60),), unread=(unread,))
    work = work_of(storm(stated("kakinada", 40))).with_system(1, other, Source("b", "1\n2\n3"))
    assessment = assessed(work)
    row = assessment.weather.run(Place(PlaceKind.DISTRICT, "porbandar"), Hazard.WIND)[0]
    assert citation(row, work, assessment) == Citation(1, 3)
    (first,), (second,) = (doubts_of(place, work, assessment, geography) for place in (0, 1))
    assert ("Kakinada" in first.text, first.line) == (True, 3)
    assert (unread.text in second.text, second.line) == (True, 3)
