"""The weather table laid out as a sheet: places down, and the parts of each day across."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime, time, timedelta
from itertools import groupby
from typing import NamedTuple

from console.ui.work.severity import TITLES, with_unit
from console.ui.work.words import capital, ist
from forms.amounts import NOTHING
from models.assessment import Assessment
from models.geography import NATIONAL_CENTRE, Area, District, Geography
from models.storm import PartOfDay
from models.units import IST, compass_point
from models.weather import HAZARDS_OF, Entry, Hazard, Place, PlaceKind, Row, Source, worst

SOURCES = {
    Source.ENTERED: "entered",
    Source.STATED: "stated by New Delhi",
    Source.MODEL: "from a model",
    Source.ESTIMATED: "estimated",
}
_GROUPS = {
    PlaceKind.DISTRICT: "Districts",
    PlaceKind.AREA: "Coasts and seas",
    PlaceKind.PORT: "Ports",
}
_DAY = timedelta(days=1)
_PART = _DAY / len(PartOfDay)
_LEAST_DAYS, _MOST_DAYS = 6, 12


class Part(NamedTuple):
    """A column: one part of a day in IST (SOP 2.2.2.7.14)."""

    start: datetime
    end: datetime
    name: PartOfDay

    @property
    def day(self) -> str:
        return f"{self.start.astimezone(IST):%a %d %b}"

    @property
    def hours(self) -> str:
        first = (self.end - _PART).astimezone(IST).hour
        return f"{first:02d}-{first + _PART.seconds // 3600:02d}"

    @property
    def title(self) -> str:
        return f"{self.day}, {self.name} ({self.hours} IST)"


class Cell(NamedTuple):
    """`shown` is the worst row in its hours, or else the entry that struck them out.

    It is the same in each of the `columns`, over which it is written once.
    """

    shown: Row | Entry | None
    columns: range

    @property
    def source(self) -> Source:
        return self.shown.source if isinstance(self.shown, Row) else Source.ENTERED


@dataclass(frozen=True, slots=True)
class WeatherSheet:
    """One hazard. A line is a place, or the heading of a group. Cells are made on demand."""

    assessment: Assessment
    hazard: Hazard
    lines: Sequence[Place | str]
    parts: Sequence[Part]
    entries: Sequence[Entry]
    _cells: dict[Place, list[Cell]] = field(default_factory=dict)

    def cells(self, place: Place) -> list[Cell]:
        if place not in self._cells:
            cells = self._cells[place] = []
            for shown, same in groupby(self._shown(place)):
                columns = range(len(cells), len(cells) + len(list(same)))
                cells += [Cell(shown, columns)] * len(columns)
        return self._cells[place]

    def column_at(self, moment: datetime) -> int:
        return min(sum(part.end <= moment for part in self.parts), len(self.parts) - 1)

    def moment_of(self, place: Place, column: int) -> datetime:
        """When, within that part of the day, the cell's row holds."""
        shown, start = self.cells(place)[column].shown, self.parts[column].start
        return max(start, shown.start) if shown else start

    def _shown(self, place: Place) -> Iterator[Row | Entry | None]:
        run = self.assessment.weather.run(place, self.hazard)
        key = *place, self.hazard, None
        struck = [e for e in reversed(self.entries) if (e.kind, e.place, e.hazard, e.amount) == key]
        for start, end, _ in self.parts:
            strikes = (each for each in struck if each.start < end and start < (each.end or end))
            yield worst(row for row in run if row.overlaps(start, end)) or next(strikes, None)


def parts_of(assessment: Assessment) -> list[Part]:
    """From the chart's time, to the end of the last day that has any weather or track."""
    now = assessment.time
    ends = [row.end or row.start + _PART for row in assessment.weather]
    ends += [storm.track[-1].time for storm in assessment.storms]
    midnight = datetime.combine(now.astimezone(IST).date(), time(), IST)
    days = min(max(-((midnight - max(ends, default=now)) // _DAY), _LEAST_DAYS), _MOST_DAYS)
    starts = ((midnight + at * _PART, name) for at, name in enumerate([*PartOfDay] * days))
    return [Part(max(at, now), at + _PART, name) for at, name in starts if at + _PART > now]


def every_place(geography: Geography) -> list[Place]:
    """Those on the coast come first, in their order along it."""

    def order(district: District) -> tuple[bool, str]:
        inland = not district.coastal
        return inland, f"{district.state} {district.name}" if inland else ""

    return [
        *(Place(PlaceKind.DISTRICT, d.id) for d in sorted(geography.districts.values(), key=order)),
        *(Place(PlaceKind.AREA, id) for id in (*geography.strips, *geography.sea_areas)),
        *(Place(PlaceKind.PORT, id) for id in geography.ports),
    ]


def is_own(place: Place, centre: str, geography: Geography) -> bool:
    return centre in (geography.located(place).centre, NATIONAL_CENTRE)


def usual_places(assessment: Assessment, centre: str, geography: Geography) -> set[Place]:
    """Those that a centre sees even with no weather: its waters, the seas beyond them, its
    ports, and in a storm its coastal districts."""
    strips = [each.geometry for each in geography.strips.values() if each.centre == centre]

    def usual(place: Place) -> bool:
        found = geography.located(place)
        if centre == NATIONAL_CENTRE:
            return place.kind is PlaceKind.AREA
        if isinstance(found, Area) and not found.is_strip:
            return found.centre == centre or any(map(found.geometry.intersects, strips))
        coastal = not isinstance(found, District) or (found.coastal and bool(assessment.storms))
        return found.centre == centre and coastal

    return set(filter(usual, every_place(geography)))


def lines_of(
    places: Collection[Place], hazard: Hazard, centre: str, geography: Geography
) -> list[Place | str]:
    """The centre's own groups, and then the others', each under its heading."""
    fit = [p for p in every_place(geography) if p in places and hazard in HAZARDS_OF[p.kind]]

    def group(place: Place) -> tuple[bool, int]:
        return not is_own(place, centre, geography), list(_GROUPS).index(place.kind)

    lines: list[Place | str] = []
    for (elsewhere, _), members in groupby(sorted(fit, key=group), group):
        first, *rest = members
        lines += [_GROUPS[first.kind] + " elsewhere" * elsewhere, first, *rest]
    return lines


def full_name(place: Place, geography: Geography) -> str:
    """A port and a district may have the same name, and so may two districts."""
    found, name = geography.located(place), capital(geography.name_of(place))
    if isinstance(found, District):
        return f"{name} district, {found.state}"
    return f"{name} port" if place.kind is PlaceKind.PORT else name


def span_text(start: datetime, end: datetime | None) -> str:
    return f"{ist(start).removesuffix(' IST')} to {ist(end)}" if end else f"from {ist(start)}"


def entries_in_brief(entries: Iterable[Entry], geography: Geography) -> list[str]:
    """Places that share an amount, hours and a reason are told together."""
    groups: dict[tuple[str, str], list[str]] = {}
    for each in entries:
        amount = with_unit(each.amount) if each.amount else NOTHING
        what = f"{TITLES[each.hazard]}: {amount}, {span_text(each.start, each.end)}"
        name = capital(geography.name_of(Place(each.kind, each.place)))
        name += " port" * (each.kind is PlaceKind.PORT)
        groups.setdefault((what, each.reason), []).append(name)
    return [f"{what}, for {', '.join(names)}. {why}" for (what, why), names in groups.items()]


def described(cell: Cell) -> str:
    """The whole of its row: figures, times, source and reason."""
    shown = cell.shown
    if shown is None:
        return "nothing is stated, estimated or entered."
    blows = "" if shown.direction_deg is None else f" from the {compass_point(shown.direction_deg)}"
    amount = with_unit(shown.amount) + blows if shown.amount else NOTHING
    statement = shown.statement if isinstance(shown, Row) else None
    parts: Iterable[object] = (
        amount,
        span_text(shown.start, shown.end),
        statement and statement.eases and f"easing from {ist(statement.eases)}",
    )
    source = capital(SOURCES[cell.source])
    if statement and cell.source is Source.STATED:
        source += f" for {statement.region}" * bool(statement.region)
        source += f", line {statement.line}" * bool(statement.line)
    if shown.reason.startswith(source):
        source = shown.reason
    else:
        source += f": {shown.reason}" if shown.reason else "."
    return f"{', '.join(str(part) for part in parts if part)}. {source}"
