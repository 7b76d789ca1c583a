"""One painting of the map: a kept picture of the still layers, the live ones, then the labels."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QImage, QPainter

from console.ui.map import furniture
from console.ui.map.labels import Placed, Rank, arrange
from console.ui.map.room import Room
from console.ui.map.scene import Handle, Place, Scene
from console.ui.map.sheet import Layer, Sheet
from console.ui.map.stamps import blank, painting, pen, picture, put

_REACH_PIXELS = 9


@dataclass(frozen=True, slots=True)
class _Backdrop:
    image: QImage
    sheet: Sheet
    room: Room
    scene: Scene
    layers: tuple[Layer, ...]

    def shows(self, scene: Scene, layers: tuple[Layer, ...]) -> bool:
        was = self.scene
        return (
            was.assessment is scene.assessment
            and was.in_force is scene.in_force
            and was.risk is scene.risk
            and was.hazard is scene.hazard
            and (scene.hazard is None or was.time == scene.time)
            and (was.theme, was.time is None, self.layers)
            == (scene.theme, scene.time is None, layers)
        )


class Plate:
    def __init__(self) -> None:
        self.layers: tuple[Layer, ...] = ()  # the first is the ground
        self.overlay: Callable[[Sheet, Scene], str] = lambda *_: ""  # paints last; gives a hint
        self.placed: list[Placed] = []  # the labels, as last painted
        self._marks: list[Placed] = []
        self._backdrop: _Backdrop | None = None

    def paint(self, sheet: Sheet, scene: Scene, covered: QRectF, *, hurried: bool) -> None:
        """While the view or a point is on the move, the lesser labels are left out."""
        painter = sheet.painter
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        backdrop = self._lay_backdrop(sheet, scene, hurried)
        for layer in self.layers:
            if layer.live:
                layer.paint(sheet, scene)
        hint = self.overlay(sheet, scene)
        room = backdrop.room.copy() if backdrop else Room(sheet.frame)
        sheet.occupy(room)
        room.take(covered)
        furniture.paint(sheet, scene, room, hint)
        if backdrop and not scene.moved:
            labels = sheet.labels + backdrop.sheet.labels
        else:
            labels = [label for label in sheet.labels if label.rank <= Rank.FIX]
        labels = [label for label in labels if not covered.contains(label.anchor)]
        self._marks, self.placed = sheet.marks, arrange(labels, room, sheet.ratio)
        painter.setPen(pen(scene.theme.text))
        painter.drawLines([spot.leader for spot in self.placed if spot.leader])
        for spot in self.placed:
            put(painter, picture(spot.stamp, sheet.ratio), spot.box.topLeft())

    def target_at(self, point: QPointF) -> Place | Handle | None:
        """The nearest marker within reach, unless the point is on a label."""
        if label := next((s for s in self.placed if s.target and s.box.contains(point)), None):
            return label.target
        near = [(QLineF(point, s.box.center()).length(), s) for s in self._marks if s.target]
        pixels, mark = min(near, key=lambda pair: pair[0], default=(0, None))
        return mark.target if mark and pixels <= _REACH_PIXELS else None

    def _lay_backdrop(self, sheet: Sheet, scene: Scene, hurried: bool) -> _Backdrop | None:
        """In a hurry, one made for another view is stretched to fit, and None is returned."""
        kept = self._backdrop
        if kept is None or not kept.shows(scene, self.layers):
            kept = self._make_backdrop(sheet, scene)
        if (kept.sheet.frame, kept.sheet.ratio) != (sheet.frame, sheet.ratio):
            if hurried:
                self._stretch(kept, sheet)
                return None
            kept = self._make_backdrop(sheet, scene)
        self._backdrop = kept
        sheet.painter.drawImage(0, 0, kept.image)
        return kept

    def _stretch(self, kept: _Backdrop, sheet: Sheet) -> None:
        was, frame = kept.sheet.frame, sheet.frame
        corner = frame.point(was.position(QPointF()))
        box = QRectF(corner, was.rect.size() * (frame.pixels_per_degree / was.pixels_per_degree))
        if not box.contains(frame.rect):
            sheet.painter.fillRect(frame.rect, QColor(kept.scene.theme.sea))
            self.layers[0].paint(sheet, kept.scene)
        sheet.painter.drawImage(box, kept.image)

    def _make_backdrop(self, like: Sheet, scene: Scene) -> _Backdrop:
        image = blank(like.frame.rect.size(), like.ratio)
        image.fill(QColor(scene.theme.sea))
        with painting(image) as painter:
            sheet = Sheet(painter, like.frame, like.ratio)
            for layer in self.layers:
                layer.wash(sheet, scene)
            for layer in self.layers:
                if not layer.live:
                    layer.paint(sheet, scene)
        image.reinterpretAsFormat(QImage.Format.Format_RGB32)  # opaque, so copied and not blended
        sheet.occupy(room := Room(like.frame))
        return _Backdrop(image, sheet, room, scene, self.layers)
