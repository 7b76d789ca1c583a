"""Rain, wind, sea, surge, fishermen's warnings and impacts, in the bulletin's own words."""

import re
from collections.abc import Iterator, Sequence
from datetime import datetime

from forms.intake.imd import days
from forms.intake.imd.heading import proper
from forms.intake.imd.sections import Section, Topic, sections
from forms.intake.prose import Prose
from models.advisory import Hazards, Passage, Rain, Surge
from models.weather import RainClass

# Older bulletins have no headings, and newer ones may put the fishermen among the actions.
_OPENINGS = {
    Topic.RAIN: re.compile(r"(?:[^:.]{0,60}: ?)?(?:light to moderate |heavy )?rain ?fall\b", re.I),
    Topic.WIND: re.compile(r"(?:gale|squally|strong) (?:wind|weather)", re.I),
    Topic.SEA: re.compile(r"(?:the )?(?:state of (?:the )?sea|sea conditions?)\b", re.I),
    Topic.SURGE: re.compile(r"(?:an? )?(?:storm surge|tidal wave)\b", re.I),
    Topic.FISHERMEN: re.compile(r"(?:the )?fisher ?m[ae]n\b.{0,120}\bventur", re.I),
}
_RAIN_CLASSES = {
    RainClass.EXTREMELY_HEAVY: re.compile(r"(?:extreme|exceptional)(?:ly)?heavy"),
    RainClass.VERY_HEAVY: re.compile(r"veryheavy|heavytovery"),
    RainClass.HEAVY: re.compile(r"heavy"),
}
_RAIN = re.compile(r"rain|fall|heavy|shower", re.I)
_REGION = re.compile(
    r"\bover (.{3,150}?)(?=\.(?: |$)|;|$| (?:during|on|from|till|is|are|very likely|likely|with"
    r"|today|tomorrow|for)\b| (?:and|&) (?:isolated|heavy|light|extremely|very|at|over)\b)",
    re.I,
)
_METRES = r"\d\d?(?:\.\d\d?)?"
_HEIGHT = re.compile(
    rf"(?<![\d.])(?:({_METRES}) ?(?:m|met(?:er|re)s?)? ?(?:-|–|to) ?)?({_METRES}) ?"
    r"(?:m|met(?:er|re)s?|mtrs?)\b",
    re.I,
)
_LEAD_IN = re.compile(r"(?::|\b(?:into|in to|over|following(?: \w+)?))$", re.I)
_AFTER_REGION = re.compile(r"(?: on \d| during | (?:and|&) action| due to |:).*", re.I)
_NOTHING = re.compile(r"(?:nil|none|no warning)\W*", re.I)


def hazards(text: str, now: datetime) -> Hazards:
    found = sections(text)
    return Hazards(
        rain=tuple(
            _rain(item, scope) for scope, item in _items(found, Topic.RAIN) if _RAIN.search(item)
        ),
        surge=tuple(_surge(item) for _, item in _items(found, Topic.SURGE)),
        wind=_passages(found, Topic.WIND, now),
        sea=_passages(found, Topic.SEA, now),
        fishermen=_passages(found, Topic.FISHERMEN, now),
        impacts=tuple(_impacts(found, now)),
    )


def _items(found: Sequence[Section], topic: Topic) -> Iterator[tuple[str, str]]:
    """Each item with its heading: the section's scope, or a line that introduces a list."""
    own = [section for section in found if section.topic is topic]
    for section in own or [_gathered(found, topic)]:
        heading = re.sub(r"(?i)^(?:for|over) |^(?:&|and) .*|:$", "", section.scope)
        for place, item in enumerate(section.items, 1):
            if _LEAD_IN.search(item) and place < len(section.items):
                heading = item.rstrip(": ")
            elif not _NOTHING.fullmatch(item):
                yield heading, item


def _gathered(found: Sequence[Section], topic: Topic) -> Section:
    """Items that open with the topic's words, and the list that such an item introduces."""
    items: list[str] = []
    for section in found:
        listing = False
        for item in section.items if section.topic in (Topic.OTHER, Topic.ACTIONS) else ():
            if _OPENINGS[topic].match(item):
                listing = bool(_LEAD_IN.search(item))
                items.append(item)
            elif listing := listing and bool(re.search(r"(?i)\b(?:sea|bay|coasts?)\b", item)):
                items.append(item)
    return Section(topic, items=list(dict.fromkeys(items)))


def _passages(found: Sequence[Section], topic: Topic, now: datetime) -> tuple[Passage, ...]:
    passages = []
    for heading, item in _items(found, topic):
        covered = days.days_covered(Prose.of(item), now)
        if covered == (None, None):
            covered = days.days_covered(Prose.of(heading), now)
        passages.append(Passage(item.rstrip(";,"), heading, *covered))
    return tuple(passages)


def _impacts(found: Sequence[Section], now: datetime) -> Iterator[Passage]:
    for section in found:
        if section.topic is Topic.IMPACTS:
            named = re.search(r"(?i)\b(?:over|for|in) (.*)", section.scope)
            region = _AFTER_REGION.sub("", named[1]).strip(" .") if named else ""
            covered = days.days_covered(Prose.of(section.scope), now)
            items = (item for item in section.items if not item.endswith(":"))
            yield from (Passage(item, proper(region), *covered) for item in items)


def _rain(item: str, heading: str) -> Rain:
    words = Prose.of(item)
    heaviest = next((kind for kind, term in _RAIN_CLASSES.items() if words.first(term)), None)
    label, colon, rest = item.partition(":")
    is_region = len(label) < 120 and not re.search(r"(?i)\d|rain|today|tomorrow", label)
    if colon and rest.strip() and is_region:
        return Rain(proper(label.strip()), rest.strip(), heaviest)
    regions = dict.fromkeys(proper(region.strip(", ")) for region in _REGION.findall(item))
    return Rain(", ".join(regions) or heading, item, heaviest)


def _surge(item: str) -> Surge:
    """Of several heights, the greatest."""
    heights = [(float(high), float(low or high)) for low, high in _HEIGHT.findall(item)]
    heights = [(high, low) for high, low in heights if low <= high <= 15]
    if not heights:
        return Surge(item)
    high_m, low_m = max(heights)
    return Surge(item, low_m, high_m)
