"""The districts, coastal strips and sea areas that a bulletin's words name."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from forms.intake.imd.place_lists import Item, is_located, place_lists
from forms.intake.imd.place_names import PLACES, Kind, names_of
from forms.intake.imd.place_resolver import ListResolver, Mention
from forms.intake.imd.place_tokens import Token, tokens
from models.atlas.regions import load_regions

__all__ = ["Mention", "mentions", "places_in", "shore_of"]

_AND_BEYOND = re.compile(
    r"(?i),? (?:and|&) (?:\w+ )?(?:to its|to the|further) (north|south)\b(?! of \w{3})"
)


def mentions(text: str, year: int) -> list[Mention]:
    """Every place in running text, in order. `year` says what a district's name covered."""
    return places_in(text, year)[0]


def places_in(text: str, year: int) -> tuple[list[Mention], list[str]]:
    """The mentions, and the names that are listed as places but are not on the map, each once."""
    names = names_of(load_regions())
    found = tokens(text, names)
    lists = list(place_lists(found, names))
    starts = {token.start for token in found if token.kind in (Kind.UNKNOWN, Kind.ELSEWHERE)}
    unplaced = dict.fromkeys(
        " ".join(text[token.start : token.end].split())
        for items in lists
        for at, item in enumerate(items)
        if item.kind is Kind.ELSEWHERE or _is_unknown_place(text, items, at)
        for token in _name_of(item, found, starts)
    )
    placed = (each for items in lists for each in ListResolver(items, names, year).mentions())
    return [_with_beyond(_without_stray_bracket(m, text), text) for m in placed], list(unplaced)


def shore_of(district: str) -> tuple[str, ...]:
    """The coastal districts that a name which is now inland used to include."""
    return load_regions().former_shore(district)


def _without_stray_bracket(mention: Mention, text: str) -> Mention:
    start, end = mention.span
    words = text[start:end]
    if words.endswith(")") and words.count(")") > words.count("("):
        return replace(mention, span=(start, start + len(words[:-1].rstrip())))
    return mention


def _with_beyond(mention: Mention, text: str) -> Mention:
    """Such as "Chennai and to its north", which runs to the end of its coastal strip."""
    words = _AND_BEYOND.match(text, mention.span[1])
    if not words or mention.region or not mention.districts:
        return mention
    districts = load_regions().geography.districts
    last, sign = districts[mention.districts[-1]], 1 if words[1].lower() == "north" else -1
    beyond = (
        each.id
        for each in districts.values()
        if last.strip
        and each.strip == last.strip
        and sign * (each.geometry.centroid.y - last.geometry.centroid.y) > 0
    )
    return replace(mention, districts=tuple(dict.fromkeys((*mention.districts, *beyond))))


def _name_of(item: Item, found: Sequence[Token], starts: set[int]) -> Iterator[Token]:
    own = [each for each in found if each.start in starts and item.start <= each.start < item.end]
    if own:
        yield own[0]._replace(end=own[-1].end)


def _is_unknown_place(text: str, items: Sequence[Item], at: int) -> bool:
    item = items[at]
    if item.kind is not Kind.UNKNOWN:
        return False
    if is_located(items, at):
        return True
    if item.noun in ("coast", "district", "districts"):
        return item.link is not None
    links = (Kind.JOINER, Kind.OPEN, Kind.DASH, Kind.COLON)
    follows = item.link in links and any(each.kind in PLACES for each in items[:at])
    leads = at + 1 < len(items) and items[at + 1].link is Kind.JOINER
    leads = leads and any(each.kind in PLACES for each in items[at + 1 :])
    if leads or item.link is not Kind.JOINER:
        return leads and item.link is not None
    # In capitals, the word after a last "AND" is more often a verb than a place.
    capitals = text[item.start : item.end].isupper()
    return follows and (not capitals or item.bracketed or items[at - 1].kind is Kind.DISTRICT)
