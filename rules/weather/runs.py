"""Making one run out of rows that overlap in time."""

from collections.abc import Callable, Iterable, Sequence
from datetime import datetime
from itertools import zip_longest

from models.weather import Hazard, Place, Row, Run, worst

Runs = dict[tuple[Place, Hazard], Run]


def prevailing(rows: Sequence[Row], choose: Callable[[list[Row]], Row | None] = worst) -> Run:
    """At each moment, the row that `choose` takes from those that cover it."""
    if len(rows) == 1:
        return tuple(rows)
    times = sorted({time for row in rows for time in (row.start, row.end) if time})
    run: list[Row] = []
    last = None
    for start, end in zip_longest(times, times[1:]):
        chosen = choose([row for row in rows if row.overlaps(start, end)])
        if chosen and chosen is last:
            run[-1] = run[-1]._replace(end=end)
        elif chosen:
            run.append(chosen._replace(start=start, end=end))
        last = chosen
    return tuple(run)


def without(run: Run, start: datetime, end: datetime | None) -> Run:
    """The run with nothing between those times."""
    before = [row._replace(end=min(row.end or start, start)) for row in run if row.start < start]
    return (*before, *(after(run, end) if end else ()))


def after(run: Run, moment: datetime) -> Run:
    return tuple(
        row._replace(start=max(row.start, moment)) for row in run if row.overlaps(moment, None)
    )


def laid_over(upper: Run, lower: Run) -> Run:
    for row in upper:
        lower = without(lower, row.start, row.end)
    return tuple(sorted((*upper, *lower), key=lambda row: row.start))


def worse_of(tables: Iterable[Runs]) -> Runs:
    """Of equals, the row of the earlier table."""
    merged: Runs = {}
    for table in tables:
        for key, run in table.items():
            merged[key] = prevailing((*merged[key], *run)) if key in merged else run
    return merged
