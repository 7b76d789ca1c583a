"""Where the track gives a much worse wind than New Delhi states, the forecaster is asked."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QComboBox, QFrame

from console.ui.widgets import Label, button, named, row
from console.ui.work.severity import labels
from console.ui.work.words import capital, ist
from models.geography import Geography
from models.weather import Difference, Place

ANSWER_KEYS = {"k": True, "t": False}  # whether the key keeps New Delhi's figure


class Questions(QFrame):
    """The two answers are for the question on show, or for all if the last choice is."""

    chosen = Signal(object)  # a Difference
    answered = Signal(object, bool)  # a list of them, and whether New Delhi's figure is kept

    def __init__(self, geography: Geography) -> None:
        super().__init__()
        self._geography = geography
        self._asked: list[Difference] = []
        self.setProperty("role", "doubt-banner")
        self._count = Label()
        self._list = named("Questions", QComboBox(maxVisibleItems=18, minimumContentsLength=12))
        self._list.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self._list.activated.connect(self._choose)
        keep = button("&Keep New Delhi's", lambda: self._answer(keep=True))
        take = button("&Take ours", lambda: self._answer(keep=False))
        for made, key in zip((keep, take), ANSWER_KEYS, strict=True):
            made.setToolTip(f"{key.upper()}, in the list of questions or on a row with a question")
            shortcut = QShortcut(QKeySequence(key), self, made.click)
            shortcut.setContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        layout = row(self._count, self._list, keep, take, grow=self._list)
        layout.setContentsMargins(8, 2, 3, 2)
        self.setLayout(layout)
        self.hide()

    def show_questions(self, asked: Sequence[Difference]) -> None:
        if list(asked) == self._asked:
            return
        at, self._asked = self._list.currentIndex(), list(asked)
        self._count.setText(f"{len(asked)} to answer")
        self._list.clear()
        self._list.addItems([self._text(each) for each in asked])
        if len(asked) > 1:
            self._list.addItem(f"All {len(asked)} questions")
        self._list.view().setMinimumWidth(self._list.view().sizeHintForColumn(0) + 20)
        # Never "All" unasked: the next key would answer every question.
        self._list.setCurrentIndex(max(min(at, len(asked) - 1), 0))
        self.setVisible(bool(asked))

    def about(self, place: Place | None) -> list[Difference]:
        return [each for each in self._asked if each.stated.place == place]

    def turn_to(self, place: Place | None) -> None:
        if found := self.about(place):
            self._list.setCurrentIndex(self._asked.index(found[0]))

    def _choose(self, at: int) -> None:
        if at < len(self._asked):
            self.chosen.emit(self._asked[at])

    def _answer(self, *, keep: bool) -> None:
        at = self._list.currentIndex()
        self.answered.emit(self._asked[at : at + 1] or self._asked, keep)

    def _text(self, asked: Difference) -> str:
        theirs, ours = (
            f"{labels(row.amount)[1]}{f' from {ist(row.start)}' * asked.sooner}"
            for row in (asked.stated, asked.estimated)
        )
        name = capital(self._geography.name_of(asked.stated.place))
        return f"{name}: New Delhi {theirs}, our estimate {ours}"
