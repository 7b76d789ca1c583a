"""What is typed over the weather sheet, withdrawn from it or answered on it, as entries."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from forms.amounts import read_amount
from models.errors import InputError
from models.weather import Amount, Difference, Entry, Hazard, Place

KEPT = "Kept New Delhi's figure, although the track gives a worse wind."
TAKEN = "Took the estimate from the track, which is worse than New Delhi's figure."


class Span(NamedTuple):
    """Some hours of one place. A block of cells is a list of these."""

    place: Place
    start: datetime
    end: datetime | None


def joined(cells: Iterable[Span]) -> list[Span]:
    """Cells that follow each other in time become one."""
    spans: list[Span] = []
    for cell in sorted(cells):
        if spans and (spans[-1].place, spans[-1].end) == (cell.place, cell.start):
            cell = cell._replace(start=spans.pop().start)
        spans.append(cell)
    return spans


def typed_amount(hazard: Hazard, text: str) -> Amount | None:
    try:
        return read_amount(hazard, text)
    except ValueError as error:
        raise InputError(f"This cannot be entered: {error}.") from error


def typed_entries(block: Iterable[Span], hazard: Hazard, text: str, reason: str) -> list[Entry]:
    amount = typed_amount(hazard, text)
    if not (reason := " ".join(reason.split())):
        raise InputError("Give a reason. It goes into the action book.")
    return [_entry(span, hazard, amount, reason) for span in block]


def answers(differences: Iterable[Difference], *, keep: bool) -> list[Entry]:
    """The worst comes last, so that it prevails where two systems ask about one place."""
    rows = [each.stated if keep else each.estimated for each in differences]
    return [
        replace(
            _entry(Span(row.place, row.start, row.end), Hazard.WIND, row.amount, reason),
            direction_deg=row.direction_deg,
        )
        for reason in [KEPT if keep else TAKEN]
        for row in sorted(rows, key=lambda row: row.amount.severity)
    ]


def is_answer(entry: Entry) -> bool:
    return entry.reason in (KEPT, TAKEN)


def in_date(entries: Iterable[Entry], now: datetime) -> tuple[Entry, ...]:
    return tuple(each for each in entries if each.end is None or each.end > now)


def laid_over(entries: Sequence[Entry], new: Iterable[Entry]) -> tuple[Entry, ...]:
    """What a new entry covers is cut away, so that the action book has only what holds."""
    for entry in new:
        span = Span(Place(entry.kind, entry.place), entry.start, entry.end)
        entries = (*cleared(entries, [span], entry.hazard), entry)
    return tuple(entries)


def cleared(entries: Sequence[Entry], block: Iterable[Span], hazard: Hazard) -> tuple[Entry, ...]:
    for span in block:
        entries = [left for entry in entries for left in _outside(entry, span, hazard)]
    return tuple(entries)


def _outside(entry: Entry, span: Span, hazard: Hazard) -> Iterator[Entry]:
    if (entry.kind, entry.place) != span.place or entry.hazard is not hazard:
        yield entry
        return
    if entry.start < span.start:
        yield replace(entry, end=min(entry.end or span.start, span.start))
    if span.end and (entry.end is None or entry.end > span.end):
        yield replace(entry, start=max(entry.start, span.end))


def _entry(span: Span, hazard: Hazard, amount: Amount | None, reason: str) -> Entry:
    (kind, id), start, end = span
    return Entry(
        kind=kind, place=id, hazard=hazard, start=start, end=end, amount=amount, reason=reason
    )
