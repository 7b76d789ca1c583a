"""Everything that the rules conclude about one system on its own."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from typing import TypeVar

from models.advisory import Advisory, Category, Radii
from models.decision import Decision, LandfallOverride
from models.errors import Level, Notice
from models.geography import District, Geography
from models.in_force import Broadcast
from models.rulebook import Rulebook
from models.situation import Situation
from models.sphere import distance_km
from models.storm import Storm, Waypoint
from models.weather import Difference, Entry, Hazard, PlaceKind, WeatherTable
from rules import broadcast, motion, position
from rules.continuity import hexagon, new_key
from rules.course import course
from rules.footprint import Footprint, footprint
from rules.impacts import asks_to_evacuate
from rules.offshore import approaches
from rules.radii import rings
from rules.stated_fit import still_fitting
from rules.track import Track
from rules.waypoints import (
    aviation_steps,
    forecast_table,
    synoptic_steps,
    waypoint,
    with_given_seas,
)
from rules.weather.table import system_weather

_MARINE_HOURS = 24
T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Threat:
    """A system with its winds. `label` names it in a reason when there are several."""

    storm: Storm
    footprint: Footprint
    weather: WeatherTable  # its own part of the table
    differences: tuple[Difference, ...]
    notices: tuple[Notice, ...]

    @property
    def label(self) -> str:
        now = self.storm.now
        return self.storm.name or f"The {now.category.term} over {self.storm.whereabouts.value}"


def assess_system(
    advisory: Advisory,
    earlier: Broadcast | None,
    override: LandfallOverride | None,
    entries: Sequence[Entry],
    situation: Situation,
    geography: Geography,
    rulebook: Rulebook,
) -> Threat:
    advisory = still_fitting(advisory, override, geography, rulebook)
    now = advisory.analysis
    ahead = course(advisory, override, geography, rulebook)
    official, landfall = ahead.official, ahead.landfall.value
    winds = footprint(ahead.track, geography, rulebook)
    reach = winds.reach if ahead.track is official else rings(official, rulebook)

    def waypoints(steps: list[int]) -> tuple[Waypoint, ...]:
        return tuple(waypoint(official, reach, step, rulebook) for step in steps)

    track = waypoints(official.fix_steps.tolist())
    key = earlier.key if earlier else new_key(advisory)
    struck = ahead.crossed or landfall
    weather = system_weather(advisory, key, winds, struck, entries, geography, rulebook)
    coast = _threatened_coast(weather.table, geography, rulebook)
    coast_km = position.distances_to_km(now, [d.geometry for d in coast]).min() if coast else None
    strike_hours = official.hours_to(landfall.time) if landfall and coast else None
    surges = (row.surge for row in weather.table if row.hazard is Hazard.SURGE)
    surge_m = max((surge.high_m or surge.low_m or 0 for surge in surges), default=0)
    said_to_have_crossed = advisory.landfall is not None and advisory.landfall.crossed
    evacuation = broadcast.evacuation(landfall, ahead.crossed, strike_hours, surge_m, rulebook)
    if not ahead.crossed and any(map(asks_to_evacuate, advisory.impacts)):
        asked = "Where New Delhi asks for evacuation, that prevails."
        evacuation = replace(evacuation, reason=f"{evacuation.reason} {asked}")
    storm = Storm(
        key=key,
        advisory=advisory,
        basin=position.sea_area_of(now, geography).basin,
        track=track,
        table=with_given_seas(forecast_table(track), weather.table, geography),
        six_hourly=waypoints(aviation_steps(official)),
        synoptic=waypoints(synoptic_steps(official, landfall)),
        intensity=_intensity(track[0]),
        size=_size(track[0]),
        past_trend=motion.past_trend(advisory),
        changes=motion.changes(advisory, official, landfall),
        motion=motion.past_motion(advisory, rulebook),
        headings_deg=motion.headings_deg(advisory, ahead.track, landfall, rulebook),
        whereabouts=position.whereabouts(
            now, geography, rulebook, crossed=said_to_have_crossed, over=advisory.over
        ),
        sections=position.bay_sections(now, geography, rulebook),
        references=position.references(advisory, landfall, geography),
        landfall=ahead.landfall,
        landfalls=ahead.landfalls,
        landfall_due=landfall is not None and landfall.time <= now.time + _issue_lag(rulebook),
        crossed=ahead.crossed,
        emergence=motion.emergence(ahead.track, geography),
        marine=_marine(advisory, ahead.track, weather.table, rulebook),
        was_marine=earlier is not None and earlier.basin is not None,
        hexagon=hexagon(now, earlier, rulebook),
        hazard_order=broadcast.hazard_order(strike_hours, bool(official.inland[0]), rulebook),
        broadcast_minutes=broadcast.interval_minutes(coast_km, rulebook),
        evacuation=evacuation,
        approaches=approaches(situation.installations, winds, rulebook),
        ships_near=tuple(
            ship
            for ship in situation.ships
            if now.category >= Category.SCS and distance_km(ship, now) <= rulebook.offshore.ship_km
        ),
    )
    notices = (*advisory.notices, *weather.notices, *ahead.notices, *_notices(storm))
    return Threat(storm, winds, weather.table, weather.differences, notices)


def _threatened_coast(
    weather: WeatherTable, geography: Geography, rulebook: Rulebook
) -> list[District]:
    return [
        geography.districts[place.id]
        for (place, hazard), run in weather.runs.items()
        if (place.kind, hazard) == (PlaceKind.DISTRICT, Hazard.WIND)
        and geography.districts[place.id].coastal
        and any(row.wind.middle_kt >= rulebook.stages.adverse_kt for row in run)
    ]


def _issue_lag(rulebook: Rulebook) -> timedelta:
    row = rulebook.schedule.unscheduled
    return timedelta(hours=row.issue - row.hour)


def _intensity(now: Waypoint) -> Decision[Category]:
    wind = f"{now.wind.low_kmph}-{now.wind.high_kmph} kmph ({now.wind_kt} kt)"
    return Decision(now.category, "2.2.2.7.1", f"Its sustained wind is {wind}.")


def _size(now: Waypoint) -> Decision[tuple[Radii, ...]]:
    if not now.radii:
        return Decision((), "2.2.2.6", "Its winds are below 28 kt in every quadrant.")
    reaches = ", ".join(f"{r.wind_kt} kt to {max(r.quadrants_nm):.0f} nm" for r in now.radii)
    how = "Estimated from intensity, latitude and motion" if now.radii_estimated else "As given"
    return Decision(now.radii, "2.2.2.6", f"{how}: {reaches}.")


def _marine(
    advisory: Advisory, track: Track, weather: WeatherTable, rulebook: Rulebook
) -> Decision[bool]:
    """SOP 2.2.2.6, 2.2.2.8.3: a depression, formed or expected, that affects the sea."""
    soon = track.hours <= _MARINE_HOURS
    if advisory.final:
        return Decision(False, "2.2.2.6", "This is the last advisory on the system.")
    if track.category[soon].max() < Category.D:
        return Decision(False, "2.2.2.6", "It is not expected to be a depression within a day.")
    if not track.inland[soon].all():
        return Decision(True, "2.2.2.6", "It is at sea, or will be within a day.")
    if any(
        (row.place.kind, row.hazard) == (PlaceKind.AREA, Hazard.WIND)
        and row.wind.middle_kt >= rulebook.winds.squally_kt
        and track.hours_to(row.start) <= _MARINE_HOURS
        for row in weather
    ):
        return Decision(True, "2.2.2.8.3", "It is inland, but brings squally weather at sea.")
    return Decision(False, "2.2.2.8.3", "It is inland and no longer affects the sea.")


def _notices(storm: Storm) -> list[Notice]:
    notices = []
    if storm.advisory.final:
        text = "The track ends here, so whatever was in force for the system is ended."
        notices.append(Notice(text, rule="6.8.3"))
    elif len(storm.track) == 1:
        text = (
            "There is no forecast track, so only the present winds are assessed. Enter the track."
        )
        notices.append(Notice(text, Level.DOUBT, "8.3"))
    if storm.hexagon.value:
        text = f"Consider a HEXAGON at once. {storm.hexagon.reason}"
        notices.append(Notice(text, Level.DOUBT, storm.hexagon.rule))
    if storm.now.radii and storm.now.radii_estimated:
        notices.append(
            Notice("The wind radii are estimated. Add the quadrant bulletin's if it has come.")
        )
    return notices


def naming(decision: Decision[T], threat: Threat, several: bool) -> Decision[T]:
    """With several systems about, a reason says which one it means."""
    return replace(decision, reason=f"{threat.label}: {decision.reason}") if several else decision
