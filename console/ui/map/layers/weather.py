"""The hazard of the weather sheet at the slider's hour, in the sheet's own colours."""

from collections.abc import Iterator
from datetime import timedelta

from PySide6.QtGui import QColor
from shapely.geometry.base import BaseGeometry

from console.ui.map.outline import Outline
from console.ui.map.scene import Scene
from console.ui.map.sheet import Key, Layer, Sheet
from console.ui.map.stamps import Hatch, Stroke, blend, pen
from console.ui.theme import Theme
from console.ui.work.severity import scale, severity
from models.geography import Port
from models.rulebook import Rulebook
from models.weather import Hazard, PlaceKind, Row, Source

_STROKES = {Source.ESTIMATED: "/", Source.MODEL: "."}
_OPACITY, _SEA_SHARE = 0.7, 0.4
_PORT_PIXELS = 8
_INSTANT = timedelta(seconds=1)


def fill(step: int, source: Source, theme: Theme, *, at_sea: bool = False) -> Hatch:
    """Paler at sea, so that the coast can be seen."""
    colour = blend(theme.surface, theme.severity(step), _OPACITY)
    colour = blend(colour, theme.sea, _SEA_SHARE * at_sea)
    return Hatch(colour, theme.text, _STROKES.get(source, ""))


def severity_keys(hazard: Hazard, rulebook: Rulebook, theme: Theme) -> list[Key]:
    return [
        Key(fill(step, Source.STATED, theme), meaning)
        for step, meaning in scale(hazard, rulebook).items()
    ]


def source_keys(theme: Theme) -> list[Key]:
    return [
        Key(Hatch(theme.border, theme.text, _STROKES.get(source, "")), source.term)
        for source in (Source.STATED, Source.ESTIMATED)
    ]


def rows_at(scene: Scene, kind: PlaceKind) -> Iterator[Row]:
    if scene.assessment and scene.hazard:
        moment = scene.time or scene.assessment.time
        for (place, hazard), run in scene.assessment.weather.runs.items():
            if hazard is scene.hazard and place.kind is kind:
                yield from (row for row in run if row.overlaps(moment, moment + _INSTANT))


def _fill_of(row: Row, scene: Scene) -> Hatch:
    step, at_sea = severity(row.amount, scene.rulebook), row.place.kind is PlaceKind.AREA
    return fill(step, row.source, scene.theme, at_sea=at_sea)


def _paint_shapes(sheet: Sheet, scene: Scene, rows: list[Row], edge: str) -> None:
    groups: dict[Hatch, list[BaseGeometry]] = {}
    for row in rows:
        if not isinstance(found := scene.geography.located(row.place), Port):
            groups.setdefault(_fill_of(row, scene), []).append(found.geometry)
    for hatch, shapes in groups.items():
        path = Outline(shapes).path(sheet.frame)
        sheet.fill(path, hatch)
        sheet.stroke(path, Stroke(edge, 0.6))


def _wash(sheet: Sheet, scene: Scene) -> None:
    """A coastal strip lies over its sea area."""
    rows = list(rows_at(scene, PlaceKind.AREA))
    for areas in (scene.geography.sea_areas, scene.geography.strips):
        _paint_shapes(sheet, scene, [r for r in rows if r.place.id in areas], scene.theme.sea)


def _paint(sheet: Sheet, scene: Scene) -> None:
    _paint_shapes(sheet, scene, list(rows_at(scene, PlaceKind.DISTRICT)), scene.theme.land)
    sheet.painter.save()
    sheet.painter.setPen(pen(scene.theme.land))
    for row in rows_at(scene, PlaceKind.PORT):
        sheet.painter.setBrush(QColor(_fill_of(row, scene).fill))
        centre = sheet.frame.point(scene.geography.ports[row.place.id])
        sheet.painter.drawEllipse(centre, _PORT_PIXELS, _PORT_PIXELS)
    sheet.painter.restore()


def _keys(scene: Scene) -> list[Key]:
    if scene.hazard is None:
        return []
    return [*severity_keys(scene.hazard, scene.rulebook, scene.theme), source_keys(scene.theme)[-1]]


LAYER = Layer("Weather, while its sheet is open", _paint, _keys, _wash)
