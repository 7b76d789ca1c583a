"""Reading lists of prose, with the figures typed beside them, into an advisory's rows."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import TypeVar

from forms.intake import typed_figures
from forms.intake.imd.hazards import StatedHazards, hazards_in_excerpts
from forms.intake.imd.weather import topics
from forms.intake.imd.weather.sentences import Sentence, words_of
from forms.intake.imd.weather.stages import with_stage_districts
from models.advisory import Advisory, Excerpt, Topic
from models.errors import Notice
from models.impacts import Impact, RegionImpacts
from models.weather import Hazard, Statement

HAZARDS = {Topic[each.name]: each for each in Hazard if each is not Hazard.FISHING} | {
    Topic.FISHERMEN: Hazard.FISHING
}
_Lined = TypeVar("_Lined", Statement, Impact, Excerpt, Notice)
_ACTIONS = re.compile(r"(?:suggested )?actions?\b", re.I)


def with_prose(advisory: Advisory, items: Sequence[Excerpt]) -> Advisory:
    """An advisory of version 1, brought up to date. An item that gives no row is `unread`."""
    if items:
        found = read_items(advisory, items)
        told = set(map(_unlined, advisory.weather))  # one sentence may be of two hazards
        found = replace(found, weather=tuple(each for each in found.weather if each not in told))
        advisory = found.added_to(advisory)
    return with_stage_districts(advisory)


def read_items(advisory: Advisory, items: Sequence[Excerpt]) -> StatedHazards:
    """While they are read, the items' places in the list stand as their lines."""
    numbered = [replace(item, line=line) for line, item in enumerate(items, 1)]
    worded = [_headed(item) for item in numbered]
    found = _read(advisory, worded)
    terse = {each.line for each in (*found.unread, *filter(_is_passed_over, numbered))}
    if terse := terse - _lines(found):
        worded = [_as_sentence(each) if each.line in terse else each for each in worded]
        found = _read(advisory, worded)
    weather: list[Statement] = []
    unread, notices, used = [], list(found.notices), _lines(found)
    for item in numbered:
        own = [each for each in found.weather if each.line == item.line]
        kept, doubts = typed_figures.applied(item, own, advisory)
        weather += kept
        notices += doubts
        left = [each for each in found.unread if each.line == item.line]
        if item.line in used:
            unread += left
        elif left or _is_passed_over(item):
            unread.append(item)
    return StatedHazards(
        weather=tuple(dict.fromkeys(map(_unlined, weather))),
        impacts=tuple(
            replace(each, impacts=tuple(dict.fromkeys(map(_unlined, each.impacts))), line=None)
            for each in found.impacts
        ),
        excerpts=tuple(items),
        unread=tuple(map(_unlined, unread)),
        notices=tuple(dict.fromkeys(map(_unlined, notices))),
    )


def without_topics(advisory: Advisory, gone: Collection[Topic]) -> Advisory:
    """The lists have no section of actions, so its actions outlive a change to the impacts."""
    hazards = [HAZARDS.get(topic) for topic in gone]
    impacts = advisory.impacts
    if Topic.IMPACTS in gone:
        impacts = tuple(filter(None, (_actions(each, advisory.excerpts) for each in impacts)))
    return replace(
        advisory,
        weather=tuple(each for each in advisory.weather if each.hazard not in hazards),
        impacts=impacts,
        excerpts=tuple(e for e in advisory.excerpts if e.topic not in gone or is_action(e)),
        unread=tuple(e for e in advisory.unread if e.topic not in gone or is_action(e)),
    )


def is_action(excerpt: Excerpt) -> bool:
    return bool(excerpt.topic is Topic.IMPACTS and excerpt.line and _ACTIONS.match(excerpt.heading))


def sources(line: int | None, excerpts: Sequence[Excerpt]) -> list[Excerpt]:
    """The excerpt that holds a line, or those that share it."""
    start = max((e.line for e in excerpts if e.line and line and e.line <= line), default=0)
    return [each for each in excerpts if each.line == start]


def _actions(listed: RegionImpacts, excerpts: Sequence[Excerpt]) -> RegionImpacts | None:
    kept = tuple(
        impact
        for impact in listed.impacts
        if any(is_action(e) or e.topic is not Topic.IMPACTS for e in sources(impact.line, excerpts))
    )
    return replace(listed, impacts=kept) if kept else None


def _read(advisory: Advisory, items: Sequence[Excerpt]) -> StatedHazards:
    return hazards_in_excerpts(items, advisory.analysis.time, advisory.issued, advisory.landfall)


def _headed(item: Excerpt) -> Excerpt:
    """A list of impacts takes its places and days from its heading."""
    if item.topic is not Topic.IMPACTS:
        return item
    words = [f"over {item.heading[:1].upper()}{item.heading[1:]}" if item.heading else ""]
    words += [f"from {item.first_day:%d %B}" if item.first_day else ""]
    words += [f"till {item.last_day:%d %B}" if item.last_day else ""]
    return replace(item, heading=" ".join(filter(None, words)))


def _as_sentence(item: Excerpt) -> Excerpt:
    """A forecaster may have typed only the places, and left the rest to the other columns."""
    text = item.text.rstrip(". ")
    if topics.is_partly_not_forecast(_sentence(item)):
        return item
    if item.topic is Topic.FISHERMEN:
        return replace(item, text=f"Fishermen are advised not to venture into {text}.")
    if item.topic is Topic.SURGE:
        return replace(item, text=f"Storm surge is likely over {text}.")
    if item.topic is Topic.RAIN and re.search(r"(?i)rain|heavy", text):
        return replace(item, text=f"{text} is likely.")
    if item.topic is Topic.RAIN and item.heaviest:
        return replace(item, text=f"{item.heaviest.term.capitalize()} rain is likely, {text}.")
    return item


def _is_passed_over(item: Excerpt) -> bool:
    """The reader of bulletins skips what looks like a label or a diagnosis. Here it was typed."""
    sentence = _sentence(item)
    is_catalogued = item.topic is Topic.IMPACTS and not topics.is_observation(sentence)
    return not (is_catalogued or topics.warns_of_nothing(sentence)) or bool(item.high_m)


def _sentence(item: Excerpt) -> Sentence:
    return Sentence.of(words_of(item.text, None))


def _lines(found: StatedHazards) -> set[int | None]:
    impacts = (impact for each in found.impacts for impact in each.impacts)
    return {each.line for each in found.weather} | {each.line for each in impacts}


def _unlined(value: _Lined) -> _Lined:
    return replace(value, line=None)
