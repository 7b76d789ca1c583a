"""Warnings that follow the last system of a bulletin, but are for another."""

from collections.abc import Sequence
from dataclasses import replace

import shapely

from models.advisory import Advisory
from models.atlas import load_geography
from models.weather import Statement

_MUCH_NEARER = 0.5


def shared_out(systems: Sequence[Advisory]) -> list[Advisory]:
    """A statement goes to another system whose track comes much nearer to its places."""
    if len(systems) < 2:
        return list(systems)
    tracks = [shapely.multipoints([(f.lon, f.lat) for f in each.fixes]) for each in systems]
    weather: list[list[Statement]] = [[] for _ in systems]
    for own, system in enumerate(systems):
        for statement in system.weather:
            places = _centres(statement)
            away = [float(shapely.distance(places, track).min()) for track in tracks if places]
            is_other = away and min(away) < _MUCH_NEARER * away[own]
            weather[away.index(min(away)) if is_other else own].append(statement)
    return [replace(each, weather=tuple(own)) for each, own in zip(systems, weather, strict=True)]


def _centres(statement: Statement) -> list[shapely.Point]:
    geography = load_geography()
    areas = {**geography.sea_areas, **geography.strips}
    shapes = [
        *(geography.districts[each].geometry for each in statement.districts),
        *(areas[each].geometry for each in statement.areas),
    ]
    return [shape.centroid for shape in shapes]
