"""The map, with its tools, legend, slider and place panel."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from console.ui.background import Background
from console.ui.map.canvas import Canvas
from console.ui.map.extent import worth_seeing
from console.ui.map.frame import Position
from console.ui.map.layers import GROUND, LAYERS, chances
from console.ui.map.legend import Legend
from console.ui.map.panel import PlacePanel
from console.ui.map.pointer import Pointer, Tool
from console.ui.map.scene import Handle, Place, Scene
from console.ui.map.selecting import Selecting
from console.ui.map.sheet import Sheet
from console.ui.map.sketching import Compasses, Polygon, Ruler, paint_shapes
from console.ui.map.texts import fine_position
from console.ui.map.timeline import Timeline
from console.ui.map.toolbar import Toolbar
from console.ui.theme import Theme
from console.ui.widgets import Label, column, row
from models.assessment import Assessment
from models.drawing import Circle, Ring
from models.geography import Geography
from models.in_force import InForce
from models.risk import Risk
from models.rulebook import Rulebook
from models.weather import Hazard
from rules.risk import assess_risk


class MapView(QWidget):
    """`system` and `index` count the assessment's storms and their fixes from 0.

    After `fix_dropped` the moved track stays as a preview until `show_assessment` is next called.
    """

    fix_dragged = Signal(int, int, float, float)  # system, index, lat, lon
    fix_dropped = Signal(int, int, float, float)
    place_picked = Signal(str, str)  # "port" or "district", and its id
    override_requested = Signal(str, str)
    drawn = Signal(object)  # every Ring and Circle now on the map, as a tuple
    time_changed = Signal()

    def __init__(self, geography: Geography, rulebook: Rulebook, theme: Theme) -> None:
        super().__init__()
        self.canvas = Canvas(Scene(geography=geography, rulebook=rulebook, theme=theme))
        self._shapes: tuple[Ring | Circle, ...] = ()
        self._panel: PlacePanel | None = None
        self._weather_until: datetime | None = None
        self._selecting = Selecting(self.canvas)
        self._pointer = Pointer(self.canvas, self._selecting)
        polygon, compasses = Polygon(self.canvas), Compasses(self.canvas)
        tools = {
            self._selecting: ("Select", "Pick a port or district, or drag a forecast point"),
            Ruler(self.canvas): ("Ruler", "Measure a distance and a bearing"),
            polygon: ("Polygon", "Draw the area of a CAP alert by its corners"),
            compasses: ("Circle", "Draw the area of a CAP alert as a circle"),
        }
        self._toolbar = Toolbar(self.canvas, tools, LAYERS)
        self._timeline, self._legend = Timeline(), Legend(theme)
        self._simulating = Background(self, alone=True)
        self._guidance = Label(role="muted", wrap=True)
        self._cursor = Label(role="muted")
        self._cursor.setAccessibleName("Position of the pointer")
        self._cursor.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._cursor.setFixedWidth(self.fontMetrics().horizontalAdvance("88.88°N 188.88°E"))
        foot, chart = row(self._timeline, self._cursor, grow=self._timeline), self.canvas.widget
        self.setLayout(column(self._toolbar, chart, foot, self._legend, self._guidance, grow=chart))
        self.setFocusProxy(chart)
        for tool in (polygon, compasses):
            tool.made.connect(lambda shape: self._draw((*self._shapes, shape)))
        self._toolbar.choose(self._selecting)
        self._connect()
        self._switch_layers()
        self._fit()

    def show_assessment(self, assessment: Assessment | None, in_force: InForce) -> None:
        """The view follows a storm, unless it was set by hand and still holds the centre."""
        was = self.canvas.scene
        scene = was.showing(assessment, in_force)
        same_chart = _chart(scene) == _chart(was)
        if isinstance(scene.picked, Handle) and not same_chart:
            scene = replace(scene, picked=None)
        self._timeline.span(assessment, self._weather_until)
        self.canvas.show(replace(scene, time=self._timeline.time))
        self._selecting.carry_on()
        in_sight = all(self.canvas.sees(course.track[0]) for course in scene.courses)
        if not same_chart and not (self.canvas.moved_by_hand and in_sight):
            self._fit()
        self._refresh()

    @property
    def time(self) -> datetime | None:
        """The slider's. None at the analysis."""
        return self._timeline.time

    def show_time(self, moment: datetime) -> None:
        self._timeline.move_to(moment)

    def show_weather(self, hazard: Hazard | None, until: datetime | None = None) -> None:
        """Colour the places by a hazard in place of the stages, with a slider that runs `until`."""
        scene = self.canvas.scene
        if (hazard, until) != (scene.hazard, self._weather_until):
            self._weather_until = until
            self._timeline.span(scene.assessment, until)
            self.canvas.show(replace(scene, hazard=hazard, time=self._timeline.time))
            self._refresh()

    def set_theme(self, theme: Theme) -> None:
        self.canvas.show(replace(self.canvas.scene, theme=theme))
        self._refresh()

    def focus_on(self, kind: str, id: str) -> None:
        """Point out a port or a district. Anything else clears the mark."""
        place = Place(kind, id)
        self._selecting.finish()
        self._point_out(place if self.canvas.scene.has(place) else None)

    def show_shapes(self, shapes: Sequence[Ring | Circle]) -> None:
        """Replace what is drawn, as after an undo. `drawn` is not emitted."""
        self._shapes = tuple(shapes)
        self._toolbar.erase.setVisible(bool(shapes))
        self.canvas.repaint()

    def _connect(self) -> None:
        self.canvas.plate.overlay = self._paint_tools
        self.canvas.resized.connect(self._place_panel)
        self._selecting.dragged.connect(self.fix_dragged)
        self._selecting.dropped.connect(self.fix_dropped)
        self._selecting.picked.connect(self._pick)
        self._pointer.moved.connect(self._show_cursor)
        self._pointer.escaped.connect(self._escape)
        self._pointer.fit_wanted.connect(self._fit)
        self._timeline.moved.connect(self._show_hour)
        self._toolbar.tool_chosen.connect(self._take_up)
        self._toolbar.layers_chosen.connect(self._switch_layers)
        self._toolbar.fit_wanted.connect(self._fit)
        self._toolbar.erase_wanted.connect(lambda: self._draw(()))
        self._toolbar.finder.found.connect(self._pick)

    def _paint_tools(self, sheet: Sheet, scene: Scene) -> str:
        paint_shapes(sheet, scene, self._shapes)
        for tool in dict.fromkeys((self._selecting, self._pointer.tool)):
            tool.paint(sheet, scene)
        return self._pointer.tool.hint

    def _take_up(self, tool: Tool) -> None:
        self._selecting.finish()
        self._pointer.tool.cancel()
        self._pointer.tool = tool
        self.canvas.widget.setFocus()
        self.canvas.repaint()

    def _escape(self) -> None:
        self._toolbar.choose(self._selecting)
        self._point_out(None)

    def _draw(self, shapes: tuple[Ring | Circle, ...]) -> None:
        self.show_shapes(shapes)
        self._toolbar.choose(self._selecting)
        self.drawn.emit(shapes)

    def _fit(self) -> None:
        self.canvas.fit(worth_seeing(self.canvas.scene))
        self._place_panel()

    def _switch_layers(self) -> None:
        self.canvas.plate.layers = (GROUND, *self._toolbar.layers)
        self.canvas.repaint()
        self._refresh()

    def _show_cursor(self, where: Position | None) -> None:
        self._cursor.setText(fine_position(where) if where else "")

    def _show_hour(self) -> None:
        self.canvas.show(replace(self.canvas.scene, time=self._timeline.time))
        if self._panel:
            self._panel.chart.mark(self._timeline.time)
        self.time_changed.emit()

    def _pick(self, target: Place | Handle | None) -> None:
        if isinstance(target, Place):
            self._open_panel()
        self._point_out(target)
        if isinstance(target, Place):
            self._guide()
            self.place_picked.emit(*target)

    def _point_out(self, target: Place | Handle | None) -> None:
        self.canvas.show(replace(self.canvas.scene, picked=target))
        if target:
            self.canvas.bring_into_view(self.canvas.scene.locate(target))
        self._fill_panel()
        if target:
            self.canvas.uncover(self.canvas.scene.locate(target))

    def _refresh(self) -> None:
        scene = self.canvas.scene
        groups = [list(layer.keys(scene)) for layer in reversed(self.canvas.plate.layers)]
        self._legend.show_keys(groups, scene.theme)
        self._fill_panel()
        self._guide()

    def _guide(self) -> None:
        """The chances take about a second, so they are worked out only while they are looked at."""
        scene, shown = self.canvas.scene, chances.LAYER in self.canvas.plate.layers
        assessment, asked = scene.assessment, shown or bool(self._panel and self._panel.isVisible())
        doubts = [notice.text for notice in scene.risk.notices] if scene.risk else []
        words = "The chances are guidance, and unverified." if scene.risk else "Simulating tracks…"
        self._guidance.setText(" ".join([words, *doubts]))
        self._guidance.setVisible(shown and bool(scene.courses))
        if assessment and assessment.storms and asked and scene.risk is None:
            work = partial(assess_risk, assessment, scene.geography, scene.rulebook)
            self._simulating.run(work, self._show_risk, self._guidance.setText)
        else:
            self._simulating.discard()

    def _show_risk(self, risk: Risk) -> None:
        self.canvas.show(replace(self.canvas.scene, risk=risk))
        self._refresh()

    def _open_panel(self) -> None:
        if self._panel is None:
            self._panel = PlacePanel(self.canvas.widget, self.canvas.scene.rulebook.winds.gale_kt)
            self._panel.closed.connect(lambda: self._point_out(None))
            self._panel.override_wanted.connect(self._request_override)
            self.canvas.cover = self._panel
        self._panel.show()

    def _fill_panel(self) -> None:
        scene = self.canvas.scene
        if self._panel and not isinstance(scene.picked, Place):
            self._panel.hide()
        elif self._panel and not self._panel.isHidden() and isinstance(scene.picked, Place):
            self._panel.show_place(scene.picked, scene)
            self._panel.chart.mark(scene.time)
            self._place_panel()

    def _place_panel(self) -> None:
        if self._panel and not self._panel.isHidden():
            self._panel.stand_clear(self.canvas.frame, self.canvas.scene)

    def _request_override(self) -> None:
        if isinstance(place := self.canvas.scene.picked, Place):
            self.override_requested.emit(*place)


def _chart(scene: Scene) -> list[object]:
    """What moving a forecast point leaves as it was."""
    tracks = [course.track for course in scene.courses]
    return [(track[0].lat, track[0].lon, [point.time for point in track]) for track in tracks]
