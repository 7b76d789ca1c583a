"""The four-stage warnings and dewarnings for officials (SOP 8; Appendix I, format 1)."""

from collections.abc import Iterator

from forms.bulletins.ashore import Threat, audience, inland_part, threats, unconfirmed_rain
from forms.bulletins.wind_groups import wind_groups
from forms.grouping import grouped
from forms.occasion import Occasion
from forms.publish import Bulletin, publish
from models.advisory import Colour, Stage
from models.product import Kind, Priority, Product

_TITLES = {
    Stage.WATCH: "Pre-cyclone watch",
    Stage.ALERT: "Cyclone alert",
    Stage.WARNING: "Cyclone warning",
    Stage.OUTLOOK: "Cyclone warning and post-landfall outlook",
}


def draft(occasion: Occasion) -> Iterator[Product]:
    for threat in threats(occasion):
        own = inland_part(threat) if occasion.national else threat
        if own.warned:
            yield from publish(occasion, _warning(occasion, own))
        if own.dewarned:
            yield from publish(occasion, _dewarning(occasion, own))


def _outlook_states(occasion: Occasion, threat: Threat) -> list[str]:
    """With those of the centre's districts that New Delhi's outlook names, but gives no wind."""
    named = threat.storm.advisory.outlook_districts if threat.storm else ()
    centre = None if occasion.national else occasion.centre.id
    districts = filter(None, map(occasion.geography.districts.get, named))
    own = (each for each in districts if each.centre == centre)
    return list(dict.fromkeys([*threat.states, *threat.states_of(own)]))


def _warning(occasion: Occasion, threat: Threat) -> Bulletin:
    warned = threat.warned
    headlines = grouped(
        warned, lambda each: (each.stage.value, each.message_colour, each.district.state)
    )
    coastal = [each for each in warned if each.district.coastal]
    interior = [each for each in warned if not each.district.coastal]
    context = {
        "threat": threat,
        "headlines": [(*key, [e.district for e in group]) for key, group in headlines.items()],
        "outlook_states": _outlook_states(occasion, threat),
        "coastal_winds": wind_groups(coastal, occasion),
        "interior_winds": wind_groups(interior, occasion),
    }
    return Bulletin(
        kind=Kind.FOUR_STAGE,
        name=threat.name("four-stage"),
        series="four-stage",
        title=_TITLES[threat.stage],
        template="public/four_stage.j2",
        context=context,
        priority=Priority.VITAL,
        valid_until=occasion.assessment.chart.value.valid_until,
        storm=threat.system,
        per_storm=True,
        colour=threat.colour,
        audience=audience(warned),
        translated=True,
        notices=threat.omissions(impacts=True),
    )


def _dewarning(occasion: Occasion, threat: Threat) -> Bulletin:
    return Bulletin(
        kind=Kind.FOUR_STAGE,
        name=threat.name("dewarning"),
        series="dewarning",
        title="Cyclone dewarning",
        template="public/dewarning.j2",
        context={"threat": threat},
        priority=Priority.IMPORTANT,
        valid_until=occasion.assessment.chart.value.valid_until,
        storm=threat.system,
        per_storm=True,
        colour=Colour.GREEN,
        audience=audience(threat.dewarned),
        translated=True,
        notices=unconfirmed_rain(threat),
    )
