"""The districts that New Delhi's impacts and actions are for (SOP 5.8.3, 9.2.3)."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from models.assessment import DistrictWarning, ImpactWarning
from models.geography import District, Geography
from models.impacts import EVACUATE, RegionImpacts
from models.storm import Storm
from models.weather import Hazard, Place, PlaceKind, Source, WeatherTable


def asks_to_evacuate(stated: RegionImpacts) -> bool:
    return any(impact.entry == EVACUATE for impact in stated.impacts)


def impact_warnings(
    storms: Sequence[Storm],
    districts: Sequence[DistrictWarning],
    weather: WeatherTable,
    geography: Geography,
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
            among = tuple(named) if stated.districts else struck
            yield ImpactWarning(storm, among, _without_overruled_waves(stated, among, weather))


def _without_overruled_waves(
    stated: RegionImpacts, districts: Sequence[District], weather: WeatherTable
) -> RegionImpacts:
    """New Delhi's height of waves goes with its state of sea, which an entered one replaces."""
    coasts = {Place(PlaceKind.AREA, each.strip) for each in districts if each.strip}
    seas = (row for coast in coasts for row in weather.run(coast, Hazard.SEA))
    if not any(row.source is Source.ENTERED for row in seas):
        return stated
    return replace(stated, impacts=tuple(e for e in stated.impacts if not (e.low_m or e.high_m)))
