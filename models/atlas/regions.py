"""The states, meteorological subdivisions and parts of them that bulletins name, as districts."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import hypot
from pathlib import Path
from statistics import fmean, pstdev
from typing import Literal

from pydantic import Field

import resources
from models.atlas import load_geography
from models.geography import Geography
from models.validated import Section, read_toml, validate

COASTAL, INTERIOR, DELTA, EXTREME = "coastal", "interior", "delta", "extreme"
ZONES = (INTERIOR, COASTAL, DELTA)
# Each direction, as the halves that it takes in turn. IMD's states mostly divide east from west.
DIRECTIONS: Mapping[str, tuple[str, ...]] = {
    **{each: (each,) for each in ("north", "south", "east", "west", "central")},
    **{a + b: (b, a) for a in ("north", "south") for b in ("east", "west")},
    **{a + "central": (a, "central") for a in ("north", "south", "east", "west")},
}
_VECTORS = {"north": (0, 1), "south": (0, -1), "east": (1, 0), "west": (-1, 0)}
# A district that lies across the middle, within this many standard deviations, is in both halves.
_MIDDLE_OVERLAP = 0.1
_CENTRAL_SHARE = 0.4

_Names = tuple[str, ...]
_Part = Literal["north", "south", "east", "west", "central", "coastal", "interior", "delta"]


class _RegionEntry(Section):
    aliases: _Names = ()
    states: _Names = ()
    districts: _Names = ()
    strips: _Names = ()
    inland: bool = False
    parts: dict[_Part, _Names] = Field(default_factory=dict)


class Split(Section):
    year: int
    offshoots: _Names
    shore: _Names = ()


class RegionsFile(Section):
    enclaves: _Names = ()
    ambiguous: _Names = ()
    rivers: _Names = ()
    elsewhere: _Names = ()
    regions: dict[str, _RegionEntry] = Field(default_factory=dict)
    seas: dict[str, _Names] = Field(default_factory=dict)
    spellings: dict[str, _Names] = Field(default_factory=dict)
    groups: dict[str, _Names] = Field(default_factory=dict)
    splits: dict[str, Split] = Field(default_factory=dict)


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Region:
    name: str
    aliases: tuple[str, ...]
    districts: tuple[str, ...]
    parts: Mapping[str, frozenset[str]]
    has_coast: bool
    always_coast: bool


@dataclass(frozen=True, slots=True, eq=False)
class Regions:
    """Every id that a method returns is on the map, and they come in the map's order."""

    geography: Geography
    listed: RegionsFile
    by_name: Mapping[str, Region]

    def on_map(self, ids: Iterable[str]) -> tuple[str, ...]:
        return tuple(each for each in dict.fromkeys(ids) if each in self.geography.districts)

    def as_of(self, district: str, year: int) -> tuple[str, ...]:
        """Today's districts that the name covered in that year."""
        split = self.listed.splits.get(district)
        return self.on_map((district, *(split.offshoots if split and year < split.year else ())))

    def former_shore(self, district: str) -> tuple[str, ...]:
        split = self.listed.splits.get(district)
        return self.on_shore(self.on_map(split.shore)) if split else ()

    def on_shore(self, ids: Iterable[str]) -> tuple[str, ...]:
        return tuple(each for each in ids if self.geography.districts[each].coastal)

    def strips_of(self, ids: Iterable[str]) -> tuple[str, ...]:
        held = {self.geography.districts[each].strip for each in ids}
        return tuple(strip for strip in self.geography.strips if strip in held)

    def part(self, region: Region, qualifiers: Sequence[str]) -> tuple[str, tuple[str, ...]]:
        """The name and districts of, say, ("extreme", "south", "interior") of Odisha."""
        zones = [zone for zone in ZONES if zone in qualifiers and _has_zone(region, zone)]
        directions = list(dict.fromkeys(word for word in qualifiers if word in DIRECTIONS))
        ids = region.districts
        for zone in reversed(zones):
            ids = self._zone(region, ids, zone)
        for direction in reversed(directions):
            for half in sorted(DIRECTIONS[direction], key=lambda half: half not in region.parts):
                ids = _within(ids, region.parts.get(half, ())) or self._half(ids, half)
        extreme = [EXTREME] if EXTREME in qualifiers and directions else []
        if extreme:
            for half in DIRECTIONS[directions[0]]:
                ids = self._half(ids, half, overlap=0)
        outer = [word if word.endswith("central") else f"{word}ern" for word in directions[:-1]]
        return " ".join((*extreme, *outer, *directions[-1:], *zones, region.name)), ids

    def coast(self, region: Region, qualifiers: Sequence[str]) -> tuple[str, tuple[str, ...]]:
        """As `part`, for the districts on the shore. A strip of that name sets the limits."""
        name = self.part(region, qualifiers)[0]
        plain = name.replace(f"{COASTAL} ", "")
        strips = {strip.id for strip in self.geography.strips.values() if strip.name == plain}
        if strips:
            return name, tuple(d.id for d in self.geography.districts.values() if d.strip in strips)
        directions = [word for word in qualifiers if word not in (COASTAL, INTERIOR)]
        # Of a state with no listed parts, "south" is the south of its shore, not of its land.
        shore = self.on_shore(self.part(region, directions)[1]) if region.parts else ()
        shore = shore or self.on_shore(self.part(region, (*directions, COASTAL))[1])
        return name, shore or self.on_shore(region.districts)

    def _zone(self, region: Region, ids: tuple[str, ...], zone: str) -> tuple[str, ...]:
        shore = self.on_shore(ids)
        computed = tuple(each for each in ids if each not in shore) if zone == INTERIOR else shore
        if zone == INTERIOR and ids != region.districts:
            return computed or ids
        return _within(ids, region.parts.get(zone, ())) or computed or ids

    def _half(
        self, ids: tuple[str, ...], half: str, overlap: float = _MIDDLE_OVERLAP
    ) -> tuple[str, ...]:
        centroids = [self.geography.districts[each].geometry.centroid for each in ids]
        points = [(point.x, point.y) for point in centroids]
        lon, lat = (fmean(axis) for axis in zip(*points, strict=True))
        if half in _VECTORS:
            east, north = _VECTORS[half]
            scores = [(x - lon) * east + (y - lat) * north for x, y in points]
            least = -overlap * pstdev(scores) - 1e-9
        else:
            scores = [-hypot(x - lon, y - lat) for x, y in points]
            least = sorted(scores, reverse=True)[int(len(ids) * _CENTRAL_SHARE)]
        return tuple(each for each, score in zip(ids, scores, strict=True) if score >= least)


def _has_zone(region: Region, zone: str) -> bool:
    """All of Chhattisgarh is interior, so the word adds nothing to its name."""
    return zone in region.parts or (zone != DELTA and region.has_coast)


def _within(ids: Iterable[str], part: Iterable[str]) -> tuple[str, ...]:
    return tuple(each for each in ids if each in part)


def load_regions() -> Regions:
    """Read once, and again when one of a centre's own files is added, changed or removed."""
    # This is asked for every sentence of a bulletin, so the usual case looks at one folder only.
    return _current() if (resources.own_folder() / "geography").exists() else _shipped()


@lru_cache(maxsize=1)
def _shipped() -> Regions:
    return _current()


def _current() -> Regions:
    path = resources.locate("geography/regions.toml")
    return _load(path, path.stat().st_mtime_ns, load_geography())


@lru_cache(maxsize=4)
def _load(path: Path, _changed_at: int, geography: Geography) -> Regions:
    listed = validate(RegionsFile, read_toml(path), path)
    states = dict.fromkeys((each.state for each in geography.districts.values()), _RegionEntry())
    regions = (_region(*each, geography) for each in (states | listed.regions).items())
    return Regions(geography, listed, {each.name: each for each in regions if each.districts})


def _region(name: str, entry: _RegionEntry, geography: Geography) -> Region:
    states, ids = {name, *entry.states}, set(entry.districts)
    districts = [
        each
        for each in geography.districts.values()
        if each.state in states or each.id in ids or each.strip in entry.strips
    ]
    return Region(
        name=name,
        aliases=entry.aliases,
        districts=tuple(each.id for each in districts),
        parts={part: frozenset(members) for part, members in entry.parts.items()},
        has_coast=not entry.inland and any(each.coastal for each in districts),
        always_coast=bool(entry.strips),
    )
