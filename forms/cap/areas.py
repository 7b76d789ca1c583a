"""An `info` block's areas: where people are warned, not where the storm is."""

import math
from collections.abc import Iterator

import shapely

from forms.cap.episode import Group, Place, Terrain
from forms.cap.message import Area, Pair
from forms.cap.outline import outline, rings_of
from forms.cap.vocabulary import load_vocabulary
from models.drawing import Drawing, Ring
from models.errors import InputError


def area_blocks(group: Group, max_vertices: int) -> tuple[Area, ...]:
    return tuple(
        Area(
            description=_description(place),
            polygons=outline((place.shape,), max_vertices),
            geocodes=tuple(_geocodes(place)),
        )
        for place in dict.fromkeys(group.places)
    )


def drawn_area(drawing: Drawing, group: Group, max_vertices: int) -> Area:
    """It has no geocodes, since a receiver would add their whole districts to the drawing."""
    points = [(circle.lat, circle.lon) for circle in drawing.circles]
    points += [point for ring in drawing.polygons for point in ring]
    if not points or not all(abs(lat) <= 90 and abs(lon) <= 180 for lat, lon in points):
        raise InputError("A drawn CAP area needs a polygon or a circle that lies on the map.")
    if not all(0 < circle.radius_km < math.inf for circle in drawing.circles):
        raise InputError("A drawn circle needs a radius above 0 km.")
    return Area(
        description="; ".join(map(_description, group.places)) or "the drawn area",
        polygons=tuple(ring for drawn in drawing.polygons for ring in _sound(drawn, max_vertices)),
        circles=drawing.circles,
    )


def _sound(drawn: Ring, max_vertices: int) -> tuple[Ring, ...]:
    """As it was drawn if receivers can take it, and otherwise covered by what they can."""
    corners = [(round(lon, 4), round(lat, 4)) for lat, lon in drawn]
    if shapely.MultiPoint(corners).convex_hull.area == 0:
        raise InputError("A drawn polygon needs three corners that are not in one line.")
    polygon = shapely.Polygon(corners)
    if polygon.is_valid and shapely.get_num_coordinates(polygon) <= max_vertices:
        return rings_of(polygon)
    whole = shapely.make_valid(polygon, method="structure", keep_collapsed=False)
    return outline((polygon.convex_hull if whole.is_empty else whole,), max_vertices)


def _description(place: Place) -> str:
    if place.terrain is Terrain.COAST:
        return f"Along and off the {place.name} coast"
    return place.name if place.within in place.name else f"{place.name}, {place.within}"


def _geocodes(place: Place) -> Iterator[Pair]:
    lgd_codes = load_vocabulary().lgd_codes if place.terrain is Terrain.LAND else {}
    if place.id in lgd_codes:
        yield Pair("LGD District Code", str(lgd_codes[place.id]))
    yield Pair(f"Stormdesk {place.kind}", place.id)
