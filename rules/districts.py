"""Each district's stage, wind and damage over all systems (SOP 8 and 9.2.3)."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from models.advisory import Category, Colour, Stage, StatedStage
from models.assessment import Damage, DistrictWarning, Exposure
from models.decision import Decision, StageOverride
from models.geography import District, Geography
from models.in_force import InForce
from models.rulebook import Rulebook
from models.storm import Evacuation
from models.units import KMPH_PER_KT
from models.weather import WindRange
from rules.intensity import category_of
from rules.mentions import areas_named
from rules.stages import propose
from rules.storm import Threat, naming

_COLOURS = {Stage.ALERT: Colour.YELLOW, Stage.WARNING: Colour.ORANGE, Stage.OUTLOOK: Colour.RED}


@dataclass(frozen=True, slots=True)
class _Proposal:
    stage: Decision[Stage]
    threat: Threat | None = None
    felt: Exposure | None = None
    colour: Colour | None = None

    @property
    def peak_kt(self) -> float:
        return self.felt.peak_kt if self.felt else 0


_NO_THREAT = _Proposal(Decision(Stage.NONE, "8.9", "No adverse weather is expected there."))


def district_warnings(
    threats: Sequence[Threat],
    next_issue: datetime,
    in_force: InForce,
    overrides: Sequence[StageOverride],
    geography: Geography,
    rulebook: Rulebook,
) -> tuple[DistrictWarning, ...]:
    chosen: dict[str, _Proposal] = {}
    for threat in threats:
        for id, found in _from_system(threat, next_issue, in_force, geography, rulebook):
            named = replace(found, stage=naming(found.stage, threat, len(threats) > 1))
            rivals = named, chosen.get(id, _NO_THREAT)
            chosen[id] = max(rivals, key=lambda each: (each.stage.value, each.peak_kt))
    strongest = max(threats, key=lambda threat: threat.storm.now.wind_kt, default=None)
    for override in overrides:
        was = chosen.get(override.district, _NO_THREAT)
        stage = was.stage.overruled(override.stage, override.reason)
        chosen[override.district] = _Proposal(
            stage, was.threat or strongest, was.felt, override.colour
        )
    listed = {
        id: chosen.get(id, _NO_THREAT)
        for id, district in geography.districts.items()
        if id in in_force.stages or (id in chosen and _is_affected(district, chosen[id], rulebook))
    }
    winds = _group_winds(listed, geography, rulebook)
    return tuple(
        DistrictWarning(
            district=geography.districts[id],
            stage=proposal.stage,
            previous=in_force.stages.get(id, Stage.NONE),
            colour=_colour(proposal),
            storm=proposal.threat.storm if proposal.threat else None,
            exposure=proposal.felt,
            wind=winds.get(id),
            damage=damage(winds[id], rulebook) if id in winds else Damage.NONE,
            shelter=_shelter(proposal, rulebook),
            evacuation=_evacuation(geography.districts[id], proposal, rulebook),
        )
        for id, proposal in listed.items()
    )


def damage(wind: WindRange, rulebook: Rulebook) -> Damage:
    """SOP 9.2.3 (iii): by the wind that is expected there, not by the storm's class."""
    return Damage(bisect_right(rulebook.damage.from_kmph, (wind.low_kmph + wind.high_kmph) / 2))


def _is_affected(district: District, proposal: _Proposal, rulebook: Rulebook) -> bool:
    """Squally weather counts on the coast. Inland it takes a wind that can do damage."""
    least_kt = rulebook.winds.squally_kt if district.coastal else rulebook.stages.adverse_kt
    return bool(proposal.stage.value or proposal.stage.proposed) or proposal.peak_kt >= least_kt


def _shelter(proposal: _Proposal, rulebook: Rulebook) -> bool:
    """Squalls may bring a warning days before the gales, and nobody can stay indoors that long."""
    felt, threat = proposal.felt, proposal.threat
    if proposal.stage.value < Stage.WARNING or felt is None or threat is None:
        return proposal.stage.value >= Stage.WARNING
    onset = (felt.gale or felt.squally).onset
    return threat.footprint.track.hours_to(onset) <= rulebook.stages.warning_hours


def _evacuation(district: District, proposal: _Proposal, rulebook: Rulebook) -> Evacuation:
    """SOP 8.11.2 III, IV: a coast under gales stands ready; under a severe storm, it moves."""
    if not (proposal.threat and proposal.stage.value and district.coastal):
        return Evacuation.NONE
    advice = proposal.threat.storm.evacuation.value
    if advice is not Evacuation.STAY and proposal.peak_kt < rulebook.winds.gale_kt:
        return Evacuation.NONE
    severe = category_of(proposal.peak_kt, rulebook) >= Category.SCS
    return Evacuation.KEEP_READY if advice is Evacuation.ADVISED and not severe else advice


def _colour(proposal: _Proposal) -> Colour | None:
    stage = proposal.stage.value
    return (proposal.colour or _COLOURS.get(stage)) if stage else None


def _from_system(
    threat: Threat,
    next_issue: datetime,
    in_force: InForce,
    geography: Geography,
    rulebook: Rulebook,
) -> Iterator[tuple[str, _Proposal]]:
    storm, footprint = threat.storm, threat.footprint
    stated = storm.advisory.stage
    named = _named_districts(stated, threat, geography, rulebook) if stated else set()
    hinterland = {geography.districts[id].state for id in named}
    for id in footprint.districts.keys() | named:
        stage = Decision(Stage.NONE, "8.2.1", "The system's winds do not reach it.")
        felt, colour = None, None
        if id in footprint.districts:
            felt = footprint.exposure(footprint.districts[id], rulebook)
            previous = in_force.stages.get(id, Stage.NONE)
            ashore = bool(footprint.track.inland[footprint.track.step_at(felt.peak_time)])
            stage = propose(storm, felt, previous, next_issue, rulebook.stages, ashore=ashore)
        if stated and named:
            stage = _as_stated(stage, stated, id in named)
            inland_gale = felt and felt.gale and geography.districts[id].state in hinterland
            coloured = id in named or inland_gale
            colour = stated.colour if coloured and stage.value is stated.stage else None
        yield id, _Proposal(stage, threat, felt, colour)


def _named_districts(
    stated: StatedStage, threat: Threat, geography: Geography, rulebook: Rulebook
) -> set[str]:
    """Of each state whose coast is named, the districts that the winds reach; if none, all."""
    strips = areas_named(stated.coasts, geography, rulebook)
    by_state: dict[str | None, set[str]] = {}
    for district in geography.districts.values():
        if district.strip and district.strip in strips:
            by_state.setdefault(geography.strips[district.strip].state, set()).add(district.id)
    reached = threat.footprint.districts.keys()
    return {id for ids in by_state.values() for id in ids & reached or ids}


def _as_stated(own: Decision[Stage], stated: StatedStage, named: bool) -> Decision[Stage]:
    """SOP 5.8.3. The outlook is a part of the warning (8.11.2 VII), so a warning may become one."""
    highest = Stage.OUTLOOK if stated.stage >= Stage.WARNING else stated.stage
    stage = min(max(own.value, stated.stage) if named else own.value, highest)
    if stage is own.value:
        return own
    reason = f"The national bulletin's {stated.stage.term} prevails over ours: {own.reason}"
    return Decision(stage, "5.8.3", reason)


def _group_winds(
    proposals: dict[str, _Proposal], geography: Geography, rulebook: Rulebook
) -> dict[str, WindRange]:
    """Each centre's districts fall into a few groups, each warned of the highest wind in it."""
    groups: dict[tuple[str, str, int], list[tuple[float, str, Threat]]] = {}
    for id, proposal in proposals.items():
        if proposal.threat and proposal.felt:
            band = bisect_right(rulebook.damage.groups_kmph, proposal.peak_kt * KMPH_PER_KT)
            key = proposal.threat.storm.key, str(geography.districts[id].centre), band
            groups.setdefault(key, []).append((proposal.peak_kt, id, proposal.threat))
    winds: dict[str, WindRange] = {}
    for members in groups.values():
        peak_kt, _, threat = max(members, key=lambda member: member[0])
        wind = threat.footprint.wind_range(peak_kt, rulebook)
        winds.update((id, wind) for _, id, _ in members)
    return winds
