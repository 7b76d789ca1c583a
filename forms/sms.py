"""SMS and cell broadcast (TEC 4.4): composed to fit, and never cut."""

import re
from collections import Counter
from collections.abc import Hashable, Iterator
from dataclasses import replace

from forms.cap.at_sea import sea_episodes
from forms.cap.drafting import expiry
from forms.cap.episode import Event, Group, Terrain, Warned, groups_of
from forms.cap.headline import headlines
from forms.cap.message import Response
from forms.cap.on_land import land_episodes
from forms.occasion import Occasion
from forms.wording import LANGUAGES
from models.errors import InputError, Level, Notice
from models.product import Kind, Product

_EVENTS = (Event.CYCLONE, Event.SURGE, Event.FISHERMEN)
# A medium's name in files and titles, and its length in English and in other languages.
_MEDIA = (("sms", "SMS", 160, 65), ("cell-broadcast", "Cell broadcast", 90, 90))


def draft(occasion: Occasion) -> list[Product]:
    """One message for each state or sea, each wind, and each thing that people should do."""
    products: list[Product] = []
    unfit: list[Notice] = []
    subjects = Counter[str]()
    drafted = Counter[Event]()
    for group in _groups(occasion):
        subject = _subject(group)
        subjects[subject] += 1
        name = f"{subject}-{subjects[subject]}" if subjects[subject] > 1 else subject
        for outcome in _messages(occasion, group, name, drafted[group.event]):
            if isinstance(outcome, Notice):
                unfit.append(outcome)
            else:
                products.append(outcome)
        drafted[group.event] += 1
    if unfit and not products:
        raise InputError(unfit[0].text)
    # A message that is left out cannot carry its own notice.
    return [replace(each, notices=(*each.notices, *unfit)) for each in products[:1]] + products[1:]


def _groups(occasion: Occasion) -> Iterator[Group]:
    episodes = (*land_episodes(occasion), *sea_episodes(occasion))
    for event in _EVENTS:
        of_event = [episode for episode in episodes if episode.event is event]
        warned = [each for episode in of_event for each in episode.warned]
        # A short message may name only the state, so its all-clear waits until all of it is clear.
        still = {each.place.within for each in warned}
        cleared = [
            each for one in of_event for each in one.cleared if each.place.within not in still
        ]
        yield from groups_of(event, warned + cleared, _alike)


def _alike(warned: Warned) -> Hashable:
    """No district is told another's wind, and no coast another's days."""
    cyclone = (warned.system, warned.wind) if warned.stage else None
    days = warned.days if warned.place.terrain is Terrain.COAST else None
    return warned.place.within, warned.response, cyclone, warned.surge_m, days


def _subject(group: Group) -> str:
    gravest = group.gravest
    action = [] if gravest.response is Response.AVOID else [gravest.response.name]
    words = " ".join([group.event.slug, gravest.place.within, *action])
    return "-".join(re.findall("[a-z0-9]+", words.lower()))


def _messages(
    occasion: Occasion, group: Group, name: str, earlier: int
) -> Iterator[Product | Notice]:
    subject = f"{group.event.label}, {group.gravest.place.within}"
    for language in occasion.languages:
        worded = headlines(occasion, group, language)
        for medium, title, english_length, other_length in _MEDIA:
            length = english_length if language == "en" else other_length
            if (text := worded.fitting(length)) is None:
                yield Notice(
                    f"{title} ({subject}) is not drafted in {LANGUAGES[language]}: "
                    f"no wording of it fits {length} characters.",
                    Level.DOUBT,
                )
                continue
            series = occasion.series(f"{medium}-{group.event.slug}")
            yield Product(
                kind=Kind.SMS,
                centre=occasion.centre.id,
                name=f"{medium}-{name}",
                title=f"{title}: {subject}",
                language=language,
                series=series,
                serial=occasion.register.next_serial(series) + earlier,
                priority=group.event.priority,
                issued=occasion.issued,
                valid_until=expiry(occasion),
                files={".txt": text.encode()},
                storm=group.gravest.system,
                audience=group.audience,
                notices=worded.notices,
            )
