"""An assessment as text for a terminal: each decision, its paragraph and its reason."""

from collections.abc import Iterator
from typing import Any

from forms.report import peak_kmph
from models.assessment import Action, Assessment, PortWarning
from models.decision import Decision
from models.geography import Geography
from models.risk import Risk, percent
from models.signals import Signal, numeral
from models.storm import Storm
from models.units import compass_point


def summary(assessment: Assessment) -> str:
    return "\n".join(_lines(assessment)) + "\n"


def risk_summary(risk: Risk, geography: Geography) -> str:
    lines = [f"\nChance of landfall, from {risk.tracks} simulated tracks"]
    for stretch, chance in risk.landfalls.items():
        name = geography.districts[stretch.district].name if stretch.district else stretch.coast
        lines.append(f"  {name:26} {percent(chance)}")
    lines.append("\nChance of winds of 34, 50 and 64 kt")
    places = [(geography.districts[id].name, chance) for id, chance in risk.districts.items()]
    for name, each in sorted([*places, *risk.installations.items()], key=lambda p: -p[1].p34):
        if each.likeliest:
            lines.append(
                f"  {name:26} {percent(each.p34):9}{percent(each.p50):9}{percent(each.p64)}"
            )
    return "\n".join(lines) + "\n"


def step_line(assessment: Assessment) -> str:
    """One fix of a replay: the system, and how many ports and districts are at each level."""
    storm = assessment.strongest
    system = f"{storm.now.category.name:4} {_position(storm)}" if storm else "no system"
    signals = sorted((each.signal.value for each in assessment.ports), reverse=True)
    stages = sorted((each.stage.value for each in assessment.districts), reverse=True)
    levels = [each.label for each in signals if each] + [each.term for each in stages if each]
    counts = ", ".join(f"{level} x{levels.count(level)}" for level in dict.fromkeys(levels))
    return f"{assessment.time:%Y-%m-%d %H%MZ}  {system}  {counts or 'nothing in force'}"


def _lines(assessment: Assessment) -> Iterator[str]:
    chart = assessment.chart
    yield _line("Bulletin", f"{chart.value.name}, by {chart.value.issue_by:%d/%H%M} UTC", chart)
    for storm in assessment.storms:
        name = storm.name or "Unnamed system"
        yield f"\n{name} at {storm.now.time:%Y-%m-%d %H%M} UTC, {_position(storm)}"
        yield from _storm(storm)
    ports = [each for each in assessment.ports if each.action is not Action.NONE]
    yield "\nPorts" if ports else "\nNo port has a signal."
    for port in sorted(ports, key=lambda each: -each.signal.value):
        yield _line(port.port.name, _advice(port), port.signal)
    yield "\nDistricts" if assessment.districts else "\nNo district is affected."
    for each in sorted(assessment.districts, key=lambda d: (-d.stage.value, -peak_kmph(d))):
        stage = "dewarned" if each.dewarned else each.stage.value.term
        yield _line(each.district.name, stage, each.stage)
    areas = [each for each in (*assessment.strips, *assessment.sea_areas) if each.advice]
    yield "\nFishermen" if areas else "\nThere is no warning for fishermen."
    for area in areas:
        yield _line(
            area.area.name, "keep out" if area.fishing.value else "be cautious", area.fishing
        )


def _storm(storm: Storm) -> Iterator[str]:
    motion, landfall = storm.motion.value, storm.landfall.value
    moved = motion and f"{compass_point(motion.bearing_deg)}, {motion.speed_kmph:.0f} kmph"
    yield _line("Intensity", storm.now.category.term, storm.intensity)
    yield _line("Motion", moved or "not known", storm.motion)
    yield _line("Sea area", str(storm.whereabouts.value), storm.whereabouts)
    yield _line("Sections", _sections(storm.sections.value) or "none", storm.sections)
    for each in storm.references:
        bearing = f"{each.distance_km} km {compass_point(each.bearing_deg)}"
        yield f"  {'Position':26} {bearing} of {each.town.name}"
    yield _line("Wind radii", "estimated" if storm.now.radii_estimated else "given", storm.size)
    place = landfall and (f"close to {landfall.near}" if landfall.near else landfall.coast)
    yield _line("Landfall", place or "none", storm.landfall)
    yield _line("Order of hazards", ", ".join(storm.hazard_order.value), storm.hazard_order)
    minutes = storm.broadcast_minutes.value
    yield _line(
        "Broadcast",
        f"every {minutes} minutes" if minutes else "as scheduled",
        storm.broadcast_minutes,
    )
    yield _line("Evacuation", storm.evacuation.value, storm.evacuation)
    for approach in storm.approaches:
        yield _line(approach.installation.name, f"{approach.zone.value} zone", approach.zone)


def _position(storm: Storm) -> str:
    return f"{abs(storm.now.lat):.1f}{'S' if storm.now.lat < 0 else 'N'} {storm.now.lon:.1f}E"


def _sections(sections: tuple[int, ...]) -> str:
    return ", ".join(map(numeral, sections))


def _advice(port: PortWarning) -> str:
    signal = port.previous if port.action is Action.LOWER else port.signal.value
    sections = f" ({_sections(port.sections)})" if port.sections else ""
    return port.action if signal is Signal.NONE else f"{port.action} {signal.label}{sections}"


def _line(subject: str, value: str, decision: Decision[Any]) -> str:
    return f"  {subject:26} {value:22} SOP {decision.rule}: {decision.reason}"
