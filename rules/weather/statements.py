"""What New Delhi states, as rows (SOP 5.8.3, 8.4.1)."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import pairwise

from models.geography import Geography
from models.weather import (
    HAZARDS_OF,
    Hazard,
    Place,
    PlaceKind,
    Row,
    Run,
    Source,
    Statement,
    worst,
)
from rules.weather.runs import Runs, after, prevailing


def stated_rows(
    statements: Sequence[Statement], now: datetime, system: str, geography: Geography
) -> Runs:
    """Where two statements cover one place, the narrower wins; if equally narrow, the worse."""
    rivals: dict[tuple[Place, Hazard], list[Row]] = {}
    for statement in statements:
        if statement.end and statement.end <= max(statement.start, now):
            continue
        for place in _places(statement, geography):
            row = Row(
                place,
                statement.amount,
                max(statement.start, now),
                statement.end,
                Source.STATED,
                system,
                statement=statement,
                direction_deg=statement.direction_deg,
            )
            rivals.setdefault((place, statement.hazard), []).append(row)
    return {key: _without_revival(prevailing(rows, _narrowest)) for key, rows in rivals.items()}


def _places(statement: Statement, geography: Geography) -> Iterator[Place]:
    """A centre's own map may lack a place that a stored statement names."""
    if statement.hazard in HAZARDS_OF[PlaceKind.DISTRICT]:
        known = filter(geography.districts.__contains__, dict.fromkeys(statement.districts))
        yield from (Place(PlaceKind.DISTRICT, id) for id in known)
    if statement.hazard in HAZARDS_OF[PlaceKind.AREA]:
        areas = dict.fromkeys(statement.areas)
        waters = (id for id in areas if id in geography.strips or id in geography.sea_areas)
        yield from (Place(PlaceKind.AREA, id) for id in waters)


def _narrowest(rows: list[Row]) -> Row | None:
    if len(rows) < 2:
        return worst(rows)
    extents = list(map(_extent, rows))
    return worst(
        row
        for row, extent in zip(rows, extents, strict=True)
        if not any(other < extent for other in extents)
    )


def _without_revival(run: Run) -> Run:
    """A place whose wind or sea is said to ease does not go back to its region's stronger one."""
    for at, (row, following) in enumerate(pairwise(run), 1):
        own, wider = row.statement, following.statement
        if own and wider and own.last and row.hazard in (Hazard.WIND, Hazard.SEA):
            overruled = wider.start < following.start and _extent(row) < _extent(following)
            if overruled and following.amount.severity > row.amount.severity:
                return (*run[:at], *_after_easing(run[at:]))
    return run


def _after_easing(run: Run) -> Run:
    """From the first row that is stronger than the one before: that is a new spell."""
    rising = (
        at for at in range(1, len(run)) if run[at].amount.severity > run[at - 1].amount.severity
    )
    return run[next(rising, len(run)) :]


def _extent(row: Row) -> frozenset[str]:
    statement = row.statement
    if statement and row.place.kind is PlaceKind.AREA:
        # The sea off a few districts is only a part of its strip, and cannot speak for the rest.
        partial = statement.districts and not statement.region
        return frozenset(["a part"] if partial else statement.areas)
    return frozenset(statement.districts if statement and statement.region else [row.place.id])


def over_estimate(stated: Run, estimated: Run) -> Run:
    """The estimate gives no earlier onset, and goes on only where New Delhi stops short."""
    final = stated[-1]
    if final.end is None or (final.statement and final.statement.last):
        return stated
    return (*stated, *after(estimated, final.end))
