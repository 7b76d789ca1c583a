"""How the sheet's cells and headings are drawn. A source is a pattern, and a severity a colour."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QFontMetrics, QPainter
from PySide6.QtWidgets import QHeaderView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from console.ui.map.layers.weather import fill, severity_keys, source_keys
from console.ui.map.sheet import Key
from console.ui.map.stamps import Badge, Hatch, font, pen, picture, tint
from console.ui.table import Index
from console.ui.theme import Theme, ink_on
from console.ui.work.severity import labels, severity
from console.ui.work.weather_sheet import Cell
from forms.amounts import NOTHING
from models.rulebook import Rulebook
from models.weather import Hazard, Source

if TYPE_CHECKING:
    from console.ui.weather.table import WeatherTableView

_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_CENTRE = Qt.AlignmentFlag.AlignCenter
_HEADING_PIXELS, _NAMES_PIXELS = 34, 190


def legend_keys(hazard: Hazard, rulebook: Rulebook, theme: Theme) -> list[list[Key]]:
    entered = Key(Badge("a", theme.surface, theme.text), "entered")
    return [severity_keys(hazard, rulebook, theme), [entered, *source_keys(theme)]]


class CellPainter(QStyledItemDelegate):
    def __init__(self, table: "WeatherTableView") -> None:
        super().__init__(table)
        self._table = table

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        table, theme, box = self._table, self._table.theme, option.rect
        cell = table.cell_at(index)
        if cell is None:
            painter.fillRect(box, QColor(theme.raised))
            return
        painter.save()
        painter.setClipRect(box)
        painter.setPen(pen(theme.border if table.begins_day(index.column()) else theme.window))
        painter.drawLine(box.topLeft(), box.bottomLeft())
        painter.setPen(pen(theme.window))
        painter.drawLine(box.bottomLeft(), box.bottomRight())
        selected = bool(option.state & QStyle.StateFlag.State_Selected)
        if index.column() == table.marked:  # under the rows, so that it crosses no figure
            painter.fillRect(box, tint(theme.accent, 0.22))
        if selected:
            painter.fillRect(box, tint(theme.accent, 0.45))
        if cell.shown:
            self._paint_row(painter, cell, table.span_of(cell.columns, box), selected)
        if selected:
            for edge in (box.top(), box.bottom() - 2):
                painter.fillRect(box.left(), edge, box.width(), 3, QColor(theme.accent))
        if selected and index == table.currentIndex():
            for left in (box.left(), box.right() - 2):  # corners only, to leave the figure clear
                for top in (box.top(), box.bottom() - 5):
                    painter.fillRect(left, top, 3, 6, QColor(theme.text))
        painter.restore()

    def _paint_row(self, painter: QPainter, cell: Cell, span: QRect, selected: bool) -> None:
        """Each of its cells draws the whole, and keeps its own share."""
        theme, amount = self._table.theme, cell.shown.amount if cell.shown else None
        bar = span.adjusted(1, 2, -1, -2)
        tile = Hatch(theme.surface)
        if amount:
            tile = fill(severity(amount, self._table.rulebook), cell.source, theme)
        painter.fillRect(bar, QBrush(picture(tile, self._table.devicePixelRatioF())))
        if selected:
            painter.fillRect(bar, tint(theme.accent, 0.2))
        entered, guessed = cell.source is Source.ENTERED, cell.source < Source.STATED
        if entered:
            painter.setPen(pen(theme.text, 2))
            painter.drawRect(bar.adjusted(1, 1, -1, -1))
        face = font(11, bold=entered, italic=guessed)
        seen = bar.intersected(QRect(0, bar.top(), self._table.viewport().width(), bar.height()))
        texts = labels(amount) if amount else (NOTHING,)
        painter.setFont(face)
        painter.setPen(QColor(ink_on(tile.fill)))
        if text := _fitting(texts, face, seen.width() - 2 - 4 * entered):
            painter.drawText(seen, _CENTRE, text)


class TimeHeader(QHeaderView):
    """The day over the hours of its parts. The map's time is marked."""

    def __init__(self, table: "WeatherTableView") -> None:
        super().__init__(Qt.Orientation.Horizontal, table)
        self._table = table
        self.setSectionsClickable(True)

    def sizeHint(self) -> QSize:
        return QSize(0, _HEADING_PIXELS)

    def paintSection(self, painter: QPainter, box: QRect, column: int) -> None:
        table, theme = self._table, self._table.theme
        if table.sheet is None:
            return
        parts = table.sheet.parts
        same = [at for at, part in enumerate(parts) if part.day == parts[column].day]
        day = table.span_of(range(same[0], same[-1] + 1), box).intersected(self.rect())
        day.setHeight(box.height() // 2)
        hours, marked = box.adjusted(0, day.height(), 0, 0), column == table.marked
        painter.setClipRect(box)
        painter.fillRect(box, QColor(theme.raised))
        painter.setPen(pen(theme.border))
        painter.drawLine(box.bottomLeft(), box.bottomRight())
        if table.begins_day(column):
            painter.drawLine(box.topLeft(), box.bottomLeft())
        name, face = parts[column].day, font(11, bold=True)
        painter.setFont(face)
        painter.setPen(QColor(theme.text))
        text = _fitting((f"{name}, IST", name, name.split()[1]), face, day.width() - 6)
        painter.drawText(day.adjusted(5, 0, 0, 0), _LEFT, text)
        if marked:
            painter.fillRect(hours, QColor(theme.accent))
        painter.setFont(font(11, bold=marked))
        painter.setPen(QColor(theme.on_accent if marked else theme.muted))
        painter.drawText(hours, _CENTRE, parts[column].hours)


class PlaceHeader(QHeaderView):
    """The names, which stay in sight. A place with a question has a mark."""

    def __init__(self, table: "WeatherTableView") -> None:
        super().__init__(Qt.Orientation.Vertical, table)
        self._table = table
        self.setSectionsClickable(True)

    def sizeHint(self) -> QSize:
        return QSize(_NAMES_PIXELS, 0)

    def paintSection(self, painter: QPainter, box: QRect, line: int) -> None:
        table, theme = self._table, self._table.theme
        place = table.place_at(line)
        ground = theme.selection if line == table.currentIndex().row() else theme.surface
        painter.fillRect(box, QColor(ground if place else theme.raised))
        room = box.adjusted(12 if place else 4, 0, -2, 0)
        if place in table.asked:
            mark = picture(Badge("?", theme.doubt, theme.doubt), self.devicePixelRatioF())
            room.setRight(box.right() - 21)
            painter.drawImage(room.right() + 2, box.top() + 3, mark)
        face = font(12, bold=place is None)
        name = QFontMetrics(face).elidedText(
            table.name_at(line), Qt.TextElideMode.ElideRight, room.width()
        )
        painter.setFont(face)
        painter.setPen(QColor(theme.text if place else theme.muted))
        painter.drawText(room, _LEFT, name)


def _fitting(texts: Iterable[str], face: QFont, pixels: int) -> str:
    """A figure that is cut short would read as another, so it is whole or left out."""
    width = QFontMetrics(face).horizontalAdvance
    return next((text for text in texts if width(text) <= pixels), "")
