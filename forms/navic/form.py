"""The NavIC products that an assessment calls for. INCOIS and ISRO uplink them; we do not."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime

from forms.navic import high_wave, phone
from forms.navic.coding import Coder
from forms.navic.control_room import TEXT_BYTES, Emergency, Text
from forms.navic.cyclone import SYSTEMS_PER_PAIR, Cyclone
from forms.navic.files import Format, write_subframes
from forms.navic.frame import towc_at
from forms.navic.messages import Airtime, NoWarning, SatelliteMessage, encode
from forms.occasion import Occasion
from forms.publish import Bulletin, publish
from forms.wording import render
from models.advisory import Category
from models.assessment import Assessment
from models.errors import Level, Notice
from models.product import Kind, Priority, Product
from models.signals import Signal
from models.storm import Storm
from models.units import HOUR

_EVERY_TERMINAL = "FFFFFF"
_TITLES = {
    "cyclone": "NavIC cyclone warning",
    "dat-sg": "DAT-SG cyclone emergency",
    "high-wave": "NavIC high wave alert",
    "no-warning": "NavIC no-warning message",
}


def draft(occasion: Occasion) -> Iterator[Product]:
    assessment = occasion.assessment
    if (assessment.storms or assessment.ended) and _is_concerned(occasion):
        yield from _cyclone_warning(occasion)
    yield from _high_wave_alert(occasion)
    if _is_quiet(assessment):
        caution = "This message also clears any tsunami or high wave alert of INCOIS's own."
        yield from _products(
            occasion, "no-warning", [NoWarning()], [Notice(caution)], Priority.ROUTINE
        )


def _is_concerned(occasion: Occasion) -> bool:
    """The cyclone message is national. A centre has a copy while a system touches its work."""
    areas = (*occasion.strips, *occasion.sea_areas)
    return (
        occasion.national
        or any(each.storm or each.fishing.value or each.was_warned for each in areas)
        or any(each.storm or each.previous for each in occasion.ports)
    )


def _is_quiet(assessment: Assessment) -> bool:
    return not (
        assessment.storms
        or assessment.ended
        or any(each.fishing.value for each in (*assessment.strips, *assessment.sea_areas))
        or any(each.signal.value is not Signal.NONE for each in assessment.ports)
    )


def _cyclone_warning(occasion: Occasion) -> Iterator[Product]:
    assessment = occasion.assessment
    coder = Coder(assessment)
    storms = sorted(assessment.storms, key=lambda each: (each.advisory.final, -each.now.wind_kt))
    coded = [(storm, system) for storm in storms if (system := coder.storm(storm))]
    systems = [*(system for _, system in coded), *filter(None, map(coder.ended, assessment.ended))]
    if excess := len(systems[SYSTEMS_PER_PAIR:]):
        text = f"NavIC carries three systems, and leaves out the {excess} least urgent."
        coder.notices.append(Notice(text, Level.DOUBT))
    cyclones = [(storm, system) for storm, system in coded if _is_emergency(storm, system)]
    yield from _products(
        occasion,
        "cyclone",
        systems[:SYSTEMS_PER_PAIR],
        coder.notices,
        Priority.VITAL if cyclones else Priority.IMPORTANT,
    )
    if cyclones:
        yield from _dat_sg_warning(occasion, cyclones)


def _is_emergency(storm: Storm, system: Cyclone) -> bool:
    """A cyclonic storm, now or in the forecast, of which fishermen are warned."""
    cyclonic = any(waypoint.category >= Category.CS for waypoint in storm.track)
    return cyclonic and not system.cleared and system.advice != "be-cautious"


def _dat_sg_warning(
    occasion: Occasion, cyclones: Sequence[tuple[Storm, Cyclone]]
) -> Iterator[Product]:
    terminal = occasion.settings.navic.terminal or _EVERY_TERMINAL
    messages: list[SatelliteMessage] = [Emergency(terminal=terminal, emergency="cyclone")]
    messages += [Text(terminal=terminal, text=_short_text(occasion, *each)) for each in cyclones]
    unconfirmed = Notice(
        f"The DAT-SG ICD gives no address for all terminals, and {_EVERY_TERMINAL} is assumed."
        " Set navic.terminal to the address that the control room gives."
    )
    notices = [] if occasion.settings.navic.terminal else [unconfirmed]
    return _products(occasion, "dat-sg", messages, notices, Priority.VITAL)


def _short_text(occasion: Occasion, storm: Storm, system: Cyclone) -> str:
    context = {"practice": occasion.settings.practice, "storm": storm, "system": system}
    return _first_to_fit(render("navic/dat-sg-wordings.j2", "en", context, _first_to_fit))


def _first_to_fit(wordings: str) -> str:
    for wording in wordings.splitlines():
        if wording.isascii() and 0 < len(wording) <= TEXT_BYTES:
            return wording
    raise ValueError(f"it has no line of {TEXT_BYTES} characters or fewer")


def _high_wave_alert(occasion: Occasion) -> Iterator[Product]:
    coder = Coder(occasion.assessment)
    high = {each.area: each for each in occasion.assessment.situation.forecasts}
    strips = [each for each in occasion.strips if each.high_waves]
    if strips:
        alerts = [alert for each in strips for alert in coder.high_waves(each, high[each.area.id])]
        notices = [Notice(high_wave.UNCONFIRMED), *coder.notices]
        until = occasion.assessment.time + HOUR * max((a.valid_hours for a in alerts), default=24)
        yield from _products(occasion, "high-wave", alerts, notices, Priority.IMPORTANT, until)


def _products(
    occasion: Occasion,
    subject: str,
    messages: Sequence[SatelliteMessage],
    notices: Iterable[Notice],
    priority: Priority,
    valid_until: datetime | None = None,
) -> Iterator[Product]:
    """The frames go with the English phone view. With no messages, only the notices are left."""
    airtime = Airtime(towc=towc_at(occasion.issued), prn=occasion.settings.navic.prn)
    subframes = encode(messages, airtime)
    frames = {f".{form}": write_subframes(subframes, form) for form in Format if subframes}
    bulletin = Bulletin(
        kind=Kind.NAVIC,
        name=f"navic-{subject}",
        title=_TITLES[subject],
        template=phone.TEMPLATE,
        context=phone.phone_context(messages) | {"remarks": ""},  # no frame has room for them
        priority=priority,
        valid_until=valid_until or occasion.assessment.chart.value.valid_until,
        translated=True,
        notices=tuple(dict.fromkeys(notices)),
    )
    for product in publish(occasion, bulletin):
        files = {**product.files, **(frames if product.language == "en" else {})}
        yield replace(product, files=files, document=None)
