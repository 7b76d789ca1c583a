"""An assessment's decisions in the ICD's codes, with a notice of whatever the codes cannot say."""

import math

from forms.navic.cyclone import (
    COMPASS_POINTS,
    MAX_DISTANCE_KM,
    MAX_LAT,
    MAX_LON,
    MAX_WIND_MS,
    Cyclone,
)
from forms.navic.fields import MAX_CURRENT_MS, MAX_WAVE_M
from forms.navic.high_wave import HighWave
from forms.navic.location import offset_of
from forms.navic.tables import codes
from models.advisory import Category, Fix
from models.assessment import AreaWarning, Assessment
from models.errors import Level, Notice
from models.in_force import Broadcast
from models.situation import AreaForecast
from models.storm import Storm, Waypoint
from models.units import IST, KMPH_PER_KT, nearest

_KMPH_PER_MS = 3.6


class Coder:
    """Gathers the `notices` of the one product that it codes."""

    def __init__(self, assessment: Assessment) -> None:
        self._assessment = assessment
        self.notices: list[Notice] = []

    def storm(self, storm: Storm) -> Cyclone | None:
        """None for a system outside the area that the message can describe."""
        if not (system := self._system(storm.name, storm.now, storm)):
            return None
        system["wind_ms"] = self._within(_wind_ms(storm), MAX_WIND_MS, "wind", "m/s")
        if storm.advisory.final:
            return Cyclone.model_validate(system | {"advice": "be-cautious", "cleared": True})
        areas = self._areas_of(storm)
        return Cyclone.model_validate(system | self._sea(storm, areas) | self._advice(storm, areas))

    def ended(self, broadcast: Broadcast) -> Cyclone | None:
        """The system as it was last announced, so that a phone can tell which one is cleared."""
        last = broadcast.positions[-1]
        if not (system := self._system(broadcast.name, last, None)):
            return None
        wind_ms = min(nearest(last.wind_kt * KMPH_PER_KT / _KMPH_PER_MS), MAX_WIND_MS)
        cleared = {"wind_ms": wind_ms, "advice": "be-cautious", "cleared": True}
        return Cyclone.model_validate(system | cleared)

    def high_waves(self, strip: AreaWarning, forecast: AreaForecast) -> list[HighWave]:
        if not (coded := codes().strips.get(strip.area.id)):
            self._doubt(f"navic/codes.toml has no codes for {strip.area.name}, so it is left out.")
            return []
        heights = [each for each in (forecast.wave_low_m, forecast.wave_high_m) if each is not None]
        current_ms = self._current_ms(strip.storm)
        return [
            HighWave(
                region_code=region,
                site_codes=(first, last),
                wave_low_m=self._wave_m(min(heights)),
                wave_high_m=self._wave_m(max(heights)),
                current_low_ms=current_ms,
                current_high_ms=current_ms,
                time=self._assessment.time.astimezone(IST),
                valid_hours=48 if forecast.days > 1 else 24,
                advice="do-not-venture",
            )
            for region, first, last in coded.stretches
        ]

    def _system(
        self, name: str | None, now: Waypoint | Fix, storm: Storm | None
    ) -> dict[str, object] | None:
        lat, lon = round(now.lat, 1), round(now.lon, 1)
        if not (0 <= lat <= MAX_LAT and 0 <= lon <= MAX_LON):
            self._doubt(
                f"{name or 'A system'} is left out of the NavIC message, which cannot give a"
                f" position south of the equator, north of {MAX_LAT}N or east of {MAX_LON}E."
            )
            return None
        offset = offset_of(now, storm)
        return {
            "category": "LOW" if now.category is Category.WML else now.category.name,
            "name_code": self._name_code(name),
            "lat": lat,
            "lon": lon,
            "time": now.time.astimezone(IST),
            "location_code": offset.location_code,
            "distance_km": self._within(offset.distance_km, MAX_DISTANCE_KM, "distance", "km"),
            "direction": COMPASS_POINTS[nearest(offset.bearing_deg / 45) % 8],
        }

    def _name_code(self, name: str | None) -> int:
        known = {each.casefold(): code for code, each in codes().cyclone_names.items()}
        if name and name.casefold() not in known:
            self.notices.append(Notice(f"NavIC has no code for {name}, so it is sent unnamed."))
        return known.get((name or "").casefold(), 0)

    def _areas_of(self, storm: Storm) -> list[AreaWarning]:
        areas = (*self._assessment.strips, *self._assessment.sea_areas)
        return [each for each in areas if each.storm and each.storm.key == storm.key]

    def _sea(self, storm: Storm, areas: list[AreaWarning]) -> dict[str, object]:
        """Only heights that somebody has stated: an area's `conditions` may hold estimates."""
        ids = {each.area.id for each in areas}
        forecasts = self._assessment.situation.forecasts
        entered = [each.wave_high_m or 0 for each in forecasts if each.area in ids]
        height_m = storm.advisory.hazards.wave_height_m or max(entered, default=0)
        if not height_m:
            self.notices.append(Notice("No wave height was given, so NavIC carries 0 for it."))
        return {"wave_m": self._wave_m(height_m), "current_ms": self._current_ms(storm)}

    def _wave_m(self, height_m: float) -> float:
        return self._within(round(height_m, 1), MAX_WAVE_M, "wave height", "m")

    def _current_ms(self, storm: Storm | None) -> float:
        speed_ms = storm.advisory.hazards.current_speed_ms if storm else None
        if speed_ms is None:
            self.notices.append(Notice("No current speed was given, so NavIC carries 0 for it."))
        return self._within(round(speed_ms or 0, 1), MAX_CURRENT_MS, "current speed", "m/s")

    def _advice(self, storm: Storm, areas: list[AreaWarning]) -> dict[str, object]:
        if regions := self._regions_in_danger(storm):
            if left_out := ", ".join(regions[2:]):
                self._doubt(f"NavIC names two port regions at most, and leaves out {left_out}.")
            return {"advice": "avoid-ports", "ports": regions[:2]}
        # An area names only its worst system, so a lesser one looks to its whole sea.
        everywhere = (*self._assessment.strips, *self._assessment.sea_areas)
        concerned = areas or [each for each in everywhere if each.area.basin is storm.basin]
        days = [day.day for each in concerned for day in each.fishing.value]
        if not days:
            return {"advice": "be-cautious"}
        begun = min(days) <= self._assessment.chart.value.issue_by.astimezone(IST).date()
        return {"advice": "do-not-venture" if begun else "return-to-coast"}

    def _regions_in_danger(self, storm: Storm) -> list[str]:
        """Of the ports under a danger signal, the one with the strongest wind first."""
        tables = codes()
        ports = [
            each
            for each in self._assessment.ports
            if each.signal.value.is_danger and (each.storm or storm).key == storm.key
        ]
        ports.sort(key=lambda each: -each.exposure.peak_kt if each.exposure else 0)
        regions = (
            tables.port_regions[coded.port_region_at(each.port.lat)]
            for each in ports
            if (coded := tables.strips.get(each.port.strip))
        )
        return list(dict.fromkeys(regions))

    def _within(self, value: float, limit: int, what: str, unit: str) -> float:
        if value > limit:
            self._doubt(f"The {what} of {value:g} {unit} is sent as {limit}, the most NavIC takes.")
        return min(value, limit)

    def _doubt(self, text: str) -> None:
        self.notices.append(Notice(text, Level.DOUBT))


def _wind_ms(storm: Storm) -> int:
    """The phone shows kmph, and that figure must lie in the range that the bulletins give."""
    now = storm.now
    lowest = math.ceil(now.wind.low_kmph / _KMPH_PER_MS)
    highest = math.floor(now.wind.high_kmph / _KMPH_PER_MS)
    own = nearest(now.wind_kt * KMPH_PER_KT / _KMPH_PER_MS)
    return max(highest if storm.advisory.analysis.wind else min(own, highest), lowest)
