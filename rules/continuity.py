"""Following a system from one bulletin to the next, and noticing a surprise (SOP 2.2.2.12)."""

from collections.abc import Sequence
from datetime import datetime

import numpy as np

from models.advisory import Advisory, Category, Fix
from models.decision import Decision
from models.geography import Geography
from models.in_force import Broadcast
from models.rulebook import Rulebook
from models.situation import Ending
from models.sphere import distances_km
from models.units import HOUR
from rules.position import distances_to_km
from rules.stated_names import regions_within

# Two systems are never this close, and none strays from its forecast faster or goes unreported
# for longer. These tell one system from another; they are not a forecaster's thresholds.
_SAME_KM = 400
_DRIFT_KMPH = 25
_LAPSE_HOURS = 72


def follow(systems: Sequence[Advisory], broadcast: Sequence[Broadcast]) -> list[Broadcast | None]:
    """For each system, what was last broadcast about it, if anything."""
    pairs = sorted(
        (_off_km(advisory.analysis, earlier), index, number)
        for index, advisory in enumerate(systems)
        for number, earlier in enumerate(broadcast)
        if _is_same(advisory, earlier)
    )
    matched: dict[int, int] = {}
    for _, index, number in pairs:
        if index not in matched and number not in matched.values():
            matched[index] = number
    return [broadcast[matched[i]] if i in matched else None for i in range(len(systems))]


def ended_by(
    ending: Ending, time: datetime, broadcast: Sequence[Broadcast], geography: Geography
) -> Broadcast | None:
    """The system of that name, or else the only one in force, unless it must be another."""
    wanted = (ending.name or "").casefold()
    for earlier in broadcast:
        if wanted and wanted == (earlier.name or earlier.former_name or "").casefold():
            return earlier
    if len(broadcast) != 1:
        return None
    (only,) = broadcast
    if wanted and (only.name or only.former_name):
        return None
    if time < only.positions[-1].time or not is_current(only, time):
        return None
    told = (only.positions[-1], *only.forecast)
    if any(fix.category >= Category.CS for fix in told if fix.time >= time):
        return None  # it is expected to be a cyclone yet
    due = next((fix for fix in told if fix.time >= time), told[-1])
    reach_km = _SAME_KM + _DRIFT_KMPH * abs(time - due.time) / HOUR
    regions = regions_within(ending.over, geography)
    return None if regions and distances_to_km(due, regions).min() > reach_km else only


def is_current(earlier: Broadcast, time: datetime) -> bool:
    """Whether it can still exist at this time."""
    lapse, last = _LAPSE_HOURS * HOUR, earlier.positions[-1].time
    return last - lapse <= time <= max([last + lapse, *(fix.time for fix in earlier.forecast)])


def new_key(advisory: Advisory) -> str:
    """When and where it was first seen, which no other system shares."""
    first = (*advisory.past, advisory.analysis)[0]
    return f"{first.time:%Y%m%d%H}-{abs(first.lat):02.0f}-{first.lon:03.0f}"


def hexagon(now: Fix, earlier: Broadcast | None, rulebook: Rulebook) -> Decision[bool]:
    """SOP 2.2.2.12.2 and 2.2.2.12.3: is this far enough from what ships were told to expect?"""
    if earlier is None or now.time < earlier.positions[-1].time:
        return Decision(False, "2.2.2.12", "No earlier bulletin is in force to compare it with.")
    told = (earlier.positions[-1], *earlier.forecast)
    due = next((fix for fix in told if fix.time >= now.time), told[-1])
    expected = max(told[0].category, due.category)
    if any(expected < step <= now.category for step in (Category.CS, Category.SCS)):
        reason = f"It has become {now.category.a_term}, where ships expect {expected.a_term}."
        return Decision(True, "2.2.2.12.2", reason)
    off_km = _off_km(now, earlier)
    if now.time <= told[-1].time and off_km >= rulebook.position.jump_km:
        reason = f"The centre is {off_km:.0f} km from where the last bulletin put it."
        return Decision(now.category >= Category.D, "2.2.2.12.3", reason)
    return Decision(False, "2.2.2.12", "It is behaving as the last bulletin forecast.")


def _is_same(advisory: Advisory, earlier: Broadcast) -> bool:
    hours = abs(advisory.analysis.time - earlier.positions[-1].time) / HOUR
    if advisory.name and earlier.name:
        return advisory.name.casefold() == earlier.name.casefold()
    reach_km = _SAME_KM + _DRIFT_KMPH * hours
    return hours <= _LAPSE_HOURS and _off_km(advisory.analysis, earlier) <= reach_km


def _off_km(now: Fix, earlier: Broadcast) -> float:
    """How far the centre is from where the earlier forecast had it at this time."""
    told = (earlier.positions[-1], *earlier.forecast)
    hours = [(fix.time - now.time) / HOUR for fix in told]
    lat = np.interp(0, hours, [fix.lat for fix in told])
    lon = np.interp(0, hours, [fix.lon for fix in told])
    return float(distances_km(now.lat, now.lon, lat, lon))
