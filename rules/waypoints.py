"""The figures that bulletins quote for each point of the track."""

from dataclasses import replace

import shapely

from models.advisory import Motion
from models.geography import Geography
from models.rulebook import Rulebook
from models.storm import Landfall, Waypoint
from models.units import HOUR
from models.weather import Hazard, Place, PlaceKind, WeatherTable, is_given
from rules.intensity import gust_kt, marine_wind_kt, public_wind
from rules.radii import Rings, quadrant_radii
from rules.sea import state_under_wind
from rules.swaths import cone_radius_nm
from rules.track import Track

_AVIATION_HOURS = (6, 12, 18, 24)  # SOP 12.1
_MOMENT = HOUR / 60
_TABLE_ROWS = 14  # the most that those steps give in five days


def waypoint(track: Track, reach: Rings, step: int, rulebook: Rulebook) -> Waypoint:
    fix = track.fix(step)
    wind = public_wind(fix, rulebook)
    speed_kmph = float(track.speed_kmph[step])
    moving = speed_kmph >= rulebook.position.stationary_kmph
    motion = Motion(float(track.heading_deg[step]), round(speed_kmph) if moving else 0)
    return Waypoint(
        time=fix.time,
        lat=fix.lat,
        lon=fix.lon,
        category=fix.category,
        wind=wind,
        wind_kt=marine_wind_kt(fix, rulebook),
        gust_kt=gust_kt(wind, rulebook),
        pressure_hpa=round(fix.pressure_hpa) if fix.pressure_hpa else None,
        radii=quadrant_radii(track, reach, step),
        radii_estimated=not fix.radii,
        cone_radius_nm=cone_radius_nm(track.hours[step], track.fixes[0].category, rulebook),
        motion=motion if track.has_forecast else None,
        sea_state=None if track.inland[step] else state_under_wind(fix.wind_kt, rulebook),
    )


def forecast_table(track: tuple[Waypoint, ...]) -> tuple[Waypoint, ...]:
    """SOP 8.3: six-hourly for a day and then twelve-hourly. A bulletin's own is kept whole."""
    if len(track) <= _TABLE_ROWS:
        return track
    rows = [track[0]]
    for point in track[1:-1]:
        step_hours = 6 if point.time - track[0].time <= 24 * HOUR else 12
        if point.time - rows[-1].time >= step_hours * HOUR:
            rows.append(point)
    return (*rows, track[-1])


def with_given_seas(
    points: tuple[Waypoint, ...], weather: WeatherTable, geography: Geography
) -> tuple[Waypoint, ...]:
    """The sea that is stated or entered for the area under the centre prevails over ours."""
    given = [
        (area, run)
        for id, area in geography.sea_areas.items()
        if is_given(run := weather.run(Place(PlaceKind.AREA, id), Hazard.SEA))
    ]

    def told(point: Waypoint) -> Waypoint:
        under = (
            run for area, run in given if shapely.contains_xy(area.geometry, point.lon, point.lat)
        )
        rows = (row for run in under for row in run if not row.estimated)
        row = next((each for each in rows if each.overlaps(point.time, point.time + _MOMENT)), None)
        if row is None or point.sea_state is None:
            return point
        return replace(point, sea_state=row.sea.worst, sea_estimated=False)

    return tuple(map(told, points))


def aviation_steps(track: Track) -> list[int]:
    """SOP 12.1: every six hours for a day."""
    return [track.step_at(track.time_after(h)) for h in _AVIATION_HOURS if h <= track.hours[-1]]


def synoptic_steps(track: Track, landfall: Landfall | None) -> list[int]:
    """SOP 5.5: the next two of 0000 and 1200 UTC, until the system crosses the coast."""
    now = track.fixes[0].time
    first = 12 - (now.hour % 12 + now.minute / 60)
    last = min(track.hours[-1], track.hours_to(landfall.time) if landfall else track.hours[-1])
    return [track.step_at(track.time_after(h)) for h in (first, first + 12) if h <= last]
