"""The map and the gazetteer. Geometry is in degrees, longitude first."""

import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import time
from enum import StrEnum
from functools import lru_cache
from typing import TypeVar

from shapely.geometry.base import BaseGeometry

from models.errors import InputError
from models.sphere import Floats
from models.weather import Place, PlaceKind

NATIONAL_CENTRE = "delhi"


class Basin(StrEnum):
    BAY = "Bay of Bengal"
    ARABIAN = "Arabian Sea"


class PortSystem(StrEnum):
    """SOP 6.1 and 6.2."""

    EXTENDED = "extended"
    GENERAL = "general"
    BRIEF = "brief"
    NONE = "none"


@dataclass(frozen=True, slots=True, kw_only=True)
class Centre:
    """A warning centre. `basin` is the sea whose sea area bulletin it broadcasts, if any."""

    id: str
    name: str  # "CWC Visakhapatnam"
    title: str  # "Cyclone Warning Centre, Visakhapatnam"
    code: str  # four letters, for CAP identifiers
    states: tuple[str, ...]
    basin: Basin | None
    languages: tuple[str, ...]
    air_stations: tuple[str, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Port:
    id: str
    name: str
    aliases: tuple[str, ...]
    centre: str
    state: str
    system: PortSystem
    lat: float
    lon: float
    strip: str
    basin: Basin


@dataclass(frozen=True, slots=True, kw_only=True)
class Town:
    """A well-known place to measure from. `region` is an Indian state or another country."""

    name: str
    aliases: tuple[str, ...]
    region: str
    lat: float
    lon: float
    coastal: bool
    major: bool
    foreign: bool


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class District:
    """`centre` is None far from any centre's coast. `points` sample it, as rows of lon, lat."""

    id: str
    name: str
    aliases: tuple[str, ...]
    state: str
    centre: str | None
    strip: str | None
    geometry: BaseGeometry
    points: Floats

    @property
    def coastal(self) -> bool:
        return self.strip is not None


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Area:
    """A sea area, or a coastal strip (the sea to 75 km), which alone has a `state`."""

    id: str
    name: str  # "westcentral Bay of Bengal", "north Andhra Pradesh"
    aliases: tuple[str, ...]
    basin: Basin
    centre: str
    state: str | None
    stations: tuple[str, ...]  # B1 characters of the NAVTEX stations that carry its bulletin
    geometry: BaseGeometry
    points: Floats

    @property
    def is_strip(self) -> bool:
        return self.state is not None


@dataclass(frozen=True, slots=True, kw_only=True)
class NavtexStation:
    """SOP Table 2. `slots` are UTC."""

    b1: str
    name: str
    lat: float
    lon: float
    range_nm: float
    basin: Basin
    slots: tuple[time, ...]


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Geography:
    """Every mapping is keyed by id. Coastal things are in their order along the coast."""

    land: BaseGeometry  # prepared
    mainland: BaseGeometry  # prepared: the continents, Sri Lanka and Sumatra
    states: Mapping[str, BaseGeometry]
    districts: Mapping[str, District]
    ports: Mapping[str, Port]
    centres: Mapping[str, Centre]
    sea_areas: Mapping[str, Area]
    strips: Mapping[str, Area]
    sections: Mapping[int, BaseGeometry]  # SOP 6.4.4.1, bounded by its lines and not by the coast
    stations: Mapping[str, NavtexStation]
    towns: tuple[Town, ...]

    def centre(self, id: str) -> Centre:
        if id not in self.centres:
            raise InputError(f"There is no centre '{id}'; choose from {', '.join(self.centres)}.")
        return self.centres[id]

    def located(self, place: Place) -> District | Area | Port:
        if place.kind is PlaceKind.AREA:
            return self.strips.get(place.id) or self.sea_areas[place.id]
        return self.ports[place.id] if place.kind is PlaceKind.PORT else self.districts[place.id]

    def is_enclave(self, district: District) -> bool:
        """A shore district on another state's coast, such as Yanam or Diu."""
        return district.strip is not None and self.strips[district.strip].state != district.state

    def enclaves_on(self, areas: Iterable[str]) -> list[District]:
        strips = set(areas)
        shore = (each for each in self.districts.values() if each.strip in strips)
        return list(filter(self.is_enclave, shore))

    def name_of(self, place: Place) -> str:
        found = self.located(place)
        return f"{found.name} coast" if isinstance(found, Area) and found.is_strip else found.name

    def town(self, name: str) -> Town | None:
        """The town of that name or alias, else the port, whatever the case and spacing."""
        if towns := _called(name, self.towns):
            return towns[0]
        return next(map(_as_town, _called(name, self.ports.values())), None)

    def district(self, name: str, state: str | None = None) -> District | None:
        """The district of that name or alias. Of namesakes, one in a maritime state is meant."""
        wanted = None if state is None else _letters(state)
        among = [d for d in self.districts.values() if wanted in (None, _letters(d.state))]
        return min(_called(name, among), key=lambda found: found.centre is None, default=None)


_Place = TypeVar("_Place", Town, Port, District)


def _called(name: str, places: Iterable[_Place]) -> list[_Place]:
    """Places whose own name matches, then those with a matching alias."""
    wanted, among = _letters(name), list(places)
    named = [place for place in among if _letters(place.name) == wanted]
    return named + [place for place in among if wanted in map(_letters, place.aliases)]


@lru_cache(maxsize=4096)
def _letters(name: str) -> str:
    plain = unicodedata.normalize("NFKD", name.replace("&", "and")).casefold()
    return "".join(filter(str.isalnum, plain))


def _as_town(port: Port) -> Town:
    return Town(
        name=port.name,
        aliases=port.aliases,
        region=port.state,
        lat=port.lat,
        lon=port.lon,
        coastal=True,
        major=False,
        foreign=False,
    )
