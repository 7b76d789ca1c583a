"""Labels such as "Odisha:" and "25th May:", which may stand one inside another."""

import re
from dataclasses import dataclass, field
from datetime import datetime

from forms.intake.imd.weather.clauses import Parsed, Sort
from forms.intake.imd.weather.context import Context, Label
from forms.intake.imd.weather.periods import Period
from forms.intake.imd.weather.sentences import Sentence

_WEATHER = re.compile(
    r"\b(?:light|moderate|heavy|extremely|very|isolated|scattered|fairly|widespread|rain\w*|gale"
    r"|squall\w*|strong|winds?|rough|high|phenomenal|sea conditions?|state of|(?:storm )?surge"
    r"|ra/ts|r/f|tidal|fisher\w*|flash|the sea|it|is|are|will|would|likely|advised|nil|no)\b"
    r"|\d+ ?(?:- ?\d+ ?)?(?:kmph|gusting|knots|m\b)|\d\.\d+ ?(?:-|to|m)"
)
_COLON = re.compile(r":-?(?!\d\d)")


def split_label(sentence: Sentence) -> tuple[Sentence | None, Sentence]:
    """The words that may be a label, and the rest."""
    weather = _WEATHER.search(sentence.lower)
    end = weather.start() if weather else len(sentence.text)
    colons = [colon.end() for colon in _COLON.finditer(sentence.lower, 0, end)]
    if colons:
        return sentence.split_at(colons[0] + 1)
    if weather is None:
        return sentence, Sentence.of(())
    # With no colon, a label shows by the capital or the dash that ends it.
    is_capital = sentence.text[end].isupper() and not sentence.text[:end].isupper()
    if end and (is_capital or sentence.text[:end].endswith("- ")):
        return sentence.split_at(end)
    return None, sentence


@dataclass
class _Level:
    label: Label
    bullet: str
    words: Sentence
    is_alone: bool  # no sentence has stood under it yet

    @property
    def sort(self) -> tuple[bool, bool]:
        return self.label.places is not None, bool(self.label.periods)


@dataclass
class Labels:
    """Keeps `context.label` as the labels in force, the inner over the outer."""

    context: Context
    heading: Label = field(default_factory=Label)
    unused: list[Sentence] = field(default_factory=list)  # names that proved to be no label
    _levels: list[_Level] = field(default_factory=list)

    def open_section(self, scope: Sentence, start: datetime | None = None) -> None:
        """`start` is for the sentences that name no time, if the heading names none."""
        self.close(0)
        self.heading = Label()
        self._apply()
        label = (self._label(self.context.parsed(scope)) if scope.words else None) or Label()
        self.heading = Label(label.places, label.periods or ((Period(start),) if start else ()))
        self._apply()

    def open_paragraph(self, bullet: str) -> None:
        """A bullet like a label's own is the next in its list, and not under it."""
        for depth, level in enumerate(self._levels):
            if level.is_alone and level.bullet == bullet:
                level.bullet = ""
            elif bullet and level.bullet == bullet:
                self.close(depth)
                break
        self._apply()

    def take(self, words: Sentence, bullet: str, *, is_whole: bool) -> bool:
        """False if the words are not a label. `is_whole` if they are all of their sentence."""
        has_colon = words.text.rstrip("-").endswith(":")
        parsed = Parsed.of(words, self.context.year)
        is_sentence = is_whole and words.text.endswith((".", ";"))
        if not has_colon and (is_sentence or not parsed.is_list):
            return False
        self.context.label = self.heading
        # A label that is not understood, such as "Myanmar:", still ends the one before it.
        label = self._label(self.context.checked(parsed))
        if label is None:
            is_time = bool(parsed.moments)
            label = (
                Label(()) if is_time or not re.search(r"(?i)warning|forecast", words.text) else None
            )
        if label:
            self._push(_Level(label, bullet, words, is_alone=True))
        self._apply()
        return True

    def close(self, depth: int) -> None:
        closed, self._levels = self._levels[depth:], self._levels[:depth]
        self.unused += [
            each.words for each in closed if each.is_alone and ":" not in each.words.text
        ]

    def mark_used(self) -> None:
        for level in self._levels:
            level.is_alone = False

    def _push(self, level: _Level) -> None:
        for depth, outer in enumerate(self._levels):
            shares = any(a and b for a, b in zip(outer.sort, level.sort, strict=True))
            if shares:
                self.close(depth)
                break
        self._levels.append(level)

    def _label(self, parsed: Parsed) -> Label | None:
        named = [each for each in parsed.places if each.sort is Sort.NAMED]
        self.context.carries_on = False
        periods = self.context.periods(parsed, parsed.moments) if parsed.moments else []
        if parsed.moments and not periods:
            return None
        places = tuple(each.mention for each in named if each.mention)
        if places or parsed.unplaced:
            return Label(places, tuple(periods), narrows=True)
        return Label(None, tuple(periods), narrows=True) if periods else None

    def _apply(self) -> None:
        label = self.heading
        for level in self._levels:
            inner = level.label
            places = label.places if inner.places is None else inner.places
            narrows = label.narrows or inner.places is not None or label.places is None
            label = Label(places, inner.periods or label.periods, narrows)
        self.context.label = label
