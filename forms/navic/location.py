"""Choosing the landing centre that a cyclone message measures from."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile

import numpy as np

from forms.navic.cyclone import MAX_DISTANCE_KM
from forms.navic.tables import landing_centres
from models.errors import InputError
from models.geography import Town
from models.sphere import Located, bearing_deg, distance_km, distances_km
from models.storm import Storm
from models.units import nearest

_SAME_PLACE_KM = 2
_AGREES_KM = 15


@dataclass(frozen=True, slots=True)
class _Site:
    code: int
    name: str
    lat: float
    lon: float


@dataclass(frozen=True, slots=True)
class Offset:
    """The system lies `distance_km` (to ten) from the landing centre, on `bearing_deg`."""

    location_code: int
    distance_km: int
    bearing_deg: float


def offset_of(position: Located, storm: Storm | None) -> Offset:
    """From a town that the bulletins quote, else the landfall, else the nearest landing centre."""
    sites = [
        _Site(each.code, each.name, each.lat, each.lon)
        for each in landing_centres().values()
        if each.lat is not None and each.lon is not None
    ]
    if not sites:
        raise InputError("No landing centre in navic/landing-centres.csv has a position.")
    preferred = _as_in_the_bulletins(storm, sites) if storm else ()
    reachable = (each for each in preferred if each.distance_km <= MAX_DISTANCE_KM)
    return next(reachable, None) or _measured(_nearest_first(position, sites)[0], position)


def _as_in_the_bulletins(storm: Storm, sites: list[_Site]) -> Iterator[Offset]:
    for reference in storm.references:
        if reference.distance_km and (site := _site_of(reference.town, sites)):
            # A receiver shows the position too, and a stated point may lie between two of eight.
            measured = _measured(site, storm.now)
            if abs(distance_km(site, storm.now) - reference.distance_km) <= _AGREES_KM:
                yield Offset(site.code, reference.distance_km, measured.bearing_deg)
    landfall = storm.landfall.value
    if landfall and not landfall.foreign:
        yield _measured(_nearest_first(landfall, sites)[0], storm.now)


def _site_of(town: Town, sites: list[_Site]) -> _Site | None:
    """Several may share a town's position: Puri North, Puri South and Puri."""
    there = takewhile(
        lambda site: distance_km(site, town) < _SAME_PLACE_KM, _nearest_first(town, sites)
    )
    names = (town.name, *town.aliases)
    return min(there, key=lambda site: site.name not in names, default=None)


def _nearest_first(place: Located, sites: list[_Site]) -> list[_Site]:
    lats, lons = [site.lat for site in sites], [site.lon for site in sites]
    order = np.argsort(distances_km(place.lat, place.lon, lats, lons), kind="stable")
    return [sites[index] for index in order]


def _measured(site: _Site, position: Located) -> Offset:
    return Offset(site.code, nearest(distance_km(site, position), 10), bearing_deg(site, position))
