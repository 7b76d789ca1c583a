"""A bulletin's warnings, cut into sections and paragraphs. Each word keeps its line."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum
from itertools import takewhile

from forms.intake.imd.paragraphs import (
    BULLET,
    COUNTER,
    IS_WRAPPED,
    MARK,
    Paragraph,
    join,
    paragraph_of,
    starts_paragraph,
)
from forms.intake.imd.weather.sentences import Sentence, Word, words_of
from forms.intake.prose import Prose


class Kind(Enum):
    """Each value is the wording of its heading."""

    IMPACTS = r"(?:likely |expected |possible )?(?:damages?|impacts?)(?: expected)?"
    ACTIONS = r"(?:suggested )?actions?(?: suggested| required)?"
    FISHERMEN = r"(?:warnings? (?:for|to) |advice to |advisory for )?fisher ?m[ae]n(?:.?s)?"
    SURGE = r"storm ?surges?|tidal waves?"
    SEA = r"sea ?conditions?|state of (?:the )?sea|sea state|sea(?= warning)"
    WIND = r"(?:gale |squally |strong |high )?winds?(?: speed(?= ?:| warn))?|gale(?= warning)"
    RAIN = r"(?:heavy )?(?:rain ?fall|r/f|rain)"
    FLOOD = (
        r"(?:\d\d hours?,? outlook for (?:the )?|persistent )?flash ?floods?(?: risk| threat)?"
        r"(?: ?\([a-z]{3,4}\))?"
    )
    OUTLOOK = r"post.?land ?fall outlook"
    OBSERVED = (
        r"(?:reali[sz]ed|observed|recorded|past|chief amounts? of) (?:weather|rain ?fall|winds?)"
    )
    OTHER = (
        r"remarks|legends?|ports?(?= warning)|warnings?|forecast|source|note|floods?(?= warning)"
        r"|advice for hoisting[a-z ]{0,30}|(?:storm warning|port) signals?"
        r"|thunderstorms?(?= warning)"
    )


_LABEL = r" ?(?:warnings?|guidance|forecast|advisory)"
_HEADING = re.compile(
    rf"(?:(?P<counter>{COUNTER}) ?|(?P<mark>{MARK}|[-–*]) ?)?(?=(?-i:[A-Z\d]))"
    rf"(?:{'|'.join(f'(?P<{kind.name}>{kind.value})' for kind in Kind)})"
    rf"(?P<label>{_LABEL})?(?![a-z])"
    r"(?P<scope> ?\([^()]{0,200}\)"
    r"| (?:(?:for|over|of|till|along|due to|and)\b|&)[^:.]{0,200}(?=:|$))?"
    r" ?(?P<colon>:-?|[-–]|$)? ?",
    re.I,
)
_HAZARD = "|".join(kind.value for kind in Kind if kind not in (Kind.OTHER, Kind.ACTIONS))
_INLINE = re.compile(
    rf"(?<=\S) ?(?={MARK}|\((?:[ivx]{{1,4}})\) ?(?!and\b)(?-i:[A-Z])"
    r"|\([a-h]\) (?:impact|damage)|\(duty |(?-i:The next|Next) (?:bulletin|message|update)"
    r"|(?-i:Persistent Flash))"
    r"|(?<=\S)(?<!and)(?<!&) (?=(?-i:Actions? [Ss]uggested|Flash Flood Guidance))"
    r"|(?<=\.) (?=(?:the )?next (?:bulletin|message)|this is the last"
    rf"|(?=(?-i:[A-Z]))(?:{_HAZARD}|actions? suggested)(?:{_LABEL}| ?:| expected))"
    r"|(?<=(?-i:[a-z]{3})) (?=(?-i:Heavy) rainfall(?: warning)? ?:)",
    re.I,
)
_HEADING_START = re.compile(
    rf"(?:^|(?<=\. )|(?<= )(?=\([ivx]))(?:{COUNTER}|(?:{COUNTER} )?[A-Z][\w-]*(?: \w+){{0,2}})$"
)
_SIGNATURE = re.compile(
    r"(?:the )?next (?:bulletin|message|update)|copy to|\(?duty (?:officer|scientist)|scientist\b"
    r"|this is the (?:last|final)",
    re.I,
)
_CAPTION = re.compile(
    r"(?:observed and )?(?:forecast|estimated) (?:track|location)"
    r"|date ?/ ?time(?:$|.{0,30}(?:position|lat|ist|utc))"
    r"|[^.(]{0,70}graphics\.?$",
    re.I,
)
_FORECAST_VERB = re.compile(
    r"\b(?:is|are|likely|would|will|may (?:occur|prevail|be)|advised)\b", re.I
)
_IMPACT_WORD = re.compile(r"(?i)\b(?:damage|flood\w*|structures?|likely|is|are|will|would)\b")
_WRAPPED_SCOPE = re.compile(r"(?i)\s(?:\(|(?:for|over|along)\b)[^:.\d•❖]{1,200}:")
_MOST_HEADING_LINES = 6
_LONG_HEADINGS = (Kind.IMPACTS, Kind.OUTLOOK, Kind.FLOOD)
_LONGEST_HEADING_WORDS = 60
_LONGEST_DAMAGED_HEADING = 50
_SHORTEST_WRAPPED_HEADING = 70


@dataclass
class Section:
    """`scope` is what the heading adds to its `title`, such as a region or a time."""

    kind: Kind
    title: str = ""
    scope: list[Word] = field(default_factory=list)
    line: int | None = None
    paragraphs: list[Paragraph] = field(default_factory=list)
    after_signature: bool = False
    heading_ended: bool = True

    @property
    def heading(self) -> str:
        return " ".join([self.title, *(word.text for word in self.scope)]).strip(" :")


def text_of(part: Prose, lines: Sequence[str]) -> str:
    """A part of the text that has these lines, with each of its words still on its own line."""
    kept, offset = [], 0
    for line in lines:
        words = []
        for word in line.split():
            words.append(word[max(0, part.start - offset) : max(0, part.end - offset)])
            offset += len(word)
        kept.append(" ".join(words).strip())
    return "\n".join(kept)


def sections(text: str) -> list[Section]:
    # Headings and sentences show by their capitals.
    lines = list(_lines(text.upper() if text.islower() else text))
    width = max((len(line) for line, _, _ in lines), default=0)
    found = [Section(Kind.OTHER)]
    previous = ""
    for place, (line, number, after_blank) in enumerate(lines):
        last = found[-1]
        section, rest = heading_in(line, number, last.kind)
        if section is None and len(line) < _LONGEST_DAMAGED_HEADING and line.endswith(":"):
            section, rest = heading_in(Sentence.of(words_of(line, number)).text, number, last.kind)
            rest = rest if section else line
        ahead = [text for text, _, _ in lines[place : place + _MOST_HEADING_LINES]]
        if _continues_heading(last, ahead, is_heading=section is not None):
            scope, colon, rest = line.partition(":")
            last.scope += words_of(scope, number)
            last.heading_ended = bool(colon) or scope.lower().endswith((".", "suggested"))
        elif section:
            section.after_signature |= last.after_signature
            found.append(section)
        if rest := rest.strip():
            paragraphs = found[-1].paragraphs
            if paragraphs and not starts_paragraph(
                rest, previous, after_blank, width, paragraphs[-1]
            ):
                join(paragraphs[-1].words, words_of(rest, number))
            else:
                paragraphs.append(paragraph_of(rest, number))
            previous = line
    for section in found:
        section.paragraphs = [each for each in section.paragraphs if each.words]
    return found


def _lines(text: str) -> Iterator[tuple[str, int, bool]]:
    """Each line, cut at the headings and bullets inside it, and whether a blank one is above."""
    after_blank = True
    for number, line in enumerate(_with_whole_headings(text), 1):
        parts = [part for part in map(str.strip, _INLINE.split(line)) if part]
        for part in parts[len(parts) > 1 and bool(re.fullmatch(COUNTER, parts[0])) :]:
            yield part, number, after_blank
            after_blank = False
        after_blank = not parts


def _with_whole_headings(text: str) -> list[str]:
    """The start of a heading that is left at the end of a line is moved down to the rest.

    Its places, if they run on over more lines, are moved up.
    """
    lines = [" ".join(line.split()) for line in text.split("\n")]
    for place in range(1, len(lines)):
        above, line = lines[place - 1], lines[place]
        start = _HEADING_START.search(above, max(0, len(above) - 50))
        if start and line:
            whole = _HEADING.match(f"{start[0]} {line}")
            is_cut = whole and whole.end() - len(whole["scope"] or "") > len(start[0]) + 2
            is_heading = whole and is_cut and (whole["colon"] or whole["counter"])
            if is_heading or re.fullmatch(COUNTER, start[0]):
                lines[place - 1 : place + 1] = above[: start.start()], f"{start[0]} {line}"
    for place, line in enumerate(lines):
        if ":" not in line and (heading := _HEADING.match(line)) and heading["label"]:
            below = lines[place : place + _MOST_HEADING_LINES]
            scope = _WRAPPED_SCOPE.match("\n".join(below), heading.end("label"))
            if scope and not _FORECAST_VERB.search(scope[0]):
                count = scope[0].count("\n") + 1
                lines[place : place + count] = [" ".join(below[:count]), *[""] * (count - 1)]
    return lines


def heading_in(
    line: str, number: int | None, within: Kind = Kind.OTHER
) -> tuple[Section | None, str]:
    """The section that this line opens, if any, and the rest of the line."""
    if _SIGNATURE.match(line):
        return Section(Kind.OTHER, after_signature=True), line
    if _CAPTION.match(line):
        return Section(Kind.OTHER), line
    match = _HEADING.match(line)
    if not match:
        return None, line
    kind = next(kind for kind in Kind if match[kind.name])
    title = match[kind.name] + (match["label"] or "")
    if "expected" in title.lower() or kind in (Kind.OUTLOOK, Kind.OBSERVED):
        scope, colon, rest = line[match.end(kind.name) :].partition(":")
        if kind is Kind.OBSERVED and not colon:
            scope, rest = "", scope
    elif _is_heading(match, kind, within):
        scope, colon, rest = match["scope"] or "", match["colon"], line[match.end() :]
    else:
        return None, line
    ended = bool(colon or rest) or scope.lower().endswith((".", "suggested"))
    return Section(kind, title, words_of(scope, number), number, heading_ended=ended), rest


def _is_heading(match: re.Match[str], kind: Kind, within: Kind) -> bool:
    scope, label, colon = match["scope"] or "", match["label"], match["colon"]
    if _FORECAST_VERB.search(scope):
        return False
    if label:
        return True
    if kind is not Kind.ACTIONS and within in (Kind.IMPACTS, Kind.ACTIONS) and match["mark"]:
        return False  # "• Wind: damage to crops"
    if scope and not colon:  # the first line of a sentence, unless its words say otherwise
        wording = match[0].lower()
        return bool(
            kind is Kind.FLOOD
            or re.search(r"\baction|warning|advice|impacts? (?:and|&)$", wording)
            or (match["counter"] and kind is Kind.IMPACTS and " of " not in scope)
        )
    return colon is not None


def _continues_heading(section: Section, ahead: Sequence[str], *, is_heading: bool) -> bool:
    """Some headings name a region, and may run over several lines. `ahead` starts at this one."""
    line = ahead[0]
    if section.kind not in _LONG_HEADINGS or section.paragraphs or BULLET.match(line):
        return False
    if section.heading_ended or len(section.scope) > _LONGEST_HEADING_WORDS:
        return False
    if not section.scope:
        return bool(re.match(r"(?i)(?:over|for|and action)\b", line))
    heading = section.heading
    if IS_WRAPPED.search(heading) or heading.count("(") > heading.count(")"):
        return True
    is_tail = re.fullmatch(r"[^:.]+:", line) and not _IMPACT_WORD.search(line)
    if is_tail and not is_heading and len(heading) >= _SHORTEST_WRAPPED_HEADING:
        return True
    rest = " ".join(takewhile(lambda each: not BULLET.match(each), ahead))
    end = re.match(r"(?i)[^:.]*?(?:(?:and|&) actions? suggested|:$)", rest)
    is_more = end and not _IMPACT_WORD.search(end[0])
    return not is_heading and bool(is_more or not line[0].isupper())
