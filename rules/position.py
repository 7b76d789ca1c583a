"""Where a system is: its sea area, its Bay sections, and its bearing from known towns."""

from collections.abc import Iterable, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from models.advisory import Advisory, Fix, StatedDistance
from models.decision import Decision
from models.geography import Area, Geography, Town
from models.rulebook import Rulebook
from models.signals import numeral
from models.sphere import KM_PER_DEGREE, Floats, Located, bearing_deg, distance_km, distances_km
from models.storm import Landfall, Reference, Whereabouts
from models.units import nearest
from rules.stated_names import seas_named, town_called

# Positions come to a tenth of a degree, so one this near the water cannot be called inland.
_SHORE_KM = 10
_MOST_SECTIONS = 3
_REFERENCES = 3
_AT_HAND_KM = 250


def distances_to_km(place: Located, shapes: Sequence[BaseGeometry]) -> Floats:
    """To the nearest point of each shape; zero inside it."""
    lines = shapely.shortest_line(np.array(shapes), shapely.Point(place.lon, place.lat))
    lon, lat = shapely.get_coordinates(lines)[::2].T
    return distances_km(place.lat, place.lon, lat, lon)


def by_distance(place: Located, towns: Iterable[Town]) -> list[tuple[float, Town]]:
    listed = list(towns)
    km = distances_km(place.lat, place.lon, [t.lat for t in listed], [t.lon for t in listed])
    return [(float(km[index]), listed[index]) for index in km.argsort(kind="stable")]


def sea_area_of(place: Located, geography: Geography) -> Area:
    """Or the nearest, from over land."""
    areas = list(geography.sea_areas.values())
    return areas[distances_to_km(place, [area.geometry for area in areas]).argmin()]


def whereabouts(
    fix: Fix, geography: Geography, rulebook: Rulebook, *, crossed: bool = False, over: str = ""
) -> Decision[Whereabouts]:
    """SOP 2.2.2.7.13: the division of the sea that holds the centre, and one that adjoins it.

    A centre on the very shore counts as at sea, unless the source says that it has `crossed`.
    At sea, the divisions that the source says it lies `over` prevail, if they are at hand.
    """
    areas = list(geography.sea_areas.values())
    km = distances_to_km(fix, [area.geometry for area in areas])
    first, *others = km.argsort(kind="stable")
    ashore = crossed and shapely.contains_xy(geography.mainland, fix.lon, fix.lat)
    if ashore or _is_inland(fix, km[first], geography):
        region = _region_inland(fix, geography)
        reason = f"The centre is inland, over {region}."
        return Decision(Whereabouts(region, None, over_land=True), "2.2.2.7.13", reason)
    at_hand = {area.name for area, away in zip(areas, km, strict=True) if away <= _AT_HAND_KM}
    if (stated := seas_named(over, geography)) and len(stated) <= 2 and at_hand >= set(stated):
        value = Whereabouts(stated[0], stated[1] if stated[1:] else None, over_land=False)
        return Decision(value, "5.8.3", f"The source puts the centre over {value}.")
    name = areas[first].name
    near = [index for index in others if km[index] <= rulebook.position.adjoining_km]
    # IMD names another division of the same sea before a small area such as Lakshadweep.
    same_sea = [index for index in near if areas[index].name.split()[1:] == name.split()[1:]]
    second = (same_sea or others)[0]
    adjoining = areas[second].name if near else None
    reason = f"The centre is over {name}, {km[second]:.0f} km from {areas[second].name}."
    return Decision(Whereabouts(name, adjoining, over_land=False), "2.2.2.7.13", reason)


def bay_sections(fix: Fix, geography: Geography, rulebook: Rulebook) -> Decision[tuple[int, ...]]:
    """SOP 6.4.4.3: the section that holds the centre, then those near it, nearest first."""
    km = distances_to_km(fix, list(geography.sections.values()))
    ranked = sorted(zip(km.tolist(), geography.sections, strict=True))[:_MOST_SECTIONS]
    near = [(km, number) for km, number in ranked if km <= rulebook.position.section_km]
    if not near or near[0][0] > 0:
        return Decision((), "6.4.4.1", "The centre is in no section of the Bay.")
    others = "".join(f", {km:.0f} km from section {numeral(number)}" for km, number in near[1:])
    reason = f"The centre is in section {numeral(near[0][1])}{others}."
    return Decision(tuple(number for _, number in near), "6.4.4.3", reason)


def references(
    advisory: Advisory, landfall: Landfall | None, geography: Geography
) -> tuple[Reference, ...]:
    """SOP 2.2.2.7.4: New Delhi's own, or else well-known towns that bear on the landfall."""
    fix = advisory.analysis
    if stated := tuple(filter(None, (_as_stated(e, fix, geography) for e in advisory.distances))):
        return stated
    towns = [town for name in advisory.reference_towns if (town := town_called(name, geography))]
    if not towns:
        major = [town for town in geography.towns if town.major]
        ahead = by_distance(landfall, major)[:2] if landfall else []
        indian = by_distance(fix, (town for town in major if not town.foreign))[:1]
        nearby = by_distance(fix, major)[:_REFERENCES]
        ranked = ahead[:1] + indian + ahead[1:] + nearby
        towns = list(dict.fromkeys(town for _, town in ranked))[:_REFERENCES]
    found = (
        Reference(town, nearest(distance_km(town, fix), 10), bearing_deg(town, fix))
        for town in dict.fromkeys(towns)
    )
    # "0 km north of Puri" says nothing, so a town under the centre gives way to the next.
    beside = tuple(reference for reference in found if reference.distance_km)
    return beside or _nearest_other(fix, geography)


def _as_stated(stated: StatedDistance, fix: Fix, geography: Geography) -> Reference | None:
    """A town that the map lacks is put where the source's figures place it."""
    km, bearing = stated.distance_km, stated.bearing_deg
    if town := town_called(stated.town, geography):
        return Reference(town, km, bearing if km else bearing_deg(town, fix))
    if not km or len(stated.town.split()) > 3 or not stated.town.istitle():
        return None
    north, east = np.cos(np.radians(bearing)), np.sin(np.radians(bearing))
    lat = fix.lat - km * north / KM_PER_DEGREE
    lon = fix.lon - km * east / KM_PER_DEGREE / np.cos(np.radians(fix.lat))
    town = Town(
        name=stated.town,
        aliases=(),
        region="",
        lat=round(float(lat), 2),
        lon=round(float(lon), 2),
        coastal=False,
        major=False,
        foreign=False,
    )
    return Reference(town, km, bearing)


def _nearest_other(fix: Fix, geography: Geography) -> tuple[Reference, ...]:
    km, town = next(each for each in by_distance(fix, geography.towns) if each[0] >= _SHORE_KM)
    return (Reference(town, nearest(km, 10), bearing_deg(town, fix)),)


def _is_inland(fix: Fix, sea_km: float, geography: Geography) -> bool:
    """In a delta the water of a creek is always near, so there the outer coast decides."""
    if sea_km > _SHORE_KM:
        return bool(shapely.contains_xy(geography.land, fix.lon, fix.lat))
    round_it = shapely.Point(fix.lon, fix.lat).buffer(_SHORE_KM / KM_PER_DEGREE, quad_segs=2)
    return bool(shapely.contains_xy(geography.mainland, shapely.get_coordinates(round_it)).all())


def _region_inland(fix: Fix, geography: Geography) -> str:
    km = distances_to_km(fix, list(geography.states.values()))
    if km.min() <= _SHORE_KM / 2:
        return list(geography.states)[km.argmin()]
    return by_distance(fix, (town for town in geography.towns if town.foreign))[0][1].region
