"""Sentences whose every word knows its line in the source."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from string import ascii_lowercase, ascii_uppercase
from typing import NamedTuple

from forms.intake.imd.weather.spelling import mended

Span = tuple[int, int]

_LOWER = str.maketrans(ascii_uppercase, ascii_lowercase)
_RUN_ON = re.compile(r"(?<=[a-z)]{2}\.)(?=[A-Z][a-z])|(?<=[a-z]:)(?=[A-Z])")
_ABBREVIATION = re.compile(r"\(?(?:(?:[a-z]\.)+|(?:lat|long|no|dr|st|viz|approx|met|dist)\.)", re.I)
_NO_OPENING = re.compile(r"(?:IST|UTC|OF|AND|TO|OVER|ALONG|TILL|WITH)\b")
_OPENING = re.compile(r"[A-Z“‘\"]|\(\w{1,4}\)|\d\d?(?:st|nd|rd|th|ST|ND|RD|TH|\.\d\d\.)")
# A warning that has no full stop ends with one of these.
LAST_WORD = (
    r"(?:kmph|\d(?:st|nd|rd|th)?|morning|noon|evening|night|hours|thereafter|onwards|places"
    r"|\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:uary|ruary|ch|il|e|y|ust|[a-z]*ber)?)"
)
_LAST_WORD = re.compile(rf"(?i){LAST_WORD}$")
_FIRST_WORDS = ("Fishermen", "Those", "Squally", "Gale", "Light", "Storm", "Rainfall", "The")
_DAY_LABEL = re.compile(r"\d\d?(?:st|nd|rd|th) [A-Za-z]{3,9}(?:,? \d{4})? ?: \S")
_LINKING = re.compile(r"(?i)on|of|from|till|to|and|by|during|the|for|.*[&,–-]")
_JOINING = ("and", "hence", "so", "therefore")
_LONGEST_SENTENCE_WORDS = 300


class Word(NamedTuple):
    text: str
    line: int | None


def words_of(text: str, line: int | None) -> list[Word]:
    return [Word(word, line) for word in _RUN_ON.sub(" ", text).split()]


@dataclass(frozen=True, slots=True)
class Sentence:
    """`text` has its spelling mended, and `lower` is the same in lower case."""

    words: tuple[Word, ...]
    text: str
    lower: str
    _starts: tuple[int, ...]
    _sources: tuple[int, ...]  # in `words`, of each word of `text`

    @classmethod
    def of(cls, words: Sequence[Word]) -> "Sentence":
        parts = list(mended([word.text for word in words]))
        text = " ".join(part for part, _ in parts)
        starts = tuple(accumulate((len(part) + 1 for part, _ in parts[:-1]), initial=0))
        sources = tuple(source for _, source in parts)
        return cls(tuple(words), text, text.translate(_LOWER), starts, sources)

    @property
    def as_written(self) -> str:
        return " ".join(word.text for word in self.words)

    @property
    def line(self) -> int | None:
        return self.line_at(0)

    def line_at(self, offset: int) -> int | None:
        return self.words[self._word_at(offset)].line if self.words else None

    def split_at(self, offset: int) -> tuple["Sentence", "Sentence"]:
        """The words before the one at this offset, and the others."""
        place = self._word_at(offset) if offset < len(self.text) else len(self.words)
        return Sentence.of(self.words[:place]), Sentence.of(self.words[place:])

    def _word_at(self, offset: int) -> int:
        return self._sources[bisect_right(self._starts, offset) - 1]


def sentences(words: Sequence[Word]) -> Iterator[Sentence]:
    start = 0
    for place in range(1, len(words) + 1):
        if (
            place == len(words)
            or place - start >= _LONGEST_SENTENCE_WORDS
            or _ends_before(words, start, place)
        ):
            yield Sentence.of(words[start:place])
            start = place


def _ends_before(words: Sequence[Word], start: int, place: int) -> bool:
    last, following = words[place - 1].text, words[place].text
    if following.lower() == "fishermen" and (last.lower() in _JOINING or last[-1] in ",;"):
        return place - start > 3  # "The sea will be rough and fishermen are advised ..."
    if following[0].isdigit() and place > 3 and not _LINKING.fullmatch(last):
        label = " ".join(word.text for word in words[place : place + 4])
        if _DAY_LABEL.match(label):
            return True
    if following in _FIRST_WORDS and words[place].line != words[place - 1].line:
        return last.endswith(".") or bool(_LAST_WORD.search(last[-12:]))
    if not last.endswith(".") or _ABBREVIATION.fullmatch(last) or _NO_OPENING.match(following):
        return False
    is_date = len(last) <= 5 and following[0].isdigit() and not words[place - 2].text[0].isdigit()
    return bool(_OPENING.match(following)) and not is_date  # "Oct. 26th"
