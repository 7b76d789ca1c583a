"""Press bulletins: New Delhi's on every system, a centre's when it is affected (SOP 8.18, 11)."""

from collections.abc import Iterator

from forms.bulletins.area_groups import area_groups, closures, has_given_weather
from forms.bulletins.ashore import Threat, threats
from forms.occasion import Occasion
from forms.publish import Bulletin, publish
from models.errors import Level, Notice
from models.product import Kind, Product
from models.units import HOUR
from models.weather import Advice

# Charts are at most this far apart, so the first after a crossing falls within it.
_JUST_CROSSED = 6 * HOUR


def draft(occasion: Occasion) -> Iterator[Product]:
    for threat in threats(occasion):
        touched = threat.exposed or threat.dewarned or threat.signals or threat.hazards.rain
        if occasion.national or touched:
            yield from publish(occasion, _bulletin(occasion, threat))


def _bulletin(occasion: Occasion, threat: Threat) -> Bulletin:
    storm, assessment = threat.storm, occasion.assessment
    special = bool(
        storm and storm.crossed and assessment.time - storm.crossed.time <= _JUST_CROSSED
    )
    seas = [e for e in assessment.sea_areas if storm and e.storm and e.storm.key == storm.key]
    context = {
        "threat": threat,
        "special": special,
        "bulletins_issued": occasion.register.serials.get(occasion.series("four-stage", storm), 0),
        "seas": area_groups(filter(has_given_weather, seas), occasion),
        "closed_coasts": closures(threat.strips, occasion.issued),
        "closed_seas": closures(seas, occasion.issued),
        "cautions": closures([*threat.strips, *seas], occasion.issued, Advice.BE_CAUTIOUS),
    }
    notices = threat.omissions()
    if special:
        text = "Add in the remarks when the first warnings went out, and the rainfall recorded."
        notices += (Notice(text, Level.NOTE, "11.3"),)
    return Bulletin(
        kind=Kind.PRESS,
        name=threat.name("press"),
        series="press",
        title="Special press bulletin" if special else "Press bulletin",
        template="public/press.j2",
        context=context,
        priority=threat.priority,
        valid_until=occasion.issued + 24 * HOUR,
        storm=threat.system,
        per_storm=True,
        colour=threat.colour,
        notices=notices,
    )
