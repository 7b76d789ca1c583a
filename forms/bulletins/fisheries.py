"""The five-day warning for fishermen, and the NIL warning (SOP 7; Appendix I, format 4)."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta

from forms.bulletins.area_groups import area_groups, closures, has_given_weather
from forms.bulletins.ashore import hazards_for, local_signals
from forms.grouping import grouped
from forms.occasion import Occasion
from forms.publish import Bulletin, publish
from models.assessment import AreaWarning, FishingDay, PortWarning
from models.errors import Level, Notice
from models.geography import Area, Basin
from models.product import Kind, Priority, Product
from models.storm import Storm
from models.units import HOUR, IST
from models.weather import Advice

_DAY = timedelta(days=1)
_BROADCAST_EVERY_HOURS = 6  # SOP 7.2.1: morning, midday, evening and midnight


@dataclass(frozen=True, slots=True)
class _Run:
    """Days on end with the same warning, which is that of the `first`."""

    first: FishingDay
    last_day: date


def draft(occasion: Occasion) -> Iterator[Product]:
    if not occasion.strips or occasion.national:
        return
    basins = _basins(occasion)
    waters = [
        *occasion.strips,
        *(e for e in occasion.assessment.sea_areas if e.area.basin in basins),
    ]
    told = [each for each in waters if each.advice or has_given_weather(each)]
    named = {each.area for each in told}
    coasts, seas = ([e for e in told if e.area.is_strip is strip] for strip in (True, False))
    by_day = [each for each in told if each.fishing.value and not has_given_weather(each)]
    signals = local_signals(occasion.ports)
    nil = not (coasts or seas or signals)
    storms = [] if nil else _storms(occasion, coasts + seas)
    commencing = _next_broadcast(occasion.issued)
    context = {
        "commencing": commencing,
        "strips": [each.area for each in occasion.strips],
        "enclaves": occasion.geography.enclaves_on(each.area.id for each in occasion.strips),
        "clear": [each.area for each in occasion.strips if each.area not in named],
        "storms": storms,
        "synopsis": occasion.assessment.situation.synopsis,
        "given_coasts": area_groups(filter(has_given_weather, coasts), occasion),
        "given_seas": area_groups(filter(has_given_weather, seas), occasion),
        "coasts_by_day": _warnings([each for each in by_day if each.area.is_strip]),
        "seas_by_day": _warnings([each for each in by_day if not each.area.is_strip]),
        "surges": [hazards_for(occasion, storm) for storm in storms if coasts],
        "signals": signals,
        "closed_coasts": closures(coasts, occasion.issued),
        "closed_seas": closures(seas, occasion.issued),
        "cautions": closures(told, occasion.issued, Advice.BE_CAUTIOUS),
        "unsafe_ports": [each.port for each in occasion.ports if each.unsafe],
    }
    bulletin = Bulletin(
        kind=Kind.FISHERIES,
        name="fisheries",
        title="Fisheries warning: NIL" if nil else "Fisheries warning",
        template="public/fisheries_nil.j2" if nil else "public/fisheries.j2",
        context=context,
        priority=Priority.ROUTINE if nil else Priority.VITAL if storms else Priority.IMPORTANT,
        valid_until=commencing + (1 if nil else 5) * _DAY,
        storm=max(storms, key=lambda storm: storm.now.wind_kt, default=None),
        translated=True,
        notices=_unforecast(occasion),
    )
    yield from publish(occasion, bulletin)


def _basins(occasion: Occasion) -> set[Basin]:
    """The seas that its boats can sail to: both, from Tamil Nadu."""
    return {each.area.basin for each in occasion.strips} | {e.port.basin for e in occasion.ports}


def _storms(occasion: Occasion, warned: list[AreaWarning]) -> list[Storm]:
    """The systems behind the warnings, and any other that is at sea in the same basin."""
    causes: list[AreaWarning | PortWarning] = [*warned, *occasion.ports]
    keys = {each.storm.key for each in causes if each.storm}
    basins = _basins(occasion)
    return [
        storm
        for storm in occasion.assessment.storms
        if storm.key in keys or (storm.basin in basins and not storm.whereabouts.value.over_land)
    ]


def _warnings(
    warned: list[AreaWarning],
) -> list[tuple[list[Area], tuple[_Run, ...], float | None, bool]]:
    """Areas whose warnings are the same are told together, and whether they are our estimate."""
    groups = grouped(
        warned, lambda each: (_runs(each.fishing.value), _entered_direction(each), bool(each.winds))
    )
    return [([each.area for each in group], *key) for key, group in groups.items()]


def _runs(days: Iterable[FishingDay]) -> tuple[_Run, ...]:
    runs: list[_Run] = []
    for each in days:
        if runs and each == replace(runs[-1].first, day=runs[-1].last_day + _DAY):
            runs[-1] = _Run(runs[-1].first, each.day)
        else:
            runs.append(_Run(each, each.day))
    return tuple(runs)


def _entered_direction(warning: AreaWarning) -> float | None:
    """A system's winds turn as it passes, so only the forecaster's direction holds for days."""
    return warning.conditions.wind_from_deg if warning.conditions and not warning.storm else None


def _next_broadcast(issued: datetime) -> datetime:
    """SOP 7.2.6.1: the warning is valid from the time of the broadcast."""
    midnight = issued.astimezone(IST).replace(hour=0, minute=0, second=0, microsecond=0)
    step = _BROADCAST_EVERY_HOURS * HOUR
    return (midnight - (midnight - issued) // step * step).astimezone(issued.tzinfo)


def _unforecast(occasion: Occasion) -> tuple[Notice, ...]:
    names = [e.area.name for e in occasion.strips if not (e.conditions or e.advice or e.winds)]
    text = f"No forecast was entered for {', '.join(names)}: confirm that no warning is needed."
    return (Notice(text, Level.DOUBT, "7.1"),) if names else ()
