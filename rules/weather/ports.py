"""A port has the weather that is stated of its district, and an island that of the sea round it."""

from functools import lru_cache

import numpy as np
import shapely

from models.geography import Geography
from models.rulebook import Rulebook
from models.sphere import KM_PER_DEGREE
from models.weather import HAZARDS_OF, Hazard, Place, PlaceKind
from rules.weather.runs import Runs, prevailing

# Many harbours lie in the creek that divides two districts, and the map is no finer than this.
_BORDER_KM = 3


@lru_cache(maxsize=2)
def districts_of_ports(geography: Geography) -> dict[str, tuple[str, ...]]:
    """By port id, the nearest district on the shore, and any other that is about as near."""
    shore = [district for district in geography.districts.values() if district.coastal]
    points = shapely.points(np.array([(port.lon, port.lat) for port in geography.ports.values()]))
    tree = shapely.STRtree([district.geometry for district in shore])
    _, away_deg = tree.query_nearest(points, return_distance=True, all_matches=False)
    ports, near = tree.query(points, "dwithin", away_deg + _BORDER_KM / KM_PER_DEGREE)
    return {
        id: tuple(shore[index].id for index in near[ports == at])
        for at, id in enumerate(geography.ports)
    }


def island_rows(stated: Runs, geography: Geography, rulebook: Rulebook) -> Runs:
    """For the coasts of islands of which New Delhi says nothing else."""
    return {
        (coast, hazard): tuple(row._replace(place=coast) for row in run)
        for strip, sea in rulebook.weather.island_seas.items()
        for coast in [Place(PlaceKind.AREA, strip)]
        for hazard in (Hazard.WIND, Hazard.SEA)
        if strip in geography.strips
        and (coast, hazard) not in stated
        and (run := stated.get((Place(PlaceKind.AREA, sea), hazard)))
    }


def port_rows(stated: Runs, geography: Geography, rulebook: Rulebook) -> Runs:
    """A port on the border of two districts has the worse."""
    runs: Runs = {}
    for id, districts in districts_of_ports(geography).items() if stated else ():
        port, strip = Place(PlaceKind.PORT, id), geography.ports[id].strip
        for hazard in HAZARDS_OF[PlaceKind.PORT]:
            places = (Place(PlaceKind.DISTRICT, each) for each in districts)
            rows = [row for place in places for row in stated.get((place, hazard), ())]
            if not rows and strip in rulebook.weather.island_seas:
                rows = list(stated.get((Place(PlaceKind.AREA, strip), hazard), ()))
            if rows:
                runs[port, hazard] = prevailing([row._replace(place=port) for row in rows])
    return runs
