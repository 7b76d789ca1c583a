"""Which places the weather sheet shows."""

from collections.abc import Sequence

from console.ui.work.weather_entries import in_date
from console.ui.work.weather_sheet import (
    Part,
    WeatherSheet,
    is_own,
    lines_of,
    parts_of,
    usual_places,
)
from models.assessment import Assessment
from models.geography import Geography
from models.weather import Difference, Entry, Hazard, Place
from rules.weather.entries import checked


class PlacesOnShow:
    """Within a chart a place never leaves the sheet, so that no edit moves the rows below it."""

    def __init__(self, centre: str, geography: Geography) -> None:
        self._centre, self._geography = centre, geography
        self._assessment: Assessment | None = None
        self._entries: Sequence[Entry] = ()
        self._parts: Sequence[Part] = ()
        self._added: set[Place] = set()
        # These two are by hazard. The second are shown whichever centre they belong to.
        self._listed: set[tuple[Place, Hazard]] = set()
        self._pinned: set[tuple[Place, Hazard]] = set()

    def follow(self, assessment: Assessment | None, entries: Sequence[Entry]) -> None:
        last, self._assessment = self._assessment, assessment
        if assessment is None or assessment is last:
            return
        if not self._parts or self._parts[0].start != assessment.time:
            self._added, self._listed, self._pinned = set(), set(), set()
        self._parts = parts_of(assessment)
        self._entries = checked(in_date(entries, assessment.time), assessment.time, self._geography)
        self._added |= usual_places(assessment, self._centre, self._geography)
        self._listed |= assessment.weather.runs.keys()
        self._pinned |= {(Place(each.kind, each.place), each.hazard) for each in self._entries}
        self._pinned |= {(each.stated.place, Hazard.WIND) for each in assessment.differences}

    def add(self, place: Place) -> None:
        self._added.add(place)

    def sheet(self, hazard: Hazard, everywhere: bool) -> WeatherSheet | None:
        if self._assessment is None:
            return None
        places = self._added | {place for place, each in self._pinned if each is hazard}
        places |= {p for p, each in self._listed if each is hazard and (everywhere or self._own(p))}
        lines = lines_of(places, hazard, self._centre, self._geography)
        return WeatherSheet(self._assessment, hazard, lines, self._parts, self._entries)

    def count(self, hazard: Hazard, everywhere: bool) -> int:
        """How many places have the hazard."""
        runs = self._assessment.weather.runs if self._assessment else {}
        return sum(each is hazard and (everywhere or self._own(place)) for place, each in runs)

    def questions(self) -> list[Difference]:
        """The centre's own first, and of those the worst."""
        asked = self._assessment.differences if self._assessment else ()
        return sorted(
            asked, key=lambda d: (not self._own(d.stated.place), -d.estimated.wind.high_kmph)
        )

    def _own(self, place: Place) -> bool:
        return is_own(place, self._centre, self._geography)
