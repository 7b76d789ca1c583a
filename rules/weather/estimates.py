"""Estimated rows: the track's winds, and the seas that a wind raises."""

from bisect import bisect_right
from collections.abc import Iterator, Mapping
from functools import cache

import numpy as np

from models.geography import Geography
from models.rulebook import Rulebook
from models.sphere import Floats
from models.units import HOUR, KMPH_PER_KT
from models.weather import Hazard, Place, PlaceKind, Row, Run, Sea, Source, WindRange
from rules.footprint import Footprint
from rules.intensity import range_around
from rules.sea import state_under_wind
from rules.weather.runs import Runs

# Above the rulebook's own thresholds, a wind that passes one of these begins a new row.
_STEPS_KT = (41, 48, 56, 64, 77, 90, 105, 120)
_FROM_TRACK = "Estimated from the track and the wind radii."
_FROM_WIND = "Estimated from the wind."


def estimated_winds(footprint: Footprint, system: str, rulebook: Rulebook) -> Runs:
    winds_kt = {
        Place(kind, id): hourly
        for kind, places in (
            (PlaceKind.DISTRICT, footprint.districts),
            (PlaceKind.AREA, footprint.areas),
            (PlaceKind.PORT, footprint.ports.expected),
        )
        for id, hourly in places.items()
    }
    runs: dict[Place, list[Row]] = {place: [] for place in winds_kt}
    for row in _rows(winds_kt, footprint, system, rulebook) if winds_kt else ():
        runs[row.place].append(row)
    return {(place, Hazard.WIND): tuple(rows) for place, rows in runs.items()}


def _rows(
    winds_kt: Mapping[Place, Floats], footprint: Footprint, system: str, rulebook: Rulebook
) -> Iterator[Row]:
    """Each run of hours between two thresholds is one row, of its highest wind."""
    limits_kt = sorted({*_thresholds_kt(rulebook), *_STEPS_KT})
    places, hourly = list(winds_kt), np.array(list(winds_kt.values()))
    # A track that stops short is no all-clear: its last winds hold while a bulletin on it is valid.
    first_time, last_time = footprint.track.times[0], footprint.track.times[-1]
    held = first_time + rulebook.schedule.valid_hours * HOUR
    times = (*footprint.track.times, max(last_time + HOUR, held))
    bands = np.searchsorted(limits_kt, hourly, side="right")
    firsts = np.flatnonzero(np.diff(bands, prepend=-1))
    peaks_kt, peak_steps = (
        np.maximum.reduceat(hourly.ravel(), firsts),
        hourly.argmax(axis=1).tolist(),
    )
    lengths = np.diff(firsts, append=hourly.size)
    told = cache(lambda wind_kt: _told(wind_kt, footprint, rulebook))
    blowing = peaks_kt >= rulebook.winds.squally_kt
    # Rounded down, so that no wind is carried over a threshold.
    peaks_kt = np.floor(peaks_kt * 4) / 4
    for first, length, peak_kt in zip(
        *(each[blowing].tolist() for each in (firsts, lengths, peaks_kt)), strict=True
    ):
        index, step = divmod(first, hourly.shape[1])
        start, end = times[step], times[step + length]
        peak = times[peak_steps[index]] if step <= peak_steps[index] < step + length else None
        yield Row(
            places[index],
            told(peak_kt),
            start,
            end,
            Source.ESTIMATED,
            system,
            _FROM_TRACK,
            None,
            peak,
        )


def _thresholds_kt(rulebook: Rulebook) -> tuple[float, ...]:
    return rulebook.winds.squally_kt, rulebook.stages.adverse_kt, rulebook.winds.gale_kt


def _told(wind_kt: float, footprint: Footprint, rulebook: Rulebook) -> WindRange:
    """Rounding must not make a gale of squalls, nor squalls of a gale."""
    wind = footprint.wind_range(wind_kt, rulebook)
    for limit_kt in _thresholds_kt(rulebook):
        if (wind.middle_kt >= limit_kt) != (wind_kt >= limit_kt):
            half_step_kt = 2.5 / KMPH_PER_KT
            return range_around(
                limit_kt + half_step_kt * (1 if wind_kt >= limit_kt else -1), rulebook
            )
    return wind


def with_shared_peaks(runs: Runs, geography: Geography, rulebook: Rulebook) -> Runs:
    """Each centre's districts fall into a few groups, each warned of the highest wind in it."""
    groups: dict[object, list[tuple[Place, WindRange]]] = {}
    for (place, _), run in runs.items():
        if place.kind is PlaceKind.DISTRICT:
            wind = max((row.wind for row in run), key=lambda each: each.severity)
            band = bisect_right(rulebook.damage.groups_kmph, wind.middle_kmph)
            held = wind.middle_kt >= rulebook.stages.hold_kt
            key = geography.districts[place.id].centre, band, held
            groups.setdefault(key, []).append((place, wind))
    shared = dict(runs)
    for members in groups.values():
        highest = max((wind for _, wind in members), key=lambda each: each.severity)
        for place, wind in members:
            shared[place, Hazard.WIND] = tuple(
                row._replace(amount=highest) if row.amount == wind else row
                for row in runs[place, Hazard.WIND]
            )
    return shared


def estimated_seas(winds: Run, rulebook: Rulebook) -> Run:
    """SOP 3.6.5, under squally weather or worse."""
    seas: list[Row] = []
    for row in winds:
        if row.wind.middle_kt < rulebook.winds.squally_kt:
            continue
        sea = Sea(state_under_wind(row.wind.middle_kt, rulebook))
        if seas and (seas[-1].amount, seas[-1].end) == (sea, row.start):
            seas[-1] = seas[-1]._replace(end=row.end)
        else:
            seas.append(
                Row(row.place, sea, row.start, row.end, Source.ESTIMATED, row.system, _FROM_WIND)
            )
    return tuple(seas)
