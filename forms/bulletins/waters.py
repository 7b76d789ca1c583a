"""What the assessment holds for the waters that one message to ships covers."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from forms.bulletins.area_groups import AreaGroup, area_groups, given_groups, has_given_weather
from forms.bulletins.land_hazards import SurgeGroup, highest_surge, surge_groups
from forms.bulletins.steps import Step
from forms.occasion import Occasion
from models.advisory import Category
from models.assessment import AreaWarning, Assessment, PortWarning
from models.errors import Level, Notice
from models.geography import Basin
from models.in_force import Broadcast
from models.product import Priority
from models.signals import Signal
from models.storm import Storm, Waypoint
from models.units import HOUR
from models.weather import Hazard, Surge

_POINTS_APART = 6 * HOUR
_BARRED = re.compile(r"\b(?:deep\s+depression|probably|of\s+(?:small|large)\s+extent)", re.I)


@dataclass(frozen=True, slots=True, kw_only=True)
class Waters:
    """`storms` are warned of, strongest first. `others` are only mentioned (SOP 2.2.2.8.3)."""

    occasion: Occasion
    areas: tuple[AreaWarning, ...]
    storms: tuple[Storm, ...]
    others: tuple[Storm, ...]
    basins: tuple[Basin, ...] = ()
    finished: tuple[Storm, ...] = ()  # of which ships now hear the last
    ended: tuple[Broadcast, ...] = ()  # in force, but no longer tracked

    @property
    def assessment(self) -> Assessment:
        return self.occasion.assessment

    @property
    def squally(self) -> tuple[AreaWarning, ...]:
        """Areas of squally weather or gales that no system's warning covers."""
        keys = {storm.key for storm in self.storms}
        return tuple(
            each
            for each in self.areas
            if each.conditions
            and (each.conditions.squally or each.conditions.gale)
            and not (each.affected and each.storm and each.storm.key in keys)
        )

    @property
    def gales(self) -> tuple[AreaWarning, ...]:
        return tuple(each for each in self.squally if each.conditions and each.conditions.gale)

    @property
    def disturbed(self) -> bool:
        """Whether Part I has anything to say."""
        return bool(self.storms or self.gales or self.finished or self.ended)

    @property
    def forecast(self) -> tuple[AreaWarning, ...]:
        """The areas with a forecast, or with a system's weather still to come."""
        issue_by = self.assessment.chart.value.issue_by
        return tuple(
            each
            for each in self.areas
            if each.conditions
            or has_given_weather(each)
            or (each.exposure and each.exposure.squally.end > issue_by)
        )

    @property
    def priority(self) -> Priority:
        """SOP 2.2.2.3."""
        if self.storms:
            return Priority.VITAL
        return Priority.IMPORTANT if self.squally or self.disturbed else Priority.ROUTINE

    @property
    def strongest(self) -> Storm | None:
        return self.storms[0] if self.storms else None

    def swept_by(self, storm: Storm) -> list[str]:
        """The sea areas that its winds reach, whichever centre forecasts for them."""
        return [
            each.area.name
            for each in self.assessment.sea_areas
            if each.affected and each.storm and each.storm.key == storm.key
        ]

    def given(self, storm: Storm) -> list[AreaGroup]:
        return given_groups(self.areas, storm, self.occasion)

    def steps_of(self, warning: AreaWarning) -> list[AreaGroup]:
        """One group, or none if all its weather is our estimate."""
        return area_groups(filter(has_given_weather, [warning]), self.occasion)

    def peak(self, warning: AreaWarning) -> Step | None:
        """Its strongest wind, where that is not our estimate."""
        winds = (step for group in self.steps_of(warning) for step in group.winds)
        highest = max(winds, key=lambda step: step.amount.severity, default=None)
        return highest if highest and not highest.estimated else None

    def surge(self, storm: Storm) -> Surge | None:
        warnings = (each for each in self.assessment.hazards if each.storm is storm)
        return highest_surge(row for each in warnings for row in each.rows)

    def surged(self, storm: Storm) -> tuple[list[str], datetime, datetime | None]:
        """The coasts of a system's surge, and its first and last times."""
        surges = [
            each
            for each in self.assessment.hazards
            if each.storm is storm and each.hazard is Hazard.SURGE
        ]
        strips = self.occasion.geography.strips
        coasts = (strips[each.district.strip].name for each in surges if each.district.strip)
        rows = [row for each in surges for row in each.rows]
        ends = [row.end for row in rows if row.end]
        end = max(ends) if len(ends) == len(rows) else None
        return list(dict.fromkeys(coasts)), min(row.start for row in rows), end

    @property
    def coast_surges(self) -> list[SurgeGroup]:
        """On the shore of these strips."""
        strips = {each.area.id for each in self.areas}
        surges = (each for each in self.assessment.hazards if each.hazard is Hazard.SURGE)
        return surge_groups([e for e in surges if e.district.strip in strips], self.occasion)

    def ahead(self, storm: Storm, until: datetime) -> tuple[Waypoint, ...]:
        """Forecast points at least six hours apart, up to the first one that covers `until`."""
        before = sum(point.time < until for point in storm.track)
        points: list[Waypoint] = []
        for point in reversed(storm.track[1 : before + 1]):
            if not points or points[0].time - point.time >= _POINTS_APART:
                points.insert(0, point)
        return tuple(points)

    def hoisted(self, strip: AreaWarning) -> list[tuple[Signal, list[PortWarning]]]:
        """The signals up on a strip, highest first."""
        ports = [each for each in self.assessment.ports if each.port.strip == strip.area.id]
        signals = sorted({each.signal.value for each in ports} - {Signal.NONE}, reverse=True)
        return [(up, [each for each in ports if each.signal.value is up]) for up in signals]

    def missing_forecasts(self) -> tuple[Notice, ...]:
        known = {each.area.id for each in self.forecast}
        names = [each.area.name for each in self.areas if each.area.id not in known]
        text = f"No forecast is given for {', '.join(names)}. Enter wind, weather and visibility."
        return (Notice(text, Level.DOUBT),) if names else ()

    def missing_pressures(self, lowest: Category, rule: str) -> tuple[Notice, ...]:
        return tuple(
            Notice(f"The central pressure of {called(storm)} is left out. Enter it.", rule=rule)
            for storm in self.storms
            if storm.now.category >= lowest and storm.now.pressure_hpa is None
        )


def high_seas(occasion: Occasion) -> Waters:
    """The sea of the centre's own sea area bulletin, or both for a centre that has none."""
    assessment, basin = occasion.assessment, occasion.centre.basin
    basins = (basin,) if basin else tuple(Basin)
    areas = occasion.sea_areas if basin else assessment.sea_areas
    affecting = {each.storm.key for each in areas if each.affected and each.storm}
    near = [each for each in assessment.storms if each.basin in basins or each.key in affecting]
    unwarned = _strongest_first(each for each in near if not each.marine.value)
    return Waters(
        occasion=occasion,
        areas=areas,
        storms=_strongest_first(each for each in near if each.marine.value),
        others=tuple(each for each in unwarned if not _last_word(each)),
        basins=basins,
        finished=tuple(each for each in unwarned if _last_word(each)),
        ended=tuple(each for each in assessment.ended if each.basin in basins),
    )


def coastal_waters(occasion: Occasion, strips: Iterable[AreaWarning]) -> Waters:
    """A system that only has signals up here, or comes later, is mentioned without a warning."""
    assessment, areas = occasion.assessment, tuple(strips)
    ids = {each.area.id for each in areas}
    ports = [each for each in assessment.ports if each.port.strip in ids and each.signal.value]
    affecting = {each.storm.key for each in areas if each.affected and each.storm}
    causes = [each.storm for each in areas if each.winds or each.seas] + [
        each.storm for each in ports
    ]
    mentioned = {storm.key for storm in causes if storm} - affecting
    return Waters(
        occasion=occasion,
        areas=areas,
        storms=_strongest_first(each for each in assessment.storms if each.key in affecting),
        others=_strongest_first(each for each in assessment.storms if each.key in mentioned),
    )


def called(storm: Storm) -> str:
    """How a title or a notice names a system."""
    return storm.name or f"the system over {storm.whereabouts.value}"


def barred_words(*typed: str) -> tuple[Notice, ...]:
    """Typed text is never rewritten, so the forecaster is asked to mend it."""
    found = dict.fromkeys(word.lower() for text in typed for word in _BARRED.findall(text))
    return tuple(
        Notice(
            f'Take "{word}" out of the typed text: it is not for ships.', Level.BREACH, "2.2.2.7"
        )
        for word in found
    )


def _last_word(storm: Storm) -> bool:
    return storm.was_marine or (storm.advisory.final and not storm.whereabouts.value.over_land)


def _strongest_first(storms: Iterable[Storm]) -> tuple[Storm, ...]:
    return tuple(sorted(storms, key=lambda storm: -storm.now.wind_kt))
