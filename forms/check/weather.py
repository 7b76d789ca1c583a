"""The witness for New Delhi and the forecaster: no product alters or omits what they give."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime, timedelta

from forms.amounts import amount_text
from forms.check.claims import Claim, Period, Terms
from forms.check.duties import owed
from forms.check.finding import Finding, excerpt
from forms.check.manifest import Entry
from forms.check.readers.steps import Telling
from forms.check.record import Record, name_of
from forms.check.rows import RecordedRow, rows_of
from models.weather import Fishing, Hazard, Rain, WindRange

_MINUTE = timedelta(minutes=1)
_BY_THE_DAY = (Hazard.RAIN, Hazard.FLOOD, Hazard.FISHING)
_MOST_NAMED = 4


def misstatements(
    path: str, entry: Entry, tellings: Sequence[Telling], record: Record
) -> Iterator[Finding]:
    """Each step that is told is a row of the table, for each of its places."""
    for told in tellings:
        for subject in told.subjects:
            rows = rows_of(record, subject, told.hazard)
            if not _is_borne_out(told, rows, entry, record.time):
                has = "; then ".join(dict.fromkeys(amount_text(row.amount) for row in rows))
                text = f"It says {excerpt(told.said)}; the weather table has {has or 'nothing'}."
                if any(told.fact in row.facts for row in rows):
                    text = (
                        f"In {excerpt(told.said)}, the time or source is not the weather table's."
                    )
                yield Finding(path, f"{told.hazard} of {subject}", text)
                break


def _is_borne_out(told: Telling, rows: Sequence[RecordedRow], entry: Entry, now: datetime) -> bool:
    alike = [row for row in rows if told.fact in row.facts and row.estimated == told.estimated]
    begun = max(entry.issued, now) if told.hazard in _BY_THE_DAY else now
    starts = [max(row.start, begun) if told.hazard in _BY_THE_DAY else row.start for row in alike]
    ends = [end for row in alike for end in (row.end, row.eases) if end]
    if told.first is None:
        from_then = any(start <= begun for start in starts)
    else:
        from_then = any(_holds(told.first, start) for start in starts)
    return from_then and (
        told.last is None
        or any(_holds(told.last, end - _MINUTE) or _is_minute(told.last, end) for end in ends)
    )


def _holds(period: Period | Terms, moment: datetime) -> bool:
    return isinstance(period, Period) and (period.start or moment) <= moment < period.end


def _is_minute(period: Period | Terms, moment: datetime) -> bool:
    return period == Period(moment, moment + _MINUTE)


def omissions(
    entries: Sequence[Entry],
    tellings: Mapping[str, Sequence[Telling]],
    claims: Mapping[str, Sequence[Claim]],
    record: Record,
) -> Iterator[Finding]:
    """A centre's products of one series, one for each system, tell its places between them."""
    series: dict[tuple[str, str], list[tuple[Entry, str]]] = {}
    for entry in (each for each in entries if each.language == "en"):
        for path in filter(tellings.__contains__, entry.files):
            name = entry.name.rstrip("0123456789").removesuffix("-")
            series.setdefault((entry.centre, name), []).append((entry, path))
    for (_, name), members in series.items():
        entry, path = members[0]
        told: dict[tuple[str, Hazard], list[Telling]] = {}
        for telling in (each for _, own in members for each in tellings[own]):
            for subject in _districts(telling.subjects, record):
                told.setdefault((subject, telling.hazard), []).append(telling)
        made = [claim for _, own in members for claim in claims.get(own, ())]
        systems = {each.storm for each, _ in members}
        missed: dict[tuple[Hazard, str], list[str]] = {}
        for subject, hazard in owed(entry, name, systems, record):
            row = _untold(subject, hazard, told.get((subject, hazard), ()), made, entry, record)
            if row:
                missed.setdefault((hazard, amount_text(row.amount)), []).append(name_of(subject))
        for (hazard, amount), names in missed.items():
            more = f" and {len(names) - _MOST_NAMED} more" if names[_MOST_NAMED:] else ""
            text = (
                f"It leaves out or understates {amount} for {', '.join(names[:_MOST_NAMED])}{more}."
            )
            yield Finding(path, hazard, text)


def _districts(subjects: Sequence[str], record: Record) -> Iterator[str]:
    for subject in subjects:
        names = record.values(subject, "districts")
        yield from (f"district {name}" for name in names) if names else (subject,)


def _untold(
    subject: str,
    hazard: Hazard,
    told: Sequence[Telling],
    claims: Sequence[Claim],
    entry: Entry,
    record: Record,
) -> RecordedRow | None:
    """The worst row that is owed and not told. A centre's own wording may give only the peak."""
    rows = [row for row in rows_of(record, subject, hazard) if _is_owed(row, hazard, entry)]
    rows.sort(key=lambda row: row.amount.severity, reverse=True)
    if not rows:
        return None
    own = [claim for claim in claims if subject in claim.subjects]
    if hazard is Hazard.FISHING:
        field = "last day" if rows[0].amount == Fishing() else "last day of caution"
        fields = (field, field.replace("last", "first"))
        return None if any(claim.field in fields for claim in own) else rows[0]
    if not told and isinstance(wind := rows[0].amount, WindRange):
        peaks = (amount_text(wind), *record.values(subject, "peak wind (knots)"))
        winds = (claim.value for claim in own if "wind (" in claim.field)
        return None if any(each.agrees(peak) for each in winds for peak in peaks) else rows[0]
    return next((row for row in rows if not _is_told(row, told)), None)


def _is_owed(row: RecordedRow, hazard: Hazard, entry: Entry) -> bool:
    over = hazard in _BY_THE_DAY and row.end is not None and row.end <= entry.issued
    return not (row.estimated or over)


def _is_told(row: RecordedRow, told: Sequence[Telling]) -> bool:
    said = {each.fact for each in told if _covers(each, row)}
    return (all if isinstance(row.amount, Rain) else any)(fact in said for fact in row.facts)


def _covers(told: Telling, row: RecordedRow) -> bool:
    first, last = (each if isinstance(each, Period) else None for each in (told.first, told.last))
    end = row.eases or row.end
    early_enough = first is None or first.start is None or first.start <= row.start
    if first and first.start and first.end - first.start >= timedelta(days=1):
        early_enough = end is None or first.start < end  # what has begun is told from today
    return early_enough and (last is None or (end is not None and end <= last.end))
