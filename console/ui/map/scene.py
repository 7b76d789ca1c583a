"""Everything that the layers draw. A change makes a new scene, so nothing can go stale."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property
from typing import NamedTuple, Self

import shapely

from console.ui.map.outline import Outline, middle
from console.ui.theme import Theme
from models.advisory import Stage
from models.assessment import Assessment, DistrictWarning
from models.geography import Geography
from models.in_force import InForce
from models.risk import Risk
from models.rulebook import Rulebook
from models.signals import Signal
from models.sphere import Located
from models.storm import Storm, Waypoint
from models.weather import Hazard
from rules.preview import hourly, signals_if_moved
from rules.swaths import cone

PORT, DISTRICT = "port", "district"


class Place(NamedTuple):
    kind: str
    id: str


class Handle(NamedTuple):
    """A forecast point, which can be moved."""

    system: int
    fix: int


@dataclass(frozen=True, eq=False)
class Course:
    """A system's track: its own, or the one that it would have with a point moved."""

    storm: Storm
    track: tuple[Waypoint, ...]
    geography: Geography
    rulebook: Rulebook

    @cached_property
    def cone(self) -> Outline:
        return Outline(cone(self.track))

    def at(self, time: datetime | None) -> Waypoint | None:
        """The system at that hour, if its forecast goes so far."""
        if time is None or self.track is not self.storm.track:
            return self.track[0]
        if time > self.track[-1].time:
            return None
        return min(self._hourly, key=lambda point: abs(point.time - time))

    @cached_property
    def _hourly(self) -> tuple[Waypoint, ...]:
        return hourly(self.storm, self.geography, self.rulebook)


@dataclass(frozen=True, kw_only=True, eq=False)
class Scene:
    geography: Geography
    rulebook: Rulebook
    theme: Theme
    assessment: Assessment | None = None
    in_force: InForce = field(default_factory=InForce)
    courses: tuple[Course, ...] = ()
    signals: Mapping[str, Signal] = field(default_factory=dict)
    risk: Risk | None = None  # once it has been asked for and worked out
    time: datetime | None = None  # the slider's, unless it stands at the analysis
    hazard: Hazard | None = None  # that of the weather sheet, while it is open
    picked: Place | Handle | None = None
    moved: Handle | None = None  # while the scene is a preview

    def showing(self, assessment: Assessment | None, in_force: InForce) -> Self:
        """With no assessment, the ports show what is in force."""
        signals = {port: hoisted.signal for port, hoisted in in_force.signals.items()}
        storms: tuple[Storm, ...] = ()
        if assessment:
            signals = {each.port.id: each.signal.value for each in assessment.ports}
            storms = assessment.storms
        courses = tuple(Course(each, each.track, self.geography, self.rulebook) for each in storms)
        return replace(
            self,
            assessment=assessment,
            in_force=in_force,
            courses=courses,
            signals=signals,
            risk=self.risk if assessment is self.assessment else None,
            moved=None,
        )

    def with_moved(self, handle: Handle, to: Located) -> Self:
        """The track alone, which is quick enough for every frame."""
        courses, track = list(self.courses), list(self.courses[handle.system].track)
        track[handle.fix] = replace(track[handle.fix], lat=to.lat, lon=to.lon)
        courses[handle.system] = replace(courses[handle.system], track=tuple(track))
        return replace(self, courses=tuple(courses), moved=handle)

    def with_signals_previewed(self) -> Self:
        if self.assessment is None or self.moved is None:
            return self
        to, ground = self.waypoint(self.moved), (self.geography, self.rulebook)
        preview = signals_if_moved(
            self.assessment, self.in_force, *self.moved, to.lat, to.lon, *ground
        )
        return replace(self, signals=preview.signals)

    def has(self, place: Place) -> bool:
        ids = {PORT: self.geography.ports, DISTRICT: self.geography.districts}
        return place.id in ids.get(place.kind, ())

    def locate(self, target: Place | Handle) -> Located:
        if isinstance(target, Handle):
            return self.waypoint(target)
        if target.kind == PORT:
            return self.geography.ports[target.id]
        return middle(self.geography.districts[target.id].geometry)

    def district_at(self, where: Located) -> Place | None:
        districts = list(self.geography.districts.values())
        inside = shapely.contains_xy([each.geometry for each in districts], where.lon, where.lat)
        return Place(DISTRICT, districts[inside.argmax()].id) if inside.any() else None

    def district_warning(self, id: str) -> DistrictWarning | None:
        warnings = self.assessment.districts if self.assessment else ()
        return next((each for each in warnings if each.district.id == id), None)

    def stage(self, district: str) -> Stage:
        if self.assessment is None:
            return self.in_force.stages.get(district, Stage.NONE)
        warning = self.district_warning(district)
        return warning.stage.value if warning else Stage.NONE

    def waypoint(self, handle: Handle) -> Waypoint:
        return self.courses[handle.system].track[handle.fix]

    @property
    def handles(self) -> list[Handle]:
        return [
            Handle(system, fix)
            for system, course in enumerate(self.courses)
            for fix in range(1, len(course.track))
        ]
