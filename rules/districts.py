"""Each district's stage, colour, damage and action over all systems (SOP 8 and 9.2.3)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from models.advisory import Category, Colour, Stage, StatedStage
from models.assessment import DistrictWarning, Exposure
from models.decision import Decision, StageOverride
from models.geography import District, Geography
from models.in_force import Broadcast, InForce
from models.rulebook import Rulebook
from models.sphere import distances_km
from models.storm import Evacuation, Storm
from models.weather import Hazard, Place, PlaceKind, RainClass, Run, WeatherTable, is_given, worst
from rules.damage import damage
from rules.impacts import asks_to_evacuate
from rules.intensity import category_of
from rules.stages import named_together, propose, with_gales_first
from rules.storm import Threat, naming
from rules.weather.exposure import exposure

_COLOURS = {Stage.ALERT: Colour.YELLOW, Stage.WARNING: Colour.ORANGE, Stage.OUTLOOK: Colour.RED}


@dataclass(frozen=True, slots=True)
class _Proposal:
    stage: Decision[Stage]
    threat: Threat | None = None
    felt: Exposure | None = None
    colour: Colour | None = None
    to_move: bool = False  # by New Delhi's word

    @property
    def peak_kt(self) -> float:
        return self.felt.peak_kt if self.felt else 0


_NO_THREAT = _Proposal(Decision(Stage.NONE, "8.9", "No adverse weather is expected there."))


def district_warnings(
    threats: Sequence[Threat],
    gone: Sequence[Storm | Broadcast],
    weather: WeatherTable,
    next_issue: datetime,
    in_force: InForce,
    overrides: Sequence[StageOverride],
    geography: Geography,
    rulebook: Rulebook,
) -> tuple[DistrictWarning, ...]:
    """`gone` are the systems whose warnings end now."""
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
        chosen[override.district] = replace(
            was, stage=stage, threat=was.threat or strongest, colour=override.colour
        )
    systems = [*(threat.storm for threat in threats), *gone]
    return tuple(
        _warning(district, chosen.get(id, _NO_THREAT), systems, weather, in_force, rulebook)
        for id, district in geography.districts.items()
        if id in in_force.stages
        or (id in chosen and _is_affected(district, chosen[id], weather, rulebook))
    )


def _run(district: str, hazard: Hazard, weather: WeatherTable) -> Run:
    return weather.run(Place(PlaceKind.DISTRICT, district), hazard)


def _warning(
    district: District,
    proposal: _Proposal,
    systems: Sequence[Storm | Broadcast],
    weather: WeatherTable,
    in_force: InForce,
    rulebook: Rulebook,
) -> DistrictWarning:
    winds = _run(district.id, Hazard.WIND, weather)
    felt, highest = exposure(winds, rulebook), worst(winds)
    stage, storm = proposal.stage.value, proposal.threat.storm if proposal.threat else None
    colour = (proposal.colour or _COLOURS.get(stage)) if stage else None
    overruled = proposal.colour is not None and proposal.stage.proposed is not None
    unearned = colour is Colour.RED and not (overruled or _earns_red(district, felt, weather))
    previous = in_force.stages.get(district.id, Stage.NONE)
    return DistrictWarning(
        district=district,
        stage=proposal.stage,
        previous=previous,
        colour=Colour.ORANGE if unearned else colour,
        message_colour=colour,
        storm=storm,
        system=storm.key if storm else _nearest(district, systems, dewarned=previous > stage),
        exposure=felt,
        wind=highest.wind if highest else None,
        winds=winds,
        damage=damage(highest.wind if highest else None, rulebook),
        shelter=_shelter(proposal, rulebook),
        evacuation=_evacuation(district, proposal, rulebook),
    )


def _earns_red(district: District, felt: Exposure | None, weather: WeatherTable) -> bool:
    """It takes a gale, a surge or extremely heavy rain."""
    rain = _run(district.id, Hazard.RAIN, weather)
    return bool(
        (felt and felt.gale)
        or _run(district.id, Hazard.SURGE, weather)
        or any(row.rain.heaviest is RainClass.EXTREMELY_HEAVY for row in rain)
    )


def _nearest(
    district: District, systems: Sequence[Storm | Broadcast], *, dewarned: bool
) -> str | None:
    """A district that no system reaches, dewarned or warned by hand, goes with the nearest."""
    lon, lat = district.points[0]

    def distance_km(system: Storm | Broadcast) -> float:
        track = system.track if isinstance(system, Storm) else (*system.positions, *system.forecast)
        return float(distances_km(lat, lon, [p.lat for p in track], [p.lon for p in track]).min())

    tracked = [each for each in systems if isinstance(each, Storm)]
    among = systems if dewarned or not tracked else tracked
    return min(among, key=distance_km).key if among else None


def _is_affected(
    district: District, proposal: _Proposal, weather: WeatherTable, rulebook: Rulebook
) -> bool:
    """An estimate of squally weather counts on the coast. Inland it takes a damaging wind."""
    least_kt = rulebook.winds.squally_kt if district.coastal else rulebook.stages.adverse_kt
    given = is_given(_run(district.id, Hazard.WIND, weather))
    return (
        given
        or bool(proposal.stage.value or proposal.stage.proposed)
        or proposal.peak_kt >= least_kt
    )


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
    if proposal.to_move and advice is not Evacuation.STAY:
        return Evacuation.ADVISED
    if advice is not Evacuation.STAY and proposal.peak_kt < rulebook.winds.gale_kt:
        return Evacuation.NONE
    severe = category_of(proposal.peak_kt, rulebook) >= Category.SCS
    return Evacuation.KEEP_READY if advice is Evacuation.ADVISED and not severe else advice


def _from_system(
    threat: Threat,
    next_issue: datetime,
    in_force: InForce,
    geography: Geography,
    rulebook: Rulebook,
) -> Iterator[tuple[str, _Proposal]]:
    storm, track = threat.storm, threat.footprint.track
    reached = {
        place.id: exposure(run, rulebook)
        for (place, hazard), run in threat.weather.runs.items()
        if (place.kind, hazard) == (PlaceKind.DISTRICT, Hazard.WIND)
    }
    named, highest = _stated_stages(storm, reached, geography), storm.advisory.stage
    hinterland = {geography.districts[id].state: stated for id, stated in named.items()}
    moving = _asked_to_move(storm, reached, geography, rulebook)
    stages: dict[str, Decision[Stage]] = {}
    for id in sorted(reached.keys() | named.keys()):
        stage = Decision(Stage.NONE, "8.2.1", "No squally weather from the system reaches it.")
        if felt := reached.get(id):
            previous = in_force.stages.get(id, Stage.NONE)
            ashore = bool(track.inland[track.step_at(felt.peak_time)])
            stage = propose(storm, felt, previous, next_issue, rulebook.stages, ashore=ashore)
        if highest and named:
            stage = _as_stated(stage, named.get(id, highest), id in named)
        stages[id] = stage
    stages = with_gales_first(stages, reached, named.keys(), geography)
    lines = _lines_of_gales(threat.weather, reached)
    for id, stage in named_together(stages, lines, named.keys()).items():
        inland = hinterland.get(geography.districts[id].state)
        stated = named.get(id, inland or highest)
        # The outlook is a part of the warning, so the two share a message.
        alike = stated and min(stage.value, Stage.WARNING) is min(stated.stage, Stage.WARNING)
        colour = stated.colour if stated and alike else None
        yield id, _Proposal(stage, threat, reached.get(id), colour, id in moving)


def _lines_of_gales(weather: WeatherTable, reached: dict[str, Exposure | None]) -> dict[str, int]:
    """Of each district for which New Delhi states gales, the line that states its worst."""
    gales = (id for id, felt in reached.items() if felt and felt.gale and not felt.estimated)
    peaks = {id: worst(_run(id, Hazard.WIND, weather)) for id in gales}
    return {id: row.line for id, row in peaks.items() if row and row.line}


def _stated_stages(
    storm: Storm, reached: dict[str, Exposure | None], geography: Geography
) -> dict[str, StatedStage]:
    """Of each state whose coast is named, the districts that the winds reach; if none, all."""
    named: dict[str, StatedStage] = {}
    stages = filter(None, (storm.advisory.stage, *storm.advisory.other_stages))
    for stated in sorted(stages, key=lambda each: each.stage):  # so that the highest is kept
        by_state: dict[str | None, set[str]] = {}
        for district in filter(None, map(geography.districts.get, stated.districts)):
            state = geography.strips[district.strip].state if district.strip else district.state
            by_state.setdefault(state, set()).add(district.id)
        named |= {id: stated for ids in by_state.values() for id in ids & reached.keys() or ids}
    return named


def _asked_to_move(
    storm: Storm, reached: dict[str, Exposure | None], geography: Geography, rulebook: Rulebook
) -> set[str]:
    """Of each coast that New Delhi asks to have evacuated, the districts under gales.

    If none has a gale, those with its worst wind. After the landfall it is too late to move.
    """
    moving: set[str] = set()
    for stated in () if storm.crossed else filter(asks_to_evacuate, storm.advisory.impacts):
        districts = filter(None, map(geography.districts.get, stated.districts or reached))
        peaks_kt = {
            each.id: felt.peak_kt if (felt := reached.get(each.id)) else 0
            for each in districts
            if each.coastal
        }
        least_kt = min(max(peaks_kt.values(), default=0), rulebook.winds.gale_kt)
        moving |= {id for id, kt in peaks_kt.items() if kt >= least_kt}
    return moving


def _as_stated(own: Decision[Stage], stated: StatedStage, named: bool) -> Decision[Stage]:
    """SOP 5.8.3. The outlook is a part of the warning (8.11.2 VII), so a warning may become one."""
    highest = Stage.OUTLOOK if stated.stage >= Stage.WARNING else stated.stage
    stage = min(max(own.value, stated.stage) if named else own.value, highest)
    if stage is own.value:
        return own
    reason = f"The national bulletin's {stated.stage.term} prevails over ours: {own.reason}"
    return Decision(stage, "5.8.3", reason)
