"""Where a paragraph begins, in text that may be wrapped at any word."""

import re
from dataclasses import dataclass
from datetime import MAXYEAR
from itertools import takewhile

from forms.intake.imd.places import mentions
from forms.intake.imd.weather.sentences import LAST_WORD, Word, words_of

COUNTER = r"(?:\((?:[ivx]{1,4}|[a-h]|\d)\)|(?:[ivx]{1,4}|[a-h]|\d)[.)](?!\d))"
MARK = r"[•●▪■◦·❖➢➤►✓✔\uf000-\uf8ff]"
BULLET = re.compile(
    rf"(?:{MARK}|[-–—*?\ufffd](?= ?[A-Za-z]| \d\d?(?:st|nd|rd|th)\b)|o(?= [A-Z\d])"
    rf"|(?i:{COUNTER})(?= ?[A-Z]| \d\d?(?:st|nd|rd|th)\b)) ?"
)
_OPENS_WITH_LABEL = re.compile(r"[A-Z0-9][^:.]{1,90}:")
_LABEL_AND_WEATHER = re.compile(
    rf"{_OPENS_WITH_LABEL.pattern} ?"
    r"(?:$|\d|(?i:light|heavy|rain|isol|gale|squall|rough|very|high|sea))"
)
_WEATHER = re.compile(r"rain|falls|wind|kmph|rough|high|phenomenal|surge|\d", re.I)
_ENDS_A_WARNING = re.compile(rf"(?i){LAST_WORD}$")
IS_WRAPPED = re.compile(r"(?i)(?:[,&-]|\b(?:and|of|over|to|the|off|into|at|on|till|action))$")
# A line may break before the dash of "25th - 26th" or "Odisha - West Bengal coasts", or an initial.
_NO_BULLET = re.compile(
    r"\d(?:st|nd|rd|th)?\n[-–] ?\d|(?:\)|\b[A-Z][a-z]+)\n[-–] ?(?:[A-Z]\w+[ &–-]+){1,6}coasts\b"
    r"|[&,]\n[A-Z]\. "
)
_LONGEST_TITLE = 40


@dataclass
class Paragraph:
    """`bullet` is its mark, or the form of its counter."""

    words: list[Word]
    bullet: str = ""

    @property
    def text(self) -> str:
        return " ".join(word.text for word in self.words)


def starts_paragraph(
    line: str, previous: str, after_blank: bool, width: int, current: Paragraph
) -> bool:
    if BULLET.match(line):
        return current.bullet == "-" or not _NO_BULLET.search(f"{previous[-30:]}\n{line[:60]}")
    if line[0].isupper() and previous == current.text and _is_region(previous):
        return True
    if previous.endswith(".") and _is_region(line) and len(line) < 0.4 * width:
        return True
    if not previous.endswith((".", ";", ":")):
        is_short = len(previous) < 0.6 * min(width, 100)
        if IS_WRAPPED.search(previous[-10:]) or line[0].islower():
            return False
        label = _LABEL_AND_WEATHER.match(line)
        if label and (label.end() < len(line) or _ENDS_A_WARNING.search(previous[-30:])):
            # A long label may itself be wrapped, and then nothing has been said yet.
            sentence = takewhile(lambda word: word.text[-1] != ".", reversed(current.words[-100:]))
            return any(_WEATHER.match(word.text) for word in sentence)
        return after_blank and (is_short or len(previous) > 130 or not previous[-1].islower())
    if previous.endswith(":"):
        return after_blank
    if line[0].islower() or re.search(r" [A-Z]\.$", previous[-3:]):  # "B. Kothagudem"
        return False
    ends_paragraph = len(previous) < 0.7 * width or len(previous) > 130
    return after_blank or ends_paragraph or bool(_OPENS_WITH_LABEL.match(line))


def _is_region(line: str) -> bool:
    """A line that is only the names of regions is the title of what follows."""
    found = mentions(line, MAXYEAR) if len(line) < _LONGEST_TITLE and line[-1].isalpha() else []
    spans = [each.span for each in found if each.region]
    return bool(spans) and (spans[0][0], spans[-1][1]) == (0, len(line))


def paragraph_of(line: str, number: int) -> Paragraph:
    bullet = BULLET.match(line)
    if not bullet:
        return Paragraph(words_of(line, number))
    form = re.sub(r"\d", "1", re.sub(r"[a-h]", "a", re.sub(r"[ivx]+", "i", bullet[0].strip())))
    return Paragraph(words_of(line[bullet.end() :], number), form.replace("–", "-"))


def join(words: list[Word], more: list[Word]) -> None:
    """A word or a range that a line's end cut at its hyphen is made whole."""
    if words and re.search(r"\w-$", words[-1].text[-2:]) and len(words[-1].text) < 40:
        words[-1] = words[-1]._replace(text=words[-1].text + more.pop(0).text)
    words += more
