"""The words of the warnings' grammar, put right where a PDF or a typist damaged them."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

# A word that is one slip away from one of these is taken for it.
_KEY_TEXT = """
    morning evening forenoon afternoon midnight tomorrow thereafter subsequent onwards landfall
    rainfall isolated extremely moderate widespread scattered squally gusting prevailing becoming
    phenomenal condition decrease increase fishermen venture cautious adjoining remaining
    january february august september october november december
"""
_OTHER_TEXT = """
    a an and are as at be by for from in into is it its not of off on one or over the then till to
    two up upto until with will would may also likely very most many few place places heavy light
    fall falls rain rains fairly wind winds gale speed reaching kmph knots sea seas rough high
    conditions storm surge height above tide inundate low lying area areas along coast coasts
    coastal interior district districts during next after hour hours hrs day days today tonight
    night noon early late time same region occur prevail prevails continue commence become gradually
    decreased decreases increased increases improve advised fisherman ventured ventures onward
    north south east west central parts march april june july moving warning moderately extreme
    subsequently venturing flash flood risk guidance there within another around about
"""
_KEYS = tuple(_KEY_TEXT.split())
_KNOWN = frozenset((*_KEYS, *_OTHER_TEXT.split()))
# Two words that a bulletin writes apart, though they would make a third.
_APART = re.compile(r"(?:on|in|up|a|an) |to (?:night|day)|after noon|with in")
_DASHES = str.maketrans("‐‑‒–—−", "------")
_PIECE = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")
_NUMBER_RUN_ON = re.compile(
    r"(?i)(?<=\d)(?=hours?|hrs|kmph|knots|gusting|utc|ist\b)|(?<=[a-z]{2})(?=\d)"
    r"|(?:(?<=\dst)|(?<=\dnd)|(?<=\drd)|(?<=\dth))(?=[a-z]{2})"
)
_ORDINAL = re.compile(r"(?:st|nd|rd|th)(?![a-z])|(?:ST|ND|RD|TH)(?![A-Za-z])")
_SHORTEST_SLIP = 6
_LONGEST_WORD = 60


def is_known(word: str) -> bool:
    return word.lower() in _KNOWN


def mended(words: Sequence[str]) -> Iterator[tuple[str, int]]:
    """Each mended word, with the place of the word that it began in."""
    place = 0
    while place < len(words):
        word = words[place]
        is_split = place + 1 < len(words) and _is_split(word, words[place + 1])
        whole = word + words[place + 1] if is_split else word
        yield from ((part, place) for part in _mended_word(whole[: 4 * _LONGEST_WORD]).split())
        place += 1 + is_split


@lru_cache(maxsize=4096)
def _is_split(first: str, second: str) -> bool:
    if first[-1].isdigit():
        return bool(_ORDINAL.match(second))
    first, second = first.lower(), second.lower().rstrip(".,;:)")
    if first + second not in _KNOWN or not second:
        return False
    are_words = first in _KNOWN and second in _KNOWN
    return not (are_words and (_APART.match(f"{first} {second}") or len(first + second) < 8))


@lru_cache(maxsize=4096)
def _mended_word(word: str) -> str:
    word = _NUMBER_RUN_ON.sub(" ", word.translate(_DASHES))

    def replacement(piece: re.Match[str]) -> str:
        parts = _parts(piece[0])
        before_name = word[piece.end() : piece.end() + 1].isupper() and is_known(parts[-1])
        return " ".join(parts) + (" " if before_name else "")  # "overOdisha"

    return _PIECE.sub(replacement, word)


def _key_near(word: str) -> str | None:
    # Imported late, so that a command that reads no bulletin starts sooner.
    from rapidfuzz.distance import OSA

    return next((key for key in _KEYS if OSA.distance(word, key, score_cutoff=1) <= 1), None)


def _parts(word: str) -> list[str]:
    lower = word.lower()
    if lower in _KNOWN or not 4 <= len(word) <= _LONGEST_WORD:
        return [word]
    if len(word) >= _SHORTEST_SLIP and (key := _key_near(lower)):
        return [key.capitalize() if word[0].isupper() else key]
    cuts: dict[int, list[str]] = {0: []}  # the fewest known words that reach each offset
    for end in range(2, len(word) + 1):
        ways = [
            [*cuts[start], word[start:end]]
            for start in cuts
            if end - start > 1 and lower[start:end] in _KNOWN
        ]
        if ways:
            cuts[end] = min(ways, key=len)
    parts = cuts.get(len(word), [word])
    # "Anand" is a name, and "southwest" is one word.
    is_name = not word.islower() and max(map(len, parts)) < 4
    is_direction = re.fullmatch(r"(?:north|south|east|west|central)+", lower)
    return [word] if is_name or is_direction else parts
