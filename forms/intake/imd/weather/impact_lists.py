"""The lists of impacts and actions, each with the places and days of its heading."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from forms.intake.imd.impacts import impacts_in
from forms.intake.imd.weather.context import Context, Label
from forms.intake.imd.weather.moments import Link, moments
from forms.intake.imd.weather.periods import Before, Period, TimeError, periods
from forms.intake.imd.weather.sentences import Sentence
from models.impacts import Impact, RegionImpacts


class ImpactLists:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._lists: list[RegionImpacts] = []
        self._items: list[list[Impact]] = []
        self._current: int | None = None
        self._general: int | None = None
        self._known: dict[tuple[str, bool], tuple[Impact, ...]] = {}

    def lists(self) -> list[RegionImpacts]:
        return [
            replace(each, impacts=tuple(dict.fromkeys(items)))
            for each, items in zip(self._lists, self._items, strict=True)
            if items
        ]

    def open(self, label: Label, line: int | None) -> None:
        """The list of a heading or a label."""
        places = [each for each in label.places or () if each.districts]
        start, end = self._bounds(label.periods)
        new = RegionImpacts(
            impacts=(),
            districts=tuple(dict.fromkeys(d for each in places for d in each.districts)),
            regions=tuple(dict.fromkeys(each.region for each in places if each.region))
            if all(each.region for each in places)
            else (),
            start=start,
            end=end,
            line=line,
        )
        self._current = len(self._lists)
        self._lists.append(new)
        self._items.append([])

    def add_general(self, action: Sentence) -> None:
        """An action that stands outside these lists is for everywhere."""
        current = self._current
        if self._general is None:
            self.open(Label(), action.line)
            self._general = self._current
        self._current = self._general
        self.add([action], action=True)
        self._current = current

    def add(self, item: Sequence[Sentence], *, action: bool) -> None:
        assert self._current is not None
        line = item[0].line
        found = self._impacts_in(" ".join(each.as_written for each in item), line, action)
        for sentence in item:
            start, end = self._own_time(sentence)
            if start:
                timed = (
                    found if len(item) == 1 else self._impacts_in(sentence.as_written, line, action)
                )
                found = tuple(replace(e, start=start, end=end) if e in timed else e for e in found)
        self._items[self._current] += found

    def _impacts_in(self, text: str, line: int | None, action: bool) -> tuple[Impact, ...]:
        """A bulletin's lists repeat most of each other's items."""
        if (text, action) not in self._known:
            self._known[text, action] = impacts_in(text, line, action)
        return tuple(replace(each, line=line) for each in self._known[text, action])

    def _own_time(self, sentence: Sentence) -> tuple[datetime | None, datetime | None]:
        said = moments(sentence.lower)
        if not any(each.day or each.length for each in said):
            return None, None
        if said[0].link is Link.BY:  # "return to the coast by the 25th" is a deadline
            said[0] = replace(said[0], link=Link.TILL)
        try:
            return self._bounds(periods(said, self._context.times, Before()))
        except TimeError as error:
            self._context.doubt(f"The time in this line {error}: check it.", sentence.line)
            return None, None

    def _bounds(self, found: Sequence[Period]) -> tuple[datetime | None, datetime | None]:
        if not found:
            return None, None
        return self._context.bounds(Period(found[0].start, found[-1].end)) or (None, None)
