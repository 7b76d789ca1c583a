"""The towns, coasts and seas that a bulletin names, in the map's own spelling."""

import re
from difflib import get_close_matches

from shapely.geometry.base import BaseGeometry

from models.geography import Geography, Town

_ALIKE = 0.88  # one slip of the pen in a name of nine letters, and no two towns of the map
_AND = re.compile(r"(?i)\s*(?:[,&–—/]|(?<!orth|outh|east|west)-|\band\b|\badjoining\b)\s*")
_PART = re.compile(r"(?i)((?:(?:north|south|east|west|central|coastal)(?:ern)?[- ]?)*)(.*)")


def town_called(name: str, geography: Geography) -> Town | None:
    """Also "Machillipatnam", "Socotra Islands" and "Panjim-Goa"."""
    if not name.strip():
        return None
    if town := geography.town(name):
        return town
    bare = re.sub(r"(?i) (?:islands?|port)$|(?-i:(?<=[a-z])[A-Z]).*|[-/].*", "", name)
    if town := geography.town(bare):
        return town
    known = {_letters(each): t for t in geography.towns for each in (t.name, *t.aliases)}
    alike = get_close_matches(_letters(name), known, 1, _ALIKE)
    return known[alike[0]] if alike else None


def coast_name(words: str, geography: Geography) -> str:
    """From "North Tamilnadu & adjoining Puducherry", "north Tamil Nadu and Puducherry"."""
    known = {_letters(name): name for name in geography.states}
    known |= {_letters(town.region): town.region for town in geography.towns}
    if _letters(words) in known:
        return known[_letters(words)]
    names = []
    for piece in filter(None, _AND.split(words)):
        match = _PART.match(piece)
        part, name = (match[1], match[2]) if match else ("", piece)
        if _letters(piece) in known or not name:  # West Bengal is no part of Bengal
            part, name = "", piece
        elif _letters(part).endswith("west") and _letters(name) == "bengal":
            part, name = _letters(part).removesuffix("west"), "West Bengal"
        names.append(f"{_letters(part)} {known.get(_letters(name), name)}".strip())
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:]))) or words


def seas_named(words: str, geography: Geography) -> list[str]:
    """The sea areas of "westcentral & adjoining northwest Bay of Bengal", if all are known."""
    known = {_letters(area.name): area.name for area in geography.sea_areas.values()}
    names: list[str] = []
    for piece in filter(None, reversed(_AND.split(words))):
        sea = names[0].partition(" ")[2] if names else ""
        name = known.get(_letters(piece)) or known.get(_letters(piece + sea))
        if name is None:
            return []
        names.insert(0, name)
    return list(dict.fromkeys(names))


def regions_within(words: str, geography: Geography) -> list[BaseGeometry]:
    """The states and seas whose names the words hold."""
    said = _letters(words)
    states = [shape for name, shape in geography.states.items() if _letters(name) in said]
    seas = geography.sea_areas.values()
    return states + [area.geometry for area in seas if _letters(area.basin) in said]


def _letters(name: str) -> str:
    return "".join(filter(str.isalnum, name.replace("&", "and").casefold()))
