"""The assessment's decisions, sorted into the groups that the public bulletins name."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import TypeVar

from forms.occasion import Occasion
from models.advisory import Colour, Hazards, Stage
from models.assessment import AreaWarning, Damage, DistrictWarning, PortWarning, Spell
from models.errors import Level, Notice
from models.geography import Area, District, Port, PortSystem
from models.in_force import Broadcast
from models.product import Priority
from models.signals import Signal
from models.sphere import distances_km
from models.storm import Evacuation, Hazard, Storm
from models.units import IST
from models.weather import SeaState, WindRange

_Item = TypeVar("_Item")
_Key = TypeVar("_Key", bound=Hashable)


def grouped(items: Iterable[_Item], key: Callable[[_Item], _Key]) -> dict[_Key, list[_Item]]:
    """In the order in which each key first appears."""
    groups: dict[_Key, list[_Item]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return groups


@dataclass(frozen=True, slots=True)
class WindGroup:
    """Districts told the same wind from the same day. `spell` runs from first onset to last end."""

    districts: tuple[District, ...]
    wind: WindRange
    gale: bool
    spell: Spell
    damage: Damage
    begun: bool


def wind_groups(warnings: Iterable[DistrictWarning], now: datetime) -> list[WindGroup]:
    """Strongest first. A spell that has already begun is told from now."""
    told = [
        (each, each.wind, felt.gale is not None, felt.gale or felt.squally)
        for each in warnings
        if each.wind and (felt := each.exposure)
    ]

    def alike(row: tuple[DistrictWarning, WindRange, bool, Spell]) -> Hashable:
        each, wind, gale, spell = row
        return wind, each.damage, gale, spell.onset > now and spell.onset.astimezone(IST).date()

    groups = []
    for rows in grouped(told, alike).values():
        first, wind, gale, _ = rows[0]
        onset = max(now, min(spell.onset for *_, spell in rows))
        end = max(onset, *(spell.end for *_, spell in rows))
        districts = tuple(each.district for each, *_ in rows)
        groups.append(
            WindGroup(districts, wind, gale, Spell(onset, end), first.damage, onset <= now)
        )
    return sorted(groups, key=lambda g: (-g.damage, -g.wind.high_kmph, g.spell.onset))


def local_signals(ports: Iterable[PortWarning]) -> list[tuple[Signal, list[Port]]]:
    """SOP 7.2.6.4, 9.2.3 (vii): LC III and above, highest first."""
    hoisted = [
        each for each in ports if each.signal.value.is_local and each.port.system != PortSystem.NONE
    ]
    groups = grouped(hoisted, lambda each: each.signal.value)
    return [(s, [each.port for each in groups[s]]) for s in sorted(groups, reverse=True)]


def closures(warnings: Iterable[AreaWarning]) -> list[tuple[date, date, list[Area]]]:
    """The first and last days of each warning for fishermen, with the areas that share them."""
    warned = (each for each in warnings if each.fishing.value)
    groups = grouped(warned, lambda each: (each.fishing.value[0].day, each.fishing.value[-1].day))
    return [(*days, [each.area for each in groups[days]]) for days in sorted(groups)]


def hazards_for(occasion: Occasion, storm: Storm) -> Hazards:
    if occasion.national:
        return storm.advisory.hazards
    return storm.hazards.get(occasion.centre.id, Hazards())


@dataclass(frozen=True, slots=True, kw_only=True)
class Threat:
    """What one system means for a centre's area. A `Broadcast` is a system no longer tracked."""

    system: Storm | Broadcast | None  # None: districts are warned or released with no system known
    ordinal: int = 1
    now: datetime
    districts: tuple[DistrictWarning, ...]  # coastal ones first
    strips: tuple[AreaWarning, ...] = ()
    signals: Sequence[tuple[Signal, Sequence[Port]]] = ()
    hazards: Hazards = field(default_factory=Hazards)

    @property
    def storm(self) -> Storm | None:
        return self.system if isinstance(self.system, Storm) else None

    @property
    def warned(self) -> list[DistrictWarning]:
        staged = (each for each in self.districts if each.stage.value)
        return sorted(staged, key=lambda each: -each.stage.value)

    @property
    def dewarned(self) -> list[DistrictWarning]:
        return [each for each in self.districts if each.dewarned]

    @property
    def exposed(self) -> list[DistrictWarning]:
        """Those under a stage, or failing any, those that the system's winds reach."""
        return self.warned or [each for each in self.districts if each.wind]

    @property
    def stage(self) -> Stage:
        return max((each.stage.value for each in self.districts), default=Stage.NONE)

    @property
    def colour(self) -> Colour | None:
        colours = [each.colour for each in self.warned if each.colour]
        return max(colours, key=list(Colour).index, default=None)

    @property
    def priority(self) -> Priority:
        return Priority.VITAL if self.warned else Priority.IMPORTANT

    @property
    def stages(self) -> list[tuple[Stage, list[District]]]:
        """As the public hears them: the outlook is part of the warning (SOP 8.11.2, note VII)."""
        groups = grouped(self.warned, lambda each: min(each.stage.value, Stage.WARNING))
        return [(stage, [each.district for each in group]) for stage, group in groups.items()]

    @property
    def winds(self) -> list[WindGroup]:
        return wind_groups(self.exposed, self.now)

    @property
    def states(self) -> list[str]:
        return list(dict.fromkeys(each.district.state for each in self.exposed))

    @property
    def closed_coasts(self) -> list[Area]:
        return [each.area for each in self.strips if each.fishing.value]

    @property
    def seas(self) -> list[tuple[SeaState, list[Area]]]:
        """The worst sea expected off each coast, worst first."""
        worst = [
            (max(states), each.area)
            for each in self.strips
            if (states := [d.sea_state for d in each.fishing.value if d.sea_state is not None])
        ]
        groups = grouped(sorted(worst, key=lambda pair: -pair[0]), lambda pair: pair[0])
        return [(state, [area for _, area in pairs]) for state, pairs in groups.items()]

    @property
    def hazard_order(self) -> tuple[Hazard, ...]:
        """SOP 9.2.3 (v). A hazard that the rules do not rank still has to be told."""
        ranked = self.storm.hazard_order.value if self.storm else ()
        return tuple(dict.fromkeys((*ranked, *Hazard)))

    @property
    def to_evacuate(self) -> list[District]:
        return [each.district for each in self.warned if each.evacuation is Evacuation.ADVISED]

    @property
    def to_keep_ready(self) -> list[District]:
        return [each.district for each in self.warned if each.evacuation is Evacuation.KEEP_READY]

    @property
    def sheltering(self) -> bool:
        return any(each.evacuation is Evacuation.STAY for each in self.warned)

    def omissions(self, *, impacts: bool = False) -> tuple[Notice, ...]:
        """What was not given is left out, never made up, and the forecaster is told."""
        coastal = any(each.district.coastal for each in self.exposed)
        missing = {
            "rainfall warning": not self.hazards.rain,
            "storm surge warning": coastal and not self.hazards.surge,
            "account of impacts": impacts and not self.hazards.impacts,
        }
        return tuple(
            Notice(f"No {name} was given for this area, so none is included.", Level.NOTE, "8.11")
            for name, absent in missing.items()
            if absent and self.exposed
        )

    def name(self, product: str) -> str:
        """A second system's product is `air-2`."""
        return product if self.ordinal == 1 else f"{product}-{self.ordinal}"


def threats(occasion: Occasion) -> Iterator[Threat]:
    """One for each system, whether or not it touches the centre's area."""
    assessment = occasion.assessment
    systems: list[Storm | Broadcast] = [*assessment.storms, *assessment.ended]
    districts = sorted(occasion.districts, key=lambda each: not each.district.coastal)
    if not systems:
        if districts:
            yield Threat(system=None, now=occasion.issued, districts=tuple(districts))
        return
    by_system = grouped(districts, lambda each: _system_of(each, occasion).key)
    for ordinal, system in enumerate(systems, 1):
        yield Threat(
            system=system,
            ordinal=ordinal,
            now=occasion.issued,
            districts=tuple(by_system.get(system.key, ())),
            strips=tuple(each for each in occasion.strips if _owes_to(each, system)),
            signals=local_signals(each for each in occasion.ports if _owes_to(each, system)),
            hazards=hazards_for(occasion, system) if isinstance(system, Storm) else Hazards(),
        )


def _owes_to(warning: AreaWarning | PortWarning, system: Storm | Broadcast) -> bool:
    return warning.storm is not None and warning.storm.key == system.key


def _system_of(warning: DistrictWarning, occasion: Occasion) -> Storm | Broadcast:
    """A district that no system reaches, dewarned or warned by hand, goes with the nearest."""
    if warning.storm:
        return warning.storm
    lon, lat = warning.district.points[0]

    def distance_km(system: Storm | Broadcast) -> float:
        track = system.track if isinstance(system, Storm) else (*system.positions, *system.forecast)
        return float(distances_km(lat, lon, [p.lat for p in track], [p.lon for p in track]).min())

    systems: list[Storm | Broadcast] = [*occasion.assessment.storms]
    if warning.dewarned or not systems:
        systems += occasion.assessment.ended
    return min(systems, key=distance_km)


def audience(warnings: Iterable[DistrictWarning]) -> tuple[str, ...]:
    return tuple(f"district:{each.district.id}" for each in warnings)


def unconfirmed_rain(threat: Threat) -> tuple[Notice, ...]:
    """A dewarning says that heavy rain is over, which the rules cannot know."""
    text = "No rainfall warning was given: confirm that heavy rain is no longer likely."
    return () if threat.hazards.rain else (Notice(text, Level.DOUBT, "8.9"),)
