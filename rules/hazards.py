"""The districts that are warned of rain, surge and flash floods."""

from collections.abc import Iterator, Sequence

from models.assessment import HazardWarning
from models.geography import Geography
from models.storm import Storm
from models.weather import Hazard, Place, PlaceKind, Row, WeatherTable

_HAZARDS = (Hazard.RAIN, Hazard.SURGE, Hazard.FLOOD)


def hazard_warnings(
    weather: WeatherTable, storms: Sequence[Storm], geography: Geography
) -> Iterator[HazardWarning]:
    """In the map's order. After a system's last bulletin, routine warnings raise the alerts."""
    wet = {place.id for place, hazard in weather.runs if hazard in _HAZARDS}
    for id in filter(wet.__contains__, geography.districts):
        for hazard in _HAZARDS:
            run = weather.run(Place(PlaceKind.DISTRICT, id), hazard)
            for storm in storms:
                if rows := tuple(row for row in run if row.system == storm.key):
                    alert = not storm.advisory.final and any(map(_is_alerting, rows))
                    yield HazardWarning(geography.districts[id], storm, rows, alert)


def _is_alerting(row: Row) -> bool:
    """Any surge, and heavy rain. A flood alert is the Central Water Commission's to give."""
    return row.hazard is Hazard.SURGE or (row.hazard is Hazard.RAIN and bool(row.rain.falls))
