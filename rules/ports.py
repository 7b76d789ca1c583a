"""Each port's signal over all systems, and what it must be told (SOP 6.4.4, 6.9 to 6.12)."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from models.assessment import Action, PortWarning
from models.decision import Decision, SignalOverride
from models.geography import Geography, Port, PortSystem
from models.in_force import Hoisted, InForce
from models.rulebook import Rulebook
from models.schedule import Chart
from models.signals import Signal
from models.situation import AreaForecast, Cause
from models.sphere import distance_km
from models.units import HOUR
from models.weather import Hazard, Place, PlaceKind, WeatherTable, worst
from rules.monsoon import monsoon_signal
from rules.passage import passages, port_onsets
from rules.signals import propose
from rules.storm import Threat, naming
from rules.weather.exposure import exposure

_CHANGES = (Action.HOIST, Action.REPLACE, Action.LOWER)
_DISTANT_CHART_HOUR = 3  # SOP 6.12.1
_SQUALLY_STEP_HOURS = 12


@dataclass(frozen=True, slots=True)
class _Proposal:
    signal: Decision[Signal]
    inform: bool = False
    threat: Threat | None = None
    cause: Cause | None = None
    distance_km: float = math.inf
    hours: int | None = None


def port_warnings(
    threats: Sequence[Threat],
    forecasts: Sequence[AreaForecast],
    weather: WeatherTable,
    chart: Chart,
    in_force: InForce,
    overrides: Sequence[SignalOverride],
    geography: Geography,
    rulebook: Rulebook,
) -> tuple[PortWarning, ...]:
    calm = _Proposal(Decision(Signal.NONE, "6.8.3", "Nothing threatens the port or its ships."))
    proposals: dict[str, list[_Proposal]] = {id: [] for id in geography.ports}
    for threat in threats:
        for port, proposal in _from_system(threat, len(threats) > 1, in_force, geography, rulebook):
            proposals[port.id].append(proposal)
    for port, proposal in _from_forecasts(forecasts, geography, rulebook):
        proposals[port.id].append(proposal)
    for port, proposal in _from_entries(weather, chart, geography, rulebook):
        proposals[port.id].append(proposal)
    overruled = {override.port: override for override in overrides}
    warnings = [
        _warning(
            port,
            # SOP 6.4.2: the highest number wins.
            max(proposals[id] or [calm], key=lambda p: (p.signal.value, p.inform, -p.distance_km)),
            overruled.get(id),
            in_force.signals.get(id),
            weather,
            chart,
            rulebook,
        )
        for id, port in geography.ports.items()
    ]
    return tuple(_following_its_neighbour(warning, warnings) for warning in warnings)


def _from_system(
    threat: Threat, several: bool, in_force: InForce, geography: Geography, rulebook: Rulebook
) -> Iterator[tuple[Port, _Proposal]]:
    storm, limits = threat.storm, rulebook.signals
    track = threat.footprint.track
    onsets = port_onsets(track, threat.footprint.ports, threat.weather, geography, rulebook)
    for port, passage in passages(track, onsets, storm.landfalls, geography, rulebook):
        hoisted = in_force.signal(port.id)
        signal = propose(
            port, passage, storm.now.category, hoisted, limits, has_forecast=len(storm.track) > 1
        )
        # SOP 6.9.2: a port with no distant signals is still told of what is coming.
        inform = not signal.value and passage.onset.squally_hours <= limits.inform_hours
        if inform:
            reason = f"Squally weather is expected in {passage.onset.squally_hours:.0f} hours."
            signal = Decision(Signal.NONE, "6.9.2", f"{reason} The port is informed.")
        yield port, _Proposal(naming(signal, threat, several), inform, threat, None, passage.now_km)


def _from_forecasts(
    forecasts: Sequence[AreaForecast], geography: Geography, rulebook: Rulebook
) -> Iterator[tuple[Port, _Proposal]]:
    by_strip = {forecast.area: forecast for forecast in forecasts}
    for port in geography.ports.values():
        forecast = by_strip.get(port.strip)
        if forecast and (signal := monsoon_signal(forecast, port, rulebook)):
            inform = signal.value is Signal.NONE
            yield port, _Proposal(signal, inform, cause=forecast.cause, hours=24 * forecast.days)


def _from_entries(
    weather: WeatherTable, chart: Chart, geography: Geography, rulebook: Rulebook
) -> Iterator[tuple[Port, _Proposal]]:
    """SOP 6.5.1, for squally weather that is entered on a day with no system."""
    for port in geography.ports.values():
        run = weather.run(Place(PlaceKind.PORT, port.id), Hazard.WIND)
        felt = exposure(tuple(row for row in run if row.system is None), rulebook)
        if felt and felt.squally.onset - chart.time <= rulebook.signals.squall_lead_hours * HOUR:
            reason = "Squally weather is entered for the port."
            yield port, _Proposal(Decision(Signal.LOCAL_CAUTIONARY, "6.5.1", reason))


def _warning(
    port: Port,
    proposal: _Proposal,
    override: SignalOverride | None,
    hoisted: Hoisted | None,
    weather: WeatherTable,
    chart: Chart,
    rulebook: Rulebook,
) -> PortWarning:
    signal, inform, threat = proposal.signal, proposal.inform, proposal.threat
    if port.system is PortSystem.NONE and signal.value:
        reason = f"{signal.reason} The port is warned, but hoists no signals."
        signal, inform = Decision(Signal.NONE, "6.2", reason), True
    if override:
        signal = signal.overruled(override.signal, override.reason)
    warranted = proposal.signal.value if port.system is PortSystem.NONE else signal.value
    previous = hoisted.signal if hoisted else Signal.NONE
    extended = port.system is PortSystem.EXTENDED and signal.value.is_distant
    sections = threat.storm.sections.value if threat and extended else ()
    action = _action(signal.value, sections, hoisted, inform)
    winds = weather.run(Place(PlaceKind.PORT, port.id), Hazard.WIND)
    felt, highest = exposure(winds, rulebook), worst(winds)
    hours = (felt.squally.end - chart.issue_by) / HOUR if felt else proposal.hours or 0
    return PortWarning(
        port=port,
        signal=signal,
        sections=sections,
        previous=previous,
        action=action,
        message_due=_message_due(action, signal.value, hoisted, chart),
        storm=threat.storm if threat and action is not Action.NONE else None,
        exposure=felt,
        wind=highest.wind if highest else None,
        winds=winds,
        surge=weather.run(Place(PlaceKind.PORT, port.id), Hazard.SURGE),
        cause=proposal.cause,
        squally_hours=_squally_hours(hours) if signal.value is Signal.LOCAL_CAUTIONARY else None,
        unsafe=warranted > Signal.LOCAL_CAUTIONARY,
        telephone=signal.value.is_danger
        and (not previous.is_danger or signal.value.is_great_danger > previous.is_great_danger),
    )


def _squally_hours(hours: float) -> int:
    return max(math.ceil(hours / _SQUALLY_STEP_HOURS), 1) * _SQUALLY_STEP_HOURS


def _action(
    signal: Signal, sections: tuple[int, ...], hoisted: Hoisted | None, inform: bool
) -> Action:
    """SOP 6.10.2.6, and 6.4.4.2: a change of section alone is a change."""
    if hoisted is None or not hoisted.signal:
        return Action.HOIST if signal else Action.INFORM if inform else Action.NONE
    if not signal:
        return Action.LOWER
    same = (signal, sections) == (hoisted.signal, hoisted.sections)
    return Action.KEEP if same else Action.REPLACE


def _message_due(
    action: Action, signal: Signal, hoisted: Hoisted | None, chart: Chart
) -> Decision[bool]:
    if action is Action.NONE:
        return Decision(False, "6.12", "There is nothing to tell the port.")
    if action in _CHANGES or hoisted is None:
        return Decision(True, "6.12", "What the port was last told has changed.")
    if signal.is_local:
        return Decision(True, "6.12.2", "A local signal gets a message with every bulletin.")
    # A second draft on the same chart is a correction, and repeats the message.
    hours = (chart.time - hoisted.last_message) / HOUR
    due = chart.time.hour == _DISTANT_CHART_HOUR or not 0 < hours < 24
    reason = f"It gets a message once a day, and had one {hours:.0f} hours ago."
    return Decision(due, "6.12.1" if signal else "6.12.3", reason)


def _following_its_neighbour(warning: PortWarning, warnings: Sequence[PortWarning]) -> PortWarning:
    """SOP 6.12.3: a port without signals is told when the nearby Brief port's signal changes."""
    port = warning.port
    waiting = warning.action is Action.INFORM and not warning.message_due.value
    if port.system is not PortSystem.NONE or not waiting:
        return warning
    brief = (each for each in warnings if each.port.system is PortSystem.BRIEF)
    same_centre = (each for each in brief if each.port.centre == port.centre)
    nearby = min(same_centre, key=lambda each: distance_km(each.port, port), default=None)
    if nearby is None or nearby.action not in _CHANGES:
        return warning
    reason = f"The signal at {nearby.port.name} has changed."
    return replace(warning, message_due=Decision(True, "6.12.3", reason))
