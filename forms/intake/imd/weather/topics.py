"""What a sentence is about, whatever heading it stands under."""

import re

from forms.intake.imd.weather.moments import moments
from forms.intake.imd.weather.sentences import Sentence
from models.advisory import Topic

_LEAD = (
    r"(?:(?:under|due to|in association with|as a result|in view of)\b[^,]{0,90}?,? )??"
    r"(?:(?:the|an?|also|however|hence),? )*"
)
_OPENINGS = {
    Topic.RAIN: (
        r"(?:(?:light|moderate|heavy|very|extremely|isolated|scattered|fairly|widespread|to)[ /])*"
        r"(?:rain(?! bands?)|r/f|ra/ts|heavy falls)"
    ),
    Topic.WIND: (
        r"(?:strong|gale|squally|(?:north|south|east|west)[a-z -]{0,12}erly)"
        r"(?: force| surface)? (?:wind|weather)|(?:surface )?winds?(?: speed)?,? (?:reaching|of)"
    ),
    Topic.SEA: (
        r"state of (?:the )?sea|sea conditions?|seas? (?:will|would|is likely)"
        r"|(?:(?:rough|high|very|to|phenomenal) )+seas? (?:conditions?|is|are)"
    ),
    Topic.SURGE: r"storm surge|tidal wave",
    Topic.FLOOD: r"(?:(?:low|moderate|high|to) )+(?:risk of )?flash flood",
    Topic.FISHERMEN: r"fisher ?m[ae]n\b[^.]{0,150}?\b(?:ventur|cautio|not to go)",
}
_OPENING = re.compile(
    _LEAD + "(?:" + "|".join(f"(?P<{t.name}>{words})" for t, words in _OPENINGS.items()) + ")"
)
_FORECAST = re.compile(
    r"\b(?:likely|would|will|may (?:occur|prevail|be)|expected|advised|should|prevailing)\b"
)
_OBSERVED = re.compile(
    r"\b(?:reali[sz]ed|recorded|reported|occurred|observed|prevailed|received|was|were"
    r"|(?:past|last) \d+ hours)\b|^rainfall \((?:in )?[cm]m\)"
)
_DIAGNOSIS = re.compile(
    r"\b(?:shear|buoys?|satellite|imagery|insat|convection|clouds?|ctt|mjo|models?|ridge|vorticity"
    r"|divergence|central pressure|estimated|interaction|sea surface temp|radars?)\b"
)
_TRACK_ROW = re.compile(r"\d\d ?/ ?\d{4} \d\d?\.\d ?/ ?\d\d")
_ABOUT_SYSTEM = re.compile(r"\b(?:low pressure|depression|cyclon\w+|system)\b")
_WARNING_WORD = re.compile(
    r"\b(?:rain\w*|gale|squall\w*|kmph|rough|phenomenal|surge|tidal|inundat\w+|flood\w*|fisher\w*"
    r"|sea conditions?|venture|damage|becoming)\b"
)
_NOTHING = re.compile(
    r"\W*(?:nil|none|not applicable|n/?a|warnings?)?\W*$"
    r"|(?:(?:as|since|hence) [^,]{0,200}, |there is )?no "
    r"(?:(?!\b(?:but|however|except|kmph)\b).){0,200}$"
)
_REFERENCE = re.compile(
    r"\W*(?:(?:the |further |[a-z-]+-wise )?(?:details?|graphics?|maps?|annexure|appendix|fig)\b"
    r"|for (?:more |further )?details|please (?:see|visit|refer)|refer to|www\.|https?:"
    r"|surface run-? ?off)"
)
_CARRIES_ON = re.compile(r"\W*(?:it|they|there ?after|then|subsequently|after|further)\b")
_PAST_VERB = re.compile(r"\b(?:reali[sz]ed|recorded|reported|occurred|prevailed)\b")
_MAY_WARN = re.compile(r"rain|r/f|ra/ts|wind|squal|sea|surge|tidal|flood|fisher|bay|coast|falls")
_ONLY_EASES = re.compile(
    r"\W*(?:(?:it|they|the|and|then|thereafter|is|are|very|likely|to|will|would|gradually|further"
    r"|rainfall|rain|winds?|speed|sea|conditions?|intensity|activity|significantly|start|over|same"
    r"|region|decreas\w+|reduc\w+|improv\w+|subsid\w+)\b\W*){1,30}"
)
_NEGATION = re.compile(
    r"\b(?:not (?:likely|expected)|unlikely|no (?:heavy|gale|squally|storm|sig))"
)


def opening_topic(sentence: Sentence) -> Topic | None:
    match = _OPENING.match(sentence.lower)
    return Topic[str(match.lastgroup)] if match else None


def is_forecast(sentence: Sentence) -> bool:
    return bool(_FORECAST.search(sentence.lower))


def looks_ahead(sentence: Sentence) -> bool:
    """It has a forecast's verb, or names a time and is not a report of what happened."""
    return is_forecast(sentence) or (bool(moments(sentence.lower)) and not is_observation(sentence))


def is_observation(sentence: Sentence) -> bool:
    text = sentence.lower
    return bool(_OBSERVED.search(text) or _DIAGNOSIS.search(text)) and not is_forecast(sentence)


def is_discussion(text: str) -> bool:
    """A paragraph on the system, its track, its clouds or the models, which ends a section."""
    text = text.lower()
    if _TRACK_ROW.search(text):
        return True
    is_long = len(text) > 150 and _ABOUT_SYSTEM.search(text)
    return bool(_DIAGNOSIS.search(text) or is_long) and not _WARNING_WORD.search(text)


def is_about_system(sentence: Sentence) -> bool:
    return bool(_ABOUT_SYSTEM.search(sentence.lower))


def is_partly_not_forecast(sentence: Sentence) -> bool:
    """It denies some weather or reports it as past, and may warn of some too."""
    return bool(_NEGATION.search(sentence.lower) or _PAST_VERB.search(sentence.lower))


def warns_of_nothing(sentence: Sentence) -> bool:
    """NIL, or a cross-reference."""
    return bool(_NOTHING.match(sentence.lower) or _REFERENCE.match(sentence.lower))


def only_decreases(sentence: Sentence) -> bool:
    text = sentence.lower
    return bool(re.search(r"decreas|reduc|improv|subsid", text) and _ONLY_EASES.fullmatch(text))


def carries_on(sentence: Sentence) -> bool:
    """Whether its subject is that of the sentence before."""
    return bool(_CARRIES_ON.match(sentence.lower))


def may_warn(text: str) -> bool:
    """A quick test, which spares the reading of addresses and tables."""
    return bool(_MAY_WARN.search(text.lower()))
