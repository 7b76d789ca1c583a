"""How a system has moved and changed, and how it is forecast to."""

from itertools import takewhile

import numpy as np

from models.advisory import Advisory, Category, Motion, StatedChange
from models.decision import Decision
from models.geography import Geography
from models.rulebook import Rulebook
from models.sphere import bearings_deg, distances_km
from models.storm import Change, Emergence, Landfall, Trend
from models.units import HOUR, compass_point
from rules.position import sea_area_of
from rules.track import Track

_PAST_HOURS = 6  # SOP 2.2.2.7.3
_HEADING_HOURS = 24
_MARKED_KT = 10  # a rise that is worth telling although the category stays
_AT_SEA_STEPS = 6  # a shorter return to the water is only a graze


def past_motion(advisory: Advisory, rulebook: Rulebook) -> Decision[Motion | None]:
    """SOP 2.2.2.7.3: the movement during the past six hours."""
    if advisory.motion:
        return Decision(advisory.motion, "2.2.2.7.3", "The source states the movement.")
    if not advisory.past:
        return Decision(None, "2.2.2.7.3", "The source gives no earlier position.")
    now = advisory.analysis
    hours, lat, lon, _ = _earlier(advisory)
    km, bearing = (float(f(lat, lon, now.lat, now.lon)) for f in (distances_km, bearings_deg))
    speed_kmph = km / hours if km / hours >= rulebook.position.stationary_kmph else 0
    reason = f"The centre moved {km:.0f} km {compass_point(bearing)} in {hours:.0f} hours."
    return Decision(Motion(bearing, round(speed_kmph)), "2.2.2.7.3", reason)


def past_trend(advisory: Advisory) -> Trend | None:
    """SOP 12.1: the change of intensity during the past six hours."""
    if not advisory.past:
        return None
    change_kt = round(advisory.analysis.wind_kt - _earlier(advisory)[3])
    return Trend.STEADY if change_kt == 0 else Trend.INTENSIFY if change_kt > 0 else Trend.WEAKEN


def headings_deg(
    advisory: Advisory, track: Track, landfall: Landfall | None, rulebook: Rulebook
) -> tuple[float, ...]:
    """SOP 5.8.3: the stated run of directions prevails over the track's one."""
    computed = _heading_deg(track, landfall, rulebook)
    return advisory.headings_deg or (() if computed is None else (computed,))


def changes(advisory: Advisory, track: Track, landfall: Landfall | None) -> tuple[Change, ...]:
    """SOP 5.8.3: the stated steps prevail. A higher peak in the table is told after them."""
    computed = _next_change(track, landfall)
    stated = [_as_stated(step, track) for step in advisory.changes]
    if computed and all(each.time is None and each.trend is computed.trend for each in stated):
        return (computed,)
    peak = max((each.category for each in stated), default=Category.SUCS)
    if computed and computed.trend is Trend.INTENSIFY and computed.category > peak:
        rising = [each for each in stated if each.trend is Trend.INTENSIFY]
        # "Intensify further" says nothing beside a higher category that comes no later.
        kept = (e for e in rising if e.time and computed.time and e.time < computed.time)
        return (*kept, computed, *(each for each in stated if each not in rising))
    return tuple(stated)


def _as_stated(step: StatedChange, track: Track) -> Change:
    """A step with no time of its own has that of the first row of its category."""
    trend = Trend.WEAKEN if step.weakens else Trend.INTENSIFY
    if step.category is None:
        return Change(trend, track.fixes[0].category, step.latest, step.earliest)
    rows = (fix.time for fix in track.fixes[1:] if fix.category is step.category)
    return Change(trend, step.category, step.latest or next(rows, None), step.earliest, step.wind)


def _heading_deg(track: Track, landfall: Landfall | None, rulebook: Rulebook) -> float | None:
    """SOP 2.2.2.7.4: the forecast direction over the next day, or up to a landfall within it."""
    hours = min(_HEADING_HOURS, float(track.hours[-1]))
    if landfall:
        hours = min(hours, max(track.hours_to(landfall.time), _PAST_HOURS))
    lat, lon = (np.interp(hours, track.hours, values) for values in (track.lat, track.lon))
    if distances_km(track.lat[0], track.lon[0], lat, lon) <= hours * _creep_kmph(rulebook):
        return None
    return float(bearings_deg(track.lat[0], track.lon[0], lat, lon))


def _next_change(track: Track, landfall: Landfall | None) -> Change | None:
    """What becomes of its strength. One that strengthens first is followed to that peak."""
    if not track.has_forecast:
        return None
    now, *later = track.fixes
    rising = list(takewhile(lambda fix: fix.category >= now.category, later))
    peak = now
    for fix in rising:
        if fix.category < peak.category:
            break
        peak = max(peak, fix, key=lambda each: each.category)
    if peak is now:
        peak = max([now, *rising], key=lambda each: each.wind_kt)
    if peak.category > now.category or peak.wind_kt >= now.wind_kt + _MARKED_KT:
        return Change(Trend.INTENSIFY, peak.category, peak.time)
    if len(rising) == len(later):
        return Change(Trend.STEADY, now.category, later[-1].time)
    weaker = later[len(rising)]
    if landfall and landfall.category >= now.category and landfall.time <= weaker.time:
        # Weakening that comes only inland must not be the headline while the coast awaits it.
        return Change(Trend.STEADY, now.category, landfall.time)
    return Change(Trend.WEAKEN, weaker.category, weaker.time)


def emergence(track: Track, geography: Geography) -> Emergence | None:
    """SOP 6.4.3: when a system that is or will be inland is next at sea, still a depression."""
    back_at_sea = ~track.inland & (track.inland.cumsum() > 0) & (track.category >= Category.D)
    steps = np.flatnonzero(back_at_sea[:-_AT_SEA_STEPS] & back_at_sea[_AT_SEA_STEPS:])
    if not steps.size:
        return None
    return Emergence(track.times[steps[0]], sea_area_of(track.fix(steps[0]), geography).name)


def _creep_kmph(rulebook: Rulebook) -> float:
    return rulebook.position.stationary_kmph / 2


def _earlier(advisory: Advisory) -> tuple[float, float, float, float]:
    """The hours back, and the position and wind then: six hours ago, or as near as is known."""
    fixes = (*advisory.past, advisory.analysis)
    known = [(fix.time - advisory.analysis.time) / HOUR for fix in fixes]
    hours = min(_PAST_HOURS, -known[0])
    columns = zip(*((fix.lat, fix.lon, fix.wind_kt) for fix in fixes), strict=True)
    lat, lon, wind_kt = (float(np.interp(-hours, known, column)) for column in columns)
    return hours, lat, lon, wind_kt
