"""The Advisory view by itself. It needs no store, so nothing is drafted."""

from datetime import UTC, datetime

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog, QLineEdit, QTabBar

from console.ui.advisory.view import AdvisoryView
from console.ui.banners import Banners
from console.ui.choice import TrackChoice
from console.ui.entry import FormDialog
from console.ui.inbox import Inbox
from console.ui.map import MapView
from console.ui.session import Session
from console.ui.theme import LIGHT
from console.ui.widgets import column, panel
from console.ui.work.bench import Bench
from console.ui.work.state import Source, Work
from models.advisory import Category, Radii
from models.settings import Settings
from models.situation import Installation, Isobar
from models.weather import WindRange
from tests.builders import START
from tests.consoles import (
    PATIENCE_MS,
    box,
    click,
    click_cell,
    click_tab,
    filling,
    news,
    press,
    type_in_cell,
    type_over,
)

TRACK = "time,lat,lon,wind_kt\n2030-10-25T03:00Z,14.0,85.0,45\n2030-10-25T15:00Z,14.5,84.0,50\n"


class Desktop:
    def __init__(self, qtbot):
        self._qtbot = qtbot
        self.session = Session(Settings(), Bench(Work.calm("visakhapatnam", START)))
        banners = Banners()
        self.window = panel(column(banners))
        self.inbox = Inbox(self.window, self.session, banners)
        self.chart = MapView(self.session.geography, self.session.rulebook, LIGHT)
        qtbot.addWidget(self.chart)
        self.view = AdvisoryView(self.session, self.inbox, self.chart, LIGHT)
        self.window.layout().addWidget(self.view)
        qtbot.addWidget(self.window)
        self.window.resize(800, 660)
        with qtbot.waitActive(self.window):
            self.window.show()

    @property
    def situation(self):
        return self.session.work.situation

    def read(self, text=None):
        if text:
            self.inbox.read_text(Source("track", text))
        self._qtbot.waitUntil(lambda: not self.inbox.reading.busy, timeout=PATIENCE_MS)

    def turn_to(self, *titles):
        for title in titles:
            bars = [bar for bar in self.view.findChildren(QTabBar) if bar.isVisible()]
            has = (bar for bar in bars if any(title in bar.tabText(n) for n in range(bar.count())))
            click_tab(next(has), title)


@pytest.fixture
def desktop(qtbot):
    made = Desktop(qtbot)
    yield made
    made.inbox.close()
    made.session.close()


def first(_):
    return True


def test_typed_wind_brings_its_class_and_radii_go_by_quadrant(desktop):
    desktop.read(TRACK)
    track = box(desktop.view, "Track")
    type_in_cell(track, first, "kmph, gust", "115-125 g 140")
    type_in_cell(track, first, "R34", "90 80 70 60")
    analysis = desktop.situation.systems[0].analysis
    assert (analysis.wind, analysis.category) == (WindRange(115, 125, 140), Category.VSCS)
    assert analysis.radii == (Radii(34, ne_nm=90, se_nm=80, sw_nm=70, nw_nm=60),)


@pytest.mark.parametrize(
    ("title", "text", "cause"),
    [
        ("Lat °N", "195", "from -90 to 90"),
        ("Wind kt", "strong", "'strong'"),
        ("Time UTC", "2030-10-25 1500", "already a fix"),
        ("R50", "10 20", "NE, SE, SW and NW"),
    ],
)
def test_impossible_entry_is_refused_with_its_cause_and_changes_nothing(
    desktop, title, text, cause
):
    desktop.read(TRACK)
    before, track = desktop.session.work, box(desktop.view, "Track")
    type_in_cell(track, first, title, text)
    assert cause in track.parent().complaint.text()
    assert desktop.session.work is before


def test_doubt_is_marked_on_its_line_and_goes_when_the_line_is_mended(desktop):
    desktop.read(TRACK.replace("14.5", "l4.5"))
    text = desktop.view.source.text
    (mark,) = text.extraSelections()
    assert "l4.5" in mark.cursor.selectedText()
    text.moveCursor(text.textCursor().MoveOperation.Start)
    text.find("l4.5")
    QTest.keyClicks(text, "14.5")
    click(desktop.view, "Read this text")
    desktop.read()
    assert len(desktop.situation.systems[0].fixes) == 2
    assert not text.extraSelections()


def test_text_that_is_no_advisory_leaves_the_work_as_it_was(desktop):
    desktop.read(TRACK)
    before = desktop.session.work
    desktop.read("Minutes of the canteen committee")
    assert "not a cyclone bulletin" in news(desktop.window)
    assert desktop.session.work is before


def test_storm_and_analysis_are_chosen_from_a_file_of_many(desktop, dialogs):
    rows = TRACK.splitlines()
    many = [f"name,{rows[0]}", *(f"{name},{row}" for name in ("Asna", "Dana") for row in rows[1:])]

    def choose(dialog):
        type_over(box(dialog, "Find a storm"), "asna")
        click_cell(box(dialog, "Fixes"), lambda fix: fix.lat == 14.5)
        click(dialog, "Take")

    dialogs.expect(TrackChoice, choose)
    desktop.read("\n".join(many))
    (system,) = desktop.situation.systems
    assert (system.name, len(system.past)) == ("Asna", 1)
    assert desktop.situation.time == datetime(2030, 10, 25, 15, tzinfo=UTC)


def test_system_is_typed_from_nothing_beside_another(desktop, dialogs):
    desktop.read(TRACK)
    dialogs.expect(FormDialog, filling(Lat="16N", Lon="66.5", Wind="25"))
    (action,) = [a for a in desktop.view.systems_menu.actions() if a.text().startswith("Type")]
    action.trigger()
    dialogs.expect(FormDialog, filling(Lat="16.5", Wind="30"))
    click(desktop.view, "Add a fix")
    fixes = desktop.situation.systems[1].fixes
    assert [(fix.lat, fix.category) for fix in fixes] == [(16, Category.D), (16.5, Category.DD)]


def test_waves_are_entered_by_the_forecaster(desktop):
    desktop.read(TRACK)
    desktop.turn_to("Heading")
    type_over(box(desktop.view, "Highest waves, m"), "4,5")
    press(box(desktop.view, "Highest waves, m"), "Return")
    assert desktop.situation.systems[0].hazards.wave_height_m == 4.5


def test_area_has_no_forecast_until_it_has_a_wind(desktop):
    areas = box(desktop.view, "Area forecasts")
    type_in_cell(areas, first, "Weather", "fair")
    assert desktop.situation.forecasts == ()
    type_in_cell(areas, first, "Wind kt", "10-15")
    type_in_cell(areas, first, "From", "SW")
    click(desktop.view, "Copy to the empty areas")
    told = [(f.wind_from_deg, f.wind_low_kt, f.wind_high_kt) for f in desktop.situation.forecasts]
    assert told == [(225, 10, 15)] * 2


def test_synopsis_isobar_and_a_list_of_rigs_are_taken(desktop, dialogs, tmp_path, qtbot):
    desktop.turn_to("Chart")
    QTest.keyClicks(box(desktop.view, "Synoptic situation"), "Seasonal weather.")
    qtbot.waitUntil(lambda: desktop.situation.synopsis == "Seasonal weather.")
    desktop.turn_to("Isobars")
    dialogs.expect(FormDialog, filling(hPa="1008", Points="18 84; 16.5 86"))
    click(desktop.view, "Add an isobar")
    assert desktop.situation.isobars == (Isobar(1008, ((18, 84), (16.5, 86))),)
    (tmp_path / "rigs.csv").write_text("name,lat,lon\nRavva,16.4,82.2")

    def choose(dialog):
        dialog.findChild(QLineEdit, "fileNameEdit").setText(str(tmp_path / "rigs.csv"))
        dialog.accept()

    desktop.turn_to("Lists")
    dialogs.expect(QFileDialog, choose)
    click(desktop.view, "Replace from a file")
    assert desktop.situation.installations == (Installation("Ravva", 16.4, 82.2),)


def test_watched_folder_offers_a_new_bulletin_and_opens_it_only_when_asked(
    desktop, tmp_path, qtbot
):
    (tmp_path / "old.csv").write_text(TRACK)
    desktop.inbox.watch(tmp_path)
    qtbot.waitUntil(lambda: not desktop.inbox.looking.busy)
    (tmp_path / "new.csv").write_text(TRACK)
    qtbot.waitUntil(lambda: desktop.inbox.look() or bool(news(desktop.window)))
    assert news(desktop.window) == "new.csv has arrived in the watched folder."
    assert desktop.situation.systems == ()
    click(desktop.window, "Open it")
    desktop.read()
    assert len(desktop.situation.systems) == 1
