"""The bulletin for offshore and onshore industries (SOP 13)."""

from collections.abc import Iterator
from dataclasses import replace

from forms.bulletins.area_groups import given_groups
from forms.bulletins.ashore import hazards_for
from forms.bulletins.land_hazards import LandHazards
from forms.bulletins.waters import called
from forms.occasion import Occasion
from forms.publish import Bulletin, publish
from models.advisory import Category, Colour
from models.impacts import FOR_OPERATORS
from models.product import Kind, Priority, Product
from models.storm import Approach, Storm, Zone

_ZONES = tuple(Zone)


def draft(occasion: Occasion) -> Iterator[Product]:
    if not occasion.national:
        return
    for storm in occasion.assessment.storms:
        if not _is_due(storm):
            continue
        approaches = sorted(storm.approaches, key=_gravest_first)
        yield from publish(
            occasion,
            Bulletin(
                kind=Kind.OFFSHORE,
                name=f"offshore-{storm.key}",
                title=f"Offshore bulletin, {called(storm)}",
                template="offshore/bulletin.j2",
                context={
                    "approaches": approaches,
                    "sea_areas": given_groups(occasion.assessment.sea_areas, storm, occasion),
                    "waves_from_m": occasion.rulebook.sea.from_m,
                    "hazards": _for_operators(hazards_for(occasion, storm)),
                },
                priority=Priority.VITAL,
                valid_until=max(storm.track[-1].time, occasion.assessment.chart.value.valid_until),
                storm=storm,
                per_storm=True,
                colour=Colour(approaches[0].zone.value) if approaches else None,
            ),
        )


def _for_operators(hazards: LandHazards) -> LandHazards:
    groups = (
        replace(each, actions=tuple(item for item in each.actions if item.entry in FOR_OPERATORS))
        for each in hazards.impacts
    )
    return replace(hazards, impacts=[each for each in groups if each.actions])


def _is_due(storm: Storm) -> bool:
    """From depression on, with a last bulletin for a system that ends at sea."""
    if storm.advisory.final:
        return not storm.whereabouts.value.over_land
    return storm.now.category >= Category.D and storm.marine.value


def _gravest_first(approach: Approach) -> tuple[int, int]:
    return -_ZONES.index(approach.zone.value), approach.closest_nm
