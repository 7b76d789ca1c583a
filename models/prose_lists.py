"""The shape of the lists of prose that an advisory's `hazards` has in version 1."""

from collections.abc import Mapping
from typing import Any

from models.advisory import Topic

_PASSAGE = ("text", "heading", "first_day", "last_day")
ITEM_KEYS = {
    Topic.RAIN: ("region", "text", "heaviest"),
    Topic.SURGE: ("text", "low_m", "high_m"),
    Topic.WIND: _PASSAGE,
    Topic.SEA: _PASSAGE,
    Topic.FISHERMEN: _PASSAGE,
    Topic.IMPACTS: _PASSAGE,
}


def as_excerpt(topic: Topic, item: Mapping[str, Any]) -> dict[str, Any]:
    """A plain item, with the keys of a plain `Excerpt`."""
    renamed = {"heading" if key == "region" else key: value for key, value in item.items()}
    return renamed | {"topic": topic.name}
