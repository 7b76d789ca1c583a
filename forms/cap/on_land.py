"""The cyclone, storm surge and rainfall events of a centre's districts."""

import re
from collections.abc import Iterator
from dataclasses import replace

from forms.bulletins.ashore import Threat, threats
from forms.cap.episode import Episode, Event, Place, Terrain, Warned
from forms.cap.message import Response
from forms.cap.regions import named_districts, region_districts
from forms.cap.vocabulary import Probability, load_vocabulary
from forms.occasion import Occasion
from models.advisory import Colour, Rain, Stage
from models.assessment import DistrictWarning
from models.geography import NATIONAL_CENTRE, District
from models.storm import Evacuation
from models.weather import RainClass


def land_episodes(occasion: Occasion) -> Iterator[Episode]:
    """The cyclone first. Surge and rain are the national bulletin's, for the coastal centres."""
    for whole in threats(occasion):
        storm, system = whole.storm, whole.system.key if whole.system else None
        own = tuple(each for each in whole.districts if _alerted_by(each) == occasion.centre.id)
        threat = replace(whole, districts=own)
        cleared = (Warned.no_longer(_place(each.district), storm) for each in threat.dewarned)
        yield Episode(Event.CYCLONE, system, tuple(_cyclone(threat)), tuple(cleared))
        if storm and not storm.advisory.final and not occasion.national:
            yield Episode(Event.SURGE, system, tuple(_surge(occasion, threat)))
            yield Episode(Event.RAINFALL, system, tuple(_rainfall(occasion, threat)))


def _alerted_by(warning: DistrictWarning) -> str:
    """New Delhi alerts only where no other centre does."""
    return warning.district.centre or NATIONAL_CENTRE


def _own_districts(occasion: Occasion) -> list[District]:
    districts = occasion.geography.districts.values()
    return [each for each in districts if each.centre == occasion.centre.id]


def _place(district: District) -> Place:
    return Place(
        name=district.name,
        within=district.state,
        terrain=Terrain.LAND,
        ids=(district.id,),
        shapes=(district.geometry,),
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
            threat=threat,
        )


def _response(warning: DistrictWarning) -> Response:
    if warning.evacuation is Evacuation.ADVISED:
        return Response.EVACUATE
    if warning.shelter:
        return Response.SHELTER
    return Response.MONITOR if warning.stage.value is Stage.WATCH else Response.PREPARE


def _surge(occasion: Occasion, threat: Threat) -> Iterator[Warned]:
    """The coastal districts that the text names or that expect gales; else all that are exposed."""
    surges, evacuated = threat.hazards.surge, threat.to_evacuate
    if not surges:
        return
    text = " ".join(surge.text for surge in surges)
    coast = [each for each in _own_districts(occasion) if each.coastal]
    gales = (each.district for each in threat.exposed if each.exposure and each.exposure.gale)
    reached = {*named_districts(text, coast), *gales}.intersection(coast)
    reached = reached or {each.district for each in threat.exposed}
    height_m = max(surge.high_m or surge.low_m or 0 for surge in surges)
    landfall = threat.storm.landfall.value if threat.storm else None
    for district in filter(reached.__contains__, coast):
        yield Warned(
            place=_place(district),
            storm=threat.storm,
            colour=Colour.RED if height_m > load_vocabulary().surge.red_above_m else Colour.ORANGE,
            response=Response.EVACUATE if district in evacuated else Response.PREPARE,
            probability=_stated_probability(text),
            onset=landfall.earliest if landfall else None,
            end=landfall.latest if landfall else None,
            surges=surges,
            surge_m=height_m or None,
            threat=threat,
        )


def _rainfall(occasion: Occasion, threat: Threat) -> Iterator[Warned]:
    for rain in threat.hazards.rain:
        if rain.heaviest is None:
            continue
        grade = load_vocabulary().rainfall[rain.heaviest.term]
        clause = _clause(rain.text, rain.heaviest)
        yield Warned(
            place=_region(occasion, rain),
            storm=threat.storm,
            colour=grade.colour,
            response=Response.MONITOR if grade.colour is Colour.YELLOW else Response.PREPARE,
            probability=_stated_probability(clause) or _stated_probability(rain.text),
            subcategory=grade.subcategory,
            distribution=_stated_distribution(clause),
            rain=rain,
        )


def _region(occasion: Occasion, rain: Rain) -> Place:
    districts, exact = region_districts(rain.region, _own_districts(occasion))
    if not districts:
        districts, exact = region_districts(rain.text, _own_districts(occasion))[0], False
    states = list(dict.fromkeys(each.state for each in districts)) or occasion.centre.states
    return Place(
        name=rain.region or states[0],
        within=states[0],
        terrain=Terrain.LAND,
        ids=tuple(each.id for each in districts),
        shapes=tuple(each.geometry for each in districts),
        exact=exact,
    )


def _clause(text: str, heaviest: RainClass) -> str:
    """From the first mention of the heaviest rain to the end of its sentence."""
    found = re.search(
        rf"(isolated )?{heaviest.term}.*?([.;](\s|$)|$)", " ".join(text.split()), re.I
    )
    return found[0] if found else ""


def _stated_probability(text: str) -> Probability | None:
    found = re.search(rf"\b({'|'.join(Probability)})\b", " ".join(text.split()), re.I)
    return Probability(found[1].title()) if found else None


def _stated_distribution(clause: str) -> str | None:
    words, terms = clause.lower(), load_vocabulary().distributions
    first = min((phrase for phrase in terms if phrase in words), key=words.index, default=None)
    return terms[first] if first else None
