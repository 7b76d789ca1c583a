"""The assessment regrouped as alerts and short messages need it: by event, then by place."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, replace
from datetime import datetime
from enum import Enum, StrEnum, auto

from shapely.geometry.base import BaseGeometry

from forms.bulletins.ashore import Threat, grouped
from forms.cap.message import Response
from forms.cap.vocabulary import Probability
from models.advisory import Colour, Rain, Stage, Surge
from models.product import Priority
from models.storm import Storm
from models.weather import SeaState, WindRange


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
    """A district, a rainfall region, a coastal strip or a sea area, within a state or a sea."""

    name: str
    within: str
    terrain: Terrain
    ids: tuple[str, ...]  # of its districts, or of the strip or sea area
    shapes: tuple[BaseGeometry, ...]
    exact: bool = True  # False if its name may mean less than its shapes, or more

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
    surges: tuple[Surge, ...] = ()
    surge_m: float | None = None
    threat: Threat | None = None  # the bulletins' view of the system, for a warned district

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


@dataclass(frozen=True, slots=True)
class Group:
    """Places that get the same words: an `info` block, or one short message."""

    event: Event
    warned: tuple[Warned, ...]

    @property
    def gravest(self) -> Warned:
        return max(self.warned, key=lambda each: each.gravity)

    @property
    def places(self) -> tuple[Place, ...]:
        return tuple(each.place for each in self.warned)

    @property
    def audience(self) -> tuple[str, ...]:
        entries = (f"{place.kind}:{each}" for place in self.places for each in place.ids)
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
    def sea_state(self) -> SeaState | None:
        return max((each.sea_state for each in self.warned if each.sea_state), default=None)

    @property
    def threat(self) -> Threat | None:
        """Narrowed to these districts, so that the bulletins' own sentences can be used."""
        threat, ids = self.gravest.threat, {each for place in self.places for each in place.ids}
        if threat is None:
            return None
        districts = tuple(each for each in threat.districts if each.district.id in ids)
        return replace(threat, districts=districts, strips=())


def groups_of(
    event: Event, warned: Iterable[Warned], alike: Callable[[Warned], Hashable]
) -> list[Group]:
    """The gravest first: where CAP's blocks overlap, a later one does not override an earlier."""
    groups = [Group(event, tuple(members)) for members in grouped(warned, alike).values()]
    return sorted(groups, key=lambda group: group.gravest.gravity, reverse=True)
