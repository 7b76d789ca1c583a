"""A place's run of winds, summed up for the rules that ask when and how hard."""

from models.assessment import Exposure, Spell
from models.rulebook import Rulebook
from models.units import HOUR
from models.weather import Run, worst
from rules.daypart import part_window


def exposure(winds: Run, rulebook: Rulebook) -> Exposure | None:
    """None if the wind is never squally."""
    squally = _spell(winds, rulebook.winds.squally_kt, rulebook)
    if squally is None or (highest := worst(winds)) is None:
        return None
    own_peak = next((row.peak for row in winds if row.peak and row.amount == highest.amount), None)
    middle = highest.start + ((highest.end or highest.start) - highest.start) / 2
    return Exposure(
        highest.wind,
        own_peak or middle,
        squally,
        _spell(winds, rulebook.winds.gale_kt, rulebook),
        highest.estimated,
    )


def _spell(winds: Run, least_kt: float, rulebook: Rulebook) -> Spell | None:
    rows = [row for row in winds if row.wind.middle_kt >= least_kt]
    if not rows:
        return None
    last = rows[-1]
    if last.end:
        return Spell(rows[0].start, last.end)
    dying = any(row.wind.severity > last.wind.severity for row in rows)
    end = part_window(last.start)[1] if dying else last.start + rulebook.weather.open_hours * HOUR
    return Spell(rows[0].start, end)
