"""The places and hazards that each product is there to tell."""

from collections.abc import Iterable, Iterator

from forms.check.manifest import Entry
from forms.check.record import Record
from models.advisory import Stage
from models.geography import NATIONAL_CENTRE
from models.product import Kind
from models.signals import Signal, numeral
from models.weather import HAZARDS_OF, Hazard, PlaceKind

_Owed = Iterator[tuple[str, Hazard]]
_ALERTS = {"cap-cyclone": Hazard.WIND, "cap-surge": Hazard.SURGE, "cap-rainfall": Hazard.RAIN}
_DANGER_SIGNALS = {numeral(each) for each in Signal if each.is_danger}


def owed(entry: Entry, series: str, systems: set[str | None], record: Record) -> _Owed:
    """`series` is the product's name without a system's ordinal, and `systems` are its systems."""
    own = _of_centre("district", entry.centre, record)
    staged = [each for each in own if _is_staged(each, record)]
    if entry.kind is Kind.FISHERIES:
        yield from _for_fishermen(entry.centre, record)
    elif entry.kind is Kind.COASTAL:
        yield from _for_coast(series.removeprefix("coastal-"), record)
    elif entry.kind is Kind.PORT:
        yield from _for_port(series.removeprefix("port-"), record)
    elif hazard := _ALERTS.get(series):
        alerted = [each for each in own if record.values(each, f"alert of {hazard}")]
        yield from _of_systems(
            staged if hazard is Hazard.WIND else alerted, hazard, systems, record
        )
    elif series == "press" or (series in ("four-stage", "air") and staged):
        everywhere = series == "press" and entry.centre == NATIONAL_CENTRE
        for each in HAZARDS_OF[PlaceKind.DISTRICT]:
            districts = record.every("district") if everywhere else own
            yield from _of_systems(districts, each, systems, record)


def _of_centre(kind: str, centre: str, record: Record) -> list[str]:
    return [each for each in record.every(kind) if record.values(each, "centre") == [centre]]


def _is_staged(district: str, record: Record) -> bool:
    return any(stage != Stage.NONE.term for stage in record.values(district, "stage"))


def _of_systems(
    districts: Iterable[str], hazard: Hazard, systems: set[str | None], record: Record
) -> _Owed:
    for district in districts:
        if systems.issuperset(record.values(district, f"system of {hazard}")):
            yield district, hazard


def _for_coast(strip: str, record: Record) -> _Owed:
    if area := record.find("area", strip):
        yield from ((area, Hazard.WIND), (area, Hazard.SEA))
    shore = (each for each in record.every("district") if strip in record.values(each, "strip"))
    yield from ((each, Hazard.SURGE) for each in shore)


def _for_port(id: str, record: Record) -> _Owed:
    """SOP 6.10.2.4: under a danger signal, the Port Officer infers the wind from the signal."""
    for port in (each for each in record.every("port") if id in record.values(each, "id")):
        yield port, Hazard.SURGE
        if _DANGER_SIGNALS.isdisjoint(record.values(port, "signal")):
            yield port, Hazard.WIND
        areas = (record.find("area", each) for each in record.values(port, "strip"))
        yield from ((area, Hazard.FISHING) for area in areas if area)


def _for_fishermen(centre: str, record: Record) -> _Owed:
    """The centre's own coasts, and the open sea off them."""
    coasts = [
        s for s in _of_centre("area", centre, record) if record.values(s, "waters") == ["coast"]
    ]
    seas = [record.values(each, "sea") for each in coasts]
    for area in record.every("area"):
        offshore = record.values(area, "waters") != ["coast"] and record.values(area, "sea") in seas
        if offshore or area in coasts:
            yield from ((area, hazard) for hazard in HAZARDS_OF[PlaceKind.AREA])
