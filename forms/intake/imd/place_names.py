"""Every word and name that a list of places is made of, and the nearest one to a misspelling."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property, lru_cache
from itertools import chain

from models.atlas.regions import DIRECTIONS, Region, Regions
from models.geography import Town


class Kind(Enum):
    DISTRICT = auto()
    REGION = auto()
    SEA = auto()
    ELSEWHERE = auto()  # a known place that is not on our map
    UNKNOWN = auto()  # a capitalised word that may be a place
    QUALIFIER = auto()
    JOINER = auto()
    DASH = auto()
    COLON = auto()
    OPEN = auto()
    CLOSE = auto()
    ADJOINING = auto()
    OFF = auto()
    OVER = auto()
    COAST = auto()
    NOUN = auto()
    OF = auto()
    FROM = auto()
    TO = auto()
    FILLER = auto()
    OTHER = auto()


PLACES = frozenset({Kind.DISTRICT, Kind.REGION, Kind.SEA, Kind.ELSEWHERE})


@dataclass(frozen=True, slots=True)
class Meaning:
    """`choices` are a name's namesakes, each as district ids. `value` is a word's plain form."""

    kind: Kind
    value: str = ""
    choices: tuple[tuple[str, ...], ...] = ()
    region: Region | None = None
    town: Town | None = None


_WORDS = {
    Kind.JOINER: "and , / or",
    Kind.DASH: "-",
    Kind.COLON: ": namely viz",
    Kind.OPEN: "( [",
    Kind.CLOSE: ") ]",
    Kind.ADJOINING: "adjoining adjacent adj neighbouring neighboring",
    Kind.OFF: "along off alongandoff",
    Kind.OVER: "over into for at across including",
    Kind.COAST: "coast coasts coastline",
    Kind.NOUN: "district districts dist dists distt area areas part parts region regions belt",
    Kind.OF: "of in",
    Kind.FROM: "from between",
    Kind.TO: "to upto",
    Kind.FILLER: "the remaining rest some other entire whole near around ut unionterritory state "
    "states subdivision subdivisions islands island lowlying sea seas deep open waters city",
    # The words of a bulletin that stand next to places, or are spelt nearly like one.
    Kind.OTHER: """a about above action advised after afternoon again all also an any april are
    as august be before but by cannot centre condition conditions continue cyclone cyclonic
    damage day days december decrease depression during evening fall falls february few
    fisherman fishermen flash flood forecast forenoon friday gale graphics heavy high hours hrs
    imd impact improve increase indian is ist it its january july june kmph knots landfall lat
    later light likely low many march may met midnight moderate monday most next night no noon
    normal not november october on one only phenomenal place places port ports rain rainfall
    rough saturday september severe shall squally storm subsequent sunday surge system that then
    thereafter this thursday till time today tomorrow tuesday until utc very was weaken weather
    wednesday which will wind winds with would""",
}
_QUALIFIERS = {
    **{each: each for each in (*DIRECTIONS, "coastal", "interior", "delta", "extreme")},
    **{f"{each}ern": each for each in DIRECTIONS},
    **dict.fromkeys(("uttar", "uttara", "head"), "north"),
    **dict.fromkeys(("dakshin", "dakshina"), "south"),
    "purba": "east",
    "paschim": "west",
    "costal": "coastal",
    "inland": "interior",
    "ne": "northeast",
    "nw": "northwest",
    "se": "southeast",
    "sw": "southwest",
    "wc": "westcentral",
    "ec": "eastcentral",
    "cauverydelta": "delta",
    "deltaic": "delta",
}
_OFTEN_MISSPELT = (
    *DIRECTIONS,
    "northern",
    "southern",
    "eastern",
    "western",
    "coastal",
    "interior",
    "adjoining",
)
_NOT_LETTERS = re.compile(r"[\W_]+")
# What differs between spellings of one Indian name: Thiruvallur and Tiruvalur, Kancheepuram.
_SOUNDS = (("ee", "i"), ("oo", "u"), ("w", "v"), ("y", "i"))
_SILENT = re.compile(r"(?<=[bcdgjkpst])h+|(.)(?=\1)")
# A short word is near too many names: "Barrier" is not Barmer, nor "Medical" Medchal.
_LEAST_LETTERS = 6
_LEAST_SOUNDS_FOR_EDITS = (7, 10)


def key_of(name: str) -> str:
    """Without spaces, so that words which were split or run together still match."""
    return _NOT_LETTERS.sub("", name.replace("&", "and").casefold())


def _sound(key: str) -> str:
    for spelling, sound in _SOUNDS:
        key = key.replace(spelling, sound)
    return _SILENT.sub("", key)


class Names:
    def __init__(self, regions: Regions) -> None:
        self.regions = regions
        self.seas = _seas(regions)
        self.meanings = dict(chain(_land_meanings(regions), _other_meanings(regions, self.seas)))
        self.prefixes = {key[:end] for key in self.meanings for end in range(1, len(key))}
        self.ambiguous = frozenset(map(key_of, regions.listed.ambiguous))
        self.rivers = frozenset(map(key_of, regions.listed.rivers))

    @cached_property
    def _sounds(self) -> dict[str, dict[str, Meaning]]:
        by_initial: dict[str, dict[str, Meaning]] = {}
        for key, meaning in self.meanings.items():
            if meaning.kind in PLACES and key not in self.ambiguous:
                sound = _sound(key)
                by_initial.setdefault(sound[0], {}).setdefault(sound, meaning)
        return by_initial

    def nearest_place(self, key: str, misspelt: str) -> Meaning | None:
        """None if no name is near enough, or two are. `misspelt` is the unknown word in `key`."""
        if min(len(key), len(misspelt) + 2) < _LEAST_LETTERS:
            return None
        sound = _sound(key)
        among = self._sounds.get(sound[0], {})
        length = min(len(sound), len(misspelt) + 3)
        found = among.get(sound) or among.get(f"{sound}e")
        for edits, least in enumerate(_LEAST_SOUNDS_FOR_EDITS, 1):
            if found is None and length >= least:
                long_enough = {name: each for name, each in among.items() if len(name) >= least}
                found = _nearest(sound, long_enough, edits)
        return found

    def nearest_qualifier(self, key: str) -> Meaning | None:
        """A misspelt "westcentral" must not leave the whole Bay."""
        near = {
            word: self.meanings[word]
            for word in _OFTEN_MISSPELT
            if len(word) > 4 and word[0] == key[0] and abs(len(word) - len(key)) <= 2
        }
        return _nearest(key, near, 2 if key.startswith("adjo") else 1) if near else None


def _nearest(word: str, among: dict[str, Meaning], edits: int) -> Meaning | None:
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    found = process.extract(word, list(among), scorer=OSA.distance, score_cutoff=edits)
    best = {among[name] for name, distance, _ in found if distance == found[0][1]}
    return best.pop() if len(best) == 1 else None


@lru_cache(maxsize=4)
def names_of(regions: Regions) -> Names:
    return Names(regions)


def _seas(regions: Regions) -> dict[str, dict[str, str]]:
    """For each sea, its areas' ids and their directions: "" where it is not divided."""
    seas: dict[str, dict[str, str]] = {}
    for area in regions.geography.sea_areas.values():
        first, _, rest = area.name.partition(" ")
        direction, sea = (first, rest) if first in DIRECTIONS else ("", area.name)
        seas.setdefault(sea, {})[area.id] = direction
        for alias in area.aliases:
            seas.setdefault(alias, {})[area.id] = ""
    return seas


def _land_meanings(regions: Regions) -> Iterator[tuple[str, Meaning]]:
    """Of two meanings of one key, the later stands."""
    geography, listed = regions.geography, regions.listed
    for name in (*listed.elsewhere, *(town.region for town in geography.towns if town.foreign)):
        yield key_of(name), Meaning(Kind.ELSEWHERE)
    for town in geography.towns:
        meaning = Meaning(Kind.ELSEWHERE) if town.foreign else Meaning(Kind.DISTRICT, town=town)
        yield from ((key_of(name), meaning) for name in (town.name, *town.aliases))
    namesakes: dict[str, dict[tuple[str, ...], None]] = {}
    for district in geography.districts.values():
        for name in (district.name, *district.aliases, *listed.spellings.get(district.id, ())):
            namesakes.setdefault(key_of(name), {})[district.id,] = None
    for name, members in listed.groups.items():
        if ids := regions.on_map(members):
            namesakes[key_of(name)] = {ids: None}
    districts = {key: Meaning(Kind.DISTRICT, choices=tuple(ids)) for key, ids in namesakes.items()}
    yield from districts.items()
    for region in regions.by_name.values():
        meaning = Meaning(Kind.REGION, region=region)
        # "Puducherry" is a district first, and its territory only beside another of its districts.
        if (district_first := districts.get(key_of(region.name))) and len(region.districts) > 1:
            for key, each in districts.items():
                if each == district_first:
                    yield key, replace(each, region=region)
        else:
            yield from ((key_of(name), meaning) for name in (region.name, *region.aliases))


def _other_meanings(regions: Regions, seas: Iterable[str]) -> Iterator[tuple[str, Meaning]]:
    for sea in seas:
        yield from (
            (key_of(n), Meaning(Kind.SEA, sea)) for n in (sea, *regions.listed.seas.get(sea, ()))
        )
    for kind, words in _WORDS.items():
        yield from ((word, Meaning(kind, word)) for word in words.split())
    yield from ((word, Meaning(Kind.QUALIFIER, plain)) for word, plain in _QUALIFIERS.items())
