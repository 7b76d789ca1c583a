"""The decisions as a manifest records them: one more witness for `stormdesk check`.

Each subject ("port Puri") has fields, and each field a short text. Figures are not rounded as a
bulletin rounds them. A field may hold several values, such as those of two districts of one name.
"""

from collections.abc import Iterator
from dataclasses import astuple
from datetime import datetime, timedelta

from forms.report import stamp
from models.advisory import Fix, Hazards
from models.assessment import AreaWarning, Assessment, DistrictWarning, Exposure, PortWarning
from models.in_force import Broadcast
from models.signals import numeral
from models.sphere import Located
from models.storm import Landfall, Storm, Waypoint
from models.units import KMPH_PER_KT, compass_point
from models.weather import WindRange

CHART = "chart"
NONE = "none"
EITHER = " | "

_Facts = Iterator[tuple[str, object]]


def decisions(assessment: Assessment) -> dict[str, dict[str, str]]:
    areas = (*assessment.strips, *assessment.sea_areas)
    subjects = [
        (CHART, _chart(assessment)),
        *((f"system {each.key}", _storm(each)) for each in assessment.storms),
        *((f"system {each.key}", _ended(each)) for each in assessment.ended),
        *((f"port {each.port.name}", _port(each)) for each in assessment.ports),
        *((f"district {each.district.name}", _district(each)) for each in assessment.districts),
        *((f"area {each.area.name}", _area(each)) for each in areas),
    ]
    recorded: dict[str, dict[str, str]] = {}
    for subject, facts in subjects:
        fields = recorded.setdefault(subject, {})
        for field, value in facts:
            known = fields[field].split(EITHER) if field in fields else []
            if value is not None and (text := _text(value)) not in known:
                fields[field] = EITHER.join([*known, text])
    return recorded


def quoted_texts(assessment: Assessment) -> list[str]:
    """Other people's words, which the forecaster cannot be asked to mend."""
    situation = assessment.situation
    texts = [situation.ship_reports, situation.land_reports]
    texts += [each.name for each in situation.users]
    texts += [text for each in situation.installations for text in (each.name, each.operator)]
    for storm in assessment.storms:
        texts.append(storm.advisory.crucial_observations)
        for hazards in _hazards(storm):
            texts += [text for each in hazards.impacts for text in (each.heading, each.text)]
            texts += [each.text for each in hazards.rain] + [each.text for each in hazards.surge]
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


def _hazards(storm: Storm) -> tuple[Hazards, ...]:
    return storm.advisory.hazards, *storm.hazards.values()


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
    for surge in (each for hazards in _hazards(storm) for each in hazards.surge):
        yield "storm surge", surge.low_m
        yield "storm surge", surge.high_m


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
    yield "signal system", warning.port.system
    yield "signal", numeral(warning.signal.value)
    yield "previous signal", numeral(warning.previous) if warning.previous else None
    yield "sections", " ".join(map(numeral, warning.sections)) or None
    yield "system", warning.storm.key if warning.storm else None
    yield "wind (kmph)", warning.wind
    yield "hours of squally weather", warning.squally_hours
    if warning.exposure:
        yield from _spells(warning.exposure)


def _district(warning: DistrictWarning) -> _Facts:
    yield "within", warning.district.state
    yield "stage", warning.stage.value.term
    yield "warned by", warning.district.centre if warning.stage.value else None
    yield "colour", warning.colour
    yield "evacuation", warning.evacuation
    yield "wind (kmph)", warning.wind
    yield from _spells(warning.exposure)


def _spells(exposure: Exposure | None) -> _Facts:
    if exposure is None:
        yield from (("onset", NONE), ("end", NONE))
        return
    for spell in filter(None, (exposure.squally, exposure.gale)):
        yield from (("onset", spell.onset), ("end", spell.end))


def _area(warning: AreaWarning) -> _Facts:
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
