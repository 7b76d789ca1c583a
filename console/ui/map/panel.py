"""The card for one port or district: what is decided, why, and the wind that it will get."""

from dataclasses import dataclass
from datetime import UTC, datetime

import numpy as np
from PySide6.QtCore import QRect, QRectF, Qt, Signal
from PySide6.QtWidgets import QFrame, QScrollArea, QWidget

from console.ui.map import texts
from console.ui.map.frame import Frame
from console.ui.map.scene import PORT, Place, Scene
from console.ui.map.toolbar import tool_button
from console.ui.map.wind_chart import WindChart
from console.ui.widgets import Label, button, column, panel, row
from console.ui.work.severity import with_unit
from console.ui.work.weather_sheet import SOURCES
from console.ui.work.words import capital, utc
from models.advisory import Stage
from models.assessment import DistrictWarning, Exposure, PortWarning
from models.risk import Chance
from models.signals import numeral
from models.sphere import Floats
from models.units import HOUR
from models.weather import Run, worst
from rules.risk import gale_sentence

_WIDTH_PIXELS = 280
_MARGIN_PIXELS, _INSET_PIXELS = 10, 8
_CAPTION = "Knots by day/hour UTC: the middle of each range under Weather"


@dataclass(frozen=True, slots=True)
class _Facts:
    name: str
    about: str
    decided: str
    in_force: str
    warning: PortWarning | DistrictWarning | None


class PlacePanel(QFrame):
    override_wanted = Signal()
    closed = Signal()

    def __init__(self, parent: QWidget, gale_kt: float) -> None:
        super().__init__(parent)
        self.setProperty("role", "card")
        self.setAccessibleName("Place")
        self.setCursor(Qt.CursorShape.ArrowCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self._name, self._decided = (
            Label(role="heading", wrap=True),
            Label(role="heading", wrap=True),
        )
        self._about, self._in_force, self._caption = (
            Label(role="muted", wrap=True) for _ in range(3)
        )
        self._reason, self._wind = Label(wrap=True), Label(wrap=True)
        self.chart = WindChart(gale_kt)
        self._override = button("Override…", self.override_wanted.emit)
        close = tool_button("×", "Close the place panel", self.closed.emit)
        parts = (self._decided, self._in_force, self._reason, self._wind, self.chart.widget)
        self._body = panel(column(self._about, *parts, self._caption, None))
        scroll = QScrollArea(widgetResizable=True)
        scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        scroll.setWidget(self._body)
        for clear in (scroll.viewport(), self._body):
            clear.setAutoFillBackground(False)
        scroll.setStyleSheet("QScrollArea { background: transparent }")
        self._top = row(self._name, self._override, close, grow=self._name)
        self.setLayout(column(self._top, scroll, margin=_MARGIN_PIXELS, grow=scroll))

    def show_place(self, place: Place, scene: Scene) -> None:
        facts = _port(place.id, scene) if place.kind == PORT else _district(place.id, scene)
        exposure = facts.warning.exposure if facts.warning else None
        winds = facts.warning.winds if facts.warning else ()
        wind = _wind(winds, exposure) + _chance(place, scene) if scene.courses or winds else ""
        for label, text in (
            (self._name, facts.name),
            (self._about, facts.about),
            (self._decided, facts.decided if scene.assessment else ""),
            (self._in_force, f"In force: {facts.in_force}"),
            (self._reason, _reason(facts.warning) if scene.assessment else ""),
            (self._wind, wind),
            (self._caption, _CAPTION if exposure else ""),
        ):
            label.setText(text)
            label.setVisible(bool(text))
        self.chart.widget.setVisible(exposure is not None)
        if exposure:
            self.chart.show(*_steps(winds, exposure), scene.theme)
        self._override.setEnabled(scene.assessment is not None)

    def stand_clear(self, frame: Frame, scene: Scene) -> None:
        """Take the top corner that leaves its place in sight, and then more of the track."""
        inner = _WIDTH_PIXELS - 2 * _MARGIN_PIXELS - 2
        wanted = self._body.heightForWidth(inner) + self._top.heightForWidth(inner)
        height = min(frame.height - 2 * _INSET_PIXELS, wanted + 3 * _MARGIN_PIXELS)
        place = [frame.point(scene.locate(scene.picked))] if scene.picked else []
        track = [frame.point(point) for course in scene.courses for point in course.track]

        def hidden(box: QRect) -> list[int]:
            wider = QRectF(box).adjusted(-20, -20, 20, 20)
            return [sum(map(wider.contains, points)) for points in (place, track)]

        lefts = (frame.width - _WIDTH_PIXELS - _INSET_PIXELS, _INSET_PIXELS)
        corners = [QRect(left, _INSET_PIXELS, _WIDTH_PIXELS, height) for left in lefts]
        self.setGeometry(min(corners, key=hidden))


def _port(id: str, scene: Scene) -> _Facts:
    port = scene.geography.ports[id]
    warnings = scene.assessment.ports if scene.assessment else ()
    warning = next((each for each in warnings if each.port.id == id), None)
    signal = scene.signals.get(id)
    decided = f"{signal.term} {numeral(signal)}" if signal else "No signal"
    if warning and warning.sections:
        word = "sections" if warning.sections[1:] else "section"
        decided += f", {word} {', '.join(map(numeral, warning.sections))}"
    system = "no signal" if port.system == "none" else port.system
    standing = scene.in_force.signal(id)
    about = f"Port, {port.state} · {system} system"
    return _Facts(port.name, about, decided, standing.label if standing else "no signal", warning)


def _district(id: str, scene: Scene) -> _Facts:
    district, warning = scene.geography.districts[id], scene.district_warning(id)
    decided = capital(texts.stage(scene.stage(id)))
    if warning and warning.colour:
        decided += f", {warning.colour}"
    about = f"{'Coastal' if district.coastal else 'Interior'} district, {district.state}"
    standing = texts.stage(scene.in_force.stages.get(id, Stage.NONE))
    return _Facts(district.name, about, decided, standing, warning)


def _reason(warning: PortWarning | DistrictWarning | None) -> str:
    if warning is None:
        return "No warning is proposed for this district."
    decision = warning.signal if isinstance(warning, PortWarning) else warning.stage
    proposed = f"\nProposed: {decision.proposed.reason}" if decision.proposed else ""
    return f"{decision.reason}{proposed} (SOP\N{NO-BREAK SPACE}{decision.rule})"


def _wind(winds: Run, exposure: Exposure | None) -> str:
    if exposure is None or (highest := worst(winds)) is None:
        return "No system's squally weather reaches it."
    gale = f"\nGale from {utc(exposure.gale.onset)}" if exposure.gale else ""
    when = f"at {utc(exposure.peak_time)}" if highest.peak else f"from {utc(highest.start)}"
    return f"Peak {with_unit(highest.amount)} {when}, {SOURCES[highest.source]}{gale}"


def _steps(winds: Run, exposure: Exposure) -> tuple[list[datetime], Floats]:
    """Hour by hour, from the table's rows."""
    first = winds[0].start.astimezone(UTC).replace(minute=0)
    last = max(winds[-1].end or winds[-1].start + HOUR, exposure.squally.end)
    times = [first + hours * HOUR for hours in range((last - first) // HOUR + 1)]
    rows = (worst(row for row in winds if row.overlaps(time, time + HOUR)) for time in times)
    return times, np.array([row.wind.middle_kt if row else 0 for row in rows], dtype=float)


def _chance(place: Place, scene: Scene) -> str:
    if scene.risk is None:
        return ""
    chances = scene.risk.ports if place.kind == PORT else scene.risk.districts
    return "\n" + gale_sentence(chances.get(place.id, Chance()))
