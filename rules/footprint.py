"""One system's winds at every port, district, coastal strip and sea area."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import shapely

from models.geography import Area, Geography
from models.rulebook import Rulebook
from models.sphere import Floats
from models.units import KMPH_PER_KT
from models.weather import WindRange
from rules.intensity import public_wind, range_around
from rules.radii import Rings, rings
from rules.track import Track
from rules.windfield import Sites, site_winds_kt

# Half of the five kmph to which ranges are rounded.
_ROUNDING_KT = 2.5 / KMPH_PER_KT


@dataclass(frozen=True, slots=True, eq=False)
class PortWinds:
    expected: Mapping[str, Floats]
    at_margin: Mapping[str, Floats]  # were the storm larger by the rulebook's hold margin


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Footprint:
    """Winds in knots at each step, by id, for the places that get squally weather or worse."""

    track: Track
    reach: Rings
    ports: PortWinds
    districts: Mapping[str, Floats]
    areas: Mapping[str, Floats]
    source_ranges: Mapping[float, WindRange]  # by knots

    def wind_range(self, wind_kt: float, rulebook: Rulebook) -> WindRange:
        """A place's wind as a range: the source's own where one fits, and never above them."""
        wind_kt = max(wind_kt, rulebook.winds.squally_kt + _ROUNDING_KT)
        for source_kt, stated in self.source_ranges.items():
            if abs(source_kt - wind_kt) < _ROUNDING_KT:
                return stated
        ranges = range_around(wind_kt, rulebook), self.source_ranges[max(self.source_ranges)]
        return min(ranges, key=lambda wind: wind.high_kmph)


def footprint(track: Track, geography: Geography, rulebook: Rulebook) -> Footprint:
    _, districts, areas = _sites(geography)
    reach = rings(track, rulebook)
    interior = rulebook.winds.interior_factor
    shelter = np.array([1 if each.coastal else interior for each in geography.districts.values()])
    waters = {**geography.strips, **geography.sea_areas}
    at_sea = _reached(waters, site_winds_kt(track, reach, areas), rulebook)
    return Footprint(
        track=track,
        reach=reach,
        source_ranges={fix.wind_kt: public_wind(fix, rulebook) for fix in track.fixes},
        ports=port_winds(track, reach, geography, rulebook),
        districts=_reached(
            geography.districts, site_winds_kt(track, reach, districts) * shelter[:, None], rulebook
        ),
        areas={id: _with_core(waters[id], winds_kt, track) for id, winds_kt in at_sea.items()},
    )


def port_winds(track: Track, reach: Rings, geography: Geography, rulebook: Rulebook) -> PortWinds:
    larger = replace(reach, radius_nm=reach.radius_nm * (1 + rulebook.signals.hold_margin))
    winds_kt = (site_winds_kt(track, each, _sites(geography)[0]) for each in (reach, larger))
    return PortWinds(*(_reached(geography.ports, each, rulebook) for each in winds_kt))


@lru_cache(maxsize=2)
def _sites(geography: Geography) -> tuple[Sites, Sites, Sites]:
    areas = (*geography.strips.values(), *geography.sea_areas.values())
    shapes = [area.geometry for area in areas]
    shapely.prepare(shapes)
    # GEOS builds a shape's index at its second query, unguarded. Two threads must not race to it.
    for shape in (*shapes, geography.land, geography.mainland):
        west, south, east, north = shape.bounds
        shapely.contains_xy(shape, [(west + east) / 2] * 2, [(south + north) / 2] * 2)
    return (
        Sites.of([np.array([[port.lon, port.lat]]) for port in geography.ports.values()]),
        Sites.of([district.points for district in geography.districts.values()]),
        Sites.of([area.points for area in areas]),
    )


def _reached(
    places: Mapping[str, object], winds_kt: Floats, rulebook: Rulebook
) -> dict[str, Floats]:
    ids = list(places)
    reached = np.flatnonzero(winds_kt.max(axis=1) >= rulebook.winds.squally_kt)
    return dict(zip([ids[index] for index in reached], winds_kt[reached], strict=True))


def _with_core(area: Area, winds_kt: Floats, track: Track) -> Floats:
    """A small core can slip between an area's points, but an area that holds it has its wind."""
    holds = shapely.contains_xy(area.geometry, track.lon, track.lat)
    return np.maximum(winds_kt, holds * track.wind_kt)
