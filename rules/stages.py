"""The four-stage warning that one system calls for in one district (SOP 8)."""

from collections.abc import Collection, Mapping
from datetime import datetime

from models.advisory import Category, Stage
from models.assessment import Exposure
from models.decision import Decision
from models.geography import Geography
from models.rulebook import Stages
from models.storm import Landfall, Storm
from models.units import HOUR

# A district whose worst weather comes longer than this from a landfall, with the centre at sea, is
# one that the storm only passes, and has no part in the post-landfall outlook.
_PASSING_HOURS = 6


def is_cyclone(storm: Storm) -> bool:
    """SOP 8.2, 8.2.1: the scheme is for a system that is, was or will be a cyclonic storm."""
    fixes = (*storm.advisory.past, *storm.advisory.fixes)
    crossed = [storm.crossed.category] if storm.crossed else []
    return max([fix.category for fix in fixes] + crossed) >= Category.CS


def propose(
    storm: Storm,
    felt: Exposure,
    previous: Stage,
    next_issue: datetime,
    limits: Stages,
    *,
    ashore: bool,
) -> Decision[Stage]:
    """A stage is due at the last bulletin that still gives its lead, and is never stepped down.

    `ashore` says whether the centre is inland when the district's weather is at its worst.
    """
    wind = f"Winds may reach {felt.wind.low_kmph}-{felt.wind.high_kmph} kmph"
    if not previous and not is_cyclone(storm):
        return Decision(Stage.NONE, "8.2", f"{wind}, but the system is not to become a cyclone.")
    if felt.peak_kt < (limits.hold_kt if previous else limits.adverse_kt):
        return Decision(Stage.NONE, "8.9", f"{wind} at most, which needs no cyclone warning.")
    onset_hours = (felt.squally.onset - storm.now.time) / HOUR
    begins = f"begins in {onset_hours:.0f} hours" if onset_hours >= 2 else "is setting in"
    outlook = f"{wind}, and adverse weather {begins}"
    landfall = _landfall_at_hand(storm, felt, next_issue, limits, ashore)
    if landfall:
        hours = (landfall.time - storm.now.time) / HOUR
        crossing = f"Landfall is {hours:.0f} hours away" if hours >= 0 else "The storm has crossed"
        return Decision(Stage.OUTLOOK, "8.11.2", f"{crossing}. {outlook}.")
    lead_hours = (felt.squally.onset - next_issue) / HOUR
    leads = (
        (Stage.WARNING, limits.warning_hours, "8.3"),
        (Stage.ALERT, limits.alert_hours, "8.3"),
        (Stage.WATCH, limits.watch_hours, "8.2"),
    )
    for stage, least_hours, rule in leads:
        if lead_hours < least_hours:
            return Decision(stage, rule, f"{outlook}.")
        if min(previous, Stage.WARNING) is stage:
            return Decision(stage, rule, f"{outlook}; the {stage.term} in force stands.")
    return Decision(Stage.NONE, "8.2", f"{outlook}: too far ahead for a watch.")


def with_gales_first(
    stages: Mapping[str, Decision[Stage]],
    felt: Mapping[str, Exposure | None],
    stated: Collection[str],
    geography: Geography,
) -> dict[str, Decision[Stage]]:
    """A district under gales is never below one of its state that only gets squalls, but sooner.

    Those whose stage New Delhi has `stated` keep it.
    """
    gales = {id for id, each in felt.items() if each and each.gale}
    squalls: dict[str, tuple[Stage, str]] = {}
    for id in stages.keys() - gales:
        district = geography.districts[id]
        own = min(stages[id].value, Stage.WARNING), district.name
        squalls[district.state] = max(own, squalls.get(district.state, own))
    raised = dict(stages)
    for id in gales.difference(stated):
        stage, name = squalls.get(geography.districts[id].state, (Stage.NONE, ""))
        if stage > stages[id].value:
            reason = f"{stages[id].reason} It is not put below {name}, which gets no gale."
            raised[id] = Decision(stage, stages[id].rule, reason)
    return raised


def named_together(
    stages: Mapping[str, Decision[Stage]], lines: Mapping[str, int], stated: Collection[str]
) -> dict[str, Decision[Stage]]:
    """Districts that New Delhi gives one gale, on one of its `lines`, are warned alike."""
    highest: dict[int, Stage] = {}
    for id, line in lines.items():
        highest[line] = max(highest.get(line, Stage.NONE), min(stages[id].value, Stage.WARNING))
    raised = dict(stages)
    for id in lines.keys() - stated:
        if (stage := highest[lines[id]]) > stages[id].value:
            reason = f"{stages[id].reason} It goes with the others that New Delhi gives this gale."
            raised[id] = Decision(stage, "5.8.3", reason)
    return raised


def _landfall_at_hand(
    storm: Storm, felt: Exposure, next_issue: datetime, limits: Stages, ashore: bool
) -> Landfall | None:
    """SOP 8.11.2 VII: the outlook is due at least twelve hours before the landfall."""
    for landfall in (*([storm.crossed] if storm.crossed else []), *storm.landfalls):
        due = landfall.time - next_issue < limits.outlook_hours * HOUR
        later = [each.time for each in storm.landfalls if each.time > landfall.time]
        after_hours = (felt.peak_time - landfall.time) / HOUR
        follows = abs(after_hours) <= _PASSING_HOURS or (after_hours > 0 and ashore)
        # Once it is back at sea, the next coast's weather belongs to the next landfall.
        before_next = not later or felt.peak_time < later[0] - _PASSING_HOURS * HOUR
        mainland_cyclone = landfall.category >= Category.CS and not landfall.island
        if mainland_cyclone and due and follows and before_next:
            return landfall
    return None
