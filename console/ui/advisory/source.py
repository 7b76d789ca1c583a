"""The text that came in, with each doubt marked on its line."""

import re
from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QColor, QTextCursor
from PySide6.QtWidgets import QPlainTextEdit, QSplitter, QTextEdit

from console.ui.notices import NoticeList, Told
from console.ui.theme import Theme, fixed_font
from console.ui.widgets import Caption, Label, button, column, panel, row
from console.ui.work.arrival import is_whole
from console.ui.work.citations import quotes_unread
from console.ui.work.state import Source
from console.ui.work.words import counted
from models.advisory import Advisory, Fix
from models.errors import Level, Notice

_HINT = "Drop a bulletin on the window, paste one (Ctrl+V), open one (Ctrl+O), or type it here."


def _place_in(text: str, fix: Fix) -> re.Match[str] | None:
    """A position that follows a time is a row of the table, which is better than the prose."""

    def figure(degrees: float) -> str:
        whole, tenths = f"{abs(degrees):.1f}".split(".")
        return rf"0?{whole}(?:[.,]?{tenths}0*)" + "?" * (tenths == "0")

    place = rf"{figure(fix.lat)}\D{{1,30}}{figure(fix.lon)}(?!\d)"
    return re.search(rf"(?<=\d\s){place}", text) or re.search(rf"(?<![\d.]){place}", text)


class SourcePane(QSplitter):
    """The text can be mended, or typed from nothing, and then given to `read`."""

    def __init__(self, theme: Theme, read: Callable[[Source], None]) -> None:
        super().__init__(Qt.Orientation.Horizontal, childrenCollapsible=False)
        self._theme, self._source = theme, Source()
        self._notices: Sequence[Notice] = ()
        self.text = QPlainTextEdit(placeholderText=_HINT, tabChangesFocus=True)
        self.text.setFont(fixed_font())
        self.text.setAccessibleName("Source text")
        self.text.setAcceptDrops(False)
        self.excerpt = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.excerpt.setAccessibleName("The bulletin's paragraph")
        self.excerpt.hide()
        self._laying_out = QTimer(self, singleShot=True)
        self._laying_out.timeout.connect(lambda: self._once_laid_out())
        self._once_laid_out: Callable[[], None] = lambda: None
        self._name, self._count = Caption("muted"), Label(role="heading")
        again = button(
            "Read this text",
            lambda: read(Source(self._source.name or "typed text", self.text.toPlainText())),
            "primary",
        )
        again.hide()
        self.text.textChanged.connect(
            lambda: again.setVisible(self.text.toPlainText() != self._source.text)
        )
        self.doubts = NoticeList("Doubts and notes", "", theme)
        self.doubts.picked.connect(self._go_to_line)
        heading = row(Label("Source", "heading"), self._name, again, grow=self._name)
        self.addWidget(panel(column(heading, self.text, self.excerpt)))
        self._aside = panel(column(self._count, self.doubts))
        self.addWidget(self._aside)
        self.setStretchFactor(0, 3)
        self.setStretchFactor(1, 2)
        self.setSizes([520, 420])

    def show_source(
        self, source: Source, notices: Sequence[Notice], system: Advisory | None
    ) -> None:
        """An unread sentence comes first: it is in no product, and few doubts are in sight."""
        analysis = system.analysis if system else None
        unread = [each for each in notices if system and quotes_unread(each, system)]
        fresh = source != self._source
        self._source, self._notices = source, notices
        if fresh:
            self.text.setPlainText(source.text)
            self.text.setReadOnly(not is_whole(source))
        others = (Told(each) for each in notices if each not in unread)
        self.doubts.show_told([*(Told(each, "Unread") for each in unread), *others])
        doubts = sum(each.level is not Level.NOTE for each in notices)
        counts = {"doubt": doubts, "note": len(notices) - doubts}
        self._count.setText(" and ".join(counted(n, kind) for kind, n in counts.items() if n))
        self._aside.setVisible(bool(notices))
        clean = " · nothing in it was doubted" if source.text and not notices else ""
        self._name.setText(source.name + clean)
        self._mark()
        if fresh:
            self.show_excerpt("")
            self._once_laid_out = lambda: self._show_first(analysis)
            self._laying_out.start()

    def show_line(self, line: int | None) -> None:
        """Select it, under the line before. With no line, nothing stays selected."""
        if self._laying_out.isActive():
            self._once_laid_out = lambda: self.show_line(line)
        elif cursor := self._cursor_at(line):
            self._bring_to_top(self._cursor_at((line or 0) - 1) or cursor)
            cursor.movePosition(
                QTextCursor.MoveOperation.EndOfBlock, QTextCursor.MoveMode.KeepAnchor
            )
            self.text.setTextCursor(cursor)
        else:
            cursor = self.text.textCursor()
            cursor.clearSelection()
            self.text.setTextCursor(cursor)

    def show_excerpt(self, text: str) -> None:
        """In place of the source, until it is called with no text."""
        self.excerpt.setPlainText(text)
        self.excerpt.setVisible(bool(text))
        self.text.setVisible(not text)

    def show_fix(self, fix: Fix | None) -> None:
        """Select its position in the text, if it stands there as the table has it."""
        if fix and (found := _place_in(self.text.toPlainText(), fix)):
            cursor = self.text.textCursor()
            cursor.setPosition(found.start())
            cursor.setPosition(found.end(), QTextCursor.MoveMode.KeepAnchor)
            self._bring_to_top(cursor)

    def _show_first(self, analysis: Fix | None) -> None:
        if self.doubts.pick(lambda told: told.notice.line is not None):
            self._go_to_line()
        else:
            self.show_fix(analysis)

    def set_theme(self, theme: Theme) -> None:
        self._theme = theme
        self.doubts.set_theme(theme)
        self._mark()

    def _mark(self) -> None:
        marks = []
        for notice in self._notices:
            if cursor := self._cursor_at(notice.line):
                cursor.movePosition(
                    QTextCursor.MoveOperation.EndOfBlock, QTextCursor.MoveMode.KeepAnchor
                )
                mark: Any = QTextEdit.ExtraSelection()
                mark.cursor = cursor
                mark.format.setBackground(QColor(self._theme.doubt_wash))
                mark.format.setFontUnderline(True)
                marks.append(mark)
        self.text.setExtraSelections(marks)

    def _go_to_line(self) -> None:
        if (told := self.doubts.current) and (cursor := self._cursor_at(told.notice.line)):
            self._bring_to_top(cursor)

    def _bring_to_top(self, cursor: QTextCursor) -> None:
        self.text.moveCursor(QTextCursor.MoveOperation.End)
        self.text.setTextCursor(cursor)

    def _cursor_at(self, line: int | None) -> QTextCursor | None:
        block = self.text.document().findBlockByNumber((line or 0) - 1)
        return QTextCursor(block) if block.isValid() else None
