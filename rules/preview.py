"""Quick answers for the map, by the same rules as a whole assessment."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from models.assessment import Assessment
from models.geography import Geography, PortSystem
from models.in_force import InForce
from models.rulebook import Rulebook
from models.signals import Signal
from models.storm import Storm, Waypoint
from models.weather import is_given
from rules.course import course
from rules.footprint import port_winds
from rules.passage import estimated_onset, passages, port_onsets
from rules.radii import rings
from rules.signals import propose
from rules.track import resample
from rules.waypoints import waypoint


@dataclass(frozen=True, slots=True)
class Preview:
    track: tuple[Waypoint, ...]
    signals: Mapping[str, Signal]


def signals_if_moved(
    assessment: Assessment,
    in_force: InForce,
    system: int,
    index: int,
    lat: float,
    lon: float,
    geography: Geography,
    rulebook: Rulebook,
) -> Preview:
    """The track and the port signals, were one fix moved. Only estimated winds move with it."""
    storm = assessment.storms[system]
    fixes = list(storm.advisory.fixes)
    fixes[index] = replace(fixes[index], lat=lat, lon=lon)
    ahead = course(replace(storm.advisory, fixes=tuple(fixes), past=()), None, geography, rulebook)
    track, reach = ahead.track, rings(ahead.track, rulebook)
    winds = port_winds(track, reach, geography, rulebook)
    standing = {each.port.id: each for each in assessment.ports}
    onsets = port_onsets(track, winds, assessment.weather, geography, rulebook)
    for id, was in standing.items():
        if not is_given(was.winds):
            expected = estimated_onset(track, winds.expected.get(id), rulebook)
            onsets[id] = expected, onsets[id][1]
    signals = {}
    for port, passage in passages(track, onsets, ahead.landfalls, geography, rulebook):
        was = standing[port.id]
        signal = propose(
            port,
            passage,
            storm.now.category,
            in_force.signal(port.id),
            rulebook.signals,
            has_forecast=track.has_forecast,
        ).value
        if was.signal.proposed or port.system is PortSystem.NONE:
            signal = was.signal.value
        signals[port.id] = signal if was.storm is storm else max(signal, was.signal.value)
    steps = track.fix_steps.tolist()
    return Preview(tuple(waypoint(track, reach, step, rulebook) for step in steps), signals)


def hourly(storm: Storm, geography: Geography, rulebook: Rulebook) -> tuple[Waypoint, ...]:
    track = resample(storm.advisory.fixes, geography, rulebook)
    reach = rings(track, rulebook)
    return tuple(waypoint(track, reach, step, rulebook) for step in range(len(track.hours)))
