"""A system's course: its track with the landfalls that were computed, stated or overruled."""

from dataclasses import dataclass, replace

import shapely

from models.advisory import Advisory
from models.decision import Crossing, Decision, LandfallOverride
from models.errors import InputError, Notice
from models.geography import Geography
from models.rulebook import Rulebook
from models.sphere import distance_km, distances_km
from models.storm import Landfall, Storm
from models.units import HOUR, IST
from rules.daypart import part_of_day
from rules.landfall import describe, landfalls, principal
from rules.stated_landfall import as_stated, nearest_to_stated
from rules.track import Track, resample, steered

_RULE = "2.2.2.7.4"
_CROSSED_HOURS = 48  # after which a crossing is no longer news
_SAME_HOURS, _SAME_KM = 6, 100


@dataclass(frozen=True, slots=True, kw_only=True)
class Course:
    """`official` is the source's track; `track` follows an overruled landfall."""

    official: Track
    track: Track
    landfall: Decision[Landfall | None]
    landfalls: tuple[Landfall, ...]
    crossed: Landfall | None
    notices: tuple[Notice, ...]


def course(
    advisory: Advisory, override: LandfallOverride | None, geography: Geography, rulebook: Rulebook
) -> Course:
    track = resample(advisory.fixes, geography, rulebook)
    found = landfalls(track, geography, rulebook)
    lead, notices, rule = principal(found), list[Notice](), _RULE
    if (stated := advisory.landfall) and not stated.crossed:
        computed = nearest_to_stated(stated, found, geography)
        lead, notices = as_stated(stated, computed, track, geography, rulebook)
        found, rule = _replaced(found, computed, lead), "5.8.3"
        for following in advisory.later_landfalls:
            computed = nearest_to_stated(following, _after_stated(found), geography)
            landfall, doubts = as_stated(following, computed, track, geography, rulebook)
            found, notices = _replaced(found, computed, landfall), notices + doubts
    crossed = _crossed(advisory, track, geography, rulebook)
    if crossed and crossed.stated and lead and _is_same(lead, crossed):
        # The bulletin reports a crossing that was made after the time of its own analysis.
        lead, found = principal(_replaced(found, lead, None)), _replaced(found, lead, crossed)
    proposed = Course(
        official=track,
        track=track,
        landfall=Decision(
            lead, rule if lead else _RULE, _reason(lead, track, stated=rule != _RULE)
        ),
        landfalls=found,
        crossed=crossed,
        notices=tuple(notices),
    )
    return _overruled(proposed, override, geography, rulebook) if override else proposed


def followed(storm: Storm, geography: Geography, rulebook: Rulebook) -> Track:
    """The track that set an assessed storm's winds."""
    track = resample(storm.advisory.fixes, geography, rulebook)
    if (landfall := storm.landfall.value) and storm.landfall.proposed:
        crossing = Crossing(landfall.time, landfall.lat, landfall.lon)
        return _through(crossing, track, geography, rulebook)
    return track


def _is_same(computed: Landfall, made: Landfall) -> bool:
    soon = abs(computed.time - made.time) <= _SAME_HOURS * HOUR
    return not computed.stated and soon and distance_km(computed, made) <= _SAME_KM


def _after_stated(found: tuple[Landfall, ...]) -> tuple[Landfall, ...]:
    """The computed crossings that a further stated one may mean."""
    last = max((place for place, each in enumerate(found) if each.stated), default=-1)
    return found[last + 1 :]


def _replaced(
    found: tuple[Landfall, ...], old: Landfall | None, new: Landfall | None
) -> tuple[Landfall, ...]:
    kept = [each for each in found if each is not old] + ([new] if new else [])
    return tuple(sorted(kept, key=lambda each: each.time))


def _reason(landfall: Landfall | None, track: Track, *, stated: bool) -> str:
    if landfall is None and not track.has_forecast:
        return "There is no forecast track."
    if landfall is None:
        inland = track.inland[0]
        return "The centre is already inland." if inland else "The track crosses no coast."
    local = landfall.time.astimezone(IST)
    return (
        f"{'By the source, it' if stated else 'The track'} crosses the {landfall.coast} coast at "
        f"{landfall.lat:.1f}N {landfall.lon:.1f}E in {track.hours_to(landfall.time):.0f} hours, "
        f"in the {part_of_day(landfall.time)} of {local.day} {local:%B}."
    )


def _crossed(
    advisory: Advisory, track: Track, geography: Geography, rulebook: Rulebook
) -> Landfall | None:
    stated = advisory.landfall if advisory.landfall and advisory.landfall.crossed else None
    if not stated and not track.inland[0]:
        return None
    stated = stated or advisory.earlier_landfall
    now = advisory.analysis
    recent = [fix for fix in advisory.past if now.time - fix.time <= _CROSSED_HOURS * HOUR]
    behind = resample([*recent, *advisory.fixes], geography, rulebook)
    found = landfalls(behind, geography, rulebook)
    made = [each for each in found if each.time <= now.time and not each.island]
    computed = made[-1] if made else None
    if stated is None:
        return computed
    if told := as_stated(stated, computed, behind, geography, rulebook)[0]:
        return told
    if not track.inland[0]:
        return None
    # It is known to have crossed, though not when or exactly where: by the analysis at the latest.
    here = describe(Crossing(now.time, now.lat, now.lon), behind, geography, rulebook, island=False)
    here = replace(here, between=None, near=None)
    told = as_stated(stated, here, behind, geography, rulebook)[0]
    return told and replace(told, timed=stated.latest is not None)


def _overruled(
    proposed: Course, override: LandfallOverride, geography: Geography, rulebook: Rulebook
) -> Course:
    crossing, track = override.crossing, proposed.track
    if crossing is None:
        decision = proposed.landfall.overruled(None, override.reason)
        return replace(proposed, landfall=decision, landfalls=())
    if track.hours_to(crossing.time) <= 0:
        raise InputError("The landfall that was entered is not after the time of the analysis.")
    track = _through(crossing, track, geography, rulebook)
    island = bool(
        shapely.contains_xy(geography.land, crossing.lon, crossing.lat)
        and not shapely.contains_xy(geography.mainland, crossing.lon, crossing.lat)
    )
    landfall = describe(crossing, track, geography, rulebook, island=island)
    return replace(
        proposed,
        track=track,
        landfall=proposed.landfall.overruled(landfall, override.reason),
        landfalls=_replaced(proposed.landfalls, proposed.landfall.value, landfall),
    )


def _through(crossing: Crossing, track: Track, geography: Geography, rulebook: Rulebook) -> Track:
    """The track bent through the forecaster's landfall, so that signals and districts follow it."""
    if computed := principal(landfalls(track, geography, rulebook)):
        hours = track.hours_to(computed.time)
    else:
        hours = track.hours[distances_km(crossing.lat, crossing.lon, track.lat, track.lon).argmin()]
    fix = track.fix(track.step_at(track.time_after(hours)))
    to = replace(fix, time=crossing.time, lat=crossing.lat, lon=crossing.lon)
    return steered(track, max(hours, 1), to, geography, rulebook)
