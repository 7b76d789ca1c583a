"""Vetting the statements and impacts of a JSON advisory, which may have been written by hand."""

from dataclasses import replace
from typing import TypeVar

from forms.amounts import checked_surge, checked_wind
from forms.intake.doubts import doubt
from forms.intake.figures import quoted
from forms.intake.plain import refusal
from forms.intake.times import shown
from models.advisory import Advisory, StatedStage
from models.errors import Notice
from models.impacts import RegionImpacts
from models.units import HOUR
from models.weather import HAZARDS_OF, Amount, Hazard, PlaceKind, Rain, Statement, Surge, WindRange

_Placed = TypeVar("_Placed", Statement, RegionImpacts, StatedStage)
_FARTHEST = 12 * 24 * HOUR


def checked(advisory: Advisory, where: str) -> Advisory:
    """An impossible amount is refused. A place that this centre's map lacks is only a doubt."""
    if not (advisory.weather or advisory.impacts or advisory.stage or advisory.other_stages):
        return advisory
    check = _Check(advisory, where)
    weather = [check.statement(each, f"weather[{at}]") for at, each in enumerate(advisory.weather)]
    impacts = [check.impacts(each, f"impacts[{at}]") for at, each in enumerate(advisory.impacts)]
    stage = advisory.stage and check.on_map(advisory.stage, "stage")
    others = [check.on_map(e, f"other_stages[{at}]") for at, e in enumerate(advisory.other_stages)]
    return replace(
        advisory,
        weather=tuple(filter(None, weather)),
        impacts=tuple(filter(None, impacts)),
        stage=stage,
        other_stages=tuple(others),
        notices=(*advisory.notices, *check.notices),
    )


class _Check:
    def __init__(self, advisory: Advisory, where: str) -> None:
        from models.atlas.regions import load_regions  # a bare track must not wait for the map

        self._geography = load_regions().geography
        self._analysis, self._where = advisory.analysis.time, where
        self.notices: list[Notice] = []

    def statement(self, given: Statement, key: str) -> Statement | None:
        try:
            _check_amount(given.amount)
        except ValueError as error:
            raise refusal(f"{self._where}.{key}.amount", f"is not possible: {error}") from None
        areas = {*self._geography.strips, *self._geography.sea_areas}
        kept = replace(self.on_map(given, key), areas=self._known(given.areas, areas, key, "area"))
        places = {PlaceKind.DISTRICT: kept.districts, PlaceKind.AREA: kept.areas}
        kinds = [kind for kind in places if given.hazard in HAZARDS_OF[kind]]
        is_at_landfall = given.hazard is Hazard.SURGE and not (given.districts or given.areas)
        if not (is_at_landfall or any(map(places.get, kinds))):
            self._doubt(key, f"has no {' or '.join(kinds)} on the map, so it is in no product")
            return kept if kept.districts or kept.areas else None
        if given.end and given.end <= max(given.start, self._analysis):
            self._doubt(key, "has no time left after the analysis: check its 'end'")
        elif given.start > self._analysis + _FARTHEST:
            self._doubt(key, f"starts only at {shown(given.start)}: check the date")
        return kept

    def impacts(self, given: RegionImpacts, key: str) -> RegionImpacts | None:
        from models.impact_catalogue import load_impact_catalogue

        entries = [each.entry for each in given.impacts if each.entry or not each.quoted]
        known = self._known(tuple(entries), set(load_impact_catalogue().entries), key, "entry")
        impacts = tuple(e for e in given.impacts if e.entry in known or (e.quoted and not e.entry))
        kept = replace(self.on_map(given, key), impacts=impacts)
        # With no districts left, the list would be for everywhere.
        return kept if impacts and (kept.districts or not given.districts) else None

    def on_map(self, given: _Placed, key: str) -> _Placed:
        districts = set(self._geography.districts)
        return replace(given, districts=self._known(given.districts, districts, key, "district"))

    def _known(self, ids: tuple[str, ...], known: set[str], key: str, kind: str) -> tuple[str, ...]:
        from rapidfuzz import process

        for unknown in (each for each in ids if each not in known):
            like = process.extractOne(unknown.lower(), sorted(known), score_cutoff=85)
            hint = f" The nearest is '{like[0]}'" if like else " Check its spelling"
            self._doubt(key, f"has the unknown {kind} {quoted(unknown)}, which is left out.{hint}")
        return tuple(each for each in ids if each in known)

    def _doubt(self, key: str, fault: str) -> None:
        self.notices.append(doubt(f"In the JSON, {f'{self._where}.{key}'.lstrip('.')} {fault}."))


def _check_amount(amount: Amount) -> None:
    match amount:
        case WindRange(low, high, gust):
            checked_wind(low, high, gust)
        case Surge(low_m, high_m) if (low_m, high_m) != (None, None):
            checked_surge(low_m or 0, high_m or 0)
        case Rain(falls) if any(fall.least and fall.least > fall.heaviest for fall in falls):
            raise ValueError("a fall has 'least' beyond 'heaviest'")
