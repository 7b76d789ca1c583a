"""An alert's `info` blocks: one for each group of places, in each language."""

from collections.abc import Hashable
from dataclasses import replace
from datetime import datetime

from forms.cap.areas import area_blocks, drawn_area
from forms.cap.episode import Event, Group, Terrain, Warned, groups_of
from forms.cap.facts import parameters, track_resource
from forms.cap.headline import headlines
from forms.cap.message import Certainty, EventCategory, Info, Response, Severity, Urgency
from forms.cap.validator import HEADLINE_LENGTH
from forms.cap.vocabulary import load_vocabulary
from forms.occasion import Occasion
from forms.wording import LANGUAGES, word
from models.errors import Level, Notice
from models.units import IST


def info_blocks(
    occasion: Occasion, event: Event, warned: tuple[Warned, ...], expires: datetime, name: str
) -> tuple[tuple[Info, ...], tuple[Notice, ...]]:
    """English first, and in each language the gravest first. With no places, a bare all-clear."""
    groups = groups_of(event, warned, _alike) or [Group(event, ())]
    blocks = [_unworded(occasion, group, expires) for group in groups]
    path = f"{occasion.centre.id}/{name}"
    notices = list(load_vocabulary().notices)
    if drawing := occasion.drawings.get(path):
        area = drawn_area(drawing, groups[0], occasion.settings.cap.max_vertices)
        blocks[0] = replace(blocks[0], areas=(area,))
        notices.append(Notice(f"The drawn shapes replace the outline of {area.description}."))
    infos = []
    for language in occasion.languages:
        for group, block in zip(groups, blocks, strict=True):
            info, doubts = _worded(occasion, group, block, language, occasion.remarks.get(path, ""))
            infos.append(info)
            notices += doubts
    return tuple(infos), tuple(dict.fromkeys(notices))


def _alike(warned: Warned) -> Hashable:
    """Waters are told their own days; districts share a block however their times differ."""
    terrain = warned.place.terrain
    days = None if terrain is Terrain.LAND else (warned.onset, warned.end)
    amount = warned.subcategory, warned.distribution, warned.surge_m, warned.stage and warned.wind
    told = warned.colour, warned.stage, warned.response, amount
    return terrain, warned.system, told, days


def _unworded(occasion: Occasion, group: Group, expires: datetime) -> Info:
    settings = occasion.settings.cap
    all_clear = Info(
        categories=(EventCategory.MET,),
        event=group.event.value,
        responses=(Response.ALL_CLEAR,),
        urgency=Urgency.PAST,
        severity=Severity.MINOR,
        certainty=Certainty.UNLIKELY,
        effective=occasion.issued.astimezone(IST),
        expires=expires.astimezone(IST),
        sender_name=f"India Meteorological Department, {occasion.centre.title}",
        web=settings.web,
        contact=settings.contact,
    )
    if not group.warned:
        return all_clear
    gravest, vocabulary = group.gravest, load_vocabulary()
    level = vocabulary.colours[gravest.level]
    begun = group.onset is not None and group.onset <= occasion.issued
    tracked = gravest.storm if gravest.stage and settings.attach_track else None
    probability = gravest.probability
    return replace(
        all_clear,
        responses=(gravest.response,),
        urgency=Urgency.IMMEDIATE if begun else level.urgency,
        severity=level.severity,
        certainty=vocabulary.certainties[probability] if probability else Certainty.UNKNOWN,
        onset=group.onset.astimezone(IST) if group.onset else None,
        parameters=parameters(group),
        resources=(track_resource(tracked),) if tracked else (),
        areas=area_blocks(group, settings.max_vertices),
    )


def _worded(
    occasion: Occasion, group: Group, block: Info, language: str, remarks: str
) -> tuple[Info, list[Notice]]:
    context = {
        "group": group,
        "enclaves": occasion.geography.enclaves_on(e.id for e in group.places if e.kind == "area"),
        "practice": occasion.settings.practice,
        "remarks": remarks,
    }
    short = headlines(occasion, group, language)
    description = word("cap/description.j2", language, context)
    instruction = word("cap/instruction.j2", language, context)
    notices = [*short.notices, *description.notices, *instruction.notices]
    if (headline := short.fitting(HEADLINE_LENGTH)) is None:
        text = f"No {LANGUAGES[language]} headline fits {HEADLINE_LENGTH} characters."
        notices.append(Notice(text, Level.DOUBT))
    idms = occasion.settings.cap.profile == "idms"
    info = replace(
        block,
        language=load_vocabulary().languages[language] if idms else f"{language}-IN",
        headline=headline or "",
        description=" ".join(description.text.split()),
        instruction=" ".join(instruction.text.split()),
    )
    return info, notices
