"""Runs of wind or sea: where each step holds, and when it starts."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from datetime import datetime

from forms.intake.imd.weather import amounts
from forms.intake.imd.weather.amounts import Figure
from forms.intake.imd.weather.clauses import Clause, Parsed
from forms.intake.imd.weather.context import Context, Label, Places
from forms.intake.imd.weather.periods import Period
from forms.intake.imd.weather.run_ends import Step, ids_in, statements, usual_end
from forms.intake.imd.weather.sentences import Sentence
from forms.intake.imd.weather.steps import StepWords, step_words
from models.atlas.regions import load_regions
from models.weather import Sea, Statement, WindRange
from rules.daypart import part_window

_COMMENCES = re.compile(r"\b(?:commenc|set in|begin|start(?! (?:de|im)))")
_FOLLOWS = re.compile(r"\b(?:thereafter|then|subsequently|later)\b")


@dataclass
class _Run:
    own: Places = ()
    steps: list[Step] = field(default_factory=list)
    peak: Places = ()  # where a higher step that names no place holds
    left: Places = ()  # adjoining sea areas that the run has risen without


class RunReader:
    """Reads the sentences on one hazard, whose figures `find` gives."""

    def __init__(self, context: Context, find: Callable[[str], Iterator[Figure]]) -> None:
        self._context, self._find = context, find
        self._runs = [_Run()]
        self._label: Label | None = None

    def statements(self) -> list[Statement]:
        return list(statements([run.steps for run in self._runs], self._context.times))

    def read(self, sentence: Sentence, *, opens_paragraph: bool) -> bool:
        """Whether the sentence said something of a place on the map."""
        label = self._context.label
        carries_on = self._context.carries_on
        if label != self._label or (opens_paragraph and not carries_on and not label.places):
            self._runs.append(_Run())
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
            self._runs.append(_Run())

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
            self._extend(run, steps, is_named=any(step.is_named for step in steps))
        analysis = self._context.times.analysis
        return any(step.places and (step.end is None or analysis < step.end) for step in steps)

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
        named = context.places(parsed, clause.places)
        if (
            named is None
            and not run.steps
            and (given := context.inherited(clause.places)) is not None
        ):
            run.own = run.peak = given
        elif named is None and not run.steps:
            if words.span != (0, len(sentence.text)):  # a whole sentence is listed as unread
                context.doubt_of(sentence, words.span, "warning", "names no place")
            return
        if named is None:
            places, skipped = _inherited(run, amount)
        else:
            places, skipped = _with_strips(named, run), _left_behind(run, named, amount)
        is_same = bool(run.steps) and places == run.steps[-1].places
        changes = named is None or is_same or words.changes or words.figure is None
        before = _step_before(run, places, words) if changes else None
        lower = sentence.lower[words.span[0] : words.span[1]]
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

    def _extend(self, run: _Run, steps: list[Step], *, is_named: bool) -> None:
        places = tuple(dict.fromkeys(each for step in steps for each in step.places))
        if not is_named:
            run.left = tuple(dict.fromkeys((*run.left, *steps[0].skipped)))
            run.peak = places
        else:
            _take_back(run, places)
            run.left = tuple(dict.fromkeys((*run.left, *steps[0].skipped)))
            is_apart = not ids_in(places) & ids_in(run.own)
            has_moved = is_apart and steps[0].changes and not any(p.districts for p in places)
            is_beside = (
                run.steps
                and is_apart
                and (not steps[0].changes or steps[0].amount == run.steps[-1].amount)
            )
            if is_beside:
                run.own, run.peak = (*run.own, *places), (*run.peak, *places)
            elif not run.steps or has_moved:
                run.own, run.peak, run.left = places, places, ()
            else:
                run.peak = places
        run.steps += steps


def _direction_deg(words_before: str, amount: WindRange | Sea) -> float | None:
    own = re.split(r"kmph|knots|gusting", words_before[-80:])[-1]
    return amounts.direction_deg(own) if isinstance(amount, WindRange) else None


def _inherited(run: _Run, amount: WindRange | Sea) -> tuple[Places, Places]:
    """Where a step that names no place holds, and the sea areas that it leaves behind."""
    if not run.steps:
        return run.own, ()
    previous = run.steps[-1].amount.severity
    if amount.severity == previous:
        return run.peak, ()
    if amount.severity > previous:
        left = tuple(each for each in run.peak if each.adjoining and not each.districts)
        kept = tuple(each for each in run.peak if each not in left)
        return (kept, (*run.left, *left)) if kept else (run.peak, run.left)
    wide = [step for step in run.steps if ids_in(step.places) >= ids_in(run.own)]
    if (
        wide
        and any(each.districts for each in run.peak)
        and amount.severity > wide[-1].amount.severity
    ):
        return run.peak, run.left  # it falls, but is still above what the wider place ever got
    gone = ids_in(run.left)
    places = [each for each in run.own if not ids_in([each]) <= gone]
    for each in run.peak:  # districts in a bracket may lie outside the run's own places
        covered = ids_in(places)
        outside = replace(
            each,
            districts=tuple(d for d in each.districts if ("district", d) not in covered),
            areas=tuple(a for a in each.areas if ("area", a) not in covered),
        )
        places += [outside] if outside.districts or outside.areas else []
    return tuple(places), run.left


def _left_behind(run: _Run, named: Places, amount: WindRange | Sea) -> Places:
    """A run that rises over the adjoining sea area alone has moved on from the first."""
    adjoining = ids_in([each for each in run.own if each.adjoining and not each.districts])
    rises = run.steps and amount.severity > run.steps[-1].amount.severity
    if not (rises and ids_in(named) <= adjoining):
        return ()
    return tuple(each for each in run.own if not each.adjoining and not each.districts)


def _with_strips(named: Places, run: _Run) -> Places:
    """Districts picked out of a coast keep the waters off them."""
    waters = {area for each in run.own for area in each.areas}
    return tuple(
        replace(
            each,
            areas=each.areas
            or tuple(s for s in load_regions().strips_of(each.districts) if s in waters),
        )
        for each in named
    )


def _take_back(run: _Run, places: Places) -> None:
    """An adjoining area that a later step names is where the system goes, so it was not left."""
    named = ids_in(places)
    back = tuple(each for each in run.left if ids_in([each]) <= named)
    run.left = tuple(each for each in run.left if each not in back)
    for step in run.steps if back else ():
        step.places += tuple(each for each in step.skipped if each in back)
        step.skipped = tuple(each for each in step.skipped if each not in back)


def _step_before(run: _Run, places: Places, words: StepWords) -> Step | None:
    ids = ids_in(places)
    shared = next((step for step in reversed(run.steps) if ids_in(step.places) & ids), None)
    return shared or (run.steps[-1] if run.steps and words.changes else None)
