"""A place's rows as the steps that a bulletin tells: "From the morning of the 27th: gales"."""

from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from forms.occasion import Occasion
from models.units import IST
from models.weather import Amount, Row, Run, Source, Surge, WindRange
from rules.daypart import part_window
from rules.intensity import marine_range, strength


class Days(NamedTuple):
    """A date stands for its whole day. `last` is None if no end is given."""

    first: date | datetime
    last: date | datetime | None


@dataclass(frozen=True, slots=True, kw_only=True)
class Step:
    """`end` is told only where the next step does not say it."""

    amount: Amount
    start: datetime
    end: datetime | None
    begun: bool  # by the time of the chart
    falling: bool = False
    estimated: bool = False
    last: bool = False  # New Delhi says that the weather decreases after it
    in_part: bool = False
    strength: str = ""  # of a wind
    direction_deg: float | None = None

    @property
    def end_in_words(self) -> datetime | None:
        """An estimate is not good to the hour, so it lasts to the end of its part of the day."""
        if self.end is None or not self.estimated:
            return self.end
        return part_window(self.end - timedelta(minutes=1))[1]

    @property
    def within_a_part(self) -> bool:
        """Of the day."""
        return self.end is not None and self.end <= part_window(self.start)[1]

    @property
    def eased_by(self) -> datetime:
        """For a falling step: "by the forenoon" is by noon."""
        return part_window(self.start)[1]

    @property
    def knots(self) -> tuple[int, int, int | None] | None:
        return marine_range(self.amount) if isinstance(self.amount, WindRange) else None


def steps(run: Run, occasion: Occasion) -> tuple[Step, ...]:
    rows, found = _joined(run), []
    for before, row, following in zip([None, *rows], rows, [*rows[1:], None], strict=False):
        runs_on = following is not None and following.start == row.end
        found.append(
            Step(
                amount=row.amount,
                start=row.start,
                end=_eases(row) or (None if runs_on else row.end),
                begun=row.start <= occasion.assessment.time,
                falling=bool(
                    before
                    and not (row.statement and row.statement.reached)
                    and before.end == row.start
                    and before.amount.severity > row.amount.severity
                ),
                estimated=row.estimated,
                in_part=_is_in_part(row),
                last=bool(_eases(row) or (not following and row.statement and row.statement.last)),
                strength=strength(row.amount, occasion.rulebook)
                if isinstance(row.amount, WindRange)
                else "",
                direction_deg=row.direction_deg,
            )
        )
    return tuple(found)


def _is_in_part(row: Row) -> bool:
    return row.statement is not None and row.statement.in_part


def _eases(row: Row) -> datetime | None:
    eases = row.statement.eases if row.statement and row.source is Source.STATED else None
    return eases if eases and row.start < eases < (row.end or eases) else None


def _joined(run: Run) -> list[Row]:
    """Rows that follow on with the same figures are one. Where a surge peaks is told apart."""
    rows: list[Row] = []
    for row in run:
        if isinstance(row.amount, Surge):
            row = row._replace(amount=replace(row.amount, highest=False))
        if rows and _is_tail_of(rows[-1], row):
            row = rows.pop()._replace(end=row.end, statement=row.statement)
        elif rows and _runs_into(rows[-1], row):
            row = row._replace(start=rows.pop().start)
        rows.append(row)
    return rows


def _is_tail_of(row: Row, following: Row) -> bool:
    """The hours in which a wider statement of the same figures is already easing."""
    eases = following.statement.eases if following.statement else None
    alike = (row.amount, row.estimated, row.end) == (
        following.amount,
        following.estimated,
        following.start,
    )
    return alike and eases is not None and row.start < eases <= following.start


def _runs_into(row: Row, following: Row) -> bool:
    """A row that eases before the next begins is a spell of its own."""
    same_figures = (row.amount, row.estimated) == (following.amount, following.estimated)
    alike = same_figures and _is_in_part(row) == _is_in_part(following)
    unbroken = row.end == following.start and _eases(row) is None
    return alike and unbroken and _eases(following._replace(start=row.start)) == _eases(following)


def days_of(start: datetime, end: datetime | None, issued: datetime) -> Days:
    """For what goes by the day. What has begun is told from the day of issue."""
    start, end = start.astimezone(IST), end.astimezone(IST) if end else None
    # "Until noon of Saturday" would say that it has begun, so a part of one day keeps its start.
    whole = start.time() == time() and not (end and end.date() == start.date())
    first = start.date() if whole else start
    last = (end - timedelta(days=1)).date() if end and end.time() == time() else end
    return Days(issued.astimezone(IST).date() if start <= issued else first, last)
