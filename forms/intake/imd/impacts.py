"""One item of "Impact expected" or "Action suggested", as entries of the impact catalogue."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

from models.impact_catalogue import Entry, Harm, ImpactCatalogue, load_impact_catalogue
from models.impacts import Degree, Impact
from models.word_patterns import Pattern, is_number, singular

_BULLET = re.compile(r"^(?:[\s•▪●○◦*➢✓❖·–—\ue000-\uf8ff-]|\(?(?:[ivx]{1,4}|[a-z]|\d\d?)[.)]\s)+")
_SENTENCE_END = re.compile(r"(?<=[.!])\s*(?=[A-Z][A-Za-z]|[–-] )|\s*[•▪●➢❖\ue000-\uf8ff]")
_HEADING = re.compile(r"([^:]+):(?!\d\d)")
_WORD = re.compile(r"[0-9]+(?:\.[0-9]+)?|[^\W\d_]+|[^\s.,;:!/&()'\"‘’“”–—-]")

_MONTH = (
    r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
    r"|sep(?:t(?:ember)?)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)"
)
_DAY = (
    rf"(?:(?:\d\d? ?(?:-|–|to|&|and) ?)?\d\d? ?(?:(?:st|nd|rd|th)(?: (?:of )?{_MONTH})?|{_MONTH})"
    rf"|{_MONTH} \d\d?(?:st|nd|rd|th)?|\d\d?[./-]\d\d?[./-]20\d\d|today|tonight|tomorrow"
    r"|(?:next|subsequent) (?:\d+|two|three|four|five) (?:hours|hrs|days))\b(?:,? 20\d\d)?"
)
_HOUR = (
    r"(?:(?:early |late )?(?:morning|forenoon|afternoon|noon|evening|midnight|night)(?: hours)?"
    r"|early hours|\d\d:?\d\d (?:hours|hrs)(?: ist)?)\b"
)
_TIME_LINK = r"(?:(?:till|until|up ?to|during|from|on|by|between|for|to|and|of|the)\b|[\s,&–-])"
_DATES = re.compile(
    rf"\b(?:{_TIME_LINK}|{_HOUR}){{0,12}}\b{_DAY}(?:{_TIME_LINK}{{1,8}}(?:{_DAY}|{_HOUR}))*"
    r"(?: onwards?)?"
)
_AT_LEAST = {"more", "above", "over", "exceeding", "higher"}
_MOST_CHARACTERS = 800
_SHORTEST_CORRECTED = 6  # a shorter word is too often one letter from another

_Words = Sequence[str]
_Governing = tuple[Harm, Degree | None] | None  # the "major damage to" that a thing comes under
_Step = tuple[int, tuple[Impact, ...], _Governing]


def impacts_in(item: str, line: int | None, action: bool) -> tuple[Impact, ...]:
    """A sentence is quoted unless the catalogue accounts for all its words, dates apart.

    `action` is for quoted sentences only: an entry knows whether it is an action.
    """
    catalogue = load_impact_catalogue()
    parts = _SENTENCE_END.split(" ".join(item.split()))
    sentences = [bare for part in parts if (bare := _BULLET.sub("", part).strip())]
    found: list[Impact] = []
    for index, sentence in enumerate(sentences):
        body = _without_heading(sentence, catalogue)
        if (impacts := _read(body, catalogue)) is not None:
            found += impacts
        elif _HEADING.match(body):
            # A heading that we do not know may be a place, which limits all that follows it.
            found.append(Impact(quoted=" ".join(sentences[index:]), action=action))
            break
        else:
            found.append(Impact(quoted=sentence, action=action))
    return tuple(dict.fromkeys(replace(each, line=line) for each in found))


def _without_heading(sentence: str, catalogue: ImpactCatalogue) -> str:
    while (heading := _HEADING.match(sentence)) and _is_all(
        catalogue.headings, _words(heading[1], catalogue)
    ):
        sentence = sentence[heading.end() :]
    return sentence


def _is_all(pattern: Pattern, words: _Words) -> bool:
    return len(words) in pattern(words, 0)


def _words(text: str, catalogue: ImpactCatalogue) -> list[str]:
    text = re.sub(r"≥|>=?", " above ", _DATES.sub(" ", text.lower()))
    spelt = (catalogue.spellings.get(singular(word), word) for word in _WORD.findall(text))
    return [
        _corrected(singular(word), catalogue.vocabulary)
        for word in " ".join(spelt).split()
        if word not in catalogue.skipped
    ]


def _corrected(word: str, vocabulary: frozenset[str]) -> str:
    """A slip of one letter is put right, if only one word can have been meant."""
    if word in vocabulary or len(word) < _SHORTEST_CORRECTED or not word.isalpha():
        return word
    from rapidfuzz.distance import OSA  # late, so that other commands start sooner

    near = [each for each in vocabulary if each[0] == word[0] and OSA.distance(each, word) == 1]
    return near[0] if len(near) == 1 else word


def _read(sentence: str, catalogue: ImpactCatalogue) -> tuple[Impact, ...] | None:
    """The reading that uses up every word, trying longer phrases first. None if there is none."""
    if len(sentence) > _MOST_CHARACTERS:
        return None
    words = _words(sentence, catalogue)

    @cache
    def rest(at: int, governing: _Governing) -> tuple[Impact, ...] | None:
        if at == len(words):
            return ()
        steps = sorted(_steps(words, at, governing, catalogue), key=lambda step: -step[0])
        for end, impacts, still_governing in steps:
            if end > at and (following := rest(end, still_governing)) is not None:
                return impacts + following
        return None

    impacts = rest(0, None)
    if impacts is not None:
        return impacts
    only_waters = ":" not in sentence and _is_all(catalogue.sea_areas, words)
    return () if only_waters or _is_all(catalogue.headings, words) else None


def _steps(
    words: _Words, at: int, governing: _Governing, catalogue: ImpactCatalogue
) -> Iterator[_Step]:
    yield from _statements(words, at, catalogue)
    if governing:
        yield from _things(words, at, governing, catalogue)
    for harm, openings in catalogue.before_things.items():
        for degree, opening in openings:
            for start in opening(words, at):
                yield from _things(words, start, (harm, degree), catalogue)
        for end, impacts, _ in _things(words, at, (harm, None), catalogue):
            yield from ((last, impacts, None) for last in catalogue.after_things[harm](words, end))
    yield from ((end, (), None) for end in catalogue.told_elsewhere(words, at))
    if at:
        yield from ((end, (), None) for end in catalogue.links(words, at) if end < len(words))


def _things(
    words: _Words, at: int, governing: tuple[Harm, Degree | None], catalogue: ImpactCatalogue
) -> Iterator[_Step]:
    harm, degree = governing
    for entry in catalogue.entries.values():
        if entry.harm != harm:
            continue
        if ends := [end for _, pattern in entry.patterns for end in pattern(words, at)]:
            # Only the longest: "papaya trees uprooted" is not "papaya" and "trees uprooted".
            for last in {max(ends)} | catalogue.asides(words, max(ends)):
                yield last, (_impact(entry, degree),), governing


def _statements(words: _Words, at: int, catalogue: ImpactCatalogue) -> Iterator[_Step]:
    """An impact is worded with "may", so it can take a hedge. An action cannot."""
    hedged = {at} | catalogue.hedges(words, at)
    for entry in catalogue.entries.values():
        if entry.harm:
            continue
        starts = {at} if entry.action else hedged
        for degree, pattern in entry.patterns:
            for end in {end for start in starts for end in pattern(words, start)}:
                low_m, high_m = _heights(words[at:end])
                impact = replace(_impact(entry, degree), low_m=low_m, high_m=high_m)
                asides = set() if entry.action else catalogue.asides(words, end)
                yield from ((last, (impact,), None) for last in {end} | asides)


def _impact(entry: Entry, degree: Degree | None) -> Impact:
    return Impact(entry=entry.id, action=entry.action, degree=degree, quoted=entry.text)


def _heights(words: _Words) -> tuple[float | None, float | None]:
    figures = [float(word) for word in words if is_number(word)]
    if not figures:
        return None, None
    if len(figures) == 1 and _AT_LEAST.intersection(words):
        return figures[0], None
    if len(figures) == 1 and "up" in words:
        return None, figures[0]
    return min(figures), max(figures)
