"""The forecast in words: the run of directions, and the steps of strength."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from itertools import groupby

from forms.intake import phrases
from forms.intake.doubts import doubt
from forms.intake.imd import days
from forms.intake.prose import Match, Prose
from models.advisory import Advisory, Fix, StatedChange
from models.errors import Notice
from models.units import compass_point

_FORECAST = re.compile(r"likely|would|should|will|expected|forecastto|forecastmovement")
# The forecast stands between the centre and the table or the warnings.
_END = re.compile(
    r"date/time|(?:rainfall|r/f|wind|fishermen|surge)warning|warnings?:|remarks:"
    r"|(?:given|shown)(?:below|inthe|infollowing)"
)
_NOT_THE_SYSTEM = re.compile(
    r"rain|squall|galewind|seacondition|fisherm|surge|ecmwf|gfs|ncum|hwrf|anticyclon|trough"
    r"|ridge|westerndisturbance|another|fresh|shear"
)
_DENIED = re.compile(r"(?:not|unlikely|no)(?:likely|expected)?(?:to)?(?:further)?$")
_MOVES = r"(?<!stor)(?<!syste)mov(?:e(?!d)|ing)"  # with no spaces, "storm over" holds "move"
_MOVE = re.compile(rf"{_MOVES}|re-?curv|turn")
_DIRECTION = re.compile(
    rf"(?<!orth)(?<!outh){phrases.DIRECTION}(?:-?wards?|erly(?=direction|to|and|/)"
    r"|(?=direction|(?:to|/)(?:north|south|east|west|-)+wards?))"
    r"|towards(?:the)?(?P<towards>(?:-?(?:north|south|east|west)){1,3})"
    r"(?=[,.]|and(?!hra|aman)|during|for|till|then|$)"
)
_STEP = re.compile(
    r"(?P<up>intensify|concentrate(?!d)|strengthen(?!ed))|(?P<down>weaken(?!ed|ing))"
    rf"|(?:into|become)(?:an?)?(?={phrases.ANY_CATEGORY})"
)
_OTHER_VERB = re.compile(rf"{_MOVES}|(?<!a)cross|reach(?!ing)|emerge|re-?curve|thereafter|skirt")
_POST_LANDFALL = re.compile(r"post-?landfalloutlook")
_LONGEST = 2500  # characters


def sentences(after_centre: Prose) -> list[Prose]:
    """Those that forecast what the system itself will do."""
    text = after_centre.cut(end=after_centre.start + _LONGEST)
    if end := text.first(_END):
        text = text.cut(end=end.start())
    found: list[Prose] = []
    for verb in text.every(_FORECAST):
        if found and verb.start() < found[-1].end:
            continue
        sentence = text.sentence(verb.start())
        subject = sentence.cut(verb.start() - 80, verb.start())
        if not subject.first(_NOT_THE_SYSTEM):
            # "Continuing to move northwards, it is likely to ..." and "not likely" begin earlier.
            found.append(sentence.cut(subject.start))
    return found


def headings_deg(forecast: Sequence[Prose], landfall_offset: int | None) -> tuple[float, ...]:
    """Up to the last crossing that is forecast. A direction that is only repeated counts once."""
    bearings = []
    for sentence in forecast:
        if verb := sentence.first(_MOVE):
            for match in sentence.cut(verb.end(), landfall_offset).every(_DIRECTION):
                bearings.append(phrases.bearing_deg(match["direction"] or match["towards"]))
    return tuple(bearing for bearing, _ in groupby(b for b in bearings if b is not None))


def other_heading(text: Prose, advisory: Advisory) -> Iterator[Notice]:
    """Once ashore, the post-landfall outlook may give the next direction otherwise."""
    heading = text.last(_POST_LANDFALL)
    if not (heading and advisory.headings_deg and advisory.landfall and advisory.landfall.crossed):
        return
    later = headings_deg(sentences(text.cut(heading.end())), None)
    if later and later[0] not in advisory.headings_deg:
        yield doubt(
            f"The forecast moves it {compass_point(advisory.headings_deg[0])}, but the "
            f"post-landfall outlook says {compass_point(later[0])}. The forecast's is told."
        )


def changes(
    forecast: Sequence[Prose], now: Fix, landfall_offset: int | None
) -> tuple[StatedChange, ...]:
    """A step with neither a category nor a time counts only if it is all that is said."""
    steps: list[StatedChange] = []
    vague: list[StatedChange] = []
    category, since = now.category, now.time
    for verb, words in (step for sentence in forecast for step in _steps(sentence)):
        step = _change(verb, words, now.time, since)
        if step.category is not None:
            if step.category is category or step in steps:
                continue
            before, category = category, step.category
            step = replace(step, weakens=category < before)
        if step.category is not None or step.latest:
            steps.append(step)
            since = step.latest or since
        elif landfall_offset is None or verb.start() < landfall_offset:
            vague.append(step)
    return tuple(steps or vague[:1])


def _steps(sentence: Prose) -> Iterator[tuple[Match, Prose]]:
    """Each verb or "into", with the words that belong to it."""
    verbs = list(sentence.every(_STEP))
    for verb, following in zip(verbs, [*verbs[1:], None], strict=False):
        words = sentence.cut(verb.end(), following.start() if following else None)
        if other := words.first(_OTHER_VERB):
            words = words.cut(end=other.start())
        leads_on = following and not following.lastgroup and words.end == following.start()
        if sentence.cut(verb.start() - 20, verb.start()).first(_DENIED):
            return
        if not (verb.lastgroup and leads_on):  # "intensify further" is part of its "into"
            yield verb, words


def _change(verb: Match, words: Prose, now: datetime, since: datetime) -> StatedChange:
    term, speeds = words.begins(phrases.CATEGORY), words.first(phrases.WIND)
    wind = phrases.wind_of(speeds) if speeds and term else None
    window = days.following_window(words, since) or days.window(words, now, past=False)
    earliest, latest = window if window and window[1] > now else (None, None)
    return StatedChange(
        weakens=bool(verb["down"]),
        category=phrases.category_of_match(term) if term else None,
        earliest=earliest,
        latest=latest,
        wind=wind.stated if wind else None,
    )
