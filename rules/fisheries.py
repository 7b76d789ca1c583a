"""The days on which fishermen should keep out of an area (SOP 7.1)."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime, time, timedelta

import shapely

from models.advisory import Category
from models.assessment import Criterion, FishingDay
from models.decision import AreaOverride, Decision
from models.geography import Area, Geography
from models.rulebook import Rulebook
from models.situation import AreaForecast
from models.units import IST, KMPH_PER_KT
from models.weather import SeaState
from rules.intensity import converted_range
from rules.mentions import areas_named
from rules.monsoon import is_squally
from rules.sea import state_of_waves, state_under_wind
from rules.storm import Threat, naming

Warned = Decision[tuple[FishingDay, ...]]
_WORST_FIRST = list(Criterion)


def five_days(issued: datetime, rulebook: Rulebook) -> list[date]:
    first = issued.astimezone(IST).date()
    return [first + timedelta(days=ahead) for ahead in range(rulebook.fisheries.days)]


def advised_days(
    threat: Threat, days: Sequence[date], geography: Geography, rulebook: Rulebook
) -> dict[str, set[date]]:
    """By area id, the days on which the national bulletin itself keeps fishermen out (5.8.3)."""
    advised: dict[str, set[date]] = {}
    for passage in threat.storm.advisory.hazards.fishermen:
        first = passage.first_day or days[0]
        last = passage.last_day or (days[-1] if passage.first_day else days[0])
        for id in areas_named(passage.text, geography, rulebook):
            advised.setdefault(id, set()).update(day for day in days if first <= day <= last)
    return advised


def fishing_warning(
    area: Area,
    threats: Sequence[tuple[Threat, dict[str, set[date]]]],
    forecast: AreaForecast | None,
    override: AreaOverride | None,
    issued: datetime,
    rulebook: Rulebook,
) -> Warned:
    """Each day is warned of for the worst of its causes. `threats` come with their advised days."""
    days = five_days(issued, rulebook)
    found: list[tuple[FishingDay, Threat | None]] = []
    for threat, advised in threats:
        found += [(day, threat) for day in _from_system(area, threat, days, rulebook)]
        found += [(_advised(day), threat) for day in sorted(advised.get(area.id, ()))]
    if forecast and (criterion := _criterion(forecast, rulebook)):
        wind = converted_range(forecast.wind_low_kt, forecast.wind_high_kt, forecast.gust_kt)
        sea = entered_sea_state(forecast, rulebook)
        found += [(FishingDay(day, criterion, wind, sea), None) for day in days[: forecast.days]]
    found.sort(key=lambda each: _gravity(each[0]))
    by_day = {each.day: each for each, _ in reversed(found)}
    warned = _decision(tuple(by_day[day] for day in sorted(by_day)), found[0][0] if found else None)
    if found and (cause := found[0][1]):
        warned = naming(warned, cause, len(threats) > 1)
    if override:
        kept = tuple(by_day.get(day) or _advised(day) for day in days[: override.days])
        return warned.overruled(kept, override.reason)
    return warned


def entered_sea_state(forecast: AreaForecast, rulebook: Rulebook) -> SeaState:
    heights_m = [each for each in (forecast.wave_low_m, forecast.wave_high_m) if each is not None]
    if not heights_m:
        return state_under_wind(forecast.wind_high_kt, rulebook)
    return state_of_waves(min(heights_m), max(heights_m), rulebook)


def _advised(day: date) -> FishingDay:
    return FishingDay(day, Criterion.ADVISED, None, None)


def _gravity(day: FishingDay) -> tuple[int, int]:
    return _WORST_FIRST.index(day.criterion), -day.wind.high_kmph if day.wind else 0


def _from_system(
    area: Area, threat: Threat, days: Sequence[date], rulebook: Rulebook
) -> Iterator[FishingDay]:
    track, winds_kt = threat.footprint.track, threat.footprint.areas.get(area.id)
    holds = shapely.contains_xy(area.geometry, track.lon, track.lat) & (
        track.category >= Category.D
    )
    if winds_kt is None and not holds.any():
        return
    for day in days:
        start = track.hours_to(datetime.combine(day, time(), IST))
        # A step's wind holds until the next, and the first day reaches back to the analysis.
        during = (track.hours < start + 24) & ((track.hours > start - 1) | (day == days[0]))
        peak_kt = 0 if winds_kt is None else float(winds_kt[during].max(initial=0))
        if peak_kt >= rulebook.winds.squally_kt:
            criterion = Criterion.GALE if peak_kt >= rulebook.winds.gale_kt else Criterion.SQUALLY
            wind = threat.footprint.wind_range(peak_kt, rulebook)
            yield FishingDay(day, criterion, wind, state_under_wind(peak_kt, rulebook))
        elif holds[during].any():
            yield FishingDay(day, Criterion.DISTURBANCE, None, None)


def _criterion(forecast: AreaForecast, rulebook: Rulebook) -> Criterion | None:
    height_m = max(forecast.wave_high_m or 0, forecast.wave_low_m or 0)
    if forecast.wind_high_kt >= rulebook.winds.gale_kt:
        return Criterion.GALE
    if is_squally(forecast, rulebook):
        return Criterion.SQUALLY
    if forecast.wind_high_kt * KMPH_PER_KT > rulebook.fisheries.strong_wind_kmph:
        return Criterion.STRONG_WIND
    return Criterion.HIGH_WAVES if height_m >= rulebook.fisheries.high_wave_m else None


def _decision(days: tuple[FishingDay, ...], worst: FishingDay | None) -> Warned:
    if worst is None:
        return Decision((), "7.1", "No criterion for a warning is met.")
    first, last = days[0].day, days[-1].day
    period = f"on {first:%d %b}" if first == last else f"from {first:%d %b} to {last:%d %b}"
    if worst.criterion is Criterion.ADVISED:
        return Decision(days, "5.8.3", f"The national bulletin keeps fishermen out {period}.")
    wind = f", with {worst.wind.low_kmph}-{worst.wind.high_kmph} kmph" if worst.wind else ""
    return Decision(days, "7.1", f"It is unsafe {period}; at worst, {worst.criterion}{wind}.")
