"""Times, positions and counts, as the console writes them."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta

from models.situation import Situation
from models.units import IST

_NAMED = 4


def utc(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%d %b %H%M} UTC"


def ist(moment: datetime) -> str:
    return f"{moment.astimezone(IST):%d %b %H%M} IST"


def position(lat: float, lon: float) -> str:
    return f"{abs(lat):.1f}°{'NS'[lat < 0]} {abs(lon):.1f}°{'EW'[lon < 0]}"


def counted(count: int, thing: str) -> str:
    return f"{count} {thing}{'' if count == 1 else 's'}"


def countdown(span: timedelta) -> str:
    minutes, seconds = divmod(int(abs(span).total_seconds()), 60)
    if minutes >= 60:
        return f"{minutes // 60} h {minutes % 60:02d} min"
    if minutes >= 10:
        return f"{minutes} min"
    return f"{minutes} min {seconds:02d} s" if minutes else f"{seconds} s"


def capital(text: str) -> str:
    """With a capital first letter, and the other letters as they are."""
    return text[:1].upper() + text[1:]


def chart_in_brief(situation: Situation) -> str:
    systems = [
        " ".join(filter(None, (capital(each.analysis.category.term), each.name)))
        for each in situation.systems
    ]
    systems += [f"Last bulletin on {each.name or 'a system'}" for each in situation.endings]
    chart = f"chart of {situation.time.astimezone(UTC):%d %b %Y, %H%M} UTC"
    return f"{', '.join(systems) or 'No system'} · {chart}"


def some_of(names: Sequence[str]) -> str:
    """A few names, and a count of the rest."""
    if len(names) <= _NAMED + 1:
        return ", ".join(names)
    return f"{', '.join(names[:_NAMED])} and {len(names) - _NAMED} more"
