"""When each step of a run of wind or sea ends, place by place."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from forms.intake.imd.places import Mention
from forms.intake.imd.weather.periods import PART_OF_DAY, Times
from models.units import HOUR
from models.weather import Likelihood, Sea, Statement, WindRange
from rules.daypart import part_window

PlaceId = tuple[str, str]  # a district and a strip may have one id

_USUAL_LENGTH = 6 * HOUR
_FARTHEST_STEP = 60  # far above any real section, so that a long text is not compared all with all


@dataclass(kw_only=True, eq=False)
class Step:
    """`end` is the stated one. Steps from the same words share a `position` in their run."""

    amount: WindRange | Sea
    places: tuple[Mention, ...]
    skipped: tuple[Mention, ...]  # their run ends where this step starts
    start: datetime
    start_by: datetime | None  # the end of the part of the day that it starts in
    end: datetime | None
    changes: bool  # it is what the step before becomes
    rises: bool  # above the step before, at its own places
    is_named: bool
    is_remainder: bool  # "over the remaining areas"
    direction_deg: float | None
    likelihood: Likelihood | None
    line: int | None
    position: int = 0
    last: bool = False


class _End(NamedTuple):
    time: datetime | None
    eases: datetime | None = None
    last: bool = False


def ids_in(places: Iterable[Mention]) -> set[PlaceId]:
    return {
        (kind, each)
        for place in places
        for kind, ids in (("district", place.districts), ("area", place.areas))
        for each in ids
    }


def usual_end(step: Step, times: Times) -> datetime:
    """For a step that is said to change "thereafter", and has no end of its own."""
    if step.start_by and step.start_by >= step.start:
        return step.start_by if step.start_by > step.start else step.start + PART_OF_DAY
    usual = times.issued + _USUAL_LENGTH
    return usual if usual > step.start else step.start + _USUAL_LENGTH


def statements(runs: Sequence[Sequence[Step]], times: Times) -> Iterator[Statement]:
    ordered = [(number, step) for number, run in enumerate(runs) for step in run]
    for place, (number, step) in enumerate(ordered):
        later = [
            (other, other_number == number)
            for other_number, other in ordered[place + 1 : place + _FARTHEST_STEP]
            if other_number != number or other.position != step.position
        ]
        for mention in step.places:
            for end, ids in _by_end(step, mention, later, times).items():
                if end.time is None or step.start < end.time:
                    yield _statement(step, mention, ids, end)


def _statement(step: Step, mention: Mention, ids: set[PlaceId], end: _End) -> Statement:
    return Statement(
        amount=step.amount,
        start=step.start,
        end=end.time,
        districts=tuple(each for each in mention.districts if ("district", each) in ids),
        areas=tuple(each for each in mention.areas if ("area", each) in ids),
        region=mention.region,
        in_part=step.is_named and mention.adjoining and not mention.districts,
        eases=end.eases,
        reached=_is_reached(step),
        last=end.last,
        direction_deg=step.direction_deg,
        likelihood=step.likelihood,
        line=step.line,
    )


def _by_end(
    step: Step, mention: Mention, later: Sequence[tuple[Step, bool]], times: Times
) -> dict[_End, set[PlaceId]]:
    """A region's districts stay together, until the last of them has its next step."""
    own = ids_in([mention])
    ends: dict[PlaceId, _End] = {}
    final = _final_end(step, [other for other, in_run in later if in_run], times)
    for other, in_run in later:
        if in_run or final.time is None or other.start <= final.time:
            for ids, end in _endings(step, own, other, in_run=in_run):
                ends = dict.fromkeys(ids, end) | ends
    ends = {each: ends.get(each, final) for each in sorted(own)}
    if mention.region and mention.districts:
        districts = [("district", each) for each in mention.districts]
        latest = max(
            (ends[each] for each in districts),
            key=lambda end: (end.time is None, end.time or step.start),
        )
        ends |= dict.fromkeys(districts, latest)
    grouped: dict[_End, set[PlaceId]] = {}
    for each, end in ends.items():
        grouped.setdefault(end, set()).add(each)
    return grouped


def _endings(
    step: Step, own: set[PlaceId], other: Step, *, in_run: bool
) -> Iterator[tuple[set[PlaceId], _End]]:
    """The places of `own` at which a later step ends this one."""
    rises = other.amount.severity >= step.amount.severity
    if other.start < step.start or (other.start == step.start and not rises):
        return
    if in_run:
        yield own & ids_in(other.skipped), _End(step.end or other.start)
    if in_run and other.changes and not other.is_remainder:
        yield own & ids_in(other.places), _end_at(step, other, rises=rises)
    elif step.end is None and (rises or not other.is_remainder):
        # What is said afresh of a wider place, or of its edge, does not replace a worse figure.
        alike = [p for p in other.places if rises or not (p.adjoining or ids_in([p]) > own)]
        if other.start > step.start or other.amount == step.amount:
            yield own & ids_in(alike), _End(other.start)


def _end_at(step: Step, following: Step, *, rises: bool) -> _End:
    if step.end is None or step.end == following.start:
        return _End(following.start)
    if step.end < following.start:
        return _End(following.start, step.end if step.end > step.start else None)
    outlasts = following.end is not None and following.end < step.end
    is_kept = outlasts if rises else step.end - following.start <= PART_OF_DAY
    return _End(step.end if is_kept else following.start)


def _final_end(step: Step, later: Sequence[Step], times: Times) -> _End:
    """For a place that no later step covers."""
    falling = (each for each in later if each.changes and not each.rises)
    lower = next((each for each in falling if each.amount.severity < step.amount.severity), None)
    closing = next((each for each in (step, *later) if each.last), None)
    if step.end or not (lower or closing):
        return _End(step.end, last=bool(lower or closing))
    if lower and not step.last:
        return _End(max(lower.start, usual_end(step, times)), last=True)
    assert closing
    end = closing.end or usual_end(closing, times)
    return _End(end if end > step.start else usual_end(step, times), last=True)


def _is_reached(step: Step) -> bool:
    """It starts when its own part of the day ends, or it follows on and has a span of its own."""
    if step.start_by:
        return step.start == step.start_by
    return step.changes and step.end is not None and step.end > part_window(step.start)[1]
