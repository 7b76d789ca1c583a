"""Cuts running text into place names and the words that join them."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from forms.intake.imd.place_names import PLACES, Kind, Meaning, Names


class Token(NamedTuple):
    start: int
    end: int
    key: str
    meaning: Meaning

    @property
    def kind(self) -> Kind:
        return self.meaning.kind


class _Word(NamedTuple):
    start: int
    end: int
    key: str
    capital: bool


_OTHER, _UNKNOWN = Meaning(Kind.OTHER), Meaning(Kind.UNKNOWN)
_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[A-Z]+?(?=[A-Z][a-z])|\d+|[^\s*_\u00ad\u200b]")
_SIGNS = {"&": "and", **dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-")}
_RIVER = re.compile(r"\s*(?:rivers?|(?:sub.?)?basins?|catchments?)\b", re.IGNORECASE)
_RIVER_LIST = re.compile(rf"(?:\s*(?:[,&-]|and\b)\s*\w+){{0,8}}{_RIVER.pattern}", re.IGNORECASE)
_ENGLISH_ENDING = re.compile(
    r"(?:ing|[^l]ly|[cinru]ally|ed|ions?|wards?|ment|ness|ous|ive|ble|ties)$"
)
_LINKS = frozenset({Kind.JOINER, Kind.DASH, Kind.COLON, Kind.OPEN, Kind.CLOSE})
_LEADS = frozenset({Kind.OVER, Kind.OFF, Kind.OF, Kind.FROM, Kind.QUALIFIER, Kind.ADJOINING})
_WITHIN_LISTS = _LINKS | {Kind.UNKNOWN, Kind.QUALIFIER}
_LEAST_PIECE = 5


def tokens(text: str, names: Names) -> list[Token]:
    words = list(_words(text, names))
    found: list[Token] = []
    index = 0
    while index < len(words):
        count, meaning = _longest(words, index, names)
        if count > 1 and _takes_too_much(words, index, count, meaning, names):
            count, meaning = 1, names.meanings[words[index].key]
        first, last = words[index], words[index + count - 1]
        key = "".join(w.key for w in words[index : index + count] if count == 1 or w.key.isalnum())
        index += count
        # A full stop after an abbreviation ends nothing.
        if not (key == "." and found and found[-1].key in ("viz", "adj", "dist", "distt")):
            found.append(Token(first.start, last.end, key, meaning))
    found = _repaired(found, names)
    return [
        token if _is_meant(text, found, at, names) else token._replace(meaning=_OTHER)
        for at, token in enumerate(found)
    ]


def _words(text: str, names: Names) -> Iterator[_Word]:
    for match in _WORD.finditer(text):
        start, key = match.start(), _SIGNS.get(match[0], match[0].lower())
        pieces = _pieces(key, names, 3) if len(key) > 6 and key not in names.prefixes else None
        for piece in pieces or ():
            yield _Word(start, start + len(piece), piece, text[start].isupper())
            start += len(piece)
        if not pieces:
            yield _Word(start, match.end(), key, text[start].isupper())


def _pieces(key: str, names: Names, most: int) -> tuple[str, ...] | None:
    """The known words that were run together in this one: "INTERIORODISHA"."""
    for end in range(len(key), 1, -1):
        meaning = names.meanings.get(key[:end])
        if meaning is None or (meaning.kind in PLACES and end < _LEAST_PIECE):
            continue
        if meaning.kind is Kind.QUALIFIER and end == 2:
            continue
        if end == len(key):
            return (key,)
        if most > 1 and (rest := _pieces(key[end:], names, most - 1)):
            return key[:end], *rest
    return None


def _longest(words: Sequence[_Word], index: int, names: Names) -> tuple[int, Meaning]:
    """How many words the longest known name or word at `index` has, and what it means."""
    first = words[index]
    unknown = _UNKNOWN if first.capital and not _ENGLISH_ENDING.search(first.key) else _OTHER
    best = 1, names.meanings.get(first.key, unknown)
    key = first.key
    for at in range(index + 1, len(words)):
        if key not in names.prefixes:
            break
        word = words[at]
        if word.key == "-" or (word.key == "." and len(words[at - 1].key) <= 3):
            continue
        key += word.key
        meaning = names.meanings.get(key)
        if meaning and (meaning.kind not in PLACES or _is_one_name(words[index : at + 1], names)):
            best = at - index + 1, meaning
    return best


def _is_one_name(words: Sequence[_Word], names: Names) -> bool:
    """Such as "Bi har" and "J & K", but not "go a" or "an and"."""
    if sum(len(word.key) for word in words) > _LEAST_PIECE:
        return True
    return words[0].capital and words[-1].key not in names.meanings


def _takes_too_much(
    words: Sequence[_Word], index: int, count: int, meaning: Meaning, names: Names
) -> bool:
    """The district is not meant in "South Andaman Sea", nor India in "west coast of Oman"."""
    if names.meanings.get(words[index].key, _OTHER).kind is not Kind.QUALIFIER:
        return False
    if meaning.region and meaning.region.always_coast:
        after_place = index > 0 and words[index - 1].capital and words[index - 1].key.isalpha()
        before = names.meanings.get(words[index - 1].key, _UNKNOWN).kind if after_place else None
        following = [word.key for word in words[index + count : index + count + 1]]
        return following == ["of"] or before in PLACES or before is Kind.UNKNOWN
    second = index + 1 + (words[index + 1].key == "-")
    length, other = _longest(words, second, names)
    return other.kind in PLACES and second + length > index + count


def _kind_at(found: Sequence[Token], at: int) -> Kind:
    return found[at].kind if 0 <= at < len(found) else Kind.OTHER


def _in_list(found: Sequence[Token], first: int, last: int) -> bool:
    """Whether a known place, or a word such as "district", goes with these tokens."""
    for at, step in ((last + 1, 1), (first - 1, -1)):
        while _kind_at(found, at) in _WITHIN_LISTS:
            at += step
        if _kind_at(found, at) in (*PLACES, Kind.NOUN, Kind.COAST):
            return True
    return False


def _repaired(found: list[Token], names: Names) -> list[Token]:
    """With misspelt names and qualifiers put right, where the words around them ask for one."""
    at = 0
    while at < len(found):
        token = found[at]
        if (token.meaning is _UNKNOWN or token.meaning is _OTHER) and token.key.isalpha():
            qualifies = len(token.key) > 3 and _kind_at(found, at + 1) in (*PLACES, Kind.QUALIFIER)
            if qualifies and (qualifier := names.nearest_qualifier(token.key)):
                found[at] = token._replace(meaning=qualifier)
            elif token.kind is Kind.UNKNOWN and (repair := _misspelt_place(found, at, names)):
                at, last, meaning = repair
                key = "".join(each.key for each in found[at : last + 1])
                found[at : last + 1] = [Token(found[at].start, found[last].end, key, meaning)]
        at += 1
    return found


def _misspelt_place(found: list[Token], at: int, names: Names) -> tuple[int, int, Meaning] | None:
    """The longest run of tokens around `at` that is nearly a name: "West Godawari"."""
    for before, after in ((2, 0), (1, 1), (0, 2), (1, 0), (0, 1), (0, 0)):
        first, last = at - before, at + after
        run = found[max(first, 0) : last + 1]
        if len(run) <= before + after or not all(map(_may_be_in_name, run)):
            continue
        led = _kind_at(found, first - 1) in _LEADS or run[0].kind is Kind.QUALIFIER
        if led or _kind_at(found, last + 1) is Kind.COLON or _in_list(found, first, last):
            word = found[at].key
            meaning = names.nearest_place("".join(each.key for each in run), word)
            if meaning and (len(run) == 1 or meaning != names.nearest_place(word, word)):
                return first, last, meaning
    return None


def _may_be_in_name(token: Token) -> bool:
    return token.kind in (*PLACES, Kind.UNKNOWN, Kind.QUALIFIER) or token.key in ("24", "of", "sea")


def _is_meant(text: str, found: Sequence[Token], at: int, names: Names) -> bool:
    """False for a river, and for a name that may be an ordinary word and stands alone."""
    token = found[at]
    if token.kind not in PLACES and token.kind is not Kind.UNKNOWN:
        return True
    may_be_river = token.kind is Kind.UNKNOWN or token.key in names.rivers
    if may_be_river and (
        _RIVER_LIST.match(text, token.end) or (at and found[at - 1].key in ("river", "rivers"))
    ):
        return False
    if token.kind is Kind.UNKNOWN:
        return len(token.key) > 2 and token.key not in ("river", "rivers")
    if token.kind is Kind.DISTRICT and _RIVER.match(text, token.end):
        return False
    capital = text[token.start].isupper()
    if token.key in names.ambiguous:
        led = _kind_at(found, at - 1) in (Kind.OVER, Kind.QUALIFIER)
        return capital and (led or _in_list(found, at, at))
    return capital or len(token.key) > 3 or _kind_at(found, at - 1) in (*_LEADS, *_LINKS)
