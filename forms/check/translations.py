"""A translation has the figures, times and places of its English."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cache

from forms.cap.vocabulary import load_vocabulary
from forms.check.claims import letters
from forms.check.finding import Finding, excerpt
from forms.check.integrity import label
from forms.check.readers.phrases import POINT
from forms.check.readers.times import MONTHS, PARTS, WEEKDAYS
from forms.check.record import Record, name_of
from forms.wording.catalogue import LANGUAGES, load_catalogue
from models.advisory import Category

_FIGURE = re.compile(r"\d+(?:[.-]\d+)*(?:°[NSEW])?|(?<![A-Za-z])[IVX]+(?![A-Za-z])")
_ISLAND = re.compile(r"(?<=[a-z]) I\b")
_PLACEHOLDER = re.compile(r"%\(\w+\)s|\{[{%]|[%}]\}")
_WORD = re.compile(r"\w+")
_LONGEST_NAME = 9  # in words
_CATEGORY = "|".join(sorted((each.term for each in Category), key=len, reverse=True))
_WEEKDAY, _MONTH = ("|".join(map(str.title, words)) for words in (WEEKDAYS, MONTHS))
# Where English has a term that was looked up, and is not just a word of its sentence.
_TERMS = {
    "month": re.compile(rf"\d ({_MONTH})\b"),
    "weekday": re.compile(rf"\b({_WEEKDAY}) \d"),
    "part of day": re.compile(rf"\bthe ({'|'.join(PARTS)}) of (?:{_WEEKDAY})"),
    "direction": re.compile(rf"(?:\d km|towards the) ({POINT})\b"),
    "category": re.compile(rf"(?:\bThe|into an?|, as an?) ({_CATEGORY})\b"),
}


class Language:
    """Places and terms are found through the language's catalogue."""

    def __init__(self, code: str, record: Record) -> None:
        self._record = record
        self._entries = load_catalogue(code).entries if code in LANGUAGES else {}
        places = [english for context, english in self._entries if context == "place"]
        # A name that is part of a sentence is the translator's to inflect.
        sentences = " ".join(english for context, english in self._entries if context != "place")
        self._places = {_key(each): each for each in places if each not in sentences}
        self._first_words = {words[0] for words in self._places if words}
        known = {*places, *map(name_of, record.every("district"))}
        numbered = [each for each in known if re.search(r"\d", each)]
        self._numbered = [form for each in numbered for form in (each, *self._of("place", each))]
        # Most lines come again in several bulletins.
        self._faults = cache(lambda line, original: tuple(self._line_faults(line, original)))

    def differences(self, path: str, text: str, english: str) -> Iterator[Finding]:
        """Line by line, since one template writes both."""
        lines, originals = text.splitlines(), english.splitlines()
        if len(lines) != len(originals):
            lines, originals = [" ".join(lines)], [" ".join(originals)]
        for line, original in zip(lines, originals, strict=True):
            if english and line != original:
                yield from (Finding(path, *each) for each in self._faults(line, original))

    def misplaced(self, path: str, text: str, english: str) -> Iterator[Finding]:
        """A short message names a place of its English, or the state or sea of one, or a part."""
        said, record = letters(english), self._record
        places: set[str] = set()
        for subject in (*record.every("district"), *record.every("area")):
            names = [name_of(subject), *record.values(subject, "within")]
            names += list(filter(None, map(load_vocabulary().short_names.get, names)))
            if any(letters(name) in said for name in names):
                places.update(names)
        if places and not any(self._says(text, "place", each) for each in places):
            yield Finding(path, "place", f"It names no place of its English, {excerpt(english)}.")

    def without_numbered_names(self, text: str) -> str:
        """The 24 of "South 24 Parganas" is no figure, nor is the I of the island "Agatti I"."""
        text = _ISLAND.sub("", text)
        for name in self._numbered:
            text = text.replace(name, "")
        return text

    def _line_faults(self, line: str, original: str) -> Iterator[tuple[str, str]]:
        if _PLACEHOLDER.search(line) and not _PLACEHOLDER.search(original):
            yield "placeholder", f"One is left in the text: {excerpt(line)}."
        if fault := self._figure_fault(line, original):
            yield label(original), f"{fault} in {excerpt(original)}."
        for context, word in dict.fromkeys(self._looked_up(original)):
            if not self._says(line, context, word):
                yield context, f"It lacks the {word} of {excerpt(original)}."

    def _figure_fault(self, line: str, original: str) -> str | None:
        own, wanted = (
            Counter(_FIGURE.findall(self.without_numbered_names(each))) for each in (line, original)
        )
        added, lost = own - wanted, wanted - own
        # A sentence may repeat a figure, or say it once where English says it twice.
        if own.keys() == wanted.keys() and not (added and lost):
            return None
        return f"It has {', '.join(added) or 'nothing'} for {', '.join(lost) or 'nothing'}"

    def _looked_up(self, english: str) -> Iterator[tuple[str, str]]:
        for context, pattern in _TERMS.items():
            yield from ((context, word) for word in pattern.findall(english))
        words, at = _key(english), 0
        while at < len(words):
            longest = _LONGEST_NAME if words[at] in self._first_words else 0
            runs = (words[at : at + length] for length in range(longest, 0, -1))
            found = next((run for run in runs if run in self._places), ())
            if found and _is_written(self._places[found], english):
                yield "place", self._places[found]
            at += len(found) or 1

    def _says(self, text: str, context: str, english: str) -> bool:
        """What the catalogue lacks, and what is quoted, stays in English."""
        translated = any(each in text for each in self._of(context, english))
        return translated or letters(english) in letters(text)

    def _of(self, context: str, english: str) -> tuple[str, ...]:
        return self._entries.get((context, english), ())


def _key(text: str) -> tuple[str, ...]:
    return tuple(_WORD.findall(text.lower()))


def _is_written(name: str, text: str) -> bool:
    """As a name, and not as a common word: the district of Erode does not erode."""
    return name in text or name[:1].upper() + name[1:] in text
