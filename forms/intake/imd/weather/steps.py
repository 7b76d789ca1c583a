"""Cuts a sentence on wind or sea into its steps: each figure with the words that belong to it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from forms.intake.imd.weather.amounts import Figure
from forms.intake.imd.weather.clauses import Clause, Parsed
from forms.intake.imd.weather.moments import Link, Moment
from forms.intake.imd.weather.sentences import Span

FALLS = re.compile(r"\b(?:decreas|improv|reduc|weaken|subsid|abat|diminish|eas(?:e|ing))")
_CHANGES = re.compile(rf"{FALLS.pattern}|\b(?:increas|deteriorat|worsen|strengthen|becom)")
_NEW_VERB = re.compile(
    r";|\b(?:while|whereas)\b|\b(?:and|which|but),? (?:it |thereafter |then |also )*"
    r"(?:is|are|will|would|very likely|likely|continu|extend|spread|thereafter|then|after land)"
)
_CONTINUES = re.compile(
    r"\b(?:continu|prevail|persist|remain\b|last\b|extend|spread|commenc|likely (?:over|along))"
)
_NOW = re.compile(
    r"\b(?:prevailing|prevails|currently|at present|presently)\b"
    r"|\b(?:is|are) (?:very )?(?:rough|high|phenomenal|moderate)\b"
)
_IT_GOES_ON = re.compile(
    r"(?:it|they|and|which)\b[a-z ]{0,30}\b(?:continu|persist|remain\b|prevail)"
)
_JOINER = re.compile(r",|\band\b")
_OWN_LEAD = re.compile(r"(?:,|\band) (?:over|along|on|from|by|during)\b")


@dataclass(frozen=True, slots=True)
class StepWords:
    """With no `figure`, they carry on the step before, or else say that it `falls`."""

    span: Span
    figure: Figure | None
    clauses: Sequence[Clause]
    changes: bool = False  # "becoming", "increase", "decrease"
    falls: bool = False
    is_now: bool = False

    @property
    def has_time(self) -> bool:
        return self.is_now or any(clause.moments for clause in self.clauses)

    @property
    def has_places(self) -> bool:
        return any(clause.places for clause in self.clauses)


def step_words(parsed: Parsed, figures: Sequence[Figure]) -> list[StepWords]:
    text = parsed.sentence.lower
    found: list[StepWords] = []
    lead: int | None = None  # where the words that wait for a figure begin
    for start, end in pairwise([0, *_cuts(parsed, figures), len(text)]):
        figure = next((each for each in figures if start <= each.span[0] < end), None)
        is_first = not found and any(each.span[0] >= end for each in figures)
        is_first &= not _IT_GOES_ON.match(text, 0, end)
        if figure:
            found.append(_words(parsed, start if lead is None else lead, start, end, figure))
            lead = None
        elif lead is not None or is_first or _CHANGES.search(text, start, end):
            lead = start if lead is None else lead
        elif _CONTINUES.search(text, start, end):
            found.append(_words(parsed, start, start, end, None))
    if lead is not None and FALLS.search(text, lead):
        found.append(_words(parsed, lead, lead, len(text), None))
    return _with_shared_times([each for each in found if each.figure or _says_more(each)])


def _says_more(words: StepWords) -> bool:
    return words.falls or words.has_time or words.has_places


def _cuts(parsed: Parsed, figures: Sequence[Figure]) -> list[int]:
    text = parsed.sentence.lower
    cuts = [0]
    verbs = sorted([*_NEW_VERB.finditer(text), *_CHANGES.finditer(text)], key=re.Match.start)
    for verb in verbs:
        is_told = parsed.marks(cuts[-1], verb.start()) or _NOW.search(text, cuts[-1], verb.start())
        if verb.start() > cuts[-1] and (is_told or verb.re is _CHANGES):
            cuts.append(verb.start())
    return sorted(
        {
            *cuts[1:],
            *_between_figures(parsed, figures, cuts),
            *_after_goes_on(parsed, figures, cuts),
        }
    )


def _after_goes_on(parsed: Parsed, figures: Sequence[Figure], cuts: list[int]) -> Iterator[int]:
    """In "and will continue till noon and rough sea till evening", noon ends the step before."""
    for figure in figures:
        start = max(cut for cut in cuts if cut <= figure.span[0])
        marks = parsed.marks(start, figure.span[0])
        is_own = any(start <= each.span[0] < figure.span[0] for each in figures)
        if (
            marks
            and not is_own
            and _IT_GOES_ON.match(parsed.sentence.lower, start, marks[0].span[0])
        ):
            yield from (
                joiner.start()
                for joiner in [
                    _JOINER.search(parsed.sentence.lower, marks[-1].span[1], figure.span[0])
                ]
                if joiner
            )


def _between_figures(parsed: Parsed, figures: Sequence[Figure], cuts: list[int]) -> Iterator[int]:
    for first, second in pairwise(figures):
        start, end = first.span[1], second.span[0]
        if not any(start <= cut <= end for cut in cuts):
            yield _after_figure(parsed, figures, start, end)


def _after_figure(parsed: Parsed, figures: Sequence[Figure], start: int, end: int) -> int:
    """In "over A 40-50 and over B 60-70", and in a table's rows, the figure comes last."""
    text = parsed.sentence.lower
    if not parsed.marks(0, figures[0].span[0]) or parsed.marks(figures[-1].span[1]):
        return end
    if leads := list(_OWN_LEAD.finditer(text, start, end)):
        return leads[-1].start()
    return end if _JOINER.search(text, start, end) else start


def _words(parsed: Parsed, lead: int, start: int, end: int, figure: Figure | None) -> StepWords:
    """The words from `lead` to `start` supply what the figure's own words lack."""
    text = parsed.sentence.lower
    clauses = parsed.clauses(start, end)
    led = parsed.clauses(lead, start)
    places = [each for clause in led for each in clause.places]
    clauses = [Clause(each.places or places, _timed(led[-1], each)) for each in clauses]
    return StepWords(
        (lead, end),
        figure,
        clauses,
        changes=bool(_CHANGES.search(text, lead, end)),
        falls=bool(FALLS.search(text, lead, end)),
        is_now=bool(_NOW.search(text, start, end)),
    )


def _timed(lead: Clause, own: Clause) -> list[Moment]:
    """In "increase from the 25th, becoming 60-70 till the 27th", both times count."""
    only_ends = all(each.link is Link.TILL for each in own.moments[:1])
    return [*lead.moments, *own.moments] if only_ends else own.moments


def _with_shared_times(found: list[StepWords]) -> list[StepWords]:
    """In "90-100 over A and 60-70 over B on the 25th", the day is that of both."""
    for order in (range(len(found) - 1, 0, -1), range(1, len(found))):
        for place in order:
            first, second = found[place - 1], found[place]
            are_parallel = first.has_places and second.has_places and not second.changes
            if are_parallel and second.figure and first.has_time != second.has_time:
                timed, at = (first, place) if first.has_time else (second, place - 1)
                moments = timed.clauses[-1].moments
                clauses = [Clause(each.places, moments) for each in found[at].clauses]
                found[at] = replace(found[at], clauses=clauses, is_now=timed.is_now)
    return found
