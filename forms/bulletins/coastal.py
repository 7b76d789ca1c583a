"""The bulletin for ships in one coastal strip (SOP 3)."""

from collections.abc import Iterator

from forms.bulletins.waters import Waters, barred_words, called, coastal_waters
from forms.occasion import Occasion
from forms.publish import Bulletin, publish
from models.advisory import Category
from models.assessment import AreaWarning
from models.errors import Notice
from models.product import Kind, Product


def draft(occasion: Occasion) -> Iterator[Product]:
    for strip in strips_due(occasion):
        waters = coastal_waters(occasion, [strip])
        yield from publish(
            occasion,
            Bulletin(
                kind=Kind.COASTAL,
                name=bulletin_name(strip),
                title=f"Coastal bulletin, {strip.area.name} coast",
                template="marine/coastal.j2",
                context={"waters": waters, "situation": occasion.assessment.situation},
                priority=waters.priority,
                valid_until=occasion.assessment.chart.value.coastal_valid_until,
                storm=waters.strongest,
                notices=waters.missing_forecasts() + _notices(waters),
            ),
        )


def strips_due(occasion: Occasion) -> list[AreaWarning]:
    """SOP 3.3: every strip twice a day, and between those only the affected ones."""
    if occasion.national:
        return []
    daily = occasion.assessment.chart.value.daily
    return [strip for strip in occasion.strips if daily or strip.affected]


def bulletin_name(strip: AreaWarning) -> str:
    return f"coastal-{strip.area.id}"


def _notices(waters: Waters) -> tuple[Notice, ...]:
    typed = [waters.assessment.situation.synopsis]
    typed += [each.conditions.weather for each in waters.areas if each.conditions]
    notices = []
    for storm in () if waters.coast_surges else waters.storms:
        if storm.landfall.value and storm.landfall.value.category >= Category.CS:
            text = f"No storm surge is given for {called(storm)} here. Enter one if it is expected."
            notices.append(Notice(text, rule="3.5"))
    return (*notices, *barred_words(*typed))
