"""The cyclone, storm surge and rainfall events of a centre's districts."""

from collections.abc import Iterator

from forms.bulletins.ashore import Threat, inland_part, threats
from forms.cap.episode import Episode, Event, Place, Terrain, Warned
from forms.cap.message import Response
from forms.cap.vocabulary import Probability, load_vocabulary
from forms.occasion import Occasion
from models.advisory import Colour, Stage
from models.assessment import DistrictWarning, HazardWarning
from models.geography import District
from models.storm import Evacuation
from models.weather import Hazard, Row, Spread, worst

# The keys of the vocabulary's [distributions].
_SPREADS = {
    Spread.ISOLATED: "isolated",
    Spread.FEW: "few places",
    Spread.MANY: "many places",
    Spread.MOST: "most places",
}


def land_episodes(occasion: Occasion) -> Iterator[Episode]:
    """The cyclone first. New Delhi alerts only where no other centre does."""
    for whole in threats(occasion):
        storm, system = whole.storm, whole.system.key if whole.system else None
        threat = inland_part(whole) if occasion.national else whole
        cleared = (Warned.no_longer(_place(each.district), storm) for each in threat.dewarned)
        yield Episode(Event.CYCLONE, system, tuple(_cyclone(threat)), tuple(cleared))
        if storm and not storm.advisory.final:
            yield Episode(Event.SURGE, system, tuple(_surge(threat)))
            yield Episode(Event.RAINFALL, system, tuple(_rainfall(threat)))


def _place(district: District) -> Place:
    return Place(
        name=district.name,
        within=district.state,
        terrain=Terrain.LAND,
        id=district.id,
        shape=district.geometry,
    )


def _cyclone(threat: Threat) -> Iterator[Warned]:
    vocabulary, storm = load_vocabulary(), threat.storm
    for each in threat.warned:
        stage = each.stage.value
        yield Warned(
            place=_place(each.district),
            storm=storm,
            colour=each.colour,
            response=_response(each),
            probability=vocabulary.probabilities[stage.term],
            stage=stage,
            subcategory=vocabulary.cyclones.get(storm.now.category.name) if storm else None,
            onset=each.exposure.squally.onset if each.exposure else None,
            end=each.exposure.squally.end if each.exposure else None,
            wind=each.wind,
            estimated=bool(each.exposure and each.exposure.estimated),
            threat=threat,
        )


def _response(warning: DistrictWarning) -> Response:
    if warning.evacuation is Evacuation.ADVISED:
        return Response.EVACUATE
    if warning.shelter:
        return Response.SHELTER
    return Response.MONITOR if warning.stage.value is Stage.WATCH else Response.PREPARE


def _alerts(threat: Threat, hazard: Hazard) -> Iterator[tuple[HazardWarning, list[Row]]]:
    """Each district's warning, with its rows that are not yet over."""
    for each in threat.hazards.warnings:
        if each.alert and each.hazard is hazard:
            # A surge is told until the chart that ends it, however late this one is issued.
            since = threat.occasion.issued if hazard is Hazard.RAIN else each.rows[0].start
            if rows := [row for row in each.rows if row.overlaps(since, None)]:
                yield each, rows


def _surge(threat: Threat) -> Iterator[Warned]:
    for each, rows in _alerts(threat, Hazard.SURGE):
        row = worst(rows) or rows[0]
        height_m = row.surge.high_m or row.surge.low_m
        grave = (height_m or 0) > load_vocabulary().surge.red_above_m
        moving = each.district in threat.to_evacuate
        yield Warned(
            place=_place(each.district),
            storm=threat.storm,
            colour=Colour.RED if grave else Colour.ORANGE,
            response=Response.EVACUATE if moving else Response.PREPARE,
            probability=_probability(row),
            onset=rows[0].start,
            end=rows[-1].end,
            surge_m=height_m,
            threat=threat,
        )


def _rainfall(threat: Threat) -> Iterator[Warned]:
    vocabulary = load_vocabulary()
    for each, rows in _alerts(threat, Hazard.RAIN):
        heavy = [row for row in rows if row.rain.falls]
        if (row := worst(heavy)) is None:
            continue
        fall = max(row.rain.falls, key=lambda fall: fall.heaviest)
        grade = vocabulary.rainfall[fall.heaviest.term]
        yield Warned(
            place=_place(each.district),
            storm=threat.storm,
            colour=grade.colour,
            response=Response.MONITOR if grade.colour is Colour.YELLOW else Response.PREPARE,
            probability=_probability(row),
            subcategory=grade.subcategory,
            distribution=vocabulary.distributions.get(_SPREADS[fall.spread])
            if fall.spread
            else None,
            onset=heavy[0].start,
            end=heavy[-1].end,
            rain=row.rain,
            threat=threat,
        )


def _probability(row: Row) -> Probability | None:
    stated = row.statement.likelihood if row.statement else None
    return Probability[stated.name] if stated else None
