"""The grid of the weather sheet: what is selected in it, and the keys that it takes."""

from collections.abc import Collection
from datetime import datetime
from html import escape

from PySide6.QtCore import (
    QAbstractTableModel,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QRect,
    Qt,
    Signal,
)
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from console.ui.table import Index
from console.ui.theme import Theme
from console.ui.weather.painting import CellPainter, PlaceHeader, TimeHeader
from console.ui.work.weather_entries import Span, joined
from console.ui.work.weather_sheet import Cell, WeatherSheet, described, full_name
from console.ui.work.words import capital
from forms.amounts import NOTHING
from models.geography import Geography
from models.rulebook import Rulebook
from models.weather import Place

_ROOT = QModelIndex()
_Role = Qt.ItemDataRole
_Select = QItemSelectionModel.SelectionFlag
_COLUMN_PIXELS, _LINE_PIXELS = 40, 22
_COMMANDS = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier


class _Model(QAbstractTableModel):
    """It gives the words for tips and screen readers. The painters read the sheet itself."""

    def __init__(self, table: "WeatherTableView") -> None:
        super().__init__(table)
        self._table = table

    def rowCount(self, parent: Index = _ROOT) -> int:
        return len(sheet.lines) if (sheet := self._table.sheet) and not parent.isValid() else 0

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(sheet.parts) if (sheet := self._table.sheet) and not parent.isValid() else 0

    def flags(self, index: Index) -> Qt.ItemFlag:
        if self._table.place_at(index.row()):
            return Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        return Qt.ItemFlag.NoItemFlags

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole
    ) -> str | None:
        table = self._table
        if not table.sheet or role not in (_Role.DisplayRole, _Role.ToolTipRole):
            return None
        if orientation is Qt.Orientation.Horizontal:
            return table.sheet.parts[section].title
        if place := table.place_at(section):
            return full_name(place, table.geography) + ", with a question" * (place in table.asked)
        return table.name_at(section)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> str | None:
        if role not in (_Role.AccessibleTextRole, _Role.ToolTipRole):
            return None
        text = self._table.description(index)
        return f"<p>{escape(text)}</p>" if text and role == _Role.ToolTipRole else text


class WeatherTableView(QTableView):
    picked = Signal()  # by the forecaster, and not by a new sheet
    typed = Signal(str)  # the first of the text, or nothing for Enter and F2

    def __init__(self, geography: Geography, rulebook: Rulebook, theme: Theme) -> None:
        super().__init__()
        self.geography, self.rulebook, self.theme = geography, rulebook, theme
        self.sheet: WeatherSheet | None = None
        self.asked: Collection[Place] = ()
        self.marked = 0
        self._model, self._restoring = _Model(self), False
        self.setHorizontalHeader(TimeHeader(self))
        self.setVerticalHeader(PlaceHeader(self))
        self.setModel(self._model)
        self.setItemDelegate(CellPainter(self))
        self.setAccessibleName("Weather by place and time")
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        for header, pixels in (
            (self.horizontalHeader(), _COLUMN_PIXELS),
            (self.verticalHeader(), _LINE_PIXELS),
        ):
            header.setMinimumSectionSize(pixels)
            header.setDefaultSectionSize(pixels)
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        # A label moves to stay in sight, so what was painted cannot merely be shifted.
        self.horizontalScrollBar().valueChanged.connect(self.redraw)
        self.selectionModel().selectionChanged.connect(self._tell)
        self.selectionModel().currentChanged.connect(self._tell)

    def show_sheet(self, sheet: WeatherSheet | None, asked: Collection[Place]) -> None:
        """The same places and hours stay selected, and stay where they are on the screen."""
        old, self.asked = self.sheet, asked
        if old and sheet and (old.lines, old.parts) == (sheet.lines, sheet.parts):
            self.sheet = sheet
            self.redraw()
            return
        block, current, column = self.block, self.place, self.currentIndex().column()
        top, across = self.place_at(self.rowAt(0)), self.horizontalScrollBar().value()
        self._restoring = True
        self._model.beginResetModel()
        self.sheet = sheet
        self._model.endResetModel()
        self.updateGeometries()
        if old and sheet and old.parts[0] == sheet.parts[0]:
            if current and current in sheet.lines:
                index = self._model.index(sheet.lines.index(current), column)
                self.selectionModel().setCurrentIndex(index, _Select.NoUpdate)
            self._select(block, sheet)
            self.verticalScrollBar().setValue(sheet.lines.index(top) if top in sheet.lines else 0)
            self.horizontalScrollBar().setValue(across)
        else:
            self.scrollToTop()
            self.horizontalScrollBar().setValue(0)
        self._restoring = False

    @property
    def place(self) -> Place | None:
        return self.place_at(self.currentIndex().row())

    @property
    def block(self) -> list[Span]:
        parts = self.sheet.parts if self.sheet else ()
        return joined(
            {
                Span(place, part.start, part.end)
                for box in self.selectionModel().selection().toList()
                for line in range(box.top(), box.bottom() + 1)
                if (place := self.place_at(line))
                for part in parts[box.left() : box.right() + 1]
            }
        )

    def place_at(self, line: int) -> Place | None:
        found = self.sheet.lines[line] if self.sheet and line >= 0 else None
        return found if isinstance(found, Place) else None

    def name_at(self, line: int) -> str:
        found = self.sheet.lines[line] if self.sheet else ""
        return found if isinstance(found, str) else capital(self.geography.name_of(found))

    def cell_at(self, index: Index) -> Cell | None:
        place = self.place_at(index.row())
        return self.sheet.cells(place)[index.column()] if self.sheet and place else None

    def description(self, index: Index) -> str:
        place, cell = self.place_at(index.row()), self.cell_at(index)
        return f"{full_name(place, self.geography)}: {described(cell)}" if place and cell else ""

    def begins_day(self, column: int) -> bool:
        parts = self.sheet.parts if self.sheet else ()
        return column == 0 or parts[column].day != parts[column - 1].day

    def span_of(self, columns: range, box: QRect) -> QRect:
        """`box`, made as wide as those columns."""
        left = self.columnViewportPosition(columns.start)
        return QRect(left, box.top(), len(columns) * _COLUMN_PIXELS, box.height())

    def go_to(self, place: Place, moment: datetime | None = None) -> None:
        if self.sheet and place in self.sheet.lines:
            column = self.sheet.column_at(moment) if moment else self.marked
            index = self._model.index(self.sheet.lines.index(place), column)
            self.selectionModel().setCurrentIndex(index, _Select.ClearAndSelect)
            self.scrollTo(index)

    def mark(self, moment: datetime | None) -> None:
        """Mark the column of the map's time, and bring it into sight if it has changed."""
        column = self.sheet.column_at(moment) if self.sheet and moment else 0
        if column != self.marked:
            self.marked, left = column, self.columnViewportPosition(column)
            beyond = left + _COLUMN_PIXELS - self.viewport().width()
            bar = self.horizontalScrollBar()
            bar.setValue(bar.value() + min(left, max(beyond, 0)))
            self.redraw()

    def redraw(self) -> None:
        for view in (self, self.horizontalHeader(), self.verticalHeader()):
            view.viewport().update()

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        by_tab = event.reason() is Qt.FocusReason.TabFocusReason
        if by_tab and self.place and not self.block:
            self.go_to(self.place)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.modifiers() & _COMMANDS:
            super().keyPressEvent(event)
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_F2):
            self.typed.emit("")
        elif event.key() == Qt.Key.Key_Delete:
            self.typed.emit(NOTHING)
        elif event.text().isprintable() and event.text().strip():
            # Also a point or a sign: without its first key, ".5" would be entered as 5.
            self.typed.emit(event.text())
        else:
            super().keyPressEvent(event)

    def _select(self, block: list[Span], sheet: WeatherSheet) -> None:
        selection, index = QItemSelection(), self._model.index
        for place, start, end in block:
            if place in sheet.lines:
                line = sheet.lines.index(place)
                last = sum(end is None or part.start < end for part in sheet.parts) - 1
                selection.select(index(line, sheet.column_at(start)), index(line, last))
        self.selectionModel().select(selection, _Select.ClearAndSelect)

    def _tell(self) -> None:
        self.redraw()
        if not self._restoring:
            self.picked.emit()
