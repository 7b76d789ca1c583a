"""The decisions as a manifest records them: one more witness for `stormdesk check`.

Each subject ("port Puri") has fields, and each field a short text. Figures are not rounded as a
bulletin rounds them. A field may hold several values, such as those of two districts of one name.
"""

from collections.abc import Iterator
from dataclasses import astuple
from datetime import datetime, time, timedelta
from itertools import pairwise

from forms.amounts import amount_text
from forms.grouping import grouped
from forms.report import stamp
from models.advisory import Fix
from models.assessment import (
    AreaWarning,
    Assessment,
    DistrictWarning,
    Exposure,
    HazardWarning,
    PortWarning,
)
from models.geography import NATIONAL_CENTRE
from models.in_force import Broadcast
from models.signals import numeral
from models.sphere import Located
from models.storm import Landfall, Storm, Waypoint
from models.units import IST, KMPH_PER_KT, compass_point
from models.weather import Fishing, Hazard, Run, WindRange, is_given
from rules.intensity import marine_range

CHART = "chart"
NONE = "none"
EITHER = " | "

_MINUTE = timedelta(minutes=1)  # a spell that ends at 0800 lasts until the morning
_Facts = Iterator[tuple[str, object]]


def decisions(assessment: Assessment) -> dict[str, dict[str, str]]:
    areas = (*assessment.strips, *assessment.sea_areas)
    subjects = [
        (CHART, _chart(assessment)),
        *((f"system {each.key}", _storm(each)) for each in assessment.storms),
        *((f"system {each.key}", _ended(each)) for each in assessment.ended),
        *((f"port {each.port.name}", _port(each)) for each in assessment.ports),
        *((f"district {each.district.name}", _district(each)) for each in assessment.districts),
        *(
            (f"area {each.area.name}", _area(each, assessment.chart.value.valid_until))
            for each in areas
        ),
        *((f"district {each.district.name}", _hazard(each)) for each in assessment.hazards),
        *((f"system {each.storm.key}", _surge(each)) for each in assessment.hazards),
        *((f"region {name}", _region(names)) for name, names in _regions(assessment).items()),
    ]
    recorded: dict[str, dict[str, dict[str, None]]] = {}
    for subject, facts in subjects:
        fields = recorded.setdefault(subject, {})
        for field, value in facts:
            if value is not None:
                fields.setdefault(field, {})[_text(value)] = None
    return {
        subject: {field: EITHER.join(values) for field, values in fields.items()}
        for subject, fields in recorded.items()
    }


def quoted_texts(assessment: Assessment) -> list[str]:
    """Other people's words, which the forecaster cannot be asked to mend."""
    situation = assessment.situation
    texts = [situation.ship_reports, situation.land_reports]
    texts += [each.name for each in situation.users]
    texts += [text for each in situation.installations for text in (each.name, each.operator)]
    for storm in assessment.storms:
        texts.append(storm.advisory.crucial_observations)
        texts += [item.quoted for each in storm.advisory.impacts for item in each.impacts]
    return list(dict.fromkeys(filter(str.strip, texts)))


def typed_texts(assessment: Assessment) -> list[str]:
    """The forecaster's own words, whose figures no decision stands behind."""
    situation = assessment.situation
    texts = [situation.synopsis, situation.outlook, *(each.weather for each in situation.forecasts)]
    return list(dict.fromkeys(filter(str.strip, texts)))


def _text(value: object) -> str:
    if isinstance(value, datetime):
        return stamp(value)
    if isinstance(value, WindRange):
        return _wind(*astuple(value))
    return f"{round(value, 2):g}" if isinstance(value, float) else str(value)


def _wind(low: int, high: int, gust: int | None) -> str:
    return f"{low}-{high}" + (f" gusting {gust}" if gust else "")


def _position(point: Located) -> str:
    return f"{round(point.lat, 3):g}, {round(point.lon, 3):g}"


def _chart(assessment: Assessment) -> _Facts:
    yield "analysis time", assessment.time
    yield "start of validity", assessment.chart.value.coastal_valid_from


def _storm(storm: Storm) -> _Facts:
    now = storm.now
    yield from _analysis(storm.name, now)
    yield "wind (kmph)", now.wind
    yield "wind (knots)", _wind(now.wind_kt, now.wind_kt, now.gust_kt)
    yield "pressure", now.pressure_hpa
    for radii in now.radii[:1]:
        yield f"reach of {radii.wind_kt} knots", max(max(r.quadrants_nm) for r in now.radii)
    # With no past, the aviation advisory gives the movement onwards.
    if motion := storm.motion.value or now.motion:
        yield "speed (kmph)", motion.speed_kmph
        yield "past movement", motion.bearing_deg
    yield "forecast movement", storm.heading_deg
    for bearing in storm.headings_deg[1:]:
        yield "later movement", bearing
    for each in storm.references:
        yield f"distance from {each.town.name}", each.distance_km
        yield f"direction from {each.town.name}", each.bearing_deg
    for change in storm.changes:
        yield "next category", change.category.term
        yield "next wind (kmph)", change.wind
        yield "time of next category", change.time
        if change.earliest and change.time:
            yield from _within("time of next category", change.earliest, change.time)
    for point in (*storm.track, *storm.six_hourly, *storm.synoptic):
        yield from _waypoint(point)
    if landfall := storm.landfall.value:
        yield from _crossing("landfall", landfall)
        yield "hours as a storm after landfall", landfall.storm_hours_after
    for other in storm.landfalls:
        yield from _crossing("other landfall", other)
    if storm.crossed:
        yield from _crossing("past landfall", storm.crossed)


def _ended(broadcast: Broadcast) -> _Facts:
    last = broadcast.positions[-1]
    yield from _analysis(broadcast.name, last)
    yield "wind (kmph)", last.wind or last.wind_kt * KMPH_PER_KT


def _analysis(name: str | None, now: Waypoint | Fix) -> _Facts:
    yield "name", name or NONE
    yield "analysis time", now.time
    yield "position", _position(now)
    yield "category", now.category.term


def _waypoint(point: Waypoint) -> _Facts:
    at = f"at {stamp(point.time)}"
    yield f"forecast position {at}", _position(point)
    yield f"forecast category {at}", point.category.term
    yield f"forecast wind (kmph) {at}", point.wind
    yield f"forecast wind (knots) {at}", _wind(point.wind_kt, point.wind_kt, point.gust_kt)
    for each in point.radii:
        radii = "/".join(f"{radius:.1f}" for radius in each.quadrants_nm)
        yield f"radii of {each.wind_kt} knots {at}", radii


def _crossing(which: str, landfall: Landfall) -> _Facts:
    yield f"{which} time", landfall.time
    yield f"{which} position", _position(landfall)
    if landfall.stated:
        yield from _within(f"{which} time", landfall.earliest, landfall.latest)
    yield f"{which} window", landfall.earliest
    yield f"{which} window", landfall.latest
    yield f"{which} coast", landfall.coast_name
    yield f"{which} place", landfall.near or landfall.coast_name
    for side in landfall.sides:
        yield "side of landfall", f"{compass_point(side.bearing_deg)} of {side.town}"
    yield f"{which} limits", " and ".join(landfall.between) if landfall.between else None
    yield f"{which} category", landfall.category.term
    yield f"{which} wind (kmph)", landfall.wind
    yield f"{which} wind (knots)", _wind(landfall.wind_kt, landfall.wind_kt, None)


def _within(field: str, earliest: datetime, latest: datetime) -> _Facts:
    """A stated window is worded by its parts of the day, so its middle or ends may be read."""
    yield field, earliest
    yield field, earliest + (latest - earliest) / 2
    yield field, max(earliest, latest - timedelta(minutes=1))


def _port(warning: PortWarning) -> _Facts:
    yield "id", warning.port.id
    yield "strip", warning.port.strip
    yield "signal system", warning.port.system
    yield "signal", numeral(warning.signal.value)
    yield "previous signal", numeral(warning.previous) if warning.previous else None
    yield "sections", " ".join(map(numeral, warning.sections)) or None
    yield "system", warning.storm.key if warning.storm else None
    yield "wind (kmph)", warning.wind
    yield "hours of squally weather", warning.squally_hours
    if warning.exposure:
        yield from _spells(warning.exposure)
    yield from _rows(warning.winds, warning.surge)


def _district(warning: DistrictWarning) -> _Facts:
    yield "within", warning.district.state
    yield "stage", warning.stage.value.term
    yield "warned by", warning.district.centre if warning.stage.value else None
    yield "colour", warning.message_colour
    yield "centre", warning.district.centre or NATIONAL_CENTRE
    yield "evacuation", warning.evacuation
    yield "wind (kmph)", warning.wind
    yield from _spells(warning.exposure)
    for row in warning.winds:
        if row.statement and row.statement.eases:
            yield from (("end", row.statement.eases), ("end", row.statement.eases - _MINUTE))
    yield f"system of {Hazard.WIND}", warning.system if is_given(warning.winds) else None
    yield from _rows(warning.winds)


def _rows(*runs: Run) -> _Facts:
    """Each row as its start, its end, when it eases, its source and its amount.

    What is all our estimate is told only by its peak, and has no rows here.
    """
    for row in (row for run in runs if any(map(is_given, runs)) for row in run):
        eases = row.statement.eases if row.statement else None
        times = (stamp(each) if each else NONE for each in (row.start, row.end, eases))
        yield f"{row.hazard} rows", " ".join([*times, row.source.term, amount_text(row.amount)])


def _hazard(warning: HazardWarning) -> _Facts:
    yield "within", warning.district.state
    yield "centre", warning.district.centre or NATIONAL_CENTRE
    yield "strip", warning.district.strip
    yield f"alert of {warning.hazard}", "yes" if warning.alert else None
    yield f"system of {warning.hazard}", warning.storm.key
    yield from _rows(warning.rows)


def _surge(warning: HazardWarning) -> _Facts:
    for row in warning.rows if warning.hazard is Hazard.SURGE else ():
        yield from (("storm surge", row.surge.low_m), ("storm surge", row.surge.high_m))
        yield from (("landfall window", row.start), ("landfall window", row.end))


def _regions(assessment: Assessment) -> dict[str, list[str]]:
    """The districts of each region that New Delhi names for rain or floods."""
    names = {each.district.id: each.district.name for each in assessment.hazards}
    regions: dict[str, list[str]] = {}
    for statement in (each for storm in assessment.storms for each in storm.advisory.weather):
        if statement.region and statement.hazard in (Hazard.RAIN, Hazard.FLOOD):
            regions.setdefault(statement.region, []).extend(
                filter(None, map(names.get, statement.districts))
            )
    return regions


def _region(districts: list[str]) -> _Facts:
    return (("districts", name) for name in districts)


def _spells(exposure: Exposure | None) -> _Facts:
    if exposure is None:
        yield from (("onset", NONE), ("end", NONE))
        return
    for spell in filter(None, (exposure.squally, exposure.gale)):
        yield from (("onset", spell.onset), ("end", spell.end), ("end", spell.end - _MINUTE))


def _area(warning: AreaWarning, valid_until: datetime) -> _Facts:
    yield "within", warning.area.state or warning.area.basin
    if now := warning.conditions:
        yield "wind (knots)", _wind(now.wind_low_kt, now.wind_high_kt, now.gust_kt)
        yield from (("wave height", now.wave_low_m), ("wave height", now.wave_high_m))
    if warning.exposure:
        yield from _spells(warning.exposure)
    days = warning.fishing.value
    yield "first day", f"{days[0].day}T00:00+05:30" if days else NONE
    yield "last day", f"{days[-1].day}T00:00+05:30" if days else NONE
    for each in days:
        yield "wind (kmph)", each.wind
        yield f"wind (kmph) on {each.day}", each.wind
    yield "wind (kmph)", warning.wind
    yield "peak wind (knots)", _wind(*marine_range(warning.wind)) if warning.wind else None
    yield "centre", warning.area.centre
    yield "sea", warning.area.basin
    yield "waters", "coast" if warning.area.is_strip else "open sea"
    yield from _rows(warning.winds, warning.seas)
    yield from _rows(warning.advice)
    for advice, rows in grouped(warning.advice, lambda row: row.amount).items():
        of = "" if advice == Fishing() else " of caution"
        yield f"first day{of}", rows[0].start
        # A spell that is over by the time of issue is not told, and the next one is the first.
        for row, following in pairwise(rows):
            if row.end and row.end < min(following.start, valid_until):
                yield f"first day{of}", following.start
        end = rows[-1].end
        yield f"last day{of}", end and end - _MINUTE
        # "Noon" and "1030" name the end itself. Midnight would let the next day pass.
        if end and end.astimezone(IST).time() != time():
            yield f"last day{of}", end
