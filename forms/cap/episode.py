"""The assessment regrouped as alerts and short messages need it: by event, then by place."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from datetime import datetime
from enum import Enum, StrEnum, auto
from functools import cached_property

from shapely.geometry.base import BaseGeometry

from forms.bulletins.area_groups import AreaGroup
from forms.bulletins.ashore import Threat
from forms.bulletins.steps import Days
from forms.cap.message import Response
from forms.cap.vocabulary import Probability
from forms.grouping import grouped
from models.advisory import Colour, Stage
from models.product import Priority
from models.storm import Storm
from models.weather import Rain, SeaState, WindRange


class Event(StrEnum):
    """From the list in TEC's Annexure III."""

    CYCLONE = "Cyclone"
    SURGE = "Storm Surge"
    RAINFALL = "Rainfall"
    FISHERMEN = "Fisherman"
    SEA_STATE = "Sea State"
    SQUALL = "Squall"

    @property
    def slug(self) -> str:
        return self.name.lower().replace("_", "-")

    @property
    def label(self) -> str:
        return "fishermen" if self is Event.FISHERMEN else self.lower()

    @property
    def priority(self) -> Priority:
        return Priority.VITAL if self in (Event.CYCLONE, Event.SURGE) else Priority.IMPORTANT


class Terrain(Enum):
    LAND = auto()
    COAST = auto()
    SEA = auto()


@dataclass(frozen=True, slots=True, kw_only=True)
class Place:
    """A district, a coastal strip or a sea area, within a state or a sea."""

    name: str
    within: str
    terrain: Terrain
    id: str
    shape: BaseGeometry

    @property
    def kind(self) -> str:
        return "district" if self.terrain is Terrain.LAND else "area"


@dataclass(frozen=True, slots=True, kw_only=True)
class Warned:
    """What one place is told about one event. A watch has no `colour`."""

    place: Place
    storm: Storm | None
    colour: Colour | None
    response: Response
    probability: Probability | None
    stage: Stage = Stage.NONE
    subcategory: str | None = None
    distribution: str | None = None
    onset: datetime | None = None
    end: datetime | None = None
    wind: WindRange | None = None
    sea_state: SeaState | None = None
    rain: Rain | None = None
    surge_m: float | None = None
    threat: Threat | None = None  # the bulletins' view of the system, for a warned district
    steps: AreaGroup | None = None  # an area's winds and seas, unless they are all our estimate
    estimated: bool = False  # a district's peak, or the wind and sea of an area with no `steps`
    days: Days | None = None  # on which fishermen should keep out

    @classmethod
    def no_longer(cls, place: Place, storm: Storm | None) -> "Warned":
        return cls(
            place=place,
            storm=storm,
            colour=Colour.GREEN,
            response=Response.ALL_CLEAR,
            probability=Probability.UNLIKELY,
        )

    @property
    def system(self) -> str | None:
        return self.storm.key if self.storm else None

    @property
    def level(self) -> Colour:
        """TEC's own name for yellow is Watch."""
        return self.colour or Colour.YELLOW

    @property
    def gravity(self) -> tuple[int, Stage, bool]:
        return list(Colour).index(self.level), self.stage, self.response is Response.EVACUATE


@dataclass(frozen=True, slots=True)
class Episode:
    """One event over a centre's places. On land each `system` (a key) has its own."""

    event: Event
    system: str | None
    warned: tuple[Warned, ...]
    cleared: tuple[Warned, ...] = ()  # the places that are warned no longer


@dataclass(frozen=True)
class Group:
    """Places that get the same words: an `info` block, or one short message."""

    event: Event
    warned: tuple[Warned, ...]

    @property
    def gravest(self) -> Warned:
        return max(self.warned, key=lambda each: (each.gravity, each.surge_m or 0))

    @property
    def places(self) -> tuple[Place, ...]:
        return tuple(each.place for each in self.warned)

    @property
    def audience(self) -> tuple[str, ...]:
        entries = (f"{place.kind}:{place.id}" for place in self.places)
        return tuple(dict.fromkeys(entries))

    @property
    def onset(self) -> datetime | None:
        return min((each.onset for each in self.warned if each.onset), default=None)

    @property
    def end(self) -> datetime | None:
        return max((each.end for each in self.warned if each.end), default=None)

    @property
    def wind(self) -> WindRange | None:
        winds = (each.wind for each in self.warned if each.wind)
        return max(winds, key=lambda wind: wind.high_kmph, default=None)

    @property
    def wind_estimated(self) -> bool:
        return all(each.estimated for each in self.warned if each.wind == self.wind)

    @property
    def sea_state(self) -> SeaState | None:
        return max((each.sea_state for each in self.warned if each.sea_state), default=None)

    @cached_property
    def threat(self) -> Threat | None:
        """Narrowed to these districts, so that the bulletins' own sentences can be used."""
        threat = self.gravest.threat
        if threat is None:
            return None
        return threat.within({threat.occasion.geography.districts[each.id] for each in self.places})


def groups_of(
    event: Event, warned: Iterable[Warned], alike: Callable[[Warned], Hashable]
) -> list[Group]:
    """The gravest first: where CAP's blocks overlap, a later one does not override an earlier."""
    groups = [Group(event, tuple(members)) for members in grouped(warned, alike).values()]
    return sorted(
        groups,
        key=lambda group: (group.gravest.gravity, group.wind.severity if group.wind else ()),
        reverse=True,
    )
