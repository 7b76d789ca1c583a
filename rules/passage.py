"""How a system passes each port: the facts from which its signal is chosen."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum

import numpy as np
import shapely

from models.advisory import Category
from models.geography import Basin, Geography, Port
from models.rulebook import Rulebook
from models.sphere import Floats, bearings_deg, distances_km
from models.storm import Landfall
from models.weather import Hazard, Place, PlaceKind, WeatherTable, is_given
from rules.footprint import PortWinds
from rules.position import sea_area_of
from rules.track import Track
from rules.weather.exposure import exposure

# A storm that loops may pass a port twice. The side is that of the passage in the next two days.
_PASSAGE_HOURS = 48
NEVER = float("inf")


class Side(Enum):
    """Where the port lies, looking along the storm's motion."""

    LEFT = "on its left"
    RIGHT = "on its right"
    OVER = "in its path"


@dataclass(frozen=True, slots=True)
class Onset:
    """Hours until squally weather and until gales."""

    squally_hours: float
    gale_hours: float


@dataclass(frozen=True, slots=True, kw_only=True)
class Passage:
    now_km: float
    closest_km: float
    closest_at_sea_km: float
    side: Side
    passed: bool
    onset: Onset
    onset_at_margin: Onset
    landfall_km: float  # of the landfall as a cyclonic storm that is nearest the port
    landfall_hours: float
    coast_struck: bool  # its centre's coast gets the landfall or gales, and it squalls at least
    own_sea: bool  # ships leaving the port could run into the system


def passages(
    track: Track,
    onsets: Mapping[str, tuple[Onset, Onset]],
    landfalls: Sequence[Landfall],
    geography: Geography,
    rulebook: Rulebook,
) -> Iterator[tuple[Port, Passage]]:
    """`onsets` are as `port_onsets` gives them."""
    ports = list(geography.ports.values())
    lat, lon = np.array([(port.lat, port.lon) for port in ports]).T
    km = distances_km(lat[:, None], lon[:, None], track.lat, track.lon)
    strong = track.category >= min(Category.CS, track.category[0])
    ahead_km = np.where(strong & (track.hours <= _PASSAGE_HOURS), km, NEVER)
    closest = ahead_km.argmin(axis=1)
    at_sea_km = np.where(track.inland, NEVER, ahead_km).min(axis=1).tolist()
    off_heading = bearings_deg(track.lat[closest], track.lon[closest], lat, lon)
    off_heading -= _steady_heading_deg(track, rulebook)[closest]
    seas = _seas_in_danger(track, geography, rulebook)
    strikes = _strikes(lat, lon, landfalls, track)
    coasts = {landfall.coast for landfall in landfalls}
    struck = {strip.centre for strip in geography.strips.values() if strip.state in coasts}
    struck |= {port.centre for port in ports if onsets[port.id][0].gale_hours <= _PASSAGE_HOURS}
    now_km, closest_km = km[:, 0].tolist(), ahead_km.min(axis=1).tolist()
    right, passed = (off_heading % 360 < 180).tolist(), (closest == 0).tolist()
    for index, port in enumerate(ports):
        landfall_km, landfall_hours = min((each[index] for each in strikes), default=(NEVER, NEVER))
        yield (
            port,
            Passage(
                now_km=now_km[index],
                closest_km=closest_km[index],
                closest_at_sea_km=min(at_sea_km[index], landfall_km),
                side=Side.RIGHT if right[index] else Side.LEFT,
                passed=passed[index],
                onset=onsets[port.id][0],
                onset_at_margin=onsets[port.id][1],
                landfall_km=landfall_km,
                landfall_hours=landfall_hours,
                coast_struck=port.centre in struck and onsets[port.id][0].squally_hours < NEVER,
                own_sea=port.basin in seas,
            ),
        )


def _strikes(
    lat: Floats, lon: Floats, landfalls: Sequence[Landfall], track: Track
) -> list[list[tuple[float, float]]]:
    """For each landfall that is at hand, every port's distance from it and the hours to it."""
    return [
        [(km, hours) for km in distances_km(lat, lon, landfall.lat, landfall.lon).tolist()]
        for landfall in landfalls
        if landfall.category >= Category.CS
        and (hours := max(track.hours_to(landfall.time), 0)) <= _PASSAGE_HOURS
    ]


def _steady_heading_deg(track: Track, rulebook: Rulebook) -> Floats:
    """While a storm stalls it has no heading of its own, so it takes that of its next movement."""
    (moving,) = (track.speed_kmph >= rulebook.position.stationary_kmph).nonzero()
    if not moving.size:
        return track.heading_deg
    following = np.searchsorted(moving, np.arange(len(track.hours))).clip(max=moving.size - 1)
    return np.asarray(track.heading_deg[moving[following]])


def _seas_in_danger(track: Track, geography: Geography, rulebook: Rulebook) -> set[Basin]:
    """SOP 6.4.2 and 6.4.3: the sea that it is in, or from over land the one it will enter."""
    at_sea = ~track.inland & (track.category >= Category.D)
    if not track.inland[0]:
        return {sea_area_of(track.fixes[0], geography).basin} if at_sea[0] else set()
    ahead = at_sea & (track.hours <= rulebook.signals.emergence_hours)
    return {
        area.basin
        for area in geography.sea_areas.values()
        if shapely.contains_xy(area.geometry, track.lon[ahead], track.lat[ahead]).any()
    }


def port_onsets(
    track: Track, winds: PortWinds, weather: WeatherTable, geography: Geography, rulebook: Rulebook
) -> dict[str, tuple[Onset, Onset]]:
    """By port, from the table: its onset, and its onset were the storm larger by the hold margin.

    Only a wind that is wholly our estimate has a margin.
    """
    onsets = {}
    for id in geography.ports:
        run = weather.run(Place(PlaceKind.PORT, id), Hazard.WIND)
        felt = exposure(run, rulebook)
        spells = (felt.squally, felt.gale) if felt else (None, None)
        onset = Onset(*(track.hours_to(spell.onset) if spell else NEVER for spell in spells))
        margin = estimated_onset(track, winds.at_margin.get(id), rulebook)
        onsets[id] = onset, onset if is_given(run) else margin
    return onsets


def estimated_onset(track: Track, winds_kt: Floats | None, rulebook: Rulebook) -> Onset:
    if winds_kt is None:
        return Onset(NEVER, NEVER)
    squally, gale = winds_kt >= rulebook.winds.squally_kt, winds_kt >= rulebook.winds.gale_kt
    first = gale.argmax()
    return Onset(
        track.hours.item(squally.argmax()), track.hours.item(first) if gale[first] else NEVER
    )
