"""The assessment's decisions, sorted into the groups that the public bulletins name."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from forms.bulletins.area_groups import AreaGroup, Closure, area_groups, closures
from forms.bulletins.land_hazards import LandHazards, impact_groups, land_hazards
from forms.bulletins.wind_groups import WindGroup, wind_groups
from forms.grouping import grouped
from forms.occasion import Occasion
from models.advisory import Colour, Stage
from models.assessment import AreaWarning, DistrictWarning, PortWarning
from models.errors import Level, Notice
from models.geography import Area, District, Port, PortSystem
from models.in_force import Broadcast
from models.product import Priority
from models.signals import Signal
from models.storm import Danger, Evacuation, Storm
from models.weather import Advice, is_given


def local_signals(ports: Iterable[PortWarning]) -> list[tuple[Signal, list[Port]]]:
    """SOP 7.2.6.4, 9.2.3 (vii): LC III and above, highest first."""
    hoisted = [
        each for each in ports if each.signal.value.is_local and each.port.system != PortSystem.NONE
    ]
    groups = grouped(hoisted, lambda each: each.signal.value)
    return [(s, [each.port for each in groups[s]]) for s in sorted(groups, reverse=True)]


@dataclass(frozen=True, slots=True, kw_only=True)
class Threat:
    """What one system means for a centre's area. A `Broadcast` is a system no longer tracked."""

    system: Storm | Broadcast | None  # None: districts are warned or released with no system known
    ordinal: int = 1
    occasion: Occasion
    districts: tuple[DistrictWarning, ...]  # coastal ones first
    strips: tuple[AreaWarning, ...] = ()
    signals: Sequence[tuple[Signal, Sequence[Port]]] = ()
    hazards: LandHazards = field(default_factory=LandHazards)

    def within(self, districts: set[District]) -> "Threat":
        """Its part for some districts, with nothing of the sea or the ports."""
        warnings = (each for each in self.hazards.warnings if each.district in districts)
        impacts = impact_groups(self.storm, self.occasion, districts) if self.storm else ()
        return replace(
            self,
            districts=tuple(each for each in self.districts if each.district in districts),
            strips=(),
            signals=(),
            hazards=land_hazards(warnings, self.occasion, impacts),
        )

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
        colours = [each.message_colour for each in self.warned if each.message_colour]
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
        """A wind that New Delhi or the forecaster gives is told even where there is no stage."""
        exposed = {each.district for each in self.exposed}
        told = (each for each in self.districts if each.district in exposed or is_given(each.winds))
        return wind_groups(told, self.occasion)

    @property
    def states(self) -> list[str]:
        return self.states_of(each.district for each in self.exposed)

    def states_of(self, districts: Iterable[District]) -> list[str]:
        """An enclave goes by its own name: "Puducherry" would not be taken for Yanam."""
        geography = self.occasion.geography
        names = (each.name if geography.is_enclave(each) else each.state for each in districts)
        return list(dict.fromkeys(names))

    @property
    def regions_of_rain_alone(self) -> list[str]:
        """Those that are told of rain, and none of whose districts is addressed."""
        exposed = {each.district for each in self.exposed}
        rows = (r for each in self.hazards.warnings if each.district in exposed for r in each.rows)
        addressed = {row.statement.region for row in rows if row.statement}
        return [
            name for each in self.hazards.rain for name in each.regions if name not in addressed
        ]

    @property
    def closed_coasts(self) -> list[Area]:
        return [each.area for each in self.strips if each.fishing.value]

    @property
    def closed_enclaves(self) -> list[District]:
        return self.occasion.geography.enclaves_on(each.id for each in self.closed_coasts)

    @property
    def stated_closures(self) -> list[Closure]:
        """Empty unless each closed coast's days are New Delhi's or the forecaster's."""
        closed = [each for each in self.strips if each.fishing.value]
        stated = all(is_given(each.advice) for each in closed)
        return closures(closed, self.occasion.issued) if stated else []

    @property
    def cautions(self) -> list[Closure]:
        return closures(self.strips, self.occasion.issued, Advice.BE_CAUTIOUS)

    @property
    def seas(self) -> list[AreaGroup]:
        return area_groups(self.strips, self.occasion)

    @property
    def hazard_order(self) -> tuple[Danger, ...]:
        """SOP 9.2.3 (v). A hazard that the rules do not rank still has to be told."""
        ranked = self.storm.hazard_order.value if self.storm else ()
        return tuple(dict.fromkeys((*ranked, *Danger)))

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
            yield Threat(system=None, occasion=occasion, districts=tuple(districts))
        return
    by_system = grouped(districts, lambda each: each.system)
    for ordinal, system in enumerate(systems, 1):
        yield Threat(
            system=system,
            ordinal=ordinal,
            occasion=occasion,
            districts=tuple(by_system.get(system.key, ())),
            strips=tuple(each for each in occasion.strips if _owes_to(each, system)),
            signals=local_signals(each for each in occasion.ports if _owes_to(each, system)),
            hazards=hazards_for(occasion, system) if isinstance(system, Storm) else LandHazards(),
        )


def inland_part(threat: Threat) -> Threat:
    """New Delhi warns the districts that no centre does, and they have no coast."""
    return threat.within({each for each in threat.occasion.own_districts if each.centre is None})


def _owes_to(warning: AreaWarning | PortWarning, system: Storm | Broadcast) -> bool:
    return warning.storm is not None and warning.storm.key == system.key


def hazards_for(occasion: Occasion, storm: Storm) -> LandHazards:
    """Those of the centre's own districts."""
    warnings = (each for each in occasion.hazards if each.storm is storm)
    return land_hazards(warnings, occasion, impact_groups(storm, occasion, occasion.own_districts))


def audience(warnings: Iterable[DistrictWarning]) -> tuple[str, ...]:
    return tuple(f"district:{each.district.id}" for each in warnings)


def unconfirmed_rain(threat: Threat) -> tuple[Notice, ...]:
    """A dewarning says that heavy rain is over, which the rules cannot know."""
    text = "No rainfall warning was given: confirm that heavy rain is no longer likely."
    return () if threat.hazards.rain else (Notice(text, Level.DOUBT, "8.9"),)
