"""Completing a bulletin that leaves things unsaid from what is in force.

An hourly bulletin gives a position and little else, and a last bulletin may not give even that.
Silence is never an all-clear, so all that neither speaks of stays as it was.
"""

from collections.abc import Iterator
from dataclasses import fields, replace
from datetime import UTC, datetime

from models.advisory import Advisory, Fix, Hazards, StatedChange, StatedLandfall
from models.assessment import Assessment
from models.errors import Level, Notice
from models.geography import Geography
from models.impacts import RegionImpacts
from models.in_force import Broadcast, InForce
from models.rulebook import Rulebook
from models.situation import Ending, Situation
from models.weather import Statement
from rules.continuity import ended_by, follow, is_current
from rules.landfall import landfalls
from rules.track import resample


def completed(
    situation: Situation, in_force: InForce, geography: Geography, rulebook: Rulebook
) -> Situation:
    """Systems keep their places. Those in force that it is silent on follow them, unchanged."""
    if not situation.endings and not any(each.update for each in situation.systems):
        return situation
    earlier = follow(situation.systems, in_force.systems)
    systems = [
        _updated(advisory, last, geography, rulebook) if advisory.update and last else advisory
        for advisory, last in zip(situation.systems, earlier, strict=True)
    ]
    ended = [ended_by(e, situation.time, in_force.systems, geography) for e in situation.endings]
    systems += [
        _repeated(each)
        for each in in_force.systems
        if each not in (*earlier, *ended) and (ended or is_current(each, situation.time))
    ]
    told = (_of_ending(*pair) for pair in zip(situation.endings, ended, strict=True))
    return replace(situation, systems=tuple(systems), notices=(*situation.notices, *told))


def changes_nothing(assessment: Assessment) -> bool:
    """A last bulletin that ends nothing calls for no product: it must not pass for a calm day."""
    return (
        bool(assessment.situation.endings)
        and not assessment.ended
        and all(each.advisory.repeated for each in assessment.storms)
    )


def _of_ending(ending: Ending, system: Broadcast | None) -> Notice:
    if system:
        name = system.name or ending.name or "the system in force"
        return Notice(
            f"This is the last bulletin on {name}, so its warnings are ended.", rule="6.8.3"
        )
    text = (
        f"This is the last bulletin on {ending.name or 'a system'}, but it matches no system in "
        "force. It ends nothing, and it is not an all-clear."
    )
    return Notice(text, Level.DOUBT, "6.8.3")


def _last_advisory(system: Broadcast) -> Advisory:
    """An older store holds only the name and the track."""
    *past, now = system.positions
    stated = system.advisory or Advisory(name=system.name, fixes=())
    return replace(stated, fixes=(now, *system.forecast), past=tuple(past))


def _repeated(system: Broadcast) -> Advisory:
    text = (
        f"This bulletin says nothing of {system.name or 'the other system'}, which stays in force "
        f"as it was at {_shown(system.positions[-1].time)}."
    )
    notices = (Notice(text, Level.DOUBT),)
    return replace(_last_advisory(system), repeated=True, update=False, notices=notices)


def _updated(
    update: Advisory, system: Broadcast, geography: Geography, rulebook: Rulebook
) -> Advisory:
    last = _last_advisory(system)
    notices = list(update.notices)
    now, read = update.analysis, update.stated_track or update.fixes
    untouched = update.wind_assumed and now.wind_kt == read[0].wind_kt
    if untouched and now.category is last.analysis.category:
        now = replace(now, wind_kt=last.analysis.wind_kt, wind=last.analysis.wind)
        read = (replace(read[0], wind_kt=now.wind_kt), *read[1:])
        notices.append(Notice("The last bulletin's wind is used in place of the assumed one."))
    kept = tuple(fix for fix in last.fixes if fix.time > now.time)
    notices.append(_of_update(update, last, kept))
    made = _has_crossed(last, now, geography, rulebook)
    crossings = _landfalls(update, last, notices, made=made)
    return replace(
        update,
        name=update.name or last.name,
        fixes=(now, *(update.fixes[1:] or kept)),
        past=update.past or tuple(fix for fix in system.positions if fix.time < now.time),
        stated_track=(read[0], *(read[1:] or kept)),
        update=False,
        reference_towns=update.reference_towns or last.reference_towns,
        headings_deg=update.headings_deg or (() if made else last.headings_deg),
        changes=update.changes or tuple(each for each in last.changes if _is_ahead(each, now)),
        landfall=crossings[0] if crossings else None,
        later_landfalls=crossings[1:],
        earlier_landfall=_earlier_landfall(update, last, made=made),
        stage=update.stage or last.stage,
        outlook_districts=update.outlook_districts or last.outlook_districts,
        other_stages=update.other_stages if update.stage else last.other_stages,
        weather=(*_weather_left(last.weather, update.weather), *update.weather),
        impacts=(*_impacts_left(last.impacts, update.impacts), *update.impacts),
        hazards=_hazards(last.hazards, update.hazards),
        notices=tuple(notices),
    )


def _of_update(update: Advisory, last: Advisory, kept: tuple[Fix, ...]) -> Notice:
    forecast = "its forecast track and " if kept and not update.fixes[1:] else ""
    return Notice(
        f"This bulletin updates the position of {last.name or 'the system in force'}. From the "
        f"bulletin of {_shown(last.analysis.time)}, {forecast}all that this one does not "
        f"state {'are' if forecast else 'is'} kept.",
        rule="5.8.3",
    )


def _has_crossed(last: Advisory, now: Fix, geography: Geography, rulebook: Rulebook) -> bool:
    """Whether the centre has come ashore since the last bulletin."""
    if now.time <= last.analysis.time:
        return False
    found = landfalls(resample((last.analysis, now), geography, rulebook), geography, rulebook)
    coast = (last.landfall.coast if last.landfall else None) or ""
    return any(not each.island or coast.lower().endswith("islands") for each in found)


def _landfalls(
    update: Advisory, last: Advisory, notices: list[Notice], *, made: bool
) -> tuple[StatedLandfall, ...]:
    """A forecast of a landfall is not repeated once it has happened, nor its time once past."""
    if update.landfall and not update.landfall.crossed:
        return update.landfall, *(update.later_landfalls or last.later_landfalls[made:])
    if update.landfall or (made and last.landfall):
        if not update.landfall:
            notices.append(Notice("The centre has crossed the coast since the last bulletin."))
        return last.later_landfalls or ((update.landfall,) if update.landfall else ())
    stated = last.landfall
    if stated and not stated.crossed and stated.latest and stated.latest < update.analysis.time:
        text = "The stated time of landfall has passed, so the track's time is used. Check it."
        notices.append(Notice(text, Level.DOUBT, "2.2.2.7.4"))
        stated = replace(stated, earliest=None, latest=None)
    return (stated, *last.later_landfalls) if stated else ()


def _earlier_landfall(update: Advisory, last: Advisory, *, made: bool) -> StatedLandfall | None:
    if update.landfall and update.landfall.crossed:
        return update.landfall if last.later_landfalls else None
    return update.earlier_landfall or (None if made else last.earlier_landfall)


def _is_ahead(step: StatedChange, now: Fix) -> bool:
    if step.latest and step.latest <= now.time:
        return False
    if step.category is None:
        return True
    return step.category < now.category if step.weakens else step.category > now.category


def _weather_left(old: tuple[Statement, ...], new: tuple[Statement, ...]) -> Iterator[Statement]:
    """Each old statement, for the places of which nothing new is said about its hazard."""
    for statement in old:
        newer = [each for each in new if each.hazard is statement.hazard]
        said = {place for each in newer for place in (*each.districts, *each.areas)}
        districts = tuple(each for each in statement.districts if each not in said)
        areas = tuple(each for each in statement.areas if each not in said)
        if districts or areas or not newer:
            yield replace(statement, districts=districts, areas=areas)


def _impacts_left(
    old: tuple[RegionImpacts, ...], new: tuple[RegionImpacts, ...]
) -> Iterator[RegionImpacts]:
    restated = {frozenset(each.districts) for each in new}
    return (each for each in old if frozenset(each.districts) not in restated)


def _hazards(old: Hazards, new: Hazards) -> Hazards:
    given = {each.name: value for each in fields(new) if (value := getattr(new, each.name))}
    return replace(old, **given)


def _shown(time: datetime) -> str:
    return f"{time.astimezone(UTC):%H%M UTC of %d %B}"
