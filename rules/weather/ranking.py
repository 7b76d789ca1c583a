"""In a coast or region that New Delhi speaks of as a whole, the estimate ranks the districts."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from models.errors import Level, Notice
from models.geography import Geography
from models.rulebook import Rulebook
from models.units import KMPH_PER_KT
from models.weather import (
    Hazard,
    Place,
    PlaceKind,
    Row,
    Run,
    Source,
    WindRange,
    worst,
)
from rules.damage import damage
from rules.intensity import range_around
from rules.weather.runs import Runs

_SQUALLS_KT = 25  # 40-50 kmph, the least that IMD warns of
_RANKED = (
    "New Delhi's peak for {region} is for its worst districts. This one is ranked by the track."
)


def within_reach(
    stated: Runs, estimated: Runs, track_end: datetime, geography: Geography, rulebook: Rulebook
) -> tuple[Runs, list[Notice]]:
    """A gale over an inland region, some of whose districts New Delhi lists, is only squalls
    for those unlisted ones that the track brings no damaging wind. The forecaster is told which."""
    winds = {
        place: run
        for (place, hazard), run in stated.items()
        if (place.kind, hazard) == (PlaceKind.DISTRICT, Hazard.WIND)
    }
    listed = {
        place.id
        for place, run in winds.items()
        if any(row.statement and not row.statement.region for row in run)
    }
    beyond: dict[tuple[str, int | None], list[Place]] = {}
    for place, run in winds.items():
        peak = worst(run)
        own_kt = max((r.wind.middle_kt for r in estimated.get((place, Hazard.WIND), ())), default=0)
        if (
            not (peak and peak.statement)
            or place.id in listed
            or own_kt >= rulebook.stages.adverse_kt
        ):
            continue
        gale = peak.wind.middle_kt >= rulebook.winds.gale_kt and peak.start < track_end
        inland = not geography.districts[place.id].coastal
        if gale and inland and listed.intersection(peak.statement.districts):
            beyond.setdefault((peak.statement.region, peak.line), []).append(place)
    squalls = range_around(_SQUALLS_KT, rulebook)
    lowered = {
        (place, Hazard.WIND): _lowered(
            winds[place], winds[place], squalls, rulebook, may_keep=False
        )
        for places in beyond.values()
        for place in places
    }
    notices = [
        Notice(
            f"New Delhi gives gales for {region} as a whole. These districts are not in its lists, "
            f"and the track brings them no damaging wind, so they are given only 40-50 kmph: "
            f"{', '.join(map(geography.name_of, places))}. "
            "If that is too little, enter the wind under Weather.",
            Level.DOUBT,
            "5.8.3",
            line,
        )
        for (region, line), places in beyond.items()
    ]
    return stated | lowered, notices


def ranked(stated: Runs, estimated: Runs, track_end: datetime, rulebook: Rulebook) -> Runs:
    """A damaging wind that is said of a whole coast or region is for its worst districts.

    The others get less, in the measure of their estimates, but never less than a gale.
    """
    regions: dict[tuple[str, ...], dict[Place, list[Row]]] = {}
    for (place, hazard), run in stated.items():
        if hazard is Hazard.WIND and place.kind is PlaceKind.DISTRICT:
            for row in run:
                if row.statement and row.statement.region and _is_ranked(row, track_end, rulebook):
                    region = regions.setdefault(row.statement.districts, {})
                    region.setdefault(place, []).append(row)
    runs = dict(stated)
    for region in regions.values():
        own_kmph = {place: _peak_kmph(estimated.get((place, Hazard.WIND), ())) for place in region}
        if not (most_kmph := max(own_kmph.values())):
            continue
        peak_kmph = max(map(_peak_kmph, region.values()))
        for place, rows in region.items():
            share_kt = own_kmph[place] / most_kmph * peak_kmph / KMPH_PER_KT
            own = range_around(max(share_kt, rulebook.winds.gale_kt + 1), rulebook)
            runs[place, Hazard.WIND] = _lowered(runs[place, Hazard.WIND], rows, own, rulebook)
    return runs


def _is_ranked(row: Row, track_end: datetime, rulebook: Rulebook) -> bool:
    """A track that ends before the step begins says nothing of where it will be worst."""
    return row.wind.middle_kmph >= rulebook.weather.ranked_from_kmph and row.start < track_end


def _peak_kmph(run: Sequence[Row]) -> float:
    return max((row.wind.middle_kmph for row in run), default=0)


def _lowered(
    run: Run, rankable: Sequence[Row], own: WindRange, rulebook: Rulebook, *, may_keep: bool = True
) -> Run:
    """A step of the district's own damage class or below stands as it was stated.

    With `may_keep`, it also holds through the hours of the higher steps.
    """
    above = [row for row in rankable if damage(row.wind, rulebook) > damage(own, rulebook)]
    kept = worst(row for row in run if row not in above)
    stated = may_keep and kept is not None and damage(kept.wind, rulebook) >= damage(own, rulebook)
    rows: list[Row] = []
    for row in run:
        if row in above and row.statement:
            row = row._replace(
                amount=kept.wind if kept and stated else own,
                source=Source.STATED if stated else Source.ESTIMATED,
                reason=_RANKED.format(region=row.statement.region),
                statement=replace(row.statement, eases=None),
            )
        if rows and (rows[-1].amount, rows[-1].source, rows[-1].end) == (
            row.amount,
            row.source,
            row.start,
        ):
            row = row._replace(start=rows.pop().start)
        rows.append(row)
    return tuple(rows)
