"""The weather table's rows, as a manifest records them."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache

from forms.amounts import facts, read_amount
from forms.check.record import Record
from forms.decisions import NONE
from models.units import nearest
from models.weather import Amount, Hazard, Source, Surge, WindRange
from rules.intensity import marine_range


@dataclass(frozen=True, slots=True)
class RecordedRow:
    start: datetime
    end: datetime | None
    eases: datetime | None
    estimated: bool
    amount: Amount
    facts: tuple[str, ...]  # a wind and a surge have a second, as ships are told it


def rows_of(record: Record, subject: str, hazard: Hazard) -> list[RecordedRow]:
    """A region has the rows of its districts."""
    names = record.values(subject, "districts")
    subjects = [f"district {name}" for name in names] if names else [subject]
    texts = dict.fromkeys(
        text for each in subjects for text in record.values(each, f"{hazard} rows")
    )
    return [row for text in texts if (row := _row(hazard, text))]


@lru_cache(maxsize=4096)
def _row(hazard: Hazard, text: str) -> RecordedRow | None:
    """None if it is damaged, which the manifest's seal reports."""
    try:
        start, end, eases, source, words = text.split(" ", 4)
        amount = read_amount(hazard, words)
        begins, ends, eased = _time(start), _time(end), _time(eases)
    except ValueError:
        return None
    if amount is None or begins is None:
        return None
    told = (*facts(amount), *_for_ships(amount))
    return RecordedRow(begins, ends, eased, source == Source.ESTIMATED.term, amount, told)


def _time(text: str) -> datetime | None:
    return None if text == NONE else datetime.strptime(text, "%Y-%m-%dT%H:%M:%S%z")


def _for_ships(amount: Amount) -> Iterator[str]:
    if isinstance(amount, WindRange):
        yield _in_knots(amount)
    elif isinstance(amount, Surge):
        low_m, high_m = (each and nearest(each * 10) / 10 for each in (amount.low_m, amount.high_m))
        yield from facts(Surge(low_m, high_m))


def _in_knots(wind: WindRange) -> str:
    low, high, gust = marine_range(wind)
    speeds = " to ".join(map(str, dict.fromkeys((low, high))))
    return f"{speeds} knots" + (f" gusting to {gust} knots" if gust else "")
