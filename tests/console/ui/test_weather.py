"""The weather sheet, worked in the real window on the sample bulletin."""

import re
from datetime import datetime

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from console.desk.values import Approval
from console.ui.map.frame import Position
from console.ui.map.layers.weather import rows_at
from console.ui.map.panel import PlacePanel
from console.ui.widgets import Label
from console.ui.work.sheets import wording
from console.ui.work.state import Source as Text
from models.product import Kind
from models.units import IST
from models.weather import Hazard, Place, PlaceKind, Source, WindRange
from resources import SHIPPED
from tests.consoles import ARNAB, LEFT, PLAIN, box, click, click_tab, news, press, type_over

KRISHNA, NELLORE, PRAKASAM, SUKMA, MALKANGIRI = (
    Place(PlaceKind.DISTRICT, id)
    for id in ("krishna", "nellore", "prakasam", "sukma", "malkangiri")
)
NEXT_CHART = "time,lat,lon,wind_kt\n2026-10-26T12:00Z,15.6,87.3,50\n2026-10-27T12:00Z,16,84,60"


def ist(day, hour):
    return datetime(2026, 10, day, hour, tzinfo=IST)


class Forecaster:
    def __init__(self, window, settle):
        self.window, self.session, self._settle = window, window.session, settle
        self.source = window.views.advisory.source
        click_tab(window.views.advisory.tabs.tabBar(), "Weather")
        self.page = window.views.advisory.weather
        self.table = self.page.table
        QApplication.processEvents()

    def index(self, place, moment):
        sheet = self.table.sheet
        return self.table.model().index(sheet.lines.index(place), sheet.column_at(moment))

    def select(self, place, moment, modifier=PLAIN):
        self.table.scrollTo(index := self.index(place, moment))
        centre = self.table.visualRect(index).center()
        QTest.mouseClick(self.table.viewport(), LEFT, modifier, centre)

    def type(self, *lines):
        """Each key goes where the keyboard is, and each line ends with Enter."""
        for line in lines:
            for key in line:
                QTest.keyClicks(QApplication.focusWidget(), key)
            press(QApplication.focusWidget(), "Return")
        self.settle()

    def read(self, text):
        self.window.inbox.read_text(Text("next", text))
        self.settle()

    def settle(self):
        self._settle(self.window)

    def shown(self, place, moment):
        return self.table.cell_at(self.index(place, moment)).shown

    @property
    def entries(self):
        return self.session.work.orders.overrides.weather

    @property
    def asked(self):
        return {each.stated.place for each in self.session.assessment.differences}


@pytest.fixture
def sit_down(open_console, settle):
    return lambda path=ARNAB: Forecaster(open_console(path), settle)


@pytest.fixture
def user(sit_down):
    return sit_down()


def test_sheet_is_not_built_until_it_is_opened(open_console):
    assert open_console(ARNAB).views.advisory.weather is None


def test_selected_cell_is_told_found_in_the_bulletin_and_shown_on_the_map(user):
    user.select(KRISHNA, ist(28, 1))
    told = user.page.detail.text()
    assert "90-100 gusting 110 kmph, 28 Oct 0000 to 28 Oct 0400 IST. Stated by New Delhi" in told
    assert user.table.currentIndex().data(Qt.ItemDataRole.AccessibleTextRole) == told
    assert "90-100 kmph gusting to 110 (in the" in user.source.text.textCursor().selectedText()
    scene = user.window.chart.canvas.scene
    assert ist(28, 0) <= scene.time < ist(28, 4)
    on_map = {row.place: row.amount for row in rows_at(scene, PlaceKind.DISTRICT)}
    assert on_map[KRISHNA] == WindRange(90, 100, 110)


def test_slider_moves_the_marked_column_and_the_maps_colours(user):
    chart = user.window.chart

    def colour():
        inland = chart.canvas.scene.geography.districts["koraput"].geometry.centroid
        frame = chart.canvas.frame
        point = frame.point(Position(inland.y, inland.x)).toPoint()
        return chart.canvas.widget.grab().toImage().pixelColor(point).name()

    slider = box(chart, "Forecast hour")
    slider.setValue(1)
    calm = colour()
    slider.setValue(39)
    assert user.table.sheet.parts[user.table.marked].title == "Wed 28 Oct, morning (04-08 IST)"
    assert colour() != calm
    press(user.window, "Ctrl+2")
    assert (chart.canvas.scene.hazard, chart.time) == (None, None)


def test_saved_advisory_shows_the_bulletins_paragraph(sit_down):
    user = sit_down(ARNAB.with_suffix(".json"))
    user.select(KRISHNA, ist(28, 1))
    assert user.source.excerpt.isVisible()
    assert "from Krishna to Anakapalli" in user.source.excerpt.toPlainText()
    assert user.source.text.extraSelections() == []


def test_typed_block_is_entered_undone_and_withdrawn(user):
    user.select(NELLORE, ist(28, 1))
    user.select(PRAKASAM, ist(28, 5), Qt.KeyboardModifier.ShiftModifier)
    lines, block = user.table.sheet.lines, user.table.block
    user.type("80-90 g 100", "Radar")
    assert [(e.place, e.start, e.end, e.amount, e.reason) for e in user.entries] == [
        (id, ist(28, 0), ist(28, 8), WindRange(80, 90, 100), "Radar")
        for id in ("nellore", "prakasam")
    ]
    assert (user.table.sheet.lines, user.table.block, user.table.hasFocus()) == (lines, block, True)
    assert user.page.detail.text().endswith("Entered: Radar")
    press(user.window, "Ctrl+Z")
    assert user.entries == ()
    press(user.window, "Ctrl+Y")
    user.select(NELLORE, ist(28, 1))
    click(user.page, "Withdraw")
    user.settle()
    assert user.shown(NELLORE, ist(28, 1)).amount == WindRange(60, 70, 80)
    assert user.shown(NELLORE, ist(28, 5)).source is Source.ENTERED
    click(user.page, "Withdraw")
    assert "Nothing was entered" in user.page.complaint.text()


def test_bad_value_or_no_reason_is_refused_and_nothing_typed_is_lost(user):
    user.select(NELLORE, ist(28, 1))
    user.type("gale")
    amount = box(user.page, "Weather to enter")
    assert "60-70 gusting 80" in user.page.complaint.text()
    assert (amount.text(), amount.hasFocus()) == ("gale", True)
    type_over(amount, "70-80")
    user.type("", "")
    assert "reason" in user.page.complaint.text()
    assert (amount.text(), user.entries) == ("70-80", ())
    press(user.window, "Ctrl+2")
    assert "not entered yet" in news(user.window)
    press(user.window, "Ctrl+1")
    press(amount, "Escape")
    assert (amount.isVisible(), user.entries) == (False, ())


def test_delete_strikes_the_hazard_out_and_a_crash_does_not_bring_it_back(user, sit_down):
    user.select(NELLORE, ist(28, 1))
    press(user.table, "Delete")
    user.type("Sheltered")
    user.window.close()
    user = sit_down(None)
    user.select(NELLORE, ist(28, 1))
    assert "none, 28 Oct 0000 to 28 Oct 0400 IST. Entered: Sheltered" in user.page.detail.text()


def test_typed_surge_and_wind_reach_the_products_and_the_action_book(user):
    user.select(KRISHNA, ist(28, 9))
    user.type("140-150 g 165", "Radar")
    click_tab(user.page.hazards, "Surge")
    user.select(NELLORE, ist(28, 9))
    user.select(KRISHNA, ist(28, 9), Qt.KeyboardModifier.ControlModifier)
    user.type("2.5-3.5", "Tide gauge")
    session = user.session

    def telling(figure):
        products = session.review.products
        return {each.kind for each in products if re.search(figure, wording(each.files))}

    public = {Kind.FOUR_STAGE, Kind.AIR, Kind.PRESS, Kind.CAP, Kind.PORT}
    assert telling(r"140\D+150") >= public
    assert telling(r"2\.5\D+3\.5") >= public
    reasons = {each.ground: "A test" for each in session.review.objections}
    session.desk.issuing.issue(session.draft, Approval(officer="A. Rao", reasons=reasons))
    assert (
        'Entered surge "2.5-3.5" from 2026-10-28 02:30 UTC to 2026-10-28 06:30 UTC '
        "for district krishna, district nellore: Tide gauge."
    ) in " ".join(each.text for each in session.desk.book.entries())


def test_one_key_answers_a_question_and_one_more_answers_the_rest(user):
    assert {SUKMA, MALKANGIRI} <= user.asked == set(user.table.asked)
    (asked,) = user.page.questions.about(SUKMA)
    user.select(SUKMA, ist(28, 9))
    QTest.keyClicks(user.table, "t")
    user.settle()
    assert user.shown(SUKMA, asked.estimated.start).amount == asked.estimated.amount
    assert (SUKMA in user.asked, MALKANGIRI in user.asked) == (False, True)
    questions = box(user.page, "Questions")
    questions.setFocus()
    press(questions, "End")
    press(questions, "K")
    user.settle()
    assert (user.asked, user.page.questions.isVisible()) == (set(), False)
    assert user.shown(MALKANGIRI, ist(28, 9)).amount == WindRange(60, 70, 80)


def test_entries_lapse_with_the_chart_and_only_typed_ones_are_offered_again(user):
    click(user.page, "Keep New Delhi's")
    user.select(NELLORE, ist(28, 1))
    user.type("80-90", "Radar")
    user.read(NEXT_CHART)
    assert user.entries == ()
    click(user.window, "Keep overruling")
    assert [(each.place, each.reason) for each in user.entries] == [("nellore", "Radar")]


def test_kept_entries_give_way_to_those_made_on_the_new_chart(user):
    user.select(NELLORE, ist(28, 1))
    user.select(NELLORE, ist(28, 5), Qt.KeyboardModifier.ShiftModifier)
    user.type("80-90", "Radar")
    user.read(NEXT_CHART)
    click_tab(user.window.views.advisory.tabs.tabBar(), "Weather")
    user.select(NELLORE, ist(28, 1))
    user.type("110-120", "Later radar")
    click(user.window, "Keep overruling")
    user.settle()
    shown = [user.shown(NELLORE, ist(28, hour)).amount for hour in (1, 5)]
    assert shown == [WindRange(110, 120), WindRange(80, 90)]


def test_offer_names_the_weather_and_stands_as_long_as_the_new_chart(user):
    offer = "the weather that you entered (wind)"
    user.select(NELLORE, ist(28, 1))
    user.type("80-90", "Radar")
    user.read(NEXT_CHART)
    assert offer in news(user.window)
    press(user.window, "Ctrl+Z")
    assert offer not in news(user.window)
    press(user.window, "Ctrl+Y")
    user.read(NEXT_CHART.replace(",60", ",65"))
    click(user.window, "Keep overruling")
    assert [each.reason for each in user.entries] == ["Radar"]


@pytest.mark.parametrize("text", [".5", "-1", "<2"])
def test_first_key_is_not_dropped_to_leave_another_figure(user, text):
    click_tab(user.page.hazards, "Surge")
    user.select(NELLORE, ist(28, 1))
    user.type(text)
    assert box(user.page, "Weather to enter").text() == text


def test_source_line_is_selected_only_while_the_cell_comes_from_it(user):
    user.select(KRISHNA, ist(28, 1))
    user.type("120-130", "Radar")
    assert user.source.text.textCursor().selectedText() == ""
    press(user.window, "Ctrl+Z")
    user.settle()
    assert "90-100 kmph" in user.source.text.textCursor().selectedText()


def test_entered_weather_is_listed_for_the_officer_who_signs(user):
    user.select(NELLORE, ist(28, 1))
    user.select(PRAKASAM, ist(28, 1), Qt.KeyboardModifier.ShiftModifier)
    user.type("80-90", "Radar")
    press(user.window, "Ctrl+4")
    listed = user.window.views.check.notices.rows
    assert [told.notice.text for told in listed if told.label == "Entered"] == [
        "Wind: 80-90 kmph, 28 Oct 0000 to 28 Oct 0400 IST, for Nellore, Prakasam. Radar"
    ]


def test_unread_sentence_heads_the_doubts_and_is_marked_on_its_line(user):
    odd = "Squalls will trouble the upper valleys."
    text = user.source.text.toPlainText().replace("(iii) Sea", f"• {odd}\n\n(iii) Sea")
    user.window.inbox.read_text(Text("mended", text))
    user.settle()
    first, *others = user.source.doubts.rows
    assert (first.label, odd in first.notice.text) == ("Unread", True)
    assert {told.label for told in others} == {""}
    assert f"• {odd}" in [mark.cursor.selectedText() for mark in user.source.text.extraSelections()]


def test_place_with_no_weather_is_added_by_name(user):
    click_tab(user.page.hazards, "Flood")
    box(user.page, "Find or add a place").setFocus()
    type_over(box(user.page, "Find or add a place"), "Kurnool")
    press(box(user.page, "Find or add a place"), "Return")
    user.type("moderate", "River gauge")
    assert [(each.place, each.hazard) for each in user.entries] == [("kurnool", Hazard.FLOOD)]


def test_calm_days_sheet_takes_a_wind_for_a_port(sit_down):
    user = sit_down(SHIPPED / "samples" / "calm-day.json")
    kinds = {each.kind for each in user.table.sheet.lines if isinstance(each, Place)}
    assert kinds == {PlaceKind.AREA, PlaceKind.PORT}
    port, now = Place(PlaceKind.PORT, "kakinada"), user.session.assessment.time
    user.select(port, now)
    user.type("50-60", "Squall line")
    assert user.shown(port, now).amount == WindRange(50, 60)
    (warning,) = [each for each in user.session.assessment.ports if each.port.id == port.id]
    assert warning.wind == WindRange(50, 60)


def test_place_panel_says_whose_word_its_wind_is(user):
    def told(name):
        finder = box(user.window.chart, "Find a port or district")
        type_over(finder, name)
        press(finder, "Return")
        labels = user.window.chart.findChild(PlacePanel).findChildren(Label)
        return " ".join(each.text() for each in labels if each.isVisible())

    stated = told("Krishna district")
    assert re.search("Peak 115-125 gusting 140 kmph .*, stated by New Delhi", stated)
    assert "stimated" not in stated
    assert user.table.place == KRISHNA
    assert re.search("Peak .*, estimated", told("Eluru district"))
