"""From a situation to the one set of decisions that every product is written from."""

from collections.abc import Iterable, Iterator, Mapping

from models.advisory import Category
from models.assessment import AreaWarning, Assessment
from models.decision import Overrides
from models.errors import InputError, Level, Notice
from models.geography import Geography
from models.in_force import Broadcast, InForce
from models.rulebook import Rulebook
from models.situation import Situation
from rules.areas import area_warnings
from rules.breaches import signal_breaches, stage_breaches
from rules.continuity import follow
from rules.districts import district_warnings
from rules.ports import port_warnings
from rules.registered import user_warnings
from rules.schedule import chart_for, next_issue
from rules.storm import assess_system
from rules.updates import completed

_NOTHING_IN_FORCE = InForce()
_NO_OVERRIDES = Overrides()


def assess(
    situation: Situation,
    geography: Geography,
    rulebook: Rulebook,
    in_force: InForce = _NOTHING_IN_FORCE,
    overrides: Overrides = _NO_OVERRIDES,
) -> Assessment:
    """Reads no clock, file or database: the same input gives the same decisions."""
    situation = completed(situation, in_force, geography, rulebook)
    _require_known(situation, overrides, geography)
    earlier = follow(situation.systems, in_force.systems)
    landfalls = {override.system: override for override in overrides.landfalls}
    systems = [
        assess_system(
            advisory, earlier[index], landfalls.get(index), situation, geography, rulebook
        )
        for index, advisory in enumerate(situation.systems)
    ]
    threats = [each for each in systems if not each.storm.advisory.final]
    ended = tuple(each for each in in_force.systems if each not in earlier)
    # The bulletin that ends a system's warnings cannot wait for the next Daily one.
    categories = [each.storm.now.category for each in systems] + [Category.LOW] * len(ended)
    unexpected = any(each.storm.hexagon.value for each in threats)
    chart = chart_for(
        situation.time, max(categories, default=None), rulebook, unexpected=unexpected
    )
    following = next_issue(situation.time, max(categories, default=Category.LOW), rulebook)
    forecasts = situation.forecasts
    ports = port_warnings(
        threats, forecasts, chart.value, in_force, overrides.signals, geography, rulebook
    )
    districts = district_warnings(
        threats, following, in_force, overrides.stages, geography, rulebook
    )
    areas = area_warnings(
        threats, forecasts, ports, chart.value, in_force, overrides.areas, geography, rulebook
    )
    storms = tuple(each.storm for each in systems)
    live = [each.storm for each in threats]
    return Assessment(
        situation=situation,
        chart=chart,
        storms=storms,
        ended=ended,
        ports=ports,
        districts=districts,
        strips=tuple(each for each in areas if each.area.is_strip),
        sea_areas=tuple(each for each in areas if not each.area.is_strip),
        users=tuple(user_warnings(situation.users, live, districts, geography, rulebook)),
        notices=(
            *situation.notices,
            *(notice for each in systems for notice in each.notices),
            *map(_missing, () if situation.endings else ended),
            *_understated(situation, areas),
            *signal_breaches(ports),
            *stage_breaches(districts),
        ),
    )


def _require_known(situation: Situation, overrides: Overrides, geography: Geography) -> None:
    areas = {**geography.strips, **geography.sea_areas}
    _require("port", (each.port for each in overrides.signals), geography.ports)
    _require("district", (each.district for each in overrides.stages), geography.districts)
    _require(
        "district", (id for user in situation.users for id in user.districts), geography.districts
    )
    _require("area", (each.area for each in overrides.areas), areas)
    _require("area", (each.area for each in situation.forecasts), areas)
    for override in overrides.landfalls:
        if not 0 <= override.system < len(situation.systems):
            raise InputError(f"There is no system {override.system} whose landfall to overrule.")


def _require(kind: str, ids: Iterable[str], known: Mapping[str, object]) -> None:
    for id in ids:
        if id not in known:
            raise InputError(f"There is no {kind} with the id '{id}'.")


def _missing(system: Broadcast) -> Notice:
    text = f"{system.name or 'A system'} is in force but missing here, so its warnings are ended."
    return Notice(text, Level.DOUBT, "6.8.3")


def _understated(situation: Situation, areas: Iterable[AreaWarning]) -> Iterator[Notice]:
    entered = {forecast.area for forecast in situation.forecasts}
    for warning in areas:
        if warning.area.id in entered and warning.conditions and warning.conditions.estimated:
            text = (
                f"The forecast entered for {warning.area.name} is weaker than the system's "
                f"{warning.conditions.wind_high_kt} kt there, which is given instead."
            )
            yield Notice(text, Level.DOUBT)
