"""Which districts a surge is for, where New Delhi names only a coast, or no place at all."""

from collections.abc import Sequence
from dataclasses import replace

from models.errors import Level, Notice
from models.geography import Geography
from models.rulebook import Rulebook
from models.storm import Landfall
from models.weather import Hazard, Place, PlaceKind, Statement
from rules.position import distances_to_km
from rules.weather.runs import Runs


def placed_surges(
    statements: Sequence[Statement],
    winds: Runs,
    landfall: Landfall | None,
    geography: Geography,
    rulebook: Rulebook,
) -> tuple[list[Statement], list[Notice]]:
    """Of a coast, the districts under gales. With no place, those round the landfall."""
    shore = [district for district in geography.districts.values() if district.coastal]

    def under_gales(ids: Sequence[str]) -> tuple[str, ...]:
        runs = {id: winds.get((Place(PlaceKind.DISTRICT, id), Hazard.WIND), ()) for id in ids}
        gale_kt = rulebook.winds.gale_kt
        return tuple(id for id in ids if any(row.wind.middle_kt >= gale_kt for row in runs[id]))

    def struck() -> tuple[str, ...]:
        if landfall is None:
            return under_gales([district.id for district in shore])
        away_km = distances_to_km(landfall, [district.geometry for district in shore])
        near = away_km <= rulebook.weather.surge_km
        return tuple(district.id for district, close in zip(shore, near, strict=True) if close)

    placed, notices = [], []
    for each in statements:
        named = each.districts or tuple(d.id for d in shore if d.strip in each.areas)
        if not named:
            districts = struck()
            notices.append(_unplaced(each, districts, geography))
            placed.append(replace(each, districts=districts, region="the coast of the landfall"))
        elif each.region or not each.districts:
            placed.append(replace(each, districts=under_gales(named) or named))
        else:
            placed.append(each)
    return placed, notices


def _unplaced(statement: Statement, districts: Sequence[str], geography: Geography) -> Notice:
    names = ", ".join(geography.districts[id].name for id in districts)
    text = (
        f"It is given to {names}. Check these districts under Weather."
        if names
        else "No district gets it. If one should, enter it under Weather."
    )
    return Notice(f"The storm surge names no place. {text}", Level.DOUBT, "5.8.3", statement.line)
