"""Warnings to registered users, by each one's own area and thresholds (SOP 10)."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from forms.bulletins.ashore import Threat, threats
from forms.bulletins.land_hazards import land_hazards
from forms.bulletins.wind_groups import wind_groups
from forms.occasion import Occasion
from forms.publish import Bulletin, publish
from models.assessment import UserWarning
from models.product import Kind, Priority, Product

_LONGEST_NAME = 60


def draft(occasion: Occasion) -> Iterator[Product]:
    warnings = [e for e in occasion.assessment.users if e.user.centre == occasion.centre.id]
    by_key = {each.storm.key: each for each in threats(occasion) if each.storm}
    taken: set[str] = set()
    for warning in warnings:
        name = _file_name(warning.user.name, taken)
        taken.add(name)
        yield from publish(occasion, _bulletin(occasion, warning, by_key[warning.storm.key], name))


def _file_name(user: str, taken: set[str]) -> str:
    stem = "-".join(["user", *re.findall("[a-z0-9]+", user.lower())])[:_LONGEST_NAME]
    names = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
    return next(name for name in names if name not in taken)


def _bulletin(occasion: Occasion, warning: UserWarning, whole: Threat, name: str) -> Bulletin:
    threat = replace(
        whole, districts=warning.districts, hazards=land_hazards(warning.hazards, occasion)
    )
    known = occasion.geography.districts
    context = {
        "user": warning.user,
        "area": [known[each] for each in warning.user.districts if each in known],
        "threat": threat,
        "winds": wind_groups(warning.districts, occasion),
    }
    return Bulletin(
        kind=Kind.REGISTERED_USER,
        name=name,
        series=f"user/{warning.user.name}",
        title=f"Warning for {warning.user.name}",
        template="public/user.j2",
        context=context,
        priority=Priority.VITAL,
        valid_until=occasion.assessment.chart.value.valid_until,
        storm=warning.storm,
        per_storm=True,
        colour=threat.colour,
        notices=whole.omissions(),
        audience=(f"user:{warning.user.name}",),
    )
