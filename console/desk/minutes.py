"""What the action book says of an issue: the orders, and every reason given (SOP 14.4)."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from console.desk.plain import one_line, stamp
from console.desk.values import Draft, Ground, Objection
from forms.amounts import NOTHING, amount_text
from models.assessment import Action
from models.store.records import Act, Orders


def act_of(orders: Orders) -> Act:
    if orders.cancellation:
        return Act.CANCELLATION
    return Act.CORRECTION if orders.correction else Act.ISSUE


def minute(
    set_id: int,
    draft: Draft,
    objections: Sequence[Objection],
    reasons: Mapping[Ground, str],
    drafted_by: str | None,
) -> str:
    orders = draft.orders
    parts = [f"Set {set_id}, on the chart of {stamp(orders.situation.time)}"]
    if orders.correction:
        parts.append(f"Corrects set {orders.correction.set_id}: {orders.correction.reason}")
    if orders.cancellation:
        parts.append(f"{draft.products[0].title}: {orders.cancellation.reason}")
    else:
        parts += [*_grouped(_changes(draft)), *_overrides(orders), *_entries(orders)]
    parts += map(str, draft.notices)
    for ground in dict.fromkeys(each.ground for each in objections):
        texts = " ".join(str(each) for each in objections if each.ground is ground)
        parts.append(f"Issued although {ground}: {reasons[ground]} ({texts})")
    if drafted_by:
        parts.append(f"Drafted by {drafted_by}.")
    numbered = ((f"No. {p.serial}", p.name) for p in draft.products if p.language == "en")
    parts += list(_grouped(numbered)) or ["No product was called for"]
    return " ".join(line if line[-1] in ".?!" else f"{line}." for line in map(one_line, parts))


def _grouped(pairs: Iterable[tuple[str, str]]) -> Iterator[str]:
    groups: dict[str, list[str]] = {}
    for heading, name in pairs:
        groups.setdefault(heading, []).append(name)
    return (f"{heading}: {', '.join(names)}" for heading, names in groups.items())


def _changes(draft: Draft) -> Iterator[tuple[str, str]]:
    """Each order that changes what is in force, and the place that it is for."""
    centre = draft.orders.centre
    for port in draft.assessment.ports:
        if port.port.centre == centre and port.action is Action.LOWER:
            yield f"Lower {port.previous.label}", port.port.name
        elif port.port.centre == centre and port.action in (Action.HOIST, Action.REPLACE):
            yield f"Hoist {port.signal.value.label}", port.port.name
    for each in draft.assessment.districts:
        if each.district.centre == centre and each.stage.value != each.previous:
            stage = "dewarning" if each.dewarned else each.stage.value.term
            yield stage.capitalize(), each.district.name


def _overrides(orders: Orders) -> Iterator[str]:
    overrides = orders.overrides
    for signal in overrides.signals:
        yield f"Overruled {signal.port} to {signal.signal.label}: {signal.reason}"
    for stage in overrides.stages:
        yield f"Overruled {stage.district} to {stage.stage.term}: {stage.reason}"
    for area in overrides.areas:
        yield f"Overruled {area.area} to {area.days} day(s) of warning: {area.reason}"
    for landfall in overrides.landfalls:
        at = landfall.crossing
        where = f"{at.lat:.1f}N {at.lon:.1f}E at {stamp(at.time)}" if at else "none"
        yield f"Overruled the landfall to {where}: {landfall.reason}"


def _entries(orders: Orders) -> Iterator[str]:
    """Places that share an amount, a span and a reason are written together."""
    groups: dict[tuple[str, str], list[str]] = {}
    for entry in orders.overrides.weather:
        amount = amount_text(entry.amount) if entry.amount else NOTHING
        until = f"to {stamp(entry.end)}" if entry.end else "onwards"
        what = f'{entry.hazard} "{amount}" from {stamp(entry.start)} {until}'
        groups.setdefault((what, entry.reason), []).append(f"{entry.kind} {entry.place}")
    for (what, reason), places in groups.items():
        yield f"Entered {what} for {', '.join(places)}: {reason}"
