"""The Weather tab: the sheet, its questions, and what is typed over it."""

from datetime import datetime

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QCheckBox, QTabBar, QWidget

from console.ui.entry import Complaint
from console.ui.map import MapView
from console.ui.map.finder import Finder
from console.ui.map.legend import Legend
from console.ui.session import Session
from console.ui.theme import Theme
from console.ui.weather.editor import BlockEditor
from console.ui.weather.painting import legend_keys
from console.ui.weather.questions import ANSWER_KEYS, Questions
from console.ui.weather.table import WeatherTableView
from console.ui.widgets import Label, button, column, named, panel, row
from console.ui.work.severity import TITLES
from console.ui.work.weather_entries import answers, cleared, typed_entries
from console.ui.work.weather_places import PlacesOnShow
from console.ui.work.weather_sheet import every_place, full_name, span_text
from console.ui.work.words import capital, some_of
from forms.amounts import NOTHING, amount_text
from models.errors import InputError
from models.weather import HAZARDS_OF, Difference, Hazard, Place, PlaceKind, Row

_HINT = "Select a cell to see where it comes from. Select a block and type to change it."
_NO_PLACES = "No place here has this hazard. Find a place to add it."
_NOT_ASSESSED = "The weather is shown once the chart has been assessed."
_NOTHING_TO_WITHDRAW = (
    "Nothing was entered in the selected cells. A port follows what is entered for its district, "
    "and an area's own forecast is under Areas."
)
_UNFINISHED = "What you were typing under Weather is not entered yet."


class WeatherPage(QWidget):
    row_picked = Signal(object)  # a Row, or None
    warned = Signal(str)  # an empty warning withdraws the last

    def __init__(self, session: Session, chart: MapView, theme: Theme) -> None:
        super().__init__()
        self._session, self._chart, geography = session, chart, session.geography
        self._places = PlacesOnShow(session.centre.id, geography)
        self.hazards = named("Hazard", QTabBar(expanding=False))
        for title in TITLES.values():
            self.hazards.addTab(title)
        self._everywhere = QCheckBox("Every centre")
        names = {full_name(place, geography): place for place in every_place(geography)}
        finder = Finder("Find or add a place", names)
        finder.setMinimumWidth(130)
        self.questions = Questions(geography)
        self.table = WeatherTableView(geography, session.rulebook, theme)
        self.detail, self.complaint = named("Selected cell", Label(wrap=True)), Complaint()
        self._editor, self._legend = BlockEditor(self._enter, self.complaint), Legend(theme)
        self._legend.setAccessibleName("Legend of the sheet")
        withdraw = button("&Withdraw", lambda: self.complaint.attempt(self._withdraw))
        withdraw.setToolTip("Withdraw what was entered in the selected cells (Alt+W)")
        self._reading = panel(row(self.detail, withdraw, grow=self.detail))
        self._reading.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        top = row(self.hazards, None, self._everywhere, finder)
        foot = self._reading, self._editor, self.complaint, self._legend
        layout = self._layout = column(top, self.questions, self.table, *foot, grow=self.table)
        layout.setSpacing(3)
        self.setLayout(layout)
        self.setFocusProxy(self.table)
        for earlier, later in ((finder, self.questions), (self.questions, self.table)):
            self.setTabOrder(earlier, later)
        finder.found.connect(self._find)
        self._connect()

    @property
    def hazard(self) -> Hazard:
        return list(TITLES)[self.hazards.currentIndex()]

    def set_theme(self, theme: Theme) -> None:
        self.table.theme = theme
        self._show_sheet()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.warned.emit("")
        self._show_sheet()
        self._layout.activate()  # or the questions are painted once before they have a place
        if self.table.block and not event.spontaneous():
            self._follow_selection()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        if not event.spontaneous():
            self._chart.show_weather(None)
            if sheet := self.table.sheet:
                self._chart.show_time(sheet.parts[0].start)
            self.warned.emit("" if self._editor.isHidden() else _UNFINISHED)

    def _connect(self) -> None:
        self.hazards.currentChanged.connect(self._change_hazard)
        self._everywhere.toggled.connect(self._show_sheet)
        self.questions.chosen.connect(self._go_to_question)
        self.questions.answered.connect(self._answer)
        self.table.picked.connect(self._follow_selection)
        self.table.typed.connect(self._type)
        self._editor.closed.connect(self._reading.show)
        self._editor.closed.connect(self.table.setFocus)
        self._session.assessed.connect(self._follow_assessment)
        self._chart.time_changed.connect(self._mark_time)
        self._chart.place_picked.connect(self._follow_map)

    def _show_sheet(self) -> None:
        if not self.isVisible():
            return
        session, hazard, places = self._session, self.hazard, self._places
        assessment, everywhere = session.assessment, self._everywhere.isChecked()
        places.follow(assessment, session.work.orders.overrides.weather)
        sheet, asked = places.sheet(hazard, everywhere), places.questions()
        self.questions.show_questions(asked)
        self.table.show_sheet(sheet, {e.stated.place for e in asked if hazard is Hazard.WIND})
        for at, (each, title) in enumerate(TITLES.items()):
            self.hazards.setTabText(at, f"{title} {places.count(each, everywhere)}")
        others = places.count(hazard, True) - places.count(hazard, False)
        self._everywhere.setToolTip(f"Other centres' places with this hazard: {others}")
        theme = self.table.theme
        self._legend.show_keys(legend_keys(hazard, session.rulebook, theme), theme)
        self._chart.show_weather(hazard if sheet else None, sheet.parts[-1].end if sheet else None)
        self._mark_time()
        self._describe()

    def _follow_assessment(self) -> None:
        """An entry or an undo changes which line of the source the selected cell comes from."""
        before = self._selected_row()
        self._show_sheet()
        if self.table.block and self._selected_row() != before:
            self.row_picked.emit(self._selected_row())

    def _selected_row(self) -> Row | None:
        cell = self.table.cell_at(self.table.currentIndex())
        return cell.shown if cell and isinstance(cell.shown, Row) else None

    def _describe(self) -> None:
        table, block = self.table, self.table.block
        idle = _NOT_ASSESSED if not table.sheet else _HINT if table.sheet.lines else _NO_PLACES
        self.detail.setText(table.description(table.currentIndex()) if block else idle)
        if not block:
            self._editor.finish()
            return
        names = [capital(table.geography.name_of(p)) for p in dict.fromkeys(s.place for s in block)]
        ends = [span.end for span in block if span.end]
        hours = span_text(min(span.start for span in block), max(ends, default=None))
        self._editor.about.setText(f"{TITLES[self.hazard]}, {hours}: {some_of(names)}")

    def _mark_time(self) -> None:
        self.table.mark(self._chart.time)

    def _change_hazard(self) -> None:
        self._editor.finish()
        self._show_sheet()
        self._follow_selection()

    def _follow_selection(self) -> None:
        table, index = self.table, self.table.currentIndex()
        self._describe()
        if self._editor.isHidden():
            self.complaint.attempt(lambda: None)
        cell = table.cell_at(index)
        if table.sheet and table.place and cell:
            self.questions.turn_to(table.place)
            self._chart.show_time(table.sheet.moment_of(table.place, index.column()))
            self._chart.focus_on(*table.place)
        self.row_picked.emit(self._selected_row())

    def _go_to(self, place: Place, hazard: Hazard, moment: datetime | None = None) -> None:
        self._places.add(place)
        if hazard is not self.hazard:
            self._editor.finish()
            with QSignalBlocker(self.hazards):
                self.hazards.setCurrentIndex(list(TITLES).index(hazard))
        self._show_sheet()
        self.table.go_to(place, moment)
        self._follow_selection()

    def _find(self, place: Place) -> None:
        self._go_to(place, self.hazard if self.hazard in HAZARDS_OF[place.kind] else Hazard.WIND)
        self.table.setFocus()

    def _follow_map(self, kind: str, id: str) -> None:
        place = Place(PlaceKind(kind), id)
        if self.isVisible() and self.hazard in HAZARDS_OF[place.kind]:
            self._go_to(place, self.hazard)

    def _go_to_question(self, asked: Difference) -> None:
        self._go_to(asked.stated.place, Hazard.WIND, asked.estimated.start)

    def _type(self, text: str) -> None:
        table = self.table
        asked = self.questions.about(table.place) if table.place in table.asked else []
        if asked and text.lower() in ANSWER_KEYS:
            self._answer(asked, ANSWER_KEYS[text.lower()])
        elif table.block:
            cell = table.cell_at(table.currentIndex())
            shown = cell.shown if cell else None
            held = "" if not shown else amount_text(shown.amount) if shown.amount else NOTHING
            self._editor.begin(self.hazard, text or held, selected=not text)
            self._reading.hide()

    def _enter(self, text: str, reason: str) -> None:
        entries = typed_entries(self.table.block, self.hazard, text, reason)
        session = self._session
        session.change(f"entering {TITLES[self.hazard].lower()}", session.work.entered(*entries))

    def _withdraw(self) -> None:
        work = self._session.work
        left = cleared(work.orders.overrides.weather, self.table.block, self.hazard)
        if left == work.orders.overrides.weather:
            raise InputError(_NOTHING_TO_WITHDRAW)
        self._session.change("withdrawing the entries", work.with_weather(left))

    def _answer(self, asked: list[Difference], keep: bool) -> None:
        session = self._session
        what = "keeping New Delhi's wind" if keep else "taking the estimated wind"
        session.change(what, session.work.entered(*answers(asked, keep=keep)))
