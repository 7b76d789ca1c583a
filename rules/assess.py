"""From a situation to the one set of decisions that every product is written from."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from models.advisory import Category
from models.assessment import AreaWarning, Assessment
from models.decision import Overrides
from models.errors import InputError, Level, Notice
from models.geography import Geography
from models.in_force import Broadcast, InForce
from models.rulebook import Rulebook
from models.situation import Situation
from models.storm import Storm
from models.weather import Entry, Hazard, PlaceKind, WeatherTable
from rules.areas import area_warnings
from rules.breaches import signal_breaches, stage_breaches
from rules.continuity import follow
from rules.districts import district_warnings
from rules.fisheries import added_bans, longer_suspensions, unwarned_gales
from rules.hazards import hazard_warnings
from rules.impacts import impact_warnings
from rules.ports import port_warnings
from rules.registered import user_warnings
from rules.schedule import chart_for, next_issue
from rules.storm import assess_system
from rules.updates import completed
from rules.weather.entries import area_forecast_rows, checked, shared_out
from rules.weather.runs import Runs, worse_of
from rules.weather.table import with_seas_and_entries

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
    entries = checked(overrides.weather, situation.time, geography)
    shares = shared_out(entries, situation.systems, geography)
    systems = [
        assess_system(
            advisory, earlier[at], landfalls.get(at), shares[at], situation, geography, rulebook
        )
        for at, advisory in enumerate(situation.systems)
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
    forecasts, storms = situation.forecasts, tuple(each.storm for each in systems)
    runs = worse_of(dict(each.weather.runs) for each in systems)
    if not systems:
        runs = with_seas_and_entries({}, entries, None, geography, rulebook)
    weather = WeatherTable(runs)
    ports = port_warnings(
        threats, forecasts, weather, chart.value, in_force, overrides.signals, geography, rulebook
    )
    gone: list[Storm | Broadcast] = [*(storm for storm in storms if storm.advisory.final), *ended]
    districts = district_warnings(
        threats, gone, weather, following, in_force, overrides.stages, geography, rulebook
    )
    overrides = replace(overrides, weather=tuple(entries))
    areas = area_warnings(
        threats, weather, forecasts, ports, chart.value, in_force, overrides, geography, rulebook
    )
    hazards = tuple(hazard_warnings(weather, storms, geography))
    impacts = tuple(impact_warnings(storms, districts, weather, geography))
    live = [each.storm for each in threats]
    return Assessment(
        situation=situation,
        chart=chart,
        storms=storms,
        ended=ended,
        weather=_whole(weather, areas, area_forecast_rows(forecasts, chart.value, rulebook)),
        differences=tuple(difference for each in threats for difference in each.differences),
        ports=ports,
        districts=districts,
        hazards=hazards,
        impacts=impacts,
        strips=tuple(each for each in areas if each.area.is_strip),
        sea_areas=tuple(each for each in areas if not each.area.is_strip),
        users=tuple(user_warnings(situation.users, live, districts, hazards)),
        notices=(
            *rulebook.notices,
            *situation.notices,
            *(notice for each in systems for notice in each.notices),
            *map(_missing, () if situation.endings else ended),
            *_understated(situation, areas),
            *(n for e in areas for n in unwarned_gales(e.area, e.winds, e.advice, rulebook)),
            *longer_suspensions(impacts, areas),
            *added_bans(areas),
            *_unused(entries, storms),
            *signal_breaches(ports),
            *stage_breaches(districts),
        ),
    )


def _whole(weather: WeatherTable, areas: Iterable[AreaWarning], forecasts: Runs) -> WeatherTable:
    """With the areas' own forecasts, and with the advice to fishermen as it was decided."""
    runs = {key: run for key, run in weather.runs.items() if key[1] is not Hazard.FISHING}
    advice = {(each.advice[0].place, Hazard.FISHING): each.advice for each in areas if each.advice}
    return WeatherTable(worse_of([forecasts, runs]) | advice)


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


def _unused(entries: Iterable[Entry], storms: Sequence[Storm]) -> Iterator[Notice]:
    if not storms and any(each.kind is PlaceKind.DISTRICT and each.amount for each in entries):
        text = "Weather is entered for districts, but with no system no bulletin goes to them."
        yield Notice(text, Level.DOUBT)


def _understated(situation: Situation, areas: Iterable[AreaWarning]) -> Iterator[Notice]:
    entered = {forecast.area for forecast in situation.forecasts}
    for warning in areas:
        if warning.area.id in entered and warning.conditions and warning.conditions.from_rows:
            text = (
                f"The forecast entered for {warning.area.name} is weaker than the "
                f"{warning.conditions.wind_high_kt} kt there, which is given instead."
            )
            yield Notice(text, Level.DOUBT)
