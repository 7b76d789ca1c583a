"""The row of buttons over the map."""

from collections.abc import Callable, Mapping, Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QButtonGroup, QMenu, QToolButton, QWidget

from console.ui.map.canvas import Canvas
from console.ui.map.finder import Finder, map_places
from console.ui.map.pointer import ZOOM_STEP, Tool
from console.ui.map.sheet import Layer
from console.ui.widgets import row


class Toolbar(QWidget):
    tool_chosen = Signal(object)
    layers_chosen = Signal()
    fit_wanted = Signal()
    erase_wanted = Signal()

    def __init__(
        self, canvas: Canvas, tools: Mapping[Tool, tuple[str, str]], layers: Sequence[Layer]
    ) -> None:
        """Each tool comes with its name and its tip."""
        super().__init__()
        self._buttons = {tool: tool_button(*words) for tool, words in tools.items()}
        group = QButtonGroup(self)
        for number, each in enumerate(self._buttons.values()):
            each.setCheckable(True)
            group.addButton(each, number)
        group.idClicked.connect(lambda number: self.tool_chosen.emit(list(tools)[number]))
        self.erase = tool_button("Erase", "Erase the drawn CAP area", self.erase_wanted.emit)
        self.finder = Finder(
            "Find a port or district", map_places(canvas.scene.geography), "Find a place"
        )
        switches = tool_button("Layers", "Choose the layers")
        switches.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        switches.setStyleSheet("QToolButton::menu-indicator { image: none }")
        switches.setMenu(menu := QMenu(switches))
        self._switches = {layer: menu.addAction(layer.title) for layer in layers}
        for layer, switch in self._switches.items():
            switch.setCheckable(True)
            switch.setChecked(layer.shown)
            switch.toggled.connect(self.layers_chosen)
        views = (
            tool_button("Fit", "Fit the weather in view (Home)", self.fit_wanted.emit),
            tool_button("–", "Zoom out", lambda: canvas.zoom(1 / ZOOM_STEP)),
            tool_button("+", "Zoom in", lambda: canvas.zoom(ZOOM_STEP)),
        )
        box = row(*self._buttons.values(), self.erase, None, self.finder, switches, *views)
        box.setSpacing(3)
        self.setStyleSheet("QToolButton { padding: 3px }")
        self.setLayout(box)
        self.erase.hide()

    @property
    def layers(self) -> list[Layer]:
        return [layer for layer, switch in self._switches.items() if switch.isChecked()]

    def choose(self, tool: Tool) -> None:
        self._buttons[tool].click()


def tool_button(text: str, tip: str, act: Callable[[], object] = int) -> QToolButton:
    made = QToolButton()
    made.setText(text)
    made.setToolTip(tip)
    made.setAccessibleName(text if text.isalpha() else tip)
    made.clicked.connect(lambda: act())
    return made
