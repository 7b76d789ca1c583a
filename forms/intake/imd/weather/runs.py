"""Runs of wind or sea: their steps, and when each starts."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import datetime

from forms.intake.imd.weather import amounts
from forms.intake.imd.weather.amounts import Figure
from forms.intake.imd.weather.clauses import Clause, Parsed
from forms.intake.imd.weather.context import Context, Label, Places
from forms.intake.imd.weather.periods import Period
from forms.intake.imd.weather.run_ends import Step, ids_in, statements, usual_end
from forms.intake.imd.weather.run_places import Run, extend, inherited, left_behind, widened
from forms.intake.imd.weather.sentences import Sentence
from forms.intake.imd.weather.steps import StepWords, step_words
from models.weather import Sea, Statement, WindRange
from rules.daypart import part_window

_COMMENCES = re.compile(r"\b(?:commenc|set in|begin|start(?! (?:de|im)))")
_EXTENDS = re.compile(r"\band (?:\w+ ){0,3}(?:extend|spread)")
_FOLLOWS = re.compile(r"\b(?:thereafter|then|subsequently|later)\b")


class RunReader:
    """Reads the sentences on one hazard, whose figures `find` gives."""

    def __init__(self, context: Context, find: Callable[[str], Iterator[Figure]]) -> None:
        self._context, self._find = context, find
        self._runs = [Run()]
        self._label: Label | None = None

    def statements(self) -> list[Statement]:
        return list(statements([run.steps for run in self._runs], self._context.times))

    def read(self, sentence: Sentence, *, opens_paragraph: bool) -> bool:
        """Whether the sentence said something of a place on the map."""
        label = self._context.label
        carries_on = self._context.carries_on
        if label != self._label or (opens_paragraph and not carries_on and not label.places):
            self._runs.append(Run())
        self._label = label
        figures = list(self._find(sentence.lower))
        parsed = self._context.parsed(sentence, [each.span for each in figures])
        found = step_words(parsed, figures)
        if found and found[0].figure and not found[0].changes:
            found[0] = self._with_later_places(found)
            self._begin(parsed, found[0])
        told = [self._add(parsed, words) for words in found]
        return any(told) and (bool(figures) or all(told))

    def _with_later_places(self, found: list[StepWords]) -> StepWords:
        """In "90-100 on the 25th and 60-70 on the 26th over Odisha", the place is that of both."""
        first = found[0]
        later = next((each for each in found if each.has_places or each.changes), first)
        label = self._context.label
        if later.changes or self._context.carries_on or (label.places and label.narrows):
            return first
        places = later.clauses[0].places
        return replace(
            first, clauses=[Clause(c.places or places, c.moments) for c in first.clauses]
        )

    def _begin(self, parsed: Parsed, words: StepWords) -> None:
        """A new subject with places of its own begins a run."""
        if self._context.places(parsed, words.clauses[0].places) is not None:
            self._runs.append(Run())

    def _add(self, parsed: Parsed, words: StepWords) -> bool:
        run, figure = self._runs[-1], words.figure
        if words.falls and run.steps:
            self._note_fall(parsed, words)
        if figure is None and (words.falls or not run.steps):
            return words.falls and bool(run.steps)
        amount = figure.amount if figure else run.steps[-1].amount
        if not isinstance(amount, WindRange | Sea):
            assert figure
            self._context.doubt_of(parsed.sentence, figure.span, "figure", "is not possible")
            return False
        steps = [
            step for each in words.clauses for step in self._steps(parsed, words, each, amount)
        ]
        for step in steps:
            step.position = len(run.steps)
        if steps:
            extend(run, steps, is_named=any(step.is_named for step in steps))
        analysis = self._context.times.analysis
        places = [p for s in steps if s.end is None or analysis < s.end for p in s.places]
        return any(each.areas or isinstance(amount, WindRange) for each in places)

    def _note_fall(self, parsed: Parsed, words: StepWords) -> None:
        """Such as "and decrease thereafter", or "and improve from the 27th"."""
        run, clause = self._runs[-1], words.clauses[0]
        final = [step for step in run.steps if step.position == run.steps[-1].position]
        if words.figure:
            return
        if named := self._context.places(parsed, clause.places):
            final = [step for step in run.steps if ids_in(step.places) & ids_in(named)][-1:]
        periods = self._context.periods(parsed, clause.moments) if clause.moments else []
        for step in final:
            step.last = True
            for period in periods[:1] if step.end is None else ():
                ends = (period.start_by if period.end is None else None, period.start, period.end)
                step.end = next((end for end in ends if end and step.start < end), None)

    def _steps(
        self, parsed: Parsed, words: StepWords, clause: Clause, amount: WindRange | Sea
    ) -> Iterator[Step]:
        context, run, sentence = self._context, self._runs[-1], parsed.sentence
        lower = sentence.lower[words.span[0] : words.span[1]]
        named = context.places(parsed, clause.places)
        if (
            named is None
            and not run.steps
            and (given := context.inherited(clause.places)) is not None
        ):
            run.own = run.peak = widened(given, run, amount, context.year)
        elif named is None and not run.steps:
            if words.span != (0, len(sentence.text)):  # a whole sentence is listed as unread
                context.doubt_of(sentence, words.span, "warning", "names no place")
            return
        if named is None:
            places, skipped = inherited(run, amount)
        else:
            places = widened(named, run, amount, context.year)
            skipped = left_behind(run, named, amount)
            if words.figure and clause is words.clauses[0] and _EXTENDS.search(lower):
                places = (*run.peak, *places)
        is_same = bool(run.steps) and places == run.steps[-1].places
        changes = named is None or is_same or words.changes or words.figure is None
        before = _step_before(run, places, words) if changes else None
        for period in context.periods(parsed, clause.moments):
            if _COMMENCES.search(lower) and clause.moments and period.start_by == period.end:
                period = replace(period, end=None)
            if before and not (period.is_stated or before.end or words.is_now):
                self._doubt_order(sentence, words)
            start, start_by = self._start(period, amount, before, is_now=words.is_now)
            at = words.figure.span[0] if words.figure else None
            yield Step(
                amount=amount,
                places=places,
                skipped=skipped,
                start=start,
                start_by=start_by,
                end=period.end,
                changes=changes,
                rises=before is not None and amount.severity > before.amount.severity,
                is_named=named is not None,
                is_remainder=any(each.remaining for each in clause.places),
                direction_deg=(
                    run.steps[-1].direction_deg
                    if at is None
                    else _direction_deg(sentence.lower[:at], amount)
                ),
                likelihood=amounts.likelihood(lower),
                line=run.steps[-1].line if at is None else sentence.line_at(at),
            )

    def _doubt_order(self, sentence: Sentence, words: StepWords) -> None:
        if words.figure and not _FOLLOWS.search(sentence.lower, 0, words.span[1]):
            figure = sentence.text[slice(*words.figure.span)].strip()
            self._context.doubt(
                f"No time is given for '{figure}'. It is put after the step before: check it.",
                sentence.line_at(words.figure.span[0]),
            )

    def _start(
        self, period: Period, amount: WindRange | Sea, before: Step | None, *, is_now: bool
    ) -> tuple[datetime, datetime | None]:
        """When a step starts, and the end of the part of the day that was named for it."""
        times = self._context.times
        if before is None or (is_now and period.start is None):
            return max(period.start or times.analysis, times.analysis), period.start_by
        falls = amount.severity < before.amount.severity
        if period.start:
            start = period.start
        elif before.end and (period.end is None or before.end < period.end):
            start = before.end
        elif amount == before.amount:
            return before.start, before.start_by
        elif period.end is None:
            start = usual_end(before, times)
        else:
            start = (period.end_from if falls else before.start_by) or before.start
        if falls and start <= before.start:  # it must not erase the step that it falls from
            ends = (period.start_by, part_window(before.start)[1])
            start = next(end for end in ends if end and before.start < end)
        return max(start, times.analysis), period.start_by


def _direction_deg(words_before: str, amount: WindRange | Sea) -> float | None:
    own = re.split(r"kmph|knots|gusting", words_before[-80:])[-1]
    return amounts.direction_deg(own) if isinstance(amount, WindRange) else None


def _step_before(run: Run, places: Places, words: StepWords) -> Step | None:
    ids = ids_in(places)
    shared = next((step for step in reversed(run.steps) if ids_in(step.places) & ids), None)
    return shared or (run.steps[-1] if run.steps and words.changes else None)
