"""The districts that New Delhi's impacts and actions are for (SOP 5.8.3, 9.2.3)."""

from collections.abc import Iterator, Sequence

from models.assessment import DistrictWarning, ImpactWarning
from models.geography import Geography
from models.impacts import EVACUATE, RegionImpacts
from models.storm import Storm


def asks_to_evacuate(stated: RegionImpacts) -> bool:
    return any(impact.entry == EVACUATE for impact in stated.impacts)


def impact_warnings(
    storms: Sequence[Storm], districts: Sequence[DistrictWarning], geography: Geography
) -> Iterator[ImpactWarning]:
    """A list that names no place is for the districts where the system does most damage."""
    for storm in storms:
        own = [each for each in districts if each.storm is storm and each.damage]
        most = max((each.damage for each in own), default=None)
        struck = tuple(each.district for each in own if each.damage is most)
        for stated in storm.advisory.impacts:
            named = (
                geography.districts[id] for id in stated.districts if id in geography.districts
            )
            yield ImpactWarning(storm, tuple(named) if stated.districts else struck, stated)
