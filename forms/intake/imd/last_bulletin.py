"""The bulletin that says that it is the last on a system, which may give no position."""

import re
from datetime import datetime

from forms.intake import phrases
from forms.intake.doubts import doubt
from forms.intake.imd import centre, days, heading
from forms.intake.prose import Prose
from models.errors import InputError
from models.situation import Ending, Situation

_MESSAGE = r"(?:bulletin|message|update|advisory)"
_LAST_WORD = re.compile(
    rf"this(?:is|willbe)(?:the)?(?:last|final)(?:national|special)?{_MESSAGE}"
    rf"|nofurther{_MESSAGE}s?(?:will|would|shall)beissued"
)
_STATE = re.compile(r"l(?:ay|ies)(?:over|as|cent)|weakened|becomelessmarked|becamelessmarked")
_WARNS = re.compile(r"heavy(?:rain|falls)|squally|fishermen")


def ends(text: Prose, name: str | None) -> bool:
    """Whether the text is the last word on the system of that name, and not on another."""
    named = [_name(text, words.start()) for words in text.every(_LAST_WORD)]
    return any(not each or not name or each == name for each in named)


def without_position(text: Prose) -> Situation | None:
    words = text.first(_LAST_WORD)
    if words is None or not text.first(phrases.CATEGORY):
        return None
    states = [text.sentence(verb.start()) for verb in text.cut(end=words.start()).every(_STATE)]
    ending = Ending(
        name=_name(text, words.start()) or heading.name(text),
        over=next(filter(None, map(centre.region, reversed(states))), ""),
    )
    notices = [doubt("This is a last bulletin with no position. It can only end its system.")]
    if warning := text.first(_WARNS):
        unread = "Its warnings of weather go into no product: read them before you issue."
        notices.append(doubt(unread, text.part(warning).line))
    return Situation(time=_time(text, states), endings=(ending,), notices=tuple(notices))


def _name(text: Prose, offset: int) -> str | None:
    """The one in "This is the last bulletin for Cyclone Phailin"."""
    words = text.sentence(offset).cut(offset, offset + 100).words
    return heading.name(Prose.of(words.partition(".")[0]))


def _time(text: Prose, states: list[Prose]) -> datetime:
    """That of the last state that it reports, or else of the chart or the issue."""
    today, issued = heading.dated(text), heading.issued(text)
    clocks = ((sentence, sentence.last(days.CLOCK)) for sentence in reversed(states))
    times = (centre.time_of(text, sentence, c, today, issued) for sentence, c in clocks if c)
    if time := next(filter(None, times), None) or heading.based_on(text) or issued:
        return time
    raise InputError("This last bulletin gives no position, and no hour and full date.")
