"""The forecast and warnings for each sea area and coastal strip (SOP 2.2.2.10, 3.3, 3.5)."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

import shapely

from models.assessment import AreaWarning, Conditions, PortWarning
from models.decision import Overrides
from models.geography import Area, Geography
from models.in_force import InForce
from models.rulebook import Rulebook
from models.schedule import Chart
from models.situation import AreaForecast, Cause, Visibility
from models.sphere import bearings_deg, distances_km
from models.units import HOUR
from models.weather import Hazard, Place, PlaceKind, Row, Run, Sea, WeatherTable, worst
from rules.daypart import part_window
from rules.fisheries import fishing_warning, has_high_waves
from rules.intensity import marine_range
from rules.monsoon import is_squally
from rules.sea import monsoon_strength, state_under_wind
from rules.storm import Threat
from rules.weather.entries import entered_sea_state
from rules.weather.exposure import exposure

# The wind circles anticlockwise and blows about 20 degrees inwards.
_FROM_BEARING_DEG = 70


def area_warnings(
    threats: Sequence[Threat],
    weather: WeatherTable,
    forecasts: Sequence[AreaForecast],
    ports: Sequence[PortWarning],
    chart: Chart,
    in_force: InForce,
    overrides: Overrides,
    geography: Geography,
    rulebook: Rulebook,
) -> tuple[AreaWarning, ...]:
    """`weather` does not yet have the `forecasts`, which give way to anything worse in it."""
    entered = {forecast.area: forecast for forecast in forecasts}
    overruled = {override.area: override for override in overrides.areas}
    by_key = {threat.storm.key: threat for threat in threats}
    signalled = {
        each.port.strip: each.storm for each in ports if each.signal.value.is_local and each.storm
    }

    def warning(area: Area) -> AreaWarning:
        place, forecast = Place(PlaceKind.AREA, area.id), entered.get(area.id)
        winds, seas = weather.run(place, Hazard.WIND), weather.run(place, Hazard.SEA)
        override = overruled.get(area.id)
        fishing, advice = fishing_warning(
            area, threats, weather, forecast, overrides.weather, override, chart, rulebook
        )
        highest = worst(winds)
        rows = (*filter(None, [highest]), *seas, *(row for row in advice if not row.estimated))
        cause = next((by_key[row.system].storm for row in rows if row.system in by_key), None)
        own = _from_rows(area, winds, seas, by_key, chart, rulebook)
        return AreaWarning(
            area=area,
            conditions=_with_sea(
                _conditions(forecast, own, rulebook), _worst_between(seas, *_validity(area, chart))
            ),
            fishing=fishing,
            was_warned=area.id in in_force.warned_areas,
            affected=area.id in signalled or _blows_soon(area, winds, chart, rulebook),
            storm=cause if highest else signalled.get(area.id) or cause,
            exposure=exposure(winds, rulebook),
            wind=highest.wind if highest else None,
            winds=winds,
            seas=seas,
            advice=advice,
            high_waves=bool(forecast and fishing.value and has_high_waves(forecast, rulebook)),
        )

    return tuple(map(warning, (*geography.strips.values(), *geography.sea_areas.values())))


def _conditions(
    forecast: AreaForecast | None, own: Conditions | None, rulebook: Rulebook
) -> Conditions | None:
    """The area's forecast may be left from a calm day, so it stands only against a weaker wind."""
    if forecast is None:
        return own
    if own and own.wind_high_kt > forecast.wind_high_kt:
        # Weather written for a storm is kept. "Fair", left from a calm day, is not.
        stormy = forecast.wind_high_kt >= rulebook.winds.squally_kt
        return replace(own, weather=forecast.weather if stormy else "")
    monsoon = forecast.cause not in (None, Cause.STEEP_GRADIENT)
    return Conditions(
        wind_from_deg=forecast.wind_from_deg,
        wind_low_kt=forecast.wind_low_kt,
        wind_high_kt=forecast.wind_high_kt,
        gust_kt=forecast.gust_kt,
        weather=forecast.weather,
        visibility=forecast.visibility,
        visibility_in_rain=forecast.visibility_in_rain,
        sea_state=entered_sea_state(forecast, rulebook),
        wave_low_m=forecast.wave_low_m,
        wave_high_m=forecast.wave_high_m,
        cause=forecast.cause,
        monsoon=monsoon_strength(forecast.wind_high_kt, rulebook) if monsoon else None,
        squally=is_squally(forecast, rulebook),
        gale=forecast.wind_high_kt >= rulebook.winds.gale_kt,
        from_rows=False,
        estimated=False,
        sea_estimated=forecast.wave_low_m is None and forecast.wave_high_m is None,
    )


def _with_sea(conditions: Conditions | None, row: Row | None) -> Conditions | None:
    """An area's forecast does not hide a worse sea that was stated or entered."""
    if conditions is None or row is None or row.estimated or row.sea.worst <= conditions.sea_state:
        return conditions
    return replace(
        conditions,
        sea_state=row.sea.worst,
        least_sea_state=row.sea.least,
        sea_estimated=False,
        wave_low_m=None,
        wave_high_m=None,
    )


def _from_rows(
    area: Area, winds: Run, seas: Run, threats: dict[str, Threat], chart: Chart, rulebook: Rulebook
) -> Conditions | None:
    """The worst of the table while the bulletin is valid."""
    start, end = _validity(area, chart)
    if (row := _worst_between(winds, start, end)) is None:
        return None
    # A wind that is held while it falls keeps the sea that it raised.
    held = not any(each.amount == row.amount and each.overlaps(start, end) for each in winds)
    running = _worst_between(seas, row.start if held else start, end)
    wind_kt, threat = row.wind.middle_kt, threats.get(row.system or "")
    gale, squally = wind_kt >= rulebook.winds.gale_kt, wind_kt >= rulebook.winds.squally_kt
    sea = running.sea if running else Sea(state_under_wind(wind_kt, rulebook))
    direction_deg = row.direction_deg
    if direction_deg is None and threat:
        direction_deg = _wind_from_deg(area, threat, min(max(row.peak or row.start, start), end))
    low_kt, high_kt, gust_kt = marine_range(row.wind)
    return Conditions(
        wind_from_deg=direction_deg,
        wind_low_kt=low_kt,
        wind_high_kt=high_kt,
        gust_kt=gust_kt,
        weather="",
        visibility=Visibility.POOR if gale else Visibility.MODERATE if squally else None,
        visibility_in_rain=Visibility.VERY_POOR if gale else Visibility.POOR if squally else None,
        sea_state=sea.worst,
        least_sea_state=sea.least,
        wave_low_m=None,
        wave_high_m=None,
        cause=None,
        monsoon=None,
        squally=squally,
        gale=gale,
        from_rows=True,
        estimated=row.estimated,
        sea_estimated=running is None or running.estimated,
    )


def _worst_between(run: Run, start: datetime, end: datetime) -> Row | None:
    """What is stated to fall "by the forenoon" may still be there until the forenoon ends."""

    def lasting(row: Row, following: Row | None) -> Row:
        given = row.statement and not row.statement.eases
        gradual = following and following.statement and not following.statement.reached
        if given and gradual and following and following.start == row.end:
            return row._replace(end=part_window(following.start)[1])
        return row

    rows = map(lasting, run, [*run[1:], None])
    return worst(row for row in rows if row.overlaps(start, end))


def _validity(area: Area, chart: Chart) -> tuple[datetime, datetime]:
    if area.is_strip:
        return chart.coastal_valid_from, chart.coastal_valid_until
    return chart.valid_from, chart.valid_until


def _blows_soon(area: Area, winds: Run, chart: Chart, rulebook: Rulebook) -> bool:
    """From the issue on: a Daily forecast begins some hours later, but its warning cannot wait.

    What New Delhi or the forecaster expects within a day counts too.
    """
    lapse, a_day = _validity(area, chart)[1], chart.issue_by + rulebook.stages.warning_hours * HOUR
    squally = tuple(r for r in winds if r.system and r.wind.middle_kt >= rulebook.winds.squally_kt)
    return bool(_worst_between(squally, chart.issue_by, lapse)) or any(
        not row.estimated and row.overlaps(chart.issue_by, a_day) for row in squally
    )


def _wind_from_deg(area: Area, threat: Threat, moment: datetime) -> float | None:
    track = threat.footprint.track
    lat, lon = track.lat[step := track.step_at(moment)], track.lon[step]
    if shapely.contains_xy(area.geometry, lon, lat):
        return None
    lons, lats = area.points.T
    closest = distances_km(lat, lon, lats, lons).argmin()
    return float(bearings_deg(lat, lon, lats[closest], lons[closest]) + _FROM_BEARING_DEG) % 360
