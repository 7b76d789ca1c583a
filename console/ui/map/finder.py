"""Finding a place by name, which is also how the keyboard reaches one."""

from collections.abc import Mapping

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import QCompleter, QLineEdit

from console.ui.map.scene import DISTRICT, PORT, Place
from models.geography import Geography


def map_places(geography: Geography) -> dict[str, Place]:
    return {f"{p.name} port": Place(PORT, p.id) for p in geography.ports.values()} | {
        f"{each.name} district, {each.state}": Place(DISTRICT, each.id)
        for each in geography.districts.values()
        if each.centre
    }


class Finder(QLineEdit):
    found = Signal(object)

    def __init__(self, name: str, places: Mapping[str, object], hint: str = "") -> None:
        super().__init__(placeholderText=hint or name)
        self.setAccessibleName(name)
        self._places = places
        self.returnPressed.connect(lambda: self._find(self.text()))

    def focusInEvent(self, event: QFocusEvent) -> None:
        if self.completer() is None:
            completer = QCompleter(list(self._places), self)
            completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
            completer.setFilterMode(Qt.MatchFlag.MatchContains)
            completer.activated.connect(self._find)
            self.setCompleter(completer)
        super().focusInEvent(event)

    def _find(self, text: str) -> None:
        wanted = text.strip().casefold()
        names = [name for name in self._places if wanted and wanted in name.casefold()]
        if names:
            self.found.emit(self._places[min(names, key=lambda name: name.casefold().find(wanted))])
            QTimer.singleShot(0, self, self.clear)  # after the completer has written its choice
