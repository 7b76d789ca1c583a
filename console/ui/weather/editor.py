"""The line in which an amount and its reason are typed for a block of cells."""

from collections.abc import Callable

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from console.ui.entry import Complaint
from console.ui.widgets import Caption, button, column, named, row
from console.ui.work.weather_entries import typed_amount
from forms.amounts import EXAMPLES, NOTHING
from models.weather import Hazard


class BlockEditor(QWidget):
    """It is no dialog, which would lose the keys that are pressed while it opens.

    It stays as it is while `store(amount, reason)` refuses with InputError.
    """

    closed = Signal()

    def __init__(self, store: Callable[[str, str], None], complaint: Complaint) -> None:
        super().__init__()
        self._store, self._complaint, self._hazard = store, complaint, Hazard.WIND
        self.about = Caption("")
        self._amount = named("Weather to enter", QLineEdit())
        self._reason = named("Reason for the entry", QLineEdit(placeholderText="Your reason"))
        self._amount.setMinimumWidth(190)
        self._amount.returnPressed.connect(self._ask_for_reason)
        self._reason.returnPressed.connect(self._confirm)
        buttons = button("Enter", self._confirm, "primary"), button("Cancel", self.finish)
        boxes = row(self._amount, self._reason, *buttons, grow=self._reason)
        self.setLayout(column(self.about, boxes))
        self.hide()

    def begin(self, hazard: Hazard, text: str, *, selected: bool = False) -> None:
        """The last reason is offered again, since one cause often changes several blocks."""
        self._hazard = hazard
        self._amount.setPlaceholderText(f"{EXAMPLES[hazard]}, or {NOTHING}")
        self._amount.setText(text)
        self.show()
        self._amount.setFocus()
        if selected:
            self._amount.selectAll()
        elif text == NOTHING:
            self._ask_for_reason()

    def finish(self) -> None:
        if not self.isHidden():
            self._complaint.attempt(lambda: None)
            self.closed.emit()
            self.hide()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.finish()
        else:
            super().keyPressEvent(event)

    def _ask_for_reason(self) -> bool:
        understood = self._complaint.attempt(
            lambda: typed_amount(self._hazard, self._amount.text())
        )
        (self._reason if understood else self._amount).setFocus()
        if understood:
            self._reason.selectAll()
        return understood

    def _confirm(self) -> None:
        texts = self._amount.text(), self._reason.text()
        if self._ask_for_reason() and self._complaint.attempt(lambda: self._store(*texts)):
            self.finish()
