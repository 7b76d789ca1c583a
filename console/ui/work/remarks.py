"""A remark is written against certain facts. When they change, it must be looked at again."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from console.ui.work.severity import TITLES
from console.ui.work.state import Work
from console.ui.work.words import position, utc
from forms.amounts import amount_text
from models.assessment import Assessment
from models.geography import NATIONAL_CENTRE, Area, District, Port
from models.product import Kind, Product
from models.store import codec
from models.weather import HAZARDS_OF, Place, PlaceKind

NO_ROOM = (Kind.NAVIC, Kind.SMS)
_DIGEST = "\t"  # what follows it in a fact is compared, and never shown


@dataclass(frozen=True, slots=True)
class Conflict:
    key: str
    remark: str
    cause: str


def key_of(product: Product) -> str:
    return f"{product.centre}/{product.name}"


def facts_of(product: Product, assessment: Assessment) -> tuple[str, ...]:
    """A port's own message does not depend on another port's signal."""
    return (
        *_of_systems(assessment),
        *_of_places(product, assessment),
        *_of_weather(product, assessment),
    )


def conflicts(work: Work, products: Sequence[Product], assessment: Assessment) -> list[Conflict]:
    by_key = {key_of(product): product for product in products}
    found = []
    for key, remark in work.orders.remarks.items():
        if key not in by_key:
            found.append(Conflict(key, remark, "Its bulletin is no longer in the set."))
            continue
        then, now = work.remark_facts.get(key, ()), facts_of(by_key[key], assessment)
        changed = [fact for fact in now if fact not in then]
        changed = changed or [f"no longer {fact}" for fact in then if fact not in now]
        if changed:
            some = "; ".join(fact.partition(_DIGEST)[0] for fact in changed[:3])
            more = f", and {len(changed) - 3} more" if len(changed) > 3 else ""
            found.append(Conflict(key, remark, f"Changed since it was written: {some}{more}."))
    return found


def _of_systems(assessment: Assessment) -> Iterator[str]:
    yield f"the chart is {utc(assessment.time)}"
    for storm in assessment.storms:
        name, now, advisory = storm.name or "the system", storm.now, storm.advisory
        yield f"{name} is {now.category.a_term} at {position(now.lat, now.lon)}"
        if landfall := storm.landfall.value:
            yield f"landfall is at {position(landfall.lat, landfall.lon)}, {utc(landfall.time)}"
        yield _digested(f"the track of {name}", *advisory.fixes)
        yield _digested(f"the waves, current or tide of {name}", advisory.hazards)


def _of_places(product: Product, assessment: Assessment) -> Iterator[str]:
    def concerns(centre: str | None) -> bool:
        return product.centre in (centre, NATIONAL_CENTRE)

    for_a_port = product.kind is Kind.PORT
    for each in assessment.ports:
        own = f"port:{each.port.id}" in product.audience
        if each.signal.value and (own if for_a_port else concerns(each.port.centre)):
            yield f"{each.port.name} has {each.signal.value.label}"
    if for_a_port:
        return
    for warned in assessment.districts:
        if warned.stage.value and concerns(warned.district.centre):
            yield f"{warned.district.name} has a {warned.stage.value.term}"
    for sea in (*assessment.strips, *assessment.sea_areas):
        if sea.fishing.value and concerns(sea.area.centre):
            yield f"fishermen keep off {sea.area.name} until {sea.fishing.value[-1].day:%d %b}"
    yield _digested("the area forecasts", *assessment.situation.forecasts)


def _of_weather(product: Product, assessment: Assessment) -> Iterator[str]:
    """Figures and times count. It does not matter whose word they are."""
    for place, name in _places(product, assessment).items():
        for hazard in HAZARDS_OF[place.kind]:
            if run := assessment.weather.run(place, hazard):
                rows = (
                    f"{amount_text(row.amount)} {utc(row.start)} {row.end and utc(row.end)}"
                    for row in run
                )
                yield _digested(f"the {TITLES[hazard].lower()} for {name}", *rows)


def _places(product: Product, assessment: Assessment) -> dict[Place, str]:
    """A port's message or an alert is about its audience. Any other may tell of all its centre's
    places, and of any open sea."""
    districts = [each.district for each in assessment.districts]
    districts += [each.district for each in assessment.hazards]
    every: dict[Place, District | Area | Port] = {
        **{Place(PlaceKind.DISTRICT, each.id): each for each in districts},
        **{Place(PlaceKind.AREA, each.area.id): each.area for each in assessment.strips},
        **{Place(PlaceKind.PORT, each.port.id): each.port for each in assessment.ports},
    }
    seas = {Place(PlaceKind.AREA, each.area.id): each.area.name for each in assessment.sea_areas}
    names = {place: each.name + " port" * isinstance(each, Port) for place, each in every.items()}
    if product.kind in (Kind.PORT, Kind.CAP):
        audience = {each.partition(":")[::2] for each in product.audience}
        if named := {place: name for place, name in (names | seas).items() if place in audience}:
            return named
    own = (p for p, each in every.items() if product.centre in (each.centre, NATIONAL_CENTRE))
    return {place: names[place] for place in own} | seas


def _digested(what: str, *values: object) -> str:
    text = "".join(map(codec.dump, values))
    return f"{what}{_DIGEST}{hashlib.sha256(text.encode()).hexdigest()[:12]}"
