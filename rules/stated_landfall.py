"""Setting the computed landfall against New Delhi's, which prevails (SOP 5.8.3)."""

from dataclasses import replace
from datetime import datetime

import numpy as np
import shapely

from models.advisory import Fix, Side, StatedLandfall
from models.decision import Crossing
from models.errors import Level, Notice
from models.geography import Geography
from models.rulebook import Rulebook
from models.sphere import Located, bearings_deg, distance_km, distances_km
from models.storm import Landfall
from models.units import HOUR, KMPH_PER_KT
from rules.intensity import category_of, marine_wind_kt
from rules.landfall import describe
from rules.stated_names import coast_name, town_called
from rules.track import Track

# "North of Dhamra" is a point of the shore that is clear of the town and well to that side of it.
_CLEAR_KM = 10
_SIDE_DEG = 70
_BESIDE_KM = 100


def as_stated(
    stated: StatedLandfall,
    computed: Landfall | None,
    track: Track,
    geography: Geography,
    rulebook: Rulebook,
) -> tuple[Landfall | None, list[Notice]]:
    """The stated landfall, with whatever it leaves open taken from the computed one."""
    place = _place(stated, computed, geography, rulebook)
    time = _time(stated, computed)
    if place is None or time is None:
        text = "The source speaks of a landfall, but its place or time is not clear. Enter it."
        return computed, [] if stated.crossed else [Notice(text, Level.DOUBT, "2.2.2.7.4")]
    island = computed.island if computed else False
    landfall = describe(Crossing(time, *place), track, geography, rulebook, island=island)
    landfall = replace(
        landfall,
        stated=stated,
        stated_coast=coast_name(stated.coast, geography) if stated.coast else None,
        sides=tuple(Side(_known(each.town, geography), each.bearing_deg) for each in stated.sides),
    )
    if stated.between or stated.near or stated.sides:
        one, other, near = (
            _known(n, geography) for n in (*(stated.between or ("", "")), stated.near or "")
        )
        landfall = replace(landfall, between=(one, other) if one else None, near=near or None)
    if stated.earliest and stated.latest:
        landfall = replace(landfall, earliest=stated.earliest, latest=stated.latest)
    landfall = _with_strength(landfall, stated, rulebook)
    return landfall, _differences(landfall, computed, track)


def nearest_to_stated(
    stated: StatedLandfall, found: tuple[Landfall, ...], geography: Geography
) -> Landfall | None:
    """Of several crossings, the one that the source is speaking of."""
    names = (stated.near, *(side.town for side in stated.sides), *(stated.between or ()))
    towns = [town for name in names if name and (town := town_called(name, geography))]
    if towns:
        return min(found, key=lambda each: distance_km(each, towns[0]), default=None)
    named = [each for each in found if each.coast.casefold() in (stated.coast or "").casefold()]
    return min(named or found, key=lambda each: (each.island, each.time), default=None)


def _known(name: str, geography: Geography) -> str:
    town = town_called(name, geography)
    return town.name if town else name


def _place(
    stated: StatedLandfall, computed: Landfall | None, geography: Geography, rulebook: Rulebook
) -> tuple[float, float] | None:
    if stated.lat is not None and stated.lon is not None:
        return stated.lat, stated.lon
    near = town_called(stated.near or "", geography)
    if beside := _to_the_sides(stated.sides, near or computed, computed, geography, rulebook):
        return beside
    if near:
        agrees = computed and distance_km(computed, near) <= rulebook.landfall.agreement_km
        return (computed.lat, computed.lon) if computed and agrees else (near.lat, near.lon)
    one, other = (town_called(name, geography) for name in stated.between or ("", ""))
    if one and other:
        span_km = distance_km(one, other) + rulebook.landfall.agreement_km
        if not computed or max(distance_km(computed, one), distance_km(computed, other)) > span_km:
            coastal = (town for town in geography.towns if town.coastal)
            shore = min(coastal, key=lambda t: max(distance_km(t, one), distance_km(t, other)))
            return shore.lat, shore.lon
    return (computed.lat, computed.lon) if computed else None


def _to_the_sides(
    sides: tuple[Side, ...],
    wanted: Located | None,
    computed: Landfall | None,
    geography: Geography,
    rulebook: Rulebook,
) -> tuple[float, float] | None:
    """The computed crossing if it lies on each stated side, else the nearest shore that does."""
    towns = [(town, s.bearing_deg) for s in sides if (town := town_called(s.town, geography))]
    if not towns:
        return None
    first = towns[0][0]
    box = (first.lon - 1, first.lat - 1, first.lon + 1, first.lat + 1)
    shore = shapely.clip_by_rect(shapely.boundary(geography.mainland), *box)
    points = shapely.get_coordinates(shapely.segmentize(shore, 0.02))
    wanted = wanted or first
    if computed and distance_km(computed, wanted) <= rulebook.landfall.agreement_km:
        points, wanted = np.vstack([[computed.lon, computed.lat], points]), computed
    lon, lat = points.T
    fits = distances_km(first.lat, first.lon, lat, lon) <= _BESIDE_KM
    for town, bearing in towns:
        off_deg = abs((bearings_deg(town.lat, town.lon, lat, lon) - bearing + 180) % 360 - 180)
        fits &= (off_deg <= _SIDE_DEG) & (distances_km(town.lat, town.lon, lat, lon) >= _CLEAR_KM)
    if not fits.any():
        return None
    best = np.where(fits, distances_km(wanted.lat, wanted.lon, lat, lon), np.inf).argmin()
    return round(float(lat[best]), 2), round(float(lon[best]), 2)


def _time(stated: StatedLandfall, computed: Landfall | None) -> datetime | None:
    earliest, latest = stated.earliest or stated.latest, stated.latest or stated.earliest
    if earliest is None or latest is None or (computed and earliest <= computed.time < latest):
        return computed.time if computed else None
    return earliest + (latest - earliest) / 2


def _with_strength(landfall: Landfall, stated: StatedLandfall, rulebook: Rulebook) -> Landfall:
    if stated.wind is None:
        return replace(landfall, category=stated.category or landfall.category)
    wind_kt = (stated.wind.low_kmph + stated.wind.high_kmph) / 2 / KMPH_PER_KT
    category = stated.category or category_of(wind_kt, rulebook)
    fix = Fix(landfall.time, landfall.lat, landfall.lon, wind_kt, category, stated.wind)
    return replace(
        landfall, category=category, wind=stated.wind, wind_kt=marine_wind_kt(fix, rulebook)
    )


def _differences(stated: Landfall, computed: Landfall | None, track: Track) -> list[Notice]:
    if computed is None:
        text = "The source states a landfall, which is used, but its track crosses no coast."
        ahead = track.has_forecast and 0 < track.hours_to(stated.time) <= track.hours[-1]
        return [Notice(text, Level.DOUBT, "5.8.3")] if ahead else []
    km, hours = distance_km(stated, computed), (stated.time - computed.time) / HOUR
    if km < 1 and not hours:
        return []
    when = (
        f"{abs(hours):.1f} hours {'later' if hours > 0 else 'earlier'}"
        if hours
        else "at the same time"
    )
    text = (
        f"The stated landfall is used. It is {km:.0f} km from where the track crosses the coast "
        f"({computed.lat:.1f}N {computed.lon:.1f}E), and {when}."
    )
    return [Notice(text, Level.DOUBT, "5.8.3")]
