"""The warning or informatory message to each port (SOP 6.9, 6.10; Appendix I, format 2)."""

from collections.abc import Iterator

from forms.bulletins.area_groups import closures
from forms.bulletins.steps import steps
from forms.occasion import Occasion
from forms.publish import Bulletin, publish
from models.advisory import Category
from models.assessment import Action, PortWarning
from models.errors import Level, Notice
from models.geography import PortSystem
from models.product import Kind, Priority, Product
from models.units import HOUR
from models.weather import Advice, is_given


def draft(occasion: Occasion) -> Iterator[Product]:
    if occasion.national:
        return
    for warning in occasion.ports:
        if warning.message_due.value:
            yield from publish(occasion, _message(occasion, warning))


def _message(occasion: Occasion, warning: PortWarning) -> Bulletin:
    port, storm, signal = warning.port, warning.storm, warning.signal.value
    has_signals = port.system is not PortSystem.NONE
    strips = [each for each in occasion.assessment.strips if each.area.id == port.strip]
    context = {
        "warning": warning,
        "port": port,
        "signal": signal,
        "has_signals": has_signals,
        "winds": steps(warning.winds, occasion) if is_given(warning.winds) else (),
        "surge": steps(warning.surge, occasion),
        "surge_peaks": any(row.surge.highest for row in warning.surge),
        "coast": occasion.geography.strips[port.strip],
        "closed_coasts": closures(strips, occasion.issued),
        "cautions": closures(strips, occasion.issued, Advice.BE_CAUTIOUS),
    }
    # SOP 6.12: only LC III and above are renewed with every bulletin.
    once_a_day = occasion.issued + 24 * HOUR
    return Bulletin(
        kind=Kind.PORT,
        name=f"port-{port.id}",
        title=f"Port warning: {port.name}",
        template="public/port.j2",
        context=context,
        priority=Priority.VITAL if storm and warning.action != Action.LOWER else Priority.IMPORTANT,
        valid_until=occasion.assessment.chart.value.valid_until if signal.is_local else once_a_day,
        storm=storm,
        audience=(f"port:{port.id}",),
        notices=tuple(_notices(warning)),
    )


def _notices(warning: PortWarning) -> Iterator[Notice]:
    if warning.telephone:
        text = f"Telephone the Port Officer, {warning.port.name}: this is a first danger signal."
        yield Notice(text, Level.NOTE, "6.11.1")
    now = warning.storm.now if warning.storm else None
    if now and now.category >= Category.D and now.pressure_hpa is None:
        yield Notice("No central pressure was given, so none is included.", Level.NOTE, "6.10.2.3")
