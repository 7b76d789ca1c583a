"""What stands above the text: number, time of issue, name, stage and colour."""

import re
from dataclasses import replace
from datetime import date, datetime
from itertools import islice

from forms.intake import limits, phrases
from forms.intake.imd import days
from forms.intake.prose import Match, Prose
from models.advisory import Colour, Stage, StatedStage

SUBJECT = re.compile(r"sub(?:ject)?(?:[:.]|-(?!him|bas|div))")

_NUMBER = re.compile(
    r"(?:bulletin|advisory|release|message)(?:no|number|nr|(?=[-:]))[-.:]{0,3}"
    r"(?:\(?(?:bob|arb|land)[-/]?\d\d?/\d{4}\)?/)?(?P<number>\d{1,3})(?![\d/])"
)
_ISSUED = re.compile(r"timeofissue|issuedat|issuetime")
_OTHER_BULLETIN = re.compile(
    r"(?:next|previous|earlier|subsequent)[a-z]{0,20}?(?:bulletin|advisory|update|message|release)"
    r"|(?:will|would|shall|to)be$"
)
_OBSERVED = re.compile(r"time(?:\([a-z/]{3,7}\))?ofobservation")
_HOURLY = re.compile(
    rf"(?<![36]-)(?<![36])(?<!six)(?<!three)hourly(?:bulletin|update)|{_OBSERVED.pattern}"
)
_DATED = re.compile(r"dated?[-:.]{0,2}(?=\d)")
_BASED_ON = re.compile(r"basedon(?=\d{4})")
_NAME = re.compile(
    r"(?:storm|strom|cyclone)\s?[,:-]?\s?"
    r"(?:[^\w\s()\[,.:;&/-]{1,3}\s?(?P<quoted>[a-z][a-z -]{1,18}?)\s?[^\w\s()\[,.:;&/-]"
    r"|\(?(?P<bare>(?-i:[A-Z])[a-z]{2,14})"
    r"(?=\s?(?:[(\[,:)]|$)|\s(?:over|lay|moved|has|crossed|weakened|intensified|remained)\b))",
    re.I,
)
_NOT_A_NAME = re.compile(
    r"warnings?|alert|watch|over|lay|moved|has|and|which|that|now|further|crossed|weakened"
    r"|intensified|remained|then|also|category|bulletin|advisory|surge|the|centred?|centered"
    r"|division|today|rapidly|gradually|continued|pronounced|near|update|track|forecast",
    re.I,
)
_STAGES = {
    Stage.OUTLOOK: r"post-?landfall(?:outlook|scenario)",
    Stage.WATCH: r"(?:pre-?)?cyclonewatch",
    Stage.ALERT: r"cyclonealert",
    Stage.WARNING: r"cyclonewarning(?!div|cent|dire)",
    Stage.NONE: r"de-?warning",
}
_STAGE = re.compile("|".join(f"(?P<{stage.name}>{words})" for stage, words in _STAGES.items()))
# "Cyclone Warning for Odisha coast and Alert for West Bengal coast"
_SHORT_STAGE = re.compile(
    r"(?:(?<=and)|(?<=[&,;/(:.)]))(?:(?P<WATCH>watch)|(?P<ALERT>alert)|(?P<WARNING>warning))"
    r"(?=(?:continues)?for(?!fisher))"
)
_MOST_STAGES = 10
_COLOUR = re.compile(r"(green|yellow|orange|red)(?:colou?r)?-?message")
_FOR = re.compile(r"(?:message|bulletin|continues)?(?:for|over|to)(?:the)?")
_AFTER_COASTS = re.compile(
    r"\s?(?:[:;\[\].—]|\(?\b(?:green|yellow|orange|red)\b|\bthe\b|\byesterday|\btime of\b|$)", re.I
)
_PART = re.compile(rf"\((?:[a-c]|i{{1,3}}|[1-3])\)(?={phrases.ANY_CATEGORY})")
_ANOTHER = re.compile(rf"(?:and|&|;)(?:an?|the)?(?={phrases.ANY_CATEGORY})")


def number(head: Prose) -> int | None:
    match = head.first(_NUMBER)
    if match is None:
        return None
    # With the spaces back, "No. 3 26 October" is not number 326.
    is_whole = head.cut(match.end()).words.startswith("(")
    return int(match["number"] if is_whole else head.part(match, "number").words.split()[0])


def numbers(head: Prose) -> list[int | None]:
    """A bulletin on two systems carries a number for each."""
    return [
        number(head.cut(match.start())) for match in islice(head.every(_NUMBER), limits.SYSTEMS)
    ]


def dated(text: Prose) -> date | None:
    """The day of issue, or else the first full date."""
    for label in text.every(_DATED):
        if (day := text.cut(label.end()).begins(days.DAY)) and (full := days.full_date(day)):
            return full
    return next(filter(None, map(days.full_date, text.every(days.DAY))), None)


def issued(text: Prose) -> datetime | None:
    return _labelled_time(text, _ISSUED)


def based_on(text: Prose) -> datetime | None:
    return _labelled_time(text, _BASED_ON)


def observed(text: Prose) -> datetime | None:
    """An hourly bulletin is a form, with the time on a line of its own."""
    return _labelled_time(text, _OBSERVED)


def is_hourly(text: Prose) -> bool:
    return any(not _is_of_another(text, label) for label in text.every(_HOURLY))


def _is_of_another(text: Prose, label: Match) -> bool:
    """As in "The next bulletin will be issued at", or "Time of issue of next bulletin"."""
    sentence = text.sentence(label.start())
    before = sentence.cut(label.start() - 45, label.start())
    around = sentence.cut(label.start() - 12, label.end() + 18)
    return bool(before.first(_OTHER_BULLETIN) or around.first(_OTHER_BULLETIN))


def _labelled_time(text: Prose, label: re.Pattern[str]) -> datetime | None:
    for match in text.every(label):
        if _is_of_another(text, match):
            continue
        if clock := text.cut(match.end(), match.end() + 25).first(days.CLOCK):
            beside = text.cut(clock.end(), clock.end() + 35).first(days.DAY)
            day = (days.full_date(beside) if beside else None) or dated(text)
            return days.clock_on(day, clock) if day else None
    return None


def name(text: Prose) -> str | None:
    """The word after "Cyclonic Storm", with or without quotation marks."""
    for match in _NAME.finditer(text.words):
        word = (match["quoted"] or match["bare"]).replace(" ", "")
        if not _NOT_A_NAME.fullmatch(word):
            return word.title()
    return None


def subject_parts(subject: Prose) -> list[Prose]:
    """A subject line names each system in turn."""
    marks = list(subject.every(_PART))
    if again := next((mark for mark in marks[1:] if mark[0] == marks[0][0]), None):
        subject = subject.cut(end=again.start())  # where the first system's own heading begins
    starts = [mark.start() for mark in marks[1:] if mark.start() < subject.end]
    starts = starts or [match.start() for match in subject.every(_ANOTHER)]
    return [subject.cut(*span) for span in zip([None, *starts], [*starts, None], strict=True)]


def stages(title: Prose, above: Prose) -> list[StatedStage]:
    """Each stage that the title states, the highest first. The colour may stand `above` it."""
    matches = list(islice(title.every(_STAGE), _MOST_STAGES))
    if not matches:
        return []
    matches += islice(title.cut(matches[0].end()).every(_SHORT_STAGE), _MOST_STAGES)
    matches.sort(key=lambda match: match.start())
    ends = [*(match.start() for match in matches[1:]), None]
    parts = [title.cut(match.end(), end) for match, end in zip(matches, ends, strict=True)]
    colours = [_colour(words) for words in parts]
    of_message = _colour(title.cut(end=matches[0].start())) or _colour(above)
    if not any(colours[:-1]):  # one colour, at the end, is that of the whole message
        of_message, colours[-1] = colours[-1] or of_message, None
    stated = _sharing_coasts(
        [
            StatedStage(Stage[str(match.lastgroup)], _coasts(words), colour)
            for match, words, colour in zip(matches, parts, colours, strict=True)
        ]
    )
    stated.sort(key=lambda each: (each.stage, bool(each.coasts)), reverse=True)
    gravest = [each for each in stated if each.coasts == stated[0].coasts]
    colour = next((each.colour for each in gravest if each.colour), of_message)
    coloured = (replace(e, colour=e.colour or colour) if e in gravest else e for e in stated)
    return list(dict.fromkeys(coloured))


def _colour(words: Prose) -> Colour | None:
    match = words.first(_COLOUR)
    return Colour(match[1]) if match else None


def _sharing_coasts(stated: list[StatedStage]) -> list[StatedStage]:
    """A stage that names no coast has those of its own kind, else of the highest that names any."""
    named = [each for each in stated if each.coasts]

    def coasts(bare: StatedStage) -> str:
        lenders = (each for each in named if bool(each.stage) == bool(bare.stage))
        lender = max(lenders, key=lambda e: (e.stage is bare.stage, e.stage), default=bare)
        return lender.coasts

    return [each if each.coasts else replace(each, coasts=coasts(each)) for each in stated]


def _coasts(words: Prose) -> str:
    link = words.begins(_FOR)
    if link is None:
        return ""
    text = _AFTER_COASTS.split(words.cut(link.end(), link.end() + 200).mended, maxsplit=1)[0]
    if named := re.match(r"(?i).*coasts?\b", text):
        text = named[0]
    text = re.sub(r"\W+$", "", text)
    text = re.sub(r"(?i)\s?(?:\bcoasts?|\band|&)?\W*$", "", text)
    return proper(text)


def proper(words: str) -> str:
    """Names from a bulletin in capitals, as they are otherwise written."""
    if not words.isupper():
        return words
    return re.sub(r"\b(?:And|Of|Adjoining|The)\b", lambda word: word[0].lower(), words.title())
