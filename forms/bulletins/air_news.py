"""The coastal weather bulletin for AIR New Delhi's news cycles (SOP 8.17, 9.4, 9.5 b)."""

from collections.abc import Iterator
from dataclasses import replace

from forms.bulletins.ashore import Threat, threats, unconfirmed_rain
from forms.occasion import Occasion
from forms.publish import Bulletin, publish
from forms.wording import LANGUAGES
from models.advisory import Category, Colour
from models.errors import Level, Notice
from models.geography import NATIONAL_CENTRE
from models.product import Kind, Product
from models.units import HOUR

_MOST_WORDS = 150
_SPARE_WORDS = 10  # a translation may need that many more
_FULLEST = 5  # the template says what each lower level of detail puts more briefly


def draft(occasion: Occasion) -> Iterator[Product]:
    nation = replace(occasion, centre=occasion.geography.centres[NATIONAL_CENTRE])
    still_warned = {each.ordinal for each in threats(nation) if _coastal_part(each).warned}
    for threat in threats(occasion):
        threat = _coastal_part(threat)
        if threat.warned:
            yield from _composed(occasion, _bulletin(occasion, threat, "air_news"))
        elif threat.dewarned:
            # SOP 9.5 b: no dewarning while any other coast is still warned of the same system.
            if threat.ordinal not in still_warned:
                bulletin = _bulletin(occasion, threat, "air_news_dewarning")
                notices = unconfirmed_rain(threat)
                yield from _composed(
                    occasion, replace(bulletin, colour=Colour.GREEN, notices=notices)
                )
        elif occasion.national and _newsworthy(threat):
            yield from _composed(occasion, _bulletin(occasion, threat, "air_news"))


def _coastal_part(threat: Threat) -> Threat:
    """With the inland districts whose wind is as bad as the coast's worst."""
    coast = [each for each in threat.districts if each.district.coastal]
    peak = max((e.wind.severity for e in coast if e.wind and e.stage.value), default=None)
    inland = (each for each in threat.warned if not each.district.coastal)
    as_bad = [each for each in inland if peak and each.wind and each.wind.severity >= peak]
    return replace(threat, districts=(*coast, *as_bad))


def _newsworthy(threat: Threat) -> bool:
    """SOP 8.17, 9.1.3: New Delhi reports a system at sea although no coast is warned."""
    storm = threat.storm
    return bool(
        storm and storm.now.category >= Category.WML and not storm.whereabouts.value.over_land
    )


def _bulletin(occasion: Occasion, threat: Threat, template: str) -> Bulletin:
    geography, named = occasion.geography, threat.warned or threat.dewarned
    centres = [geography.centres[each.district.centre or NATIONAL_CENTRE] for each in named]
    regional = [language for centre in centres for language in centre.languages]
    coasts = [geography.strips[e.district.strip].state for e in named if e.district.strip]
    lowered = [e.port for e in occasion.ports if e.previous.is_local and not e.signal.value]
    context = {
        "threat": threat,
        "languages": list(dict.fromkeys(["en", "hi", *regional])),
        "coasts": list(dict.fromkeys(coasts)),
        "lowered": lowered,
        "remarks_in_body": True,
    }
    return Bulletin(
        kind=Kind.AIR_NEWS,
        name=threat.name("air-news"),
        series="air-news",
        title="AIR news bulletin",
        template=f"public/{template}.j2",
        context=context,
        priority=threat.priority,
        valid_until=occasion.issued + 24 * HOUR,
        storm=threat.system,
        per_storm=True,
        colour=threat.colour,
        translated=True,
        notices=threat.omissions(),
    )


def _composed(occasion: Occasion, bulletin: Bulletin) -> list[Product]:
    """The fullest wording that fits in English. A translation says the same, at any length."""
    for detail in range(_FULLEST, -1, -1):
        briefer = replace(bulletin, context={**bulletin.context, "detail": detail})
        products = publish(occasion, briefer)
        english = next(products)
        if _words(english) <= _MOST_WORDS - _SPARE_WORDS:
            break
    return [_measured(each) for each in (english, *products)]


def _measured(product: Product) -> Product:
    if (words := _words(product)) <= _MOST_WORDS:
        return product
    if product.language == "en":
        text = f"Even at its briefest this is over {_MOST_WORDS} words"
        notice = Notice(f"{text}: shorten the remarks or wording.", Level.BREACH, "9.4.6")
    else:
        text = f"The {LANGUAGES[product.language]} news bulletin runs to {words} words"
        notice = Notice(f"{text}, over the {_MOST_WORDS} allowed.", Level.DOUBT, "9.4.6")
    return replace(product, notices=(*product.notices, notice))


def _words(product: Product) -> int:
    return len(product.files[".txt"].decode().split())
