"""The Fleet Forecast for the Indian Navy (SOP 4)."""

from collections.abc import Iterator
from typing import Literal, Self

from pydantic import model_validator
from shapely import box

from forms.bulletins.waters import Waters, high_seas
from forms.occasion import Occasion
from forms.publish import Bulletin, publish
from models.advisory import Category
from models.assessment import AreaWarning
from models.errors import Level, Notice
from models.geography import Area
from models.product import Kind, Product
from models.units import HOUR
from models.validated import Section, read_toml, validate
from resources import locate

_ORIGIN_AFTER_CHART = 5 * HOUR  # SOP 4.5: 0800 and 1700 UTC
_OUTLOOK = 12 * HOUR


class _Office(Section):
    area: str
    squares: tuple[str, ...]


class _Bounds(Section):
    south: float
    north: float
    west: float
    east: float

    @model_validator(mode="after")
    def _enclose_something(self) -> Self:
        if self.south >= self.north or self.west >= self.east:
            raise ValueError("south must be less than north, and west less than east")
        return self

    def overlap(self, area: Area) -> bool:
        square = box(self.west, self.south, self.east, self.north)
        return square.intersects(area.geometry) and not square.touches(area.geometry)


class _Squares(Section):
    version: Literal[1]
    offices: dict[str, _Office]
    bounds: dict[str, _Bounds]

    @model_validator(mode="after")
    def _bound_known_squares(self) -> Self:
        known = {square for office in self.offices.values() for square in office.squares}
        if unknown := sorted(self.bounds.keys() - known):
            raise ValueError(f"no office has the square {unknown[0]}")
        return self


def draft(occasion: Occasion) -> Iterator[Product]:
    chart = occasion.assessment.chart.value
    if not chart.daily:
        return
    path = locate("fleet_squares.toml")
    table = validate(_Squares, read_toml(path), path)
    office = table.offices.get(occasion.centre.id)
    if office is None:
        return
    waters = high_seas(occasion)
    bounds = {name: table.bounds[name] for name in office.squares if name in table.bounds}
    outlook_until = chart.coastal_valid_until + _OUTLOOK
    yield from publish(
        occasion,
        Bulletin(
            kind=Kind.FLEET,
            name="fleet",
            title="Fleet Forecast",
            template="marine/fleet.j2",
            context={
                "waters": waters,
                "situation": occasion.assessment.situation,
                "office": office,
                "origin": chart.time + _ORIGIN_AFTER_CHART,
                "groups": [(group, _squares(group, bounds)) for group in _alike(waters)],
                "outlook_until": outlook_until,
            },
            priority=waters.priority,
            valid_until=chart.coastal_valid_until,
            storm=waters.strongest,
            notices=_notices(waters, unbounded=len(bounds) < len(office.squares)),
        ),
    )


def _alike(waters: Waters) -> list[list[AreaWarning]]:
    """SOP 4.6.1: areas with one forecast are combined."""
    groups: dict[object, list[AreaWarning]] = {}
    for each in waters.forecast:
        groups.setdefault((each.conditions, each.exposure, waters.peak(each)), []).append(each)
    return list(groups.values())


def _squares(group: list[AreaWarning], bounds: dict[str, _Bounds]) -> list[str]:
    return [name for name in bounds if any(bounds[name].overlap(each.area) for each in group)]


def _notices(waters: Waters, unbounded: bool) -> tuple[Notice, ...]:
    notices = [*waters.missing_forecasts(), *waters.missing_pressures(Category.D, "4.6.4")]
    if unbounded:
        text = "The forecast is by sea area, because fleet_squares.toml lacks the squares' bounds."
        notices.append(Notice(text, rule="4.2"))
    if not waters.assessment.situation.outlook.strip():
        text = "No further outlook was entered. Enter one, or FOLC if no change is expected."
        notices.append(Notice(text, Level.DOUBT, "4.6.6"))
    return tuple(notices)
