"""A centre's CAP messages: an Alert opens each event's chain, Updates follow, a Cancel ends it."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime

from forms.bulletins.ashore import hazards_for
from forms.cap.at_sea import sea_episodes
from forms.cap.codec import time_text, write
from forms.cap.episode import Episode, Event, Group
from forms.cap.info import info_blocks
from forms.cap.message import Alert, MessageType, Reference, Scope, Status
from forms.cap.on_land import land_episodes
from forms.occasion import Occasion
from models.errors import Level, Notice
from models.product import AlertReference, Kind, Product
from models.units import HOUR, IST

_AGENCY = "IMD"  # TEC Annexure I
_SOURCE = "Stormdesk"
_EXERCISE_NOTE = "Stormdesk practice exercise. This is not a real warning."
_SHORTEST_LIFE = 3 * HOUR
_EVENTS = {event.slug: event for event in Event}


def draft(occasion: Occasion) -> Iterator[Product]:
    """One message for each event that is warned of or was, the cyclone first."""
    episodes = {_chain(occasion, each): each for each in _open_chains(occasion)}
    for episode in (*land_episodes(occasion), *sea_episodes(occasion)):
        if episode.warned or _chain(occasion, episode) in episodes:
            episodes[_chain(occasion, episode)] = episode
    drafted = Counter[Event]()
    for episode in sorted(episodes.values(), key=_order):
        yield _product(occasion, episode, drafted[episode.event])
        drafted[episode.event] += 1


def expiry(occasion: Occasion) -> datetime:
    """The bulletin's own validity, which outlasts the next scheduled issue, unless it is late."""
    return max(occasion.assessment.chart.value.valid_until, occasion.issued + _SHORTEST_LIFE)


def _order(episode: Episode) -> tuple[int, bool]:
    return list(Event).index(episode.event), not episode.warned


def _chain(occasion: Occasion, episode: Episode) -> str:
    return f"{occasion.centre.id}/{episode.event.slug}/{episode.system or ''}"


def _open_chains(occasion: Occasion) -> Iterator[Episode]:
    """Each of the centre's open chains, as an episode that warns nobody."""
    for chain in dict.fromkeys(each.chain for each in occasion.register.alerts):
        centre, slug, system = chain.split("/", 2)
        if centre == occasion.centre.id:
            yield Episode(_EVENTS[slug], system or None, ())


def _product(occasion: Occasion, episode: Episode, earlier_in_set: int) -> Product:
    chain, series = _chain(occasion, episode), occasion.series(f"cap-{episode.event.slug}")
    serial = occasion.register.next_serial(series) + earlier_in_set
    name = f"cap-{episode.event.slug}" + (f"-{earlier_in_set + 1}" if earlier_in_set else "")
    replaced = _replaced(occasion, chain)
    alert = _envelope(occasion, episode, serial, replaced)
    # A Cancel must not lapse before a message that it withdraws.
    expires = max([expiry(occasion), *(each.expires for each in replaced if not episode.warned)])
    warned = (*episode.warned, *(episode.cleared if replaced else ()))
    infos, notices = info_blocks(occasion, episode.event, warned, expires, name)
    return Product(
        kind=Kind.CAP,
        centre=occasion.centre.id,
        name=name,
        title=f"CAP {alert.message_type}: {episode.event.label}",
        series=series,
        serial=serial,
        priority=episode.event.priority,
        issued=occasion.issued,
        valid_until=expires,
        files={".xml": write(replace(alert, infos=infos))},
        storm=episode.system,
        audience=Group(episode.event, warned).audience,
        alert=AlertReference(
            chain, alert.sender, alert.identifier, occasion.issued, expires, ends=not episode.warned
        ),
        notices=(*notices, *_cancelled_early(occasion, episode)),
    )


def _replaced(occasion: Occasion, chain: str) -> list[AlertReference]:
    """Every unexpired message of the chain. If it has lapsed, its last."""
    earlier = [each for each in occasion.register.alerts if each.chain == chain]
    return [each for each in earlier if each.expires > occasion.issued] or earlier[-1:]


def _envelope(
    occasion: Occasion, episode: Episode, serial: int, replaced: list[AlertReference]
) -> Alert:
    settings, centre, sent = occasion.settings.cap, occasion.centre, occasion.issued.astimezone(IST)
    follows = MessageType.UPDATE if episode.warned else MessageType.CANCEL
    return Alert(
        # TEC's pattern alone collides within a second, so the event and its serial follow it.
        identifier=f"{_AGENCY}-{centre.code}-{time_text(sent)}-{episode.event.slug}-{serial}",
        sender=settings.sender or _sender(occasion),
        sent=sent,
        status=_status(occasion),
        message_type=follows if replaced else MessageType.ALERT,
        source=_SOURCE,
        scope=Scope(settings.scope.title()),
        restriction=settings.restriction.strip(),
        addresses=settings.addresses,
        note=_EXERCISE_NOTE if occasion.settings.practice else "",
        references=tuple(
            Reference(each.sender, each.identifier, each.sent.astimezone(IST)) for each in replaced
        ),
        incidents=_incidents(occasion, episode),
    )


def _sender(occasion: Occasion) -> str:
    """TEC wants the agency's code alone; SACHET's own alerts add the office."""
    if occasion.settings.cap.profile == "idms":
        return _AGENCY
    return f"{_AGENCY}-{occasion.centre.id.title()}"


def _status(occasion: Occasion) -> Status:
    if occasion.settings.practice:
        return Status.EXERCISE
    return Status.DRAFT if occasion.officer is None else Status.ACTUAL


def _incidents(occasion: Occasion, episode: Episode) -> tuple[str, ...]:
    """The names of the cyclones concerned (TEC 4.2.1)."""
    keys = {episode.system, *(each.system for each in episode.warned)}
    names = {storm.key: storm.name for storm in occasion.assessment.storms}
    names |= {system.key: system.name for system in occasion.assessment.ended}
    return tuple(name.replace('"', "") for key, name in names.items() if key in keys and name)


def _cancelled_early(occasion: Occasion, episode: Episode) -> Iterator[Notice]:
    """Surge and rain are never estimated, so their alerts can end before the hazard does."""
    storm = next((each for each in occasion.assessment.storms if each.key == episode.system), None)
    if episode.warned or storm is None or episode.event is Event.CYCLONE:
        return
    cancelled = f"The {episode.event.label} alert is cancelled"
    if not storm.advisory.final and storm.landfall.value:
        why = "this advisory has no such warning for the centre's area"
        yield Notice(f"{cancelled} before landfall, because {why}.", Level.DOUBT)
    elif episode.event is Event.RAINFALL and hazards_for(occasion, storm).heaviest_rain:
        why = "routine warnings must carry the rain that is still forecast"
        yield Notice(f"{cancelled}; {why}.", Level.DOUBT)
