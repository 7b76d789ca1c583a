"""When fishermen should keep out of an area (SOP 7.1, 5.8.3)."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime, time, timedelta

import shapely

from models.advisory import Category
from models.assessment import AreaWarning, Criterion, FishingDay, ImpactWarning
from models.decision import AreaOverride, Decision
from models.errors import Level, Notice
from models.geography import Area
from models.impacts import SUSPEND_FISHING
from models.rulebook import Rulebook
from models.schedule import Chart
from models.situation import AreaForecast
from models.units import IST, KMPH_PER_KT
from models.weather import (
    Advice,
    Entry,
    Fishing,
    Hazard,
    Place,
    PlaceKind,
    Row,
    Run,
    SeaState,
    Source,
    WeatherTable,
    WindRange,
    is_given,
    worst,
)
from rules.intensity import converted_range
from rules.monsoon import is_squally
from rules.sea import state_of_waves
from rules.storm import Threat, naming
from rules.weather.entries import entered_sea_state, with_entries
from rules.weather.runs import prevailing, without

Warned = Decision[tuple[FishingDay, ...]]
_Cause = tuple[FishingDay, Threat | None]
_Span = tuple[datetime, datetime]
_WORST_FIRST = list(Criterion)
_KEEP_OUT = Fishing(Advice.DO_NOT_VENTURE)
_DAY = timedelta(days=1)


def fishing_warning(
    area: Area,
    threats: Sequence[Threat],
    weather: WeatherTable,
    forecast: AreaForecast | None,
    entries: Sequence[Entry],
    override: AreaOverride | None,
    chart: Chart,
    rulebook: Rulebook,
) -> tuple[Warned, Run]:
    """The days, each with the worst of its causes, and the area's rows of advice."""
    place, days = Place(PlaceKind.AREA, area.id), _five_days(chart, rulebook)
    causes = list(_causes(area, threats, weather, forecast, days, rulebook))
    causes.sort(key=lambda each: _gravity(each[0]))
    by_day = {each.day: each for each, _ in reversed(causes)}
    stated = [
        row
        for threat in threats
        for row in threat.weather.run(place, Hazard.FISHING)
        if row.source is Source.STATED
    ]
    own = [
        _ban(place, days[day.day], day, threat)
        for day, threat in causes
        if not stated or _adds_to_stated(day, threat, place, days[day.day])
    ]
    rows = prevailing([*stated, *own])
    key = place, Hazard.FISHING
    typed = [each for each in entries if (Place(each.kind, each.place), each.hazard) == key]

    def warned(run: Run) -> tuple[FishingDay, ...]:
        bans = [row for row in run if row.amount == _KEEP_OUT]
        closed = (day for day, span in days.items() if any(row.overlaps(*span) for row in bans))
        return tuple(
            by_day.get(day) or FishingDay(day, Criterion.ADVISED, None, None) for day in closed
        )

    decision = _decision(warned(rows), stated)
    if causes and (cause := causes[0][1]):
        decision = naming(decision, cause, len(threats) > 1)
    if override:
        typed = [*_as_entries(override, list(days.values())), *typed]
    if typed:
        rows = with_entries({key: rows}, typed, next((row.system for row in rows), None)).get(
            key, ()
        )
        decision = decision.overruled(warned(rows), typed[-1].reason)
    return decision, rows


def _ban(place: Place, span: _Span, day: FishingDay, threat: Threat | None) -> Row:
    system = threat.storm.key if threat else None
    return Row(place, _KEEP_OUT, *span, Source.ESTIMATED, system, f"SOP 7.1: {day.criterion}.")


def _five_days(chart: Chart, rulebook: Rulebook) -> dict[date, _Span]:
    """Each day (IST) with its start and end. The first reaches back to the analysis."""
    first = datetime.combine(chart.issue_by.astimezone(IST).date(), time(), IST)
    midnights = (first + ahead * _DAY for ahead in range(rulebook.fisheries.days))
    return {each.date(): (chart.time if each == first else each, each + _DAY) for each in midnights}


def _as_entries(override: AreaOverride, days: Sequence[_Span]) -> list[Entry]:
    def entry(end: datetime | None, amount: Fishing | None) -> Entry:
        return Entry(
            kind=PlaceKind.AREA,
            place=override.area,
            hazard=Hazard.FISHING,
            start=days[0][0],
            end=end,
            amount=amount,
            reason=override.reason,
        )

    return [entry(None, None), *(entry(end, _KEEP_OUT) for _, end in days[: override.days][-1:])]


def _causes(
    area: Area,
    threats: Sequence[Threat],
    weather: WeatherTable,
    forecast: AreaForecast | None,
    days: dict[date, _Span],
    rulebook: Rulebook,
) -> Iterator[_Cause]:
    place = Place(PlaceKind.AREA, area.id)
    for threat in threats:
        yield from ((day, threat) for day in _by_weather(place, threat.weather, days, rulebook))
        yield from ((day, threat) for day in _by_position(area, threat, days))
    if not threats:
        yield from ((day, None) for day in _by_weather(place, weather, days, rulebook))
    if forecast and (criterion := _criterion(forecast, rulebook)):
        wind = converted_range(forecast.wind_low_kt, forecast.wind_high_kt, forecast.gust_kt)
        sea = entered_sea_state(forecast, rulebook)
        for day in list(days)[: forecast.days]:
            yield FishingDay(day, criterion, wind, sea), None


def _by_weather(
    place: Place,
    weather: WeatherTable,
    days: dict[date, _Span],
    rulebook: Rulebook,
) -> Iterator[FishingDay]:
    winds, seas = weather.run(place, Hazard.WIND), weather.run(place, Hazard.SEA)
    for day, span in days.items() if winds or seas else ():
        blowing, running = (worst(r for r in run if r.overlaps(*span)) for run in (winds, seas))
        wind, sea = blowing.wind if blowing else None, running.sea.worst if running else None
        if criterion := _met(wind, sea, rulebook):
            yield FishingDay(day, criterion, wind, sea)


def _met(wind: WindRange | None, sea: SeaState | None, rulebook: Rulebook) -> Criterion | None:
    if wind and wind.middle_kt >= rulebook.winds.squally_kt:
        return Criterion.GALE if wind.middle_kt >= rulebook.winds.gale_kt else Criterion.SQUALLY
    high_m = rulebook.fisheries.high_wave_m
    return Criterion.HIGH_WAVES if sea and sea >= state_of_waves(high_m, high_m, rulebook) else None


def _by_position(area: Area, threat: Threat, days: dict[date, _Span]) -> Iterator[FishingDay]:
    """SOP 7.1: a depression is over the area, whatever its winds."""
    track = threat.footprint.track
    holds = shapely.contains_xy(area.geometry, track.lon, track.lat) & (
        track.category >= Category.D
    )
    for day, span in days.items() if holds.any() else ():
        start, end = map(track.hours_to, span)
        if holds[(track.hours > start - 1) & (track.hours < end)].any():
            yield FishingDay(day, Criterion.DISTURBANCE, None, None)


def _adds_to_stated(day: FishingDay, threat: Threat | None, place: Place, span: _Span) -> bool:
    """New Delhi's days prevail, but not over what is entered, nor a gale of which it is silent."""
    if threat is None:
        return True
    rows = [
        row
        for hazard in (Hazard.WIND, Hazard.SEA)
        for row in threat.weather.run(place, hazard)
        if row.overlaps(*span)
    ]
    gale = day.criterion is Criterion.GALE
    return any(
        row.source is Source.ENTERED or (gale and row.estimated and row.amount == day.wind)
        for row in rows
    )


def unwarned_gales(area: Area, winds: Run, advice: Run, rulebook: Rulebook) -> Iterator[Notice]:
    """New Delhi's own gales may fall outside its own days for fishermen."""
    if not advice or any(row.source is Source.ENTERED for row in advice):
        return
    bans = [row for row in advice if row.amount == _KEEP_OUT]
    for row in winds:
        if row.source is Source.STATED and row.wind.middle_kt >= rulebook.winds.gale_kt:
            left: Run = (row,)
            for ban in bans:
                left = without(left, ban.start, ban.end)
            if left:
                day = left[0].start.astimezone(IST)
                text = (
                    f"New Delhi gives gales for {area.name} on {day.day} {day:%B}, outside its own "
                    "days for fishermen. Its days stand: add to them under Weather if you differ."
                )
                yield Notice(text, Level.DOUBT, "7.1", row.line)
                return


def longer_suspensions(
    impacts: Sequence[ImpactWarning], areas: Sequence[AreaWarning]
) -> Iterator[Notice]:
    """Among its actions, New Delhi may stop fishing for longer than its own days for a coast."""
    ends = {
        each.area: bans[-1].end
        for each in areas
        if (bans := [row for row in each.advice if row.amount == _KEEP_OUT])
        and all(row.source is Source.STATED for row in each.advice)
    }
    for listed in impacts:
        strips = {each.strip for each in listed.districts}
        stops = [
            (e.end, e.line) for e in listed.stated.impacts if e.entry == SUSPEND_FISHING and e.end
        ]
        for until, line in sorted(stops, key=lambda each: each[0])[-1:]:
            sooner = (area for area, end in ends.items() if end and end < until)
            if names := ", ".join(area.name for area in sooner if area.id in strips):
                text = (
                    f"This action stops fishing for longer than New Delhi's own days for {names}. "
                    "Those days stand: add to them under Weather if you differ."
                )
                yield Notice(text, Level.DOUBT, "7.1", line)


def added_bans(areas: Sequence[AreaWarning]) -> Iterator[Notice]:
    """Where New Delhi lists waters for fishermen, the forecaster should know what we add."""
    if any(row.source is Source.STATED for each in areas for row in each.advice):
        own = [each for each in areas if each.fishing.value and not is_given(each.advice)]
        if names := ", ".join(each.area.name for each in own):
            yield Notice(
                f"Beyond New Delhi's list, fishermen are also kept out of: {names}.", rule="7.1"
            )


def _gravity(day: FishingDay) -> tuple[int, int]:
    return _WORST_FIRST.index(day.criterion), -day.wind.high_kmph if day.wind else 0


def _criterion(forecast: AreaForecast, rulebook: Rulebook) -> Criterion | None:
    if forecast.wind_high_kt >= rulebook.winds.gale_kt:
        return Criterion.GALE
    if is_squally(forecast, rulebook):
        return Criterion.SQUALLY
    if forecast.wind_high_kt * KMPH_PER_KT > rulebook.fisheries.strong_wind_kmph:
        return Criterion.STRONG_WIND
    return Criterion.HIGH_WAVES if has_high_waves(forecast, rulebook) else None


def has_high_waves(forecast: AreaForecast, rulebook: Rulebook) -> bool:
    height_m = max(forecast.wave_high_m or 0, forecast.wave_low_m or 0)
    return height_m >= rulebook.fisheries.high_wave_m


def _decision(days: tuple[FishingDay, ...], stated: Sequence[Row]) -> Warned:
    if not days:
        if any(row.amount != _KEEP_OUT for row in stated):
            return Decision(
                (), "5.8.3", "The national bulletin asks fishermen only to be cautious."
            )
        return Decision((), "7.1", "No criterion for a warning is met.")
    first, last, gravest = days[0].day, days[-1].day, min(days, key=_gravity)
    period = f"on {first:%d %b}" if first == last else f"from {first:%d %b} to {last:%d %b}"
    if any(row.amount == _KEEP_OUT for row in stated):
        return Decision(days, "5.8.3", f"The national bulletin keeps fishermen out {period}.")
    wind = f", with {gravest.wind.low_kmph}-{gravest.wind.high_kmph} kmph" if gravest.wind else ""
    return Decision(days, "7.1", f"It is unsafe {period}; at worst, {gravest.criterion}{wind}.")
