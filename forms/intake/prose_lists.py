"""The lists of prose under `hazards` in advisory JSON, which version 1 promises to programs.

They are copies of the rows, so each is written with a seal. A list that still fits its seal is
passed over on reading. Any other is read, and replaces that hazard's rows.
"""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from forms.intake import limits
from forms.intake.doubts import doubt
from forms.intake.figures import quoted
from forms.intake.plain import from_plain, refusal, to_plain
from models.advisory import Advisory, Excerpt, StatedStage, Topic
from models.errors import Notice
from models.prose_lists import ITEM_KEYS, as_excerpt

_SEALS = "seals"


def written(advisory: Advisory) -> dict[str, Any]:
    """The keys to add to `hazards`."""
    lists: dict[str, Any] = {}
    if advisory.weather or advisory.impacts or advisory.excerpts:
        from forms.intake.prose_copies import copies  # a bare track must not wait for the grammar

        found = copies(advisory)
        lists = {topic.value: list(map(_plain, found[topic])) for topic in found if found[topic]}
    seals = {key: _seal(items) for key, items in lists.items()} | _stage_seals(advisory)
    return lists | {_SEALS: seals} if seals else {}


@dataclass(frozen=True, slots=True)
class ProseLists:
    """What a file has, before it is held against its seals."""

    items: Mapping[Topic, tuple[Excerpt, ...]] = field(default_factory=dict)
    seals: Mapping[str, object] = field(default_factory=dict)

    def applied_to(self, advisory: Advisory) -> Advisory:
        changed = {
            topic: items
            for topic in ITEM_KEYS
            if topic in self.items or topic in self.seals
            for items in [self.items.get(topic, ())]
            if _seal(list(map(_plain, items))) != self.seals.get(topic)
        }
        advisory = self._without_stale_districts(advisory)
        if not changed and all(each.districts for each in _stages(advisory)):
            return advisory
        from forms.intake.prose_rows import with_prose, without_topics

        bare = without_topics(advisory, changed)
        notices = [
            _replaced(topic, items)
            for topic, items in changed.items()
            if without_topics(advisory, [topic]) != advisory
        ]
        bare = replace(bare, notices=(*bare.notices, *notices))
        return with_prose(bare, [each for items in changed.values() for each in items])

    def _without_stale_districts(self, advisory: Advisory) -> Advisory:
        """A program that changes a stage's `coasts` may not know of its `districts`."""
        fits = {key: self.seals.get(key) == seal for key, seal in _stage_seals(advisory).items()}
        if fits.get("coasts") or not fits.get("districts"):
            return advisory
        stages = [replace(each, districts=()) for each in advisory.other_stages]
        stage = advisory.stage and replace(advisory.stage, districts=())
        return replace(advisory, stage=stage, other_stages=tuple(stages))


def taken_from(data: dict[str, Any], where: str) -> tuple[dict[str, Any], ProseLists]:
    """An advisory's other keys, and its lists."""
    if not isinstance(data.get("hazards"), dict):
        return data, ProseLists()
    hazards, where = dict(data["hazards"]), f"{where}.hazards"
    seals = hazards.pop(_SEALS, {})
    if not isinstance(seals, dict):
        raise refusal(f"{where}.{_SEALS}", "must be an object")
    items = {
        topic: _items(topic, hazards.pop(topic), f"{where}.{topic}")
        for topic in ITEM_KEYS
        if topic in hazards
    }
    length = sum(len(each.text + each.heading) for listed in items.values() for each in listed)
    limits.within(length, limits.PROSE_CHARACTERS, "characters of text")
    return data | {"hazards": hazards}, ProseLists(items, seals)


def _items(topic: Topic, data: object, where: str) -> tuple[Excerpt, ...]:
    if not isinstance(data, list):
        raise refusal(where, "must be a list")
    return tuple(_item(topic, each, f"{where}[{at}]") for at, each in enumerate(data))


def _item(topic: Topic, data: object, where: str) -> Excerpt:
    if not isinstance(data, dict):
        raise refusal(where, "must be an object")
    if unknown := [key for key in data if key not in ITEM_KEYS[topic]]:
        raise refusal(where, f"has the unknown key {quoted(unknown[0])}")
    from_plain(str, data.get("region", ""), f"{where}.region")  # to refuse it by its own name
    return from_plain(Excerpt, as_excerpt(topic, data), where)


def _plain(item: Excerpt) -> dict[str, Any]:
    data = to_plain(item) | {"region": item.heading}
    return {key: data[key] for key in ITEM_KEYS[item.topic] if key in data}


def _stages(advisory: Advisory) -> list[StatedStage]:
    return [each for each in (advisory.stage, *advisory.other_stages) if each and each.coasts]


def _stage_seals(advisory: Advisory) -> dict[str, str]:
    stages = _stages(advisory)
    keys = ("coasts", "districts") if any(each.districts for each in stages) else ()
    return {key: _seal([getattr(each, key) for each in stages]) for key in keys}


def _seal(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:12]


def _replaced(topic: Topic, items: tuple[Excerpt, ...]) -> Notice:
    if not items:
        return doubt(f"The list hazards.{topic} was emptied, so the rows on {topic} are removed.")
    return Notice(
        f"The list hazards.{topic} was changed, so its words are read again and replace the "
        f"rows on {topic}. Check them under Weather."
    )
