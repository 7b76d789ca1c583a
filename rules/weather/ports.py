"""A port has the weather that is stated of its district."""

from functools import lru_cache

import numpy as np
import shapely

from models.geography import Geography
from models.weather import HAZARDS_OF, Place, PlaceKind
from rules.weather.runs import Runs


@lru_cache(maxsize=2)
def districts_of_ports(geography: Geography) -> dict[str, str]:
    """By port id, the nearest district on the shore."""
    shore = [district for district in geography.districts.values() if district.coastal]
    points = shapely.points(np.array([(port.lon, port.lat) for port in geography.ports.values()]))
    tree = shapely.STRtree([district.geometry for district in shore])
    return {
        id: shore[index].id
        for id, index in zip(geography.ports, np.ravel(tree.nearest(points)), strict=True)
    }


def port_rows(stated: Runs, geography: Geography) -> Runs:
    if not stated:
        return {}
    return {
        (port, hazard): tuple(row._replace(place=port) for row in run)
        for id, district in districts_of_ports(geography).items()
        for port in [Place(PlaceKind.PORT, id)]
        for hazard in HAZARDS_OF[PlaceKind.PORT]
        if (run := stated.get((Place(PlaceKind.DISTRICT, district), hazard)))
    }
