"""What New Delhi states in words gives way once the forecaster's own track no longer fits it.

A misfit is counted in tolerances. Words and table never agree exactly, so a fact gives way only
if it is out by more than one, and by clearly more than it was on the track as it was read.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from models.advisory import Advisory, Fix, StatedChange, StatedDistance, StatedLandfall
from models.decision import LandfallOverride
from models.errors import Level, Notice
from models.geography import Geography
from models.rulebook import Rulebook
from models.sphere import Floats, bearing_deg, distance_km
from models.storm import Landfall
from models.units import HOUR, compass_point
from rules.course import course
from rules.landfall import landfalls
from rules.stated_landfall import as_stated, nearest_to_stated
from rules.stated_names import town_called
from rules.track import Track, resample

# These tell a real edit from rounding; they are not a forecaster's thresholds.
_DISTANCE_KM = 15
_POINT_DEG = 22.5
_HEADING_DEG = 34
_LANDFALL_HOURS = 3
_CHANGE_HOURS = 6
_WIND_KT = 8
_WORSE = 0.3
_MISTAKE = 4  # tolerances, beyond which the bulletin's own distance is pointed out


@dataclass(frozen=True, slots=True)
class _Tracks:
    read: Track
    edited: Track

    def outgrow(self, misfit: Callable[[Track], float]) -> bool:
        return misfit(self.edited) > max(1, misfit(self.read) + _WORSE)


def still_fitting(
    advisory: Advisory, override: LandfallOverride | None, geography: Geography, rulebook: Rulebook
) -> Advisory:
    """The advisory without the stated facts that an edit or an override has overtaken."""
    read = advisory.stated_track or advisory.fixes
    gone: list[str] = []
    if override or list(map(_figures, read)) != list(map(_figures, advisory.fixes)):
        tracks = _Tracks(*(resample(each, geography, rulebook) for each in (read, advisory.fixes)))
        advisory = _position(advisory, tracks, geography, gone)
        advisory = _next_landfall(advisory, tracks, geography, rulebook, gone)
        if override:
            tracks = replace(tracks, edited=course(advisory, override, geography, rulebook).track)
            gone += ["landfall"] if advisory.landfall and not advisory.landfall.crossed else []
        advisory = _forecast(advisory, tracks, geography, rulebook, gone)
    cause = "the track as edited" if override is None else "the track and landfall as entered"
    notices = [
        Notice(
            f"The stated {fact} does not fit {cause}, and gives way to it.", Level.DOUBT, "5.8.3"
        )
        for fact in dict.fromkeys(gone)
    ]
    notices += (*_mistaken_distances(advisory, geography), *_changes_against_table(advisory))
    return replace(advisory, notices=(*advisory.notices, *notices)) if notices else advisory


def _figures(fix: Fix) -> tuple[object, ...]:
    return fix.time, fix.lat, fix.lon, fix.wind_kt, fix.category


def _position(
    advisory: Advisory, tracks: _Tracks, geography: Geography, gone: list[str]
) -> Advisory:
    """All the distances go together, so that no sentence mixes two positions."""
    moved_km = distance_km(tracks.read.fixes[0], advisory.analysis)

    def outgrown(stated: StatedDistance) -> bool:
        if town_called(stated.town, geography) is None:
            return moved_km > _DISTANCE_KM
        return tracks.outgrow(lambda track: _distance_misfit(stated, track.fixes[0], geography))

    if moved_km > _DISTANCE_KM:
        advisory = replace(advisory, over="")
    if not any(map(outgrown, advisory.distances)):
        return advisory
    gone.append("distance from each town")
    return replace(advisory, distances=())


def _distance_misfit(stated: StatedDistance, fix: Fix, geography: Geography) -> float:
    town = town_called(stated.town, geography)
    if town is None:
        return 0
    km = distance_km(town, fix)
    off_deg = float(_apart_deg(bearing_deg(town, fix), stated.bearing_deg))
    off_deg = off_deg if stated.distance_km else 0
    # Near the town, a tenth of a degree turns the bearing by several points.
    turned = min(off_deg / _POINT_DEG, np.radians(off_deg) * km / _DISTANCE_KM)
    return float(max(abs(km - stated.distance_km) / _DISTANCE_KM, turned))


def _mistaken_distances(advisory: Advisory, geography: Geography) -> Iterator[Notice]:
    now = advisory.analysis
    for stated in advisory.distances:
        town = town_called(stated.town, geography)
        if town and _distance_misfit(stated, now, geography) > _MISTAKE:
            text = (
                f"The stated distance from {town.name} is used, but the centre's position is "
                f"{distance_km(town, now):.0f} km {compass_point(bearing_deg(town, now))} of it."
            )
            yield Notice(text, Level.DOUBT, "5.8.3")


def _changes_against_table(advisory: Advisory) -> Iterator[Notice]:
    """Products give both, so the forecaster should know that they differ."""
    for step in advisory.changes:
        if not (step.category and step.earliest and step.latest):
            continue
        rows = [each for each in advisory.fixes if step.earliest <= each.time <= step.latest]
        if rows and all(each.category is not step.category for each in rows):
            text = (
                f'The text forecasts "{step.category.term}" for the time at which the table has '
                f'"{rows[-1].category.term}". Both are told as they stand.'
            )
            yield Notice(text, Level.NOTE, "5.8.3")


def _next_landfall(
    advisory: Advisory, tracks: _Tracks, geography: Geography, rulebook: Rulebook, gone: list[str]
) -> Advisory:
    if advisory.landfall is None or advisory.landfall.crossed:
        return advisory
    kept = _landfall(advisory.landfall, tracks, geography, rulebook, gone)
    if kept is None and advisory.later_landfalls:
        gone.append("later landfall")
    return replace(
        advisory, landfall=kept, later_landfalls=advisory.later_landfalls if kept else ()
    )


def _landfall(
    stated: StatedLandfall,
    tracks: _Tracks,
    geography: Geography,
    rulebook: Rulebook,
    gone: list[str],
    fact: str = "landfall",
) -> StatedLandfall | None:
    """Its strength may give way alone."""

    def crossings(track: Track) -> tuple[Landfall | None, Landfall | None]:
        computed = nearest_to_stated(stated, landfalls(track, geography, rulebook), geography)
        return computed, as_stated(stated, computed, track, geography, rulebook)[0]

    def place_and_time(track: Track) -> float:
        computed, told = crossings(track)
        if computed is None or told is None:  # a track that ends sooner says nothing of it
            return np.inf if told and track.hours_to(told.latest) <= track.hours[-1] else 0
        hours = max(told.earliest - computed.time, computed.time - told.latest) / HOUR
        km = distance_km(told, computed)
        return max(km / rulebook.landfall.agreement_km, hours / _LANDFALL_HOURS)

    def strength(track: Track) -> float:
        computed, told = crossings(track)
        if computed is None or told is None:
            return 0
        classes = abs(told.category - computed.category)
        return max(abs(told.wind_kt - computed.wind_kt) / _WIND_KT, 2 * classes)

    if tracks.outgrow(place_and_time):
        gone.append(fact)
        return None
    if tracks.outgrow(strength):
        gone.append(f"strength at the {fact}")
        return replace(stated, category=None, wind=None)
    return stated


def _forecast(
    advisory: Advisory, tracks: _Tracks, geography: Geography, rulebook: Rulebook, gone: list[str]
) -> Advisory:
    later = (
        _landfall(each, tracks, geography, rulebook, gone, "later landfall")
        for each in advisory.later_landfalls
    )
    advisory = replace(advisory, later_landfalls=tuple(filter(None, later)))
    if advisory.headings_deg and tracks.outgrow(partial(_heading_misfit, advisory, rulebook)):
        gone.append("direction of movement")
        advisory = replace(advisory, headings_deg=())
    if any(tracks.outgrow(partial(_change_misfit, step)) for step in advisory.changes):
        gone.append("change of strength")
        advisory = replace(advisory, changes=())
    return advisory


def _heading_misfit(advisory: Advisory, rulebook: Rulebook, track: Track) -> float:
    """The track must set out as stated, take each stated direction, and take no other at sea."""
    moving = track.speed_kmph >= rulebook.position.stationary_kmph
    if not moving.any():
        return np.inf if track.has_forecast else 0
    ashore = np.flatnonzero(track.inland[1:] & ~track.inland[:-1])
    at_sea = np.arange(moving.size) <= (ashore[-1] if ashore.size else moving.size)
    off_deg = _apart_deg(track.heading_deg[:, None], np.array(advisory.headings_deg))
    missed, strayed = off_deg[moving].min(axis=0), off_deg[moving & at_sea].min(axis=1)
    return float(max(off_deg[moving][0, 0], *missed, *strayed)) / _HEADING_DEG


def _change_misfit(step: StatedChange, track: Track) -> float:
    sign = -1 if step.weakens else 1
    due = track.hours_to(step.latest) if step.latest else track.hours[-1]
    if not track.has_forecast or due > track.hours[-1]:
        return 0
    if step.category is None:
        reached = sign * (track.wind_kt - track.wind_kt[0]) > 0
    else:
        reached = sign * (track.category - step.category) >= 0
    if reached[0] or not reached.any():
        return np.inf
    hours = float(track.hours[reached.argmax()])
    early = track.hours_to(step.earliest) - hours if step.earliest else 0
    return float(max(hours - due, early)) / _CHANGE_HOURS


def _apart_deg(one: ArrayLike, other: ArrayLike) -> Floats:
    return np.asarray(abs((np.subtract(one, other) + 180) % 360 - 180))
