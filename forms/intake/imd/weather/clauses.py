"""The places and times in a sentence, and which time goes with which place."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from itertools import groupby, pairwise
from typing import NamedTuple

from forms.intake.imd.places import Mention, places_in
from forms.intake.imd.weather.moments import Link, Moment, moments
from forms.intake.imd.weather.sentences import Sentence, Span
from forms.intake.imd.weather.spelling import is_known

_PREPOSITION = re.compile(
    r"\b(?:over|along|off|into|across|around|near|(?<=lying )areas of"
    r"|in(?= (?:\w+ ){1,4}(?:dist|parts)| the (?:north|south|east|west)\b))\b"
)
_END_OF_PLACE = re.compile(
    r"[;.]|\b(?:is|are|will|would|likely|very|with|due|during|till|from|on|by|becoming|which)\b"
)
_NO_PLACE = re.compile(r"(?:\W|\b(?:along|and|off|over|the|at|a|few|isolated|many|most|places)\b)*")
_SAME = re.compile(
    r"\b(?:same|these|this|those|that|above|aforesaid|said|aforementioned)\b"
    r"|\bthe (?:region|area|coast|district|island|state)s?\b"
)
_CENTRE = re.compile(r"\b(?:cent(?:re|er)|system|storm)\b")
_REMAINING = re.compile(r"\b(?:remaining|rest of|other|adjoining (?:areas|parts) of)\b")
_ABOVE = re.compile(r"\b(?:above|aforesaid|these|same)(?:[ -]mentioned)? districts of [a-z ]+$")
_EXCEPT = re.compile(r"\b(?:except(?:ing)?|excluding|other than|barring)\b")
# The system's own whereabouts are not where the weather is.
_OF_THE_SYSTEM = re.compile(
    r"\b(?:(?:system|storm|depression|cyclone) (?:moves|approaches|nears|reaches|crosses|lies)"
    r"|(?:movement|influence) of the [a-z ]{0,40}?(?:system|storm|depression) (?:over|towards)"
    r"|towards|away from)\b[^,;]{0,70}?(?=[,;]|\b(?:becom|wind|gale|squall|heavy|rain|light)|$)"
)
_NAME = re.compile(r"(?:\band|&|,) (?:[a-z]+ ){0,3}([A-Z][A-Za-z]{2,})")
_LIST_WORDS = re.compile(
    r"\b(?:for|over|along|and|off|the|on|in|into|during|from|to|till|until|onwards?|coasts?|of"
    r"|districts?|areas?|parts|adjoining|remaining|deep|seas?|also)\b|\W"
)
_MOST_OTHER_LETTERS = 10
_LONGEST_NAME = 60


class Sort(Enum):
    NAMED = auto()
    SAME = auto()  # "the same region"
    CENTRE = auto()  # "around the system centre"
    OFF_MAP = auto()  # abroad, or not understood


class Where(NamedTuple):
    span: Span
    sort: Sort
    mention: Mention | None = None
    remaining: bool = False  # "the remaining areas of"
    above: bool = False  # "the above districts of"


@dataclass
class Clause:
    """Places, and the times that are said of them. Either list may be empty."""

    places: list[Where] = field(default_factory=list)
    moments: list[Moment] = field(default_factory=list)


@dataclass(frozen=True, slots=True)
class Parsed:
    """`bare` is the sentence with its figures and times blanked out."""

    sentence: Sentence
    bare: str
    places: Sequence[Where]
    moments: Sequence[Moment]
    unplaced: Sequence[str]  # the names that are not on the map

    @classmethod
    def of(cls, sentence: Sentence, year: int, figures: Iterable[Span] = ()) -> "Parsed":
        figures = list(figures)
        times = moments(_blanked(sentence.lower, figures))
        spans = [*figures, *(each.span for each in times)]
        asides = [
            match.span() for match in _OF_THE_SYSTEM.finditer(_blanked(sentence.lower, spans))
        ]
        bare, lower = (_blanked(text, spans + asides) for text in (sentence.text, sentence.lower))
        placed, names = places_in(bare, year)
        named = list(_named(placed, lower))
        others = [*_unnamed(lower, named), *_unknown_between(bare, times, named)]
        for name in filter(bare.__contains__, names):
            start = bare.index(name)
            if not any(each.span[0] <= start < each.span[1] for each in named + others):
                others.append(Where((start, start + len(name)), Sort.OFF_MAP))
        return cls(sentence, bare, sorted(named + others, key=lambda each: each.span), times, names)

    @property
    def is_list(self) -> bool:
        """Whether it is little more than places and times."""
        spans = [
            each.span for each in self.places if each.mention or (self.unplaced and _is_short(each))
        ]
        rest = _LIST_WORDS.sub("", _blanked(self.bare, spans).lower())
        return bool(spans or self.moments) and len(rest) < _MOST_OTHER_LETTERS

    def marks(self, start: int = 0, end: int | None = None) -> list[Where | Moment]:
        end = len(self.bare) if end is None else end
        every: list[Where | Moment] = [*self.places, *self.moments]
        return sorted((m for m in every if start <= m.span[0] < end), key=lambda m: m.span)

    def clauses(self, start: int = 0, end: int | None = None) -> list[Clause]:
        """At least one."""
        groups = [
            Clause(
                [each for each in group if isinstance(each, Where)],
                [each for each in group if isinstance(each, Moment)],
            )
            for group in (list(same) for _, same in groupby(self.marks(start, end), type))
        ]
        if not groups:
            return [Clause()]
        return _place_first(groups) if groups[0].places else _time_first(groups)


def _is_short(where: Where) -> bool:
    return where.span[1] - where.span[0] < _LONGEST_NAME


def _place_first(groups: Sequence[Clause]) -> list[Clause]:
    found: list[Clause] = []
    for group in groups:
        if group.places:
            found.append(Clause(group.places, found[-1].moments if found else []))
        else:
            found[-1].moments = group.moments
    return found


def _time_first(groups: Sequence[Clause]) -> list[Clause]:
    found: list[Clause] = []
    for group in groups:
        if group.places and found[-1].places:  # "from the 25th over A till the 27th and over B"
            found.append(Clause(group.places, found[-1].moments))
        elif group.places:
            found[-1].places = group.places
        elif found and (group is groups[-1] or group.moments[0].link in (Link.TILL, Link.TO)):
            found[-1].moments = [*found[-1].moments, *group.moments]
        else:
            found.append(group)
    return found


def _blanked(text: str, spans: Iterable[Span]) -> str:
    characters = list(text)
    for start, end in spans:
        characters[start:end] = ";".ljust(end - start)
    return "".join(characters)


def _named(found: Sequence[Mention], lower: str) -> Iterator[Where]:
    """Places after "except" are taken out of those before it."""
    excepted = [
        each
        for word in _EXCEPT.finditer(lower)
        for end in [_END_OF_PLACE.search(lower, word.end())]
        for each in found
        if word.start() < each.span[1] and (end is None or each.span[0] < end.start())
    ]
    districts = {district for each in excepted for district in each.districts}
    areas = {area for each in excepted if not each.districts for area in each.areas}
    for each in found:
        if each not in excepted:
            kept = replace(
                each,
                districts=tuple(d for d in each.districts if d not in districts),
                areas=tuple(a for a in each.areas if a not in areas),
            )
            lead = lower[max(0, each.span[0] - 40) : each.span[1]].rpartition(";")[2]
            is_above = bool(each.region and _ABOVE.search(lead))
            yield Where(each.span, Sort.NAMED, kept, bool(_REMAINING.search(lead)), is_above)


def _unnamed(lower: str, named: Sequence[Where]) -> Iterator[Where]:
    """What follows "over" or "along" without naming a place on the map."""
    reached = 0
    for word in _PREPOSITION.finditer(lower):
        if word.start() < reached:
            continue
        stop = _END_OF_PLACE.search(lower, word.end())
        reached = stop.start() if stop else len(lower)
        words = lower[word.end() : reached]
        if any(each.span[0] < reached and word.start() < each.span[1] for each in named):
            continue
        if _CENTRE.search(words):
            yield Where((word.start(), reached), Sort.CENTRE)
        elif not _NO_PLACE.fullmatch(words):
            sort = Sort.SAME if _SAME.search(words) else Sort.OFF_MAP
            yield Where((word.start(), reached), sort)


def _unknown_between(bare: str, times: Sequence[Moment], named: Sequence[Where]) -> Iterator[Where]:
    """The name in "over Tripura on the 25th and Myanmar on the 26th"."""
    for first, second in pairwise(times):
        start, end = first.span[1], second.span[0]
        name = _NAME.match(bare[start:end].lstrip(" ,"))
        is_named = any(start <= each.span[0] < end for each in named)
        if name and not is_named and not is_known(name[1]) and ";" not in bare[start:end]:
            yield Where((start, end), Sort.OFF_MAP)
