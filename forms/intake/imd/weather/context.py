"""What a sentence leans on: the label above it, and what was said before."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime

from forms.intake.doubts import doubt
from forms.intake.figures import quoted
from forms.intake.imd.place_names import key_of, names_of
from forms.intake.imd.places import Mention, mentions
from forms.intake.imd.weather.clauses import Parsed, Sort, Where
from forms.intake.imd.weather.moments import Moment
from forms.intake.imd.weather.periods import Before, Period, TimeError, Times, periods
from forms.intake.imd.weather.sentences import Sentence, Span
from models.advisory import Topic
from models.atlas.regions import load_regions
from models.errors import Notice

Places = tuple[Mention, ...]

_PART_OF_LABEL = re.compile(
    r"\b((?:(?:extreme|north|south|east|west|central|coastal|interior)\w*[ &-]+(?:and )?){1,4})"
    r"(?:districts|parts|areas)\b(?! of (?!the|it))|\bthe (north|south|east|west)\W*$"
)
_STRAY_DATE = re.compile(
    r"(?i)\d(?:st|nd|rd|th)\b|\b\d\d?/\d\d?\b|\b(?:utc|ist|january|february|april|june|july"
    r"|august|september|october|november|december)\b"
)
_THE_COAST = re.compile(r"(?:(?:along|and|&|off|over|the|its) )+coasts?\b")
_REST_OF_LABEL = re.compile(r"\b(?:remaining|rest of|other)\b")


@dataclass(frozen=True, slots=True)
class Label:
    """What "Odisha:" or "25th May:" gives the sentences under it. `places` is None if unsaid."""

    places: Places | None = None
    periods: tuple[Period, ...] = ()
    narrows: bool = False  # False for a section's heading, which only lists what is to come


@dataclass
class Context:
    times: Times
    notices: list[Notice] = field(default_factory=list)
    label: Label = field(default_factory=Label)
    last_places: Places = ()
    last_periods: Sequence[Period] = ()
    carries_on: bool = False  # whether the next clause's time may follow from `last_periods`
    _topic: Topic | None = None
    _waters: dict[Mention, None] = field(default_factory=dict)  # named under this topic
    _earlier_waters: Places = ()

    @property
    def year(self) -> int:
        return self.times.analysis.year

    def turn_to(self, topic: Topic) -> None:
        """After the winds, "these coasts" are all that were named for them."""
        if topic is not self._topic:
            self._earlier_waters = tuple(self._waters) or self._earlier_waters
            self._topic, self._waters = topic, {}

    def parsed(self, sentence: Sentence, figures: Sequence[Span] = ()) -> Parsed:
        return self.checked(Parsed.of(sentence, self.year, figures))

    def checked(self, parsed: Parsed) -> Parsed:
        """Gives a doubt for each name or date that is not understood."""
        sentence = parsed.sentence
        for name in parsed.unplaced:
            if key_of(name) not in names_of(load_regions()).meanings:  # as another country is
                self.doubt(
                    f"{quoted(name)} is not on the map, so it gets no warning. If it is one of "
                    "your places, enter its weather.",
                    sentence.line_at(max(0, sentence.text.find(name))),
                )
        if stray := _STRAY_DATE.search(parsed.bare):
            text = f"The date at {quoted(stray[0])} is not understood: check this weather's times."
            self.doubt(text, sentence.line_at(stray.start()))
        return parsed

    def doubt(self, text: str, line: int | None) -> None:
        self.notices.append(doubt(text, line))

    def doubt_of(self, sentence: Sentence, span: Span, subject: str, fault: str) -> None:
        words = quoted(sentence.text[span[0] : span[1]].strip(" ,;"))
        text = f"The {subject} {words} {fault}, so it is left out. Check it, and enter the weather."
        self.doubt(text, sentence.line_at(span[0]))

    def places(self, parsed: Parsed, said: Sequence[Where]) -> Places | None:
        """None if the words name no places of their own, and empty if none is on the map."""
        found: list[Mention] = []
        is_own = False
        for where in said:
            words = parsed.sentence.lower[slice(*where.span)]
            if where.mention and where.above:
                found += self._named_above(where.mention)
            elif where.mention:
                found += [where.mention] if where.remaining else self._under_label(where.mention)
            elif _THE_COAST.match(words) and (coasts := self._coasts_of_label()):
                found, is_own = found + coasts, True
            elif where.sort is Sort.OFF_MAP:
                found += self._part_of_label(words)
            is_label = where.sort is Sort.CENTRE and self.label.places and self.label.narrows
            is_own |= where.sort is not Sort.SAME and not is_label
        if found:
            self.last_places = tuple(found)
            self._waters |= dict.fromkeys(each for each in found if each.areas)
        return tuple(found) if is_own else None

    def inherited(self, said: Sequence[Where], before: Places = ()) -> Places | None:
        """For a clause with no places of its own."""
        if any(where.sort is Sort.SAME for where in said):
            is_at_sea = self._topic in (Topic.SEA, Topic.FISHERMEN) and not self._waters
            earlier = self._earlier_waters if is_at_sea else ()
            return before or self.label.places or earlier or self.last_places or None
        return self.label.places

    def _under_label(self, mention: Mention) -> list[Mention]:
        """Under "Coastal Andhra Pradesh:", "over Andhra Pradesh" means the coastal part."""
        labels = (self.label.places or ()) if self.label.narrows and mention.region else ()
        districts = set(mention.districts)
        if any(districts <= set(each.districts) for each in labels):
            return [mention]
        within = [each for each in labels if each.districts and set(each.districts) < districts]
        # An enclave in the label, as in "north Tamil Nadu & Puducherry:", narrows nothing.
        return within if any(len(each.districts) > 1 for each in within) else [mention]

    def _named_above(self, mention: Mention) -> list[Mention]:
        """Such as "the above districts of north Odisha"."""
        return [
            each
            for each in self.last_places
            if not each.region and not set(each.districts).isdisjoint(mention.districts)
        ] or [mention]

    def _coasts_of_label(self) -> list[Mention]:
        """Under "West Bengal:", "along & off the coast" is not the whole state."""
        return [
            coast
            for each in self.label.places or ()
            if each.region and not each.areas
            for coast in mentions(f"{each.region} coast", self.year)
            if coast.areas
        ]

    def _part_of_label(self, words: str) -> list[Mention]:
        """Under "Odisha:", "the southern districts" are those of south Odisha."""
        labels = self.label.places or ()
        if not (part := _PART_OF_LABEL.search(words)):
            return list(labels) if _REST_OF_LABEL.search(words) else []
        return [
            replace(each, districts=inside, areas=())
            for label in labels
            if label.region
            for each in mentions(f"{part[1] or part[2]} {label.region}", self.year)
            if (inside := tuple(d for d in each.districts if d in label.districts))
        ]

    def periods(self, parsed: Parsed, said: Sequence[Moment]) -> list[Period]:
        """Within the label's days. Empty, with a doubt, if the time makes no sense."""
        try:
            return self.periods_or_error(said)
        except TimeError as error:
            self.doubt_of(parsed.sentence, (said[0].span[0], said[-1].span[1]), "time", str(error))
            return []

    def periods_or_error(self, said: Sequence[Moment]) -> list[Period]:
        label = self.label.periods
        if not said:
            return list(label) or [Period()]
        start, end = (label[0].start, label[-1].end) if label else (None, None)
        earlier = self.last_periods if self.carries_on else ()
        found = periods(said, self.times, Before(earlier, self.last_periods, start, end))
        self.last_periods, self.carries_on = found or self.last_periods, True
        if len(found) == 1 and start and end and self.label.narrows:
            is_over = found[0].end and found[0].end <= self.times.analysis
            return [Period(start, end) if is_over else _within(found[0], start, end)]
        return found or [Period()]

    def bounds(self, period: Period) -> tuple[datetime, datetime | None] | None:
        """Nothing starts before the analysis. None if the period was over by then."""
        start = max(period.start or self.times.analysis, self.times.analysis)
        return (start, period.end) if period.end is None or start < period.end else None


def _within(period: Period, start: datetime, end: datetime) -> Period:
    if period.end is None and period.start and period.start < end:
        return replace(period, end=end)
    if period.start is None and period.end and start < period.end:
        return replace(period, start=start)
    return period
