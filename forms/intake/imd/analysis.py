"""The prose and the table each give the present position. Where they differ, say so."""

from dataclasses import dataclass, replace
from datetime import UTC, datetime

from forms.intake.doubts import Row, doubt
from forms.intake.figures import Wind
from forms.intake.imd.forecast_table import Table
from forms.intake.times import shown
from forms.intake.usual_wind import USUAL_KT
from models.advisory import Category, Fix
from models.errors import InputError, Notice
from models.rulebook import Rulebook
from models.sphere import distance_km
from models.units import HOUR, IST
from rules.intensity import category_of

_SAME_PLACE_KM = 8
_SAME_WIND_KT = 7
_SAME_CHART_HOURS = 6


@dataclass(frozen=True, slots=True, kw_only=True)
class Stated:
    """What the prose says of the system now."""

    lat: float
    lon: float
    line: int
    time: datetime | None
    category: Category | None
    wind: Wind | None
    wind_line: int | None


def from_prose(stated: Stated, rulebook: Rulebook, notices: list[Notice]) -> Row:
    if stated.time is None:
        raise InputError(f"Line {stated.line}: the centre's position has no hour and full date.")
    wind, category = stated.wind, stated.category
    if wind is None:
        if category is None:
            raise InputError(f"Line {stated.line}: the centre has neither a wind nor a category.")
        wind = Wind(USUAL_KT[category])
        text = f"No wind is stated, so {wind.knots} kt, usual for {category.a_term}, is assumed."
        notices.append(doubt(text, stated.line))
    if category is None:
        category = category_of(wind.knots, rulebook)
    fix = Fix(stated.time, stated.lat, stated.lon, wind.knots, category, wind.stated)
    return Row(fix, stated.line)


def reconciled(
    table: Table, stated: Stated | None, rulebook: Rulebook, notices: list[Notice]
) -> tuple[list[Row], int]:
    """The rows, and the place among them of the analysis."""
    rows = list(_in_its_zone(table, stated, notices).rows)
    if stated is None:
        return rows, 0
    place = _analysis(rows, stated, rulebook, notices)
    fix, line = rows[place]
    if distance_km(fix, stated) > _SAME_PLACE_KM:
        text = (
            f"The text puts the centre at {stated.lat:g}N {stated.lon:g}E, but the table at "
            f"{fix.lat:g}N {fix.lon:g}E; the table's position is used."
        )
        notices.append(doubt(text, line))
    if stated.wind and abs(stated.wind.knots - fix.wind_kt) > _SAME_WIND_KT:
        speeds = f"{fix.wind.low_kmph}-{fix.wind.high_kmph} kmph, or " if fix.wind else ""
        text = (
            f"The text gives a wind of {stated.wind.knots:g} kt, but the table {speeds}"
            f"{fix.wind_kt:g} kt; the table's wind is used."
        )
        notices.append(doubt(text, stated.wind_line))
    if stated.category is not None and not table.has_categories:
        rows[place] = Row(replace(fix, category=stated.category), line)
    elif stated.category not in (None, fix.category):
        text = (
            f"The text has {Category(stated.category or 0).a_term}, but the table "
            f"{fix.category.a_term}; the table's category is used."
        )
        notices.append(doubt(text, line))
    return rows, place


def _in_its_zone(table: Table, stated: Stated | None, notices: list[Notice]) -> Table:
    other = table.read_in(UTC if table.zone is IST else IST)
    line = table.rows[0].line

    def agrees(reading: Table) -> bool:
        return stated is not None and any(row.fix.time == stated.time for row in reading.rows)

    if agrees(table):
        return table
    if agrees(other):
        if table.zone_stated:
            text = f"The table is headed {table.zone} but agrees with the text only in {other.zone}"
            notices.append(doubt(f"{text}, and is read so.", line))
        return other
    if not table.zone_stated:
        text = (
            f"The table names no time zone and is read as {table.zone}: "
            "put 'Date/Time (IST)' or 'Date/Time (UTC)' above it to settle it."
        )
        notices.append(doubt(text, line))
    elif all(row.fix.time.minute == 30 for row in table.rows):
        text = f"The table is headed {table.zone}, but its hours are those of {other.zone}."
        notices.append(doubt(text, line))
    return table


def _analysis(rows: list[Row], stated: Stated, rulebook: Rulebook, notices: list[Notice]) -> int:
    """Finds the analysis among the rows, or puts it there."""
    here = [at for at, row in enumerate(rows) if distance_km(row.fix, stated) <= _SAME_PLACE_KM]
    time = stated.time
    if time is None:
        return here[0] if here else 0
    now = [at for at, row in enumerate(rows) if row.fix.time == time]
    if now and (now[0] in here or not here):
        return now[0]
    later = sum(row.fix.time < time for row in rows)
    if here or not rows[0].fix.time - 24 * HOUR <= time <= rows[-1].fix.time + 3 * HOUR:
        place = min(here or [0], key=lambda at: abs(rows[at].fix.time - time))
        fix, line = rows[place]
        hours = abs(fix.time - time) / HOUR
        fits = hours <= _SAME_CHART_HOURS and later in (place, place + 1) and not now
        text = (
            f"The table gives the centre's position for {shown(fix.time)}, {hours:g} hours off the "
            f"text's {shown(time)}; the {'text' if fits else 'table'}'s time is used."
        )
        notices.append(doubt(text, line))
        rows[place] = Row(replace(fix, time=time) if fits else fix, line)
        return place
    nearest = min(rows, key=lambda row: abs(row.fix.time - time)).fix
    if stated.wind is None and stated.category in (None, nearest.category):
        stated = replace(
            stated, wind=Wind(nearest.wind_kt, nearest.wind), category=nearest.category
        )
    rows.insert(later, from_prose(stated, rulebook, notices))
    text = f"The table has no row for {shown(time)}, so the analysis is taken from the text."
    notices.append(doubt(text, stated.line))
    return later
