"""What stands in force once an assessment has been issued."""

from dataclasses import replace

from models.advisory import Advisory
from models.assessment import Action, Assessment, PortWarning
from models.geography import NATIONAL_CENTRE
from models.in_force import Broadcast, Hoisted, InForce
from models.storm import Storm


def carry(in_force: InForce, assessment: Assessment, centre: str | None = None) -> InForce:
    """Only that centre's ports, districts and areas change. New Delhi's products cover them all."""

    def issued(owner: str | None) -> bool:
        return centre in (None, NATIONAL_CENTRE, owner)

    signals, stages = dict(in_force.signals), dict(in_force.stages)
    for port in (each for each in assessment.ports if issued(each.port.centre)):
        hoisted = signals.pop(port.port.id, None)
        if port.action not in (Action.NONE, Action.LOWER):
            signals[port.port.id] = _hoisted(port, hoisted, assessment)
    for district in (each for each in assessment.districts if issued(each.district.centre)):
        stages.pop(district.district.id, None)
        if district.stage.value:
            stages[district.district.id] = district.stage.value
    earlier = {system.key: system for system in in_force.systems}
    return InForce(
        time=assessment.time,
        signals=signals,
        stages=stages,
        warned_areas=tuple(
            each.area.id
            for each in (*assessment.strips, *assessment.sea_areas)
            if (each.fishing.value if issued(each.area.centre) else each.was_warned)
        ),
        systems=tuple(
            _broadcast(storm, earlier.get(storm.key))
            for storm in assessment.storms
            if not storm.advisory.final
        ),
    )


def _hoisted(warning: PortWarning, before: Hoisted | None, assessment: Assessment) -> Hoisted:
    chart = assessment.chart.value
    same = before is not None and before.signal is warning.signal.value
    return Hoisted(
        warning.signal.value,
        warning.sections,
        since=before.since if before and same else chart.issue_by,
        last_message=chart.time if warning.message_due.value or not before else before.last_message,
    )


def _broadcast(storm: Storm, earlier: Broadcast | None) -> Broadcast:
    now, *forecast = storm.advisory.fixes
    before = [fix for fix in earlier.positions if fix.time < now.time] if earlier else []
    basin = storm.basin if storm.marine.value else None
    former_name = earlier.name or earlier.former_name if earlier and not storm.name else None
    stated = _remembered(storm.advisory)
    return Broadcast(
        storm.key, storm.name, (*before, now), tuple(forecast), basin, stated, former_name
    )


def _remembered(advisory: Advisory) -> Advisory:
    """Without what points into the bulletin's text, which will no longer be on show."""
    return replace(
        advisory,
        past=(),
        notices=(),
        excerpts=(),
        unread=(),
        repeated=False,
        weather=tuple(replace(each, line=None) for each in advisory.weather),
        impacts=tuple(
            replace(each, line=None, impacts=tuple(replace(i, line=None) for i in each.impacts))
            for each in advisory.impacts
        ),
    )
