"""The wind swaths of the whole forecast, and the wind field at the slider's hour."""

from collections.abc import Iterator
from functools import lru_cache

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainterPath

from console.ui.map.labels import Label, Rank
from console.ui.map.outline import Outline
from console.ui.map.scene import Scene
from console.ui.map.sheet import Key, Layer, Sheet
from console.ui.map.stamps import Hatch, Stroke, Words, blend, tint
from models.storm import Waypoint
from rules.swaths import reach, swath

_OPACITY = 0.11
_LEAST_LABELLED_PIXELS = 30


def _swaths(sheet: Sheet, scene: Scene) -> Iterator[tuple[int, QPainterPath]]:
    for course in scene.courses:
        for wind_kt, outline in _outlines(course.storm.track):
            yield wind_kt, outline.path(sheet.frame)


@lru_cache(maxsize=4)
def _outlines(track: tuple[Waypoint, ...]) -> list[tuple[int, Outline]]:
    winds_kt = sorted({radii.wind_kt for point in track for radii in point.radii})
    return [(wind_kt, Outline(swath(track, wind_kt))) for wind_kt in winds_kt]


def _wash(sheet: Sheet, scene: Scene) -> None:
    if scene.time is None and scene.hazard is None:
        for _, path in _swaths(sheet, scene):
            sheet.fill(path, tint(scene.theme.accent, _OPACITY))


def _paint_swaths(sheet: Sheet, scene: Scene) -> None:
    """They fade while the slider shows one hour."""
    for wind_kt, path in _swaths(sheet, scene):
        sheet.stroke(path, Stroke(scene.theme.accent, 0.3 if scene.time else 0.8))
        if scene.time is None:
            _label(sheet, scene, path, wind_kt)


def _paint_field(sheet: Sheet, scene: Scene) -> None:
    for course in scene.courses:
        if scene.time and (point := course.at(scene.time)):
            for radii in point.radii:
                path = Outline(reach(point, radii.wind_kt)).path(sheet.frame)
                if scene.hazard is None:  # or it would change the weather's colours
                    sheet.fill(path, tint(scene.theme.accent, _OPACITY))
                sheet.stroke(path, Stroke(scene.theme.accent))
                _label(sheet, scene, path, radii.wind_kt)


def _label(sheet: Sheet, scene: Scene, path: QPainterPath, wind_kt: int) -> None:
    """On the edge, at its lowest point in view."""
    if path.boundingRect().width() < _LEAST_LABELLED_PIXELS:
        return
    inner = sheet.frame.rect.adjusted(30, 30, -30, -30)
    corners = (point for ring in path.toSubpathPolygons() for point in ring.toList())
    if lowest := max(filter(inner.contains, corners), key=QPointF.y, default=None):
        words = Words(f"{wind_kt} kt", scene.theme.accent, scene.theme.sea, 10, bold=True)
        sheet.label(Label(words, lowest, Rank.FEATURE))


def _keys(scene: Scene) -> Iterator[Key]:
    points = [point for course in scene.courses for point in course.track if point.radii]
    winds_kt = sorted({radii.wind_kt for point in points for radii in point.radii})
    estimated = " (estimated)" if any(point.radii_estimated for point in points) else ""
    if scene.hazard and winds_kt:
        yield Key(Stroke(scene.theme.accent), f"Wind radii{estimated}")
        return
    for depth, wind_kt in enumerate(winds_kt, 1):
        fill = Hatch(blend(scene.theme.sea, scene.theme.accent, 1 - (1 - _OPACITY) ** depth))
        yield Key(fill, f"{wind_kt} kt{estimated if depth == len(winds_kt) else ''}")


SWATHS = Layer("Wind swaths", _paint_swaths, _keys, _wash)
FIELD = Layer("Wind field at the slider's hour", _paint_field, live=True)
