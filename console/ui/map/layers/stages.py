"""Districts by their stage of warning (SOP 8). Each stage has its own hatching."""

from collections.abc import Iterator

from console.ui.map.labels import Label, Rank
from console.ui.map.outline import Outline, middle
from console.ui.map.scene import Scene
from console.ui.map.sheet import Key, Layer, Sheet
from console.ui.map.stamps import EDGE, Hatch, Stroke, Words, blend
from console.ui.work.words import capital
from models.advisory import Colour, Stage
from models.geography import District

_STROKES = {Stage.WATCH: ".", Stage.ALERT: "/", Stage.WARNING: "/\\", Stage.OUTLOOK: "-|"}
_NAMES_FROM_PIXELS_PER_DEGREE = 45


def _groups(scene: Scene) -> dict[tuple[Stage, bool], list[District]]:
    """By stage, and by whether it has been raised to red. They give way to the weather sheet."""
    groups: dict[tuple[Stage, bool], list[District]] = {}
    if scene.hazard:
        return groups
    if scene.assessment is None:
        for id, stage in scene.in_force.stages.items():
            if district := scene.geography.districts.get(id):
                groups.setdefault((stage, False), []).append(district)
    else:
        for each in scene.assessment.districts:
            raised = each.colour is Colour.RED and each.stage.value is not Stage.OUTLOOK
            groups.setdefault((each.stage.value, raised), []).append(each.district)
    return {key: groups[key] for key in sorted(groups) if key[0] is not Stage.NONE}


def _hatch(stage: Stage, raised: bool, scene: Scene) -> Hatch:
    theme = scene.theme
    colour = theme.colour(Colour.RED) if raised else theme.stage(stage)
    return Hatch(blend(theme.land, colour, 0.55), EDGE, _STROKES[stage] + "-" * raised)


def _paint(sheet: Sheet, scene: Scene) -> None:
    theme = scene.theme
    for (stage, raised), districts in reversed(_groups(scene).items()):
        path = Outline([district.geometry for district in districts]).path(sheet.frame)
        sheet.fill(path, _hatch(stage, raised, scene))
        sheet.stroke(path, Stroke(theme.land, 0.6))
        if sheet.frame.pixels_per_degree >= _NAMES_FROM_PIXELS_PER_DEGREE:
            for district in districts:
                anchor = sheet.frame.point(middle(district.geometry))
                sheet.label(
                    Label(Words(district.name, theme.text, theme.land, 10), anchor, Rank.WARNED)
                )


def _keys(scene: Scene) -> Iterator[Key]:
    for stage, raised in _groups(scene):
        yield Key(_hatch(stage, raised, scene), capital(stage.term) + ", red" * raised)


LAYER = Layer("Districts by stage", _paint, _keys)
