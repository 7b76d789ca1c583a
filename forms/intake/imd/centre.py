"""The sentence that places the centre, told apart from crossings, forecasts and buoys."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from itertools import islice

from forms.intake import limits, phrases
from forms.intake.doubts import doubt
from forms.intake.figures import PRESSURE_HPA, Wind
from forms.intake.imd import days
from forms.intake.imd.heading import observed, proper
from forms.intake.prose import Match, Prose
from models.advisory import Category, Motion, StatedDistance
from models.errors import Notice
from models.sphere import distance_km
from models.units import HOUR, IST, KMPH_PER_KT

LAY_CENTRED = re.compile(r"l(?:ay|ies)cent(?:re|er)")

_CUE = re.compile(
    r"(?P<present>l(?:ay|ies)(?:cent|over|at|near|as|close)|(?<!lie)(?<!be)cent(?:red|ered)|located"
    r"|persist|remained|formed|(?:concentrated|intensified|weakened)(?:further|rapidly)?in)"
    r"|(?P<other>(?<!a)cross(?!ing)|madelandfall|likely|would|will|expected|buoy|ship(?!s?&|s?and)"
    r"|convecti|vortex|between(?=lat)|ridge|trough|circulation|typhoon)"
)
_FUTURE = re.compile(r"likely|would|will|expected|forecast|(?<!a)cross|landfall|buoy|ship|reported")
_NOT_NOW = re.compile(rf"{_FUTURE.pattern}|date/time|category|ascat|scatterometer|yesterday")
_LIKELY = re.compile(r"likelyto|would|will")
_TO = re.compile(r"(?:likelyto|would|will)$")
_REMNANT = re.compile(r"remnants?of(?:the)?$")
_AS_CATEGORY = re.compile(rf"asan?(?={phrases.ANY_CATEGORY})")
_BECAME = re.compile(
    rf"(?:concentrated|intensified|weakened)(?:further|rapidly|gradually)?into(?:an?)?"
    rf"(?={phrases.ANY_CATEGORY})"
)
_MOVED = re.compile(
    rf"mov(?:ed|ing)(?:nearly|further|almost|slowly|rapidly|initially|slightly|ina|towards|to)*"
    rf"{phrases.DIRECTION}|continuedtomove(?:nearly)?{phrases.DIRECTION.replace('tion', 'tion2')}"
    r"|(?P<still>stationary)"
)
_SPEED = re.compile(
    r"speedof(?:about|around|nearly)?(?P<low>\d\d?)(?:-(?P<high>\d\d?))?(?P<unit>km|kph|kt|knot)"
)
_DISTANCE = re.compile(
    r"(?P<km>\d,\d{3}|\d{1,4})(?:kms?\.?|kilomet(?:er|re)s?)(?:away|tothe|to|nearly|almost|due)*"
    rf"{phrases.DIRECTION}(?:wards?)?(?:of|from)?|(?:very)?closeto(?:\([^()]{{0,20}}\))?"
)
_AFTER_TOWN = re.compile(
    r"\s?(?:[(\[,.;&\d]|\b(?:and|about|as|at|with|near|over|it|in|date|forecast)\b|$)", re.I
)
_NOT_A_TOWN = re.compile(r"(?i)^(?:the|lat|long)(?:itude)?\b|\bcoasts?\b|\bcent(?:re|er)\b")
_OVER = re.compile(r"(?i)\bover (?:the )?([a-z][a-z &-]{3,120})")
_AFTER_REGION = re.compile(
    r"(?i) (?:near\w*|close|off|at|as|about|moved|remained|lay|lies|has|is|weakened|intensified"
    r"|concentrated|persisted|and (?:lay|lies|weakened|intensified))\b"
)
_INTENSITY = re.compile(r"(?<!forecast)(?<!and)(?<![,&])intensity")
_PRESSURE = re.compile(r"centralpressure[a-z:()]{0,45}?(\d{3,4})(?:\.\d)?(?:hpa|mb)")
_SUSTAINED = re.compile(r"sustained|presentintensity|currentintensity|windspeednear(?:the)?cent")
_SAME_SYSTEM_KM = 300
_FASTEST_KMPH = 40
_MOST_POSITIONS = 500


@dataclass(frozen=True, slots=True)
class Centre:
    """A position that the prose gives the system. `lead` is its sentence up to there."""

    lat: float
    lon: float
    time: datetime | None
    sentence: Prose
    lead: Prose
    line: int


def systems(
    text: Prose, today: date | None, issued: datetime | None, notices: list[Notice]
) -> list[list[Centre]]:
    """For each system, every position stated for it, in the bulletin's order."""
    found: list[list[Centre]] = []
    for centre in _centres(text, today, issued, notices):
        own = next((stated for stated in found if _same_system(stated[-1], centre)), None)
        if own is not None:
            own.append(centre)
        elif not found or text.cut(centre.lead.start - 300, centre.lead.end).first(
            phrases.CATEGORY
        ):
            found.append([centre])
            limits.within(len(found), limits.SYSTEMS, "systems")
    placed = [centre.sentence for stated in found for centre in stated]
    notices += [
        doubt("The text places a centre here, but no position can be read.", text.part(verb).line)
        for verb in islice(text.every(LAY_CENTRED), _MOST_POSITIONS)
        if not any(sentence.start <= verb.start() < sentence.end for sentence in placed)
    ]
    return found


def latest(stated: list[Centre]) -> Centre:
    """A bulletin may first recount where the system formed."""
    timed = [centre for centre in stated if centre.time]
    return max(timed, key=lambda centre: centre.time or 0) if timed else stated[-1]


def _same_system(one: Centre, other: Centre) -> bool:
    hours = abs(one.time - other.time) / HOUR if one.time and other.time else 0
    return distance_km(one, other) < _SAME_SYSTEM_KM + _FASTEST_KMPH * hours


def _centres(
    text: Prose, today: date | None, issued: datetime | None, notices: list[Notice]
) -> Iterator[Centre]:
    previous_end = 0
    for count, match in enumerate(text.every(phrases.POSITION)):
        limits.within(count, _MOST_POSITIONS, "positions in the prose")
        sentence = text.sentence(match.start())
        clause = sentence.cut(previous_end, match.start())
        previous_end = match.end()
        cue = clause.last(_CUE)
        is_titled = count == 0 and cue is None and clause.first(phrases.CATEGORY)
        # An hourly bulletin is a form with no verbs, whose first position is the centre.
        is_entry = count == 0 and not (cue and cue["other"]) and observed(text)
        if not (_is_present(clause, cue) or (is_titled and match["named"]) or is_entry):
            continue
        line = text.part(match).line
        try:
            lat, lon = phrases.position_of(match)
        except ValueError as error:
            notices.append(doubt(f"The position is left out: {error}.", line))
            continue
        clock = _clock(sentence, clause, cue, match)
        time = time_of(text, sentence, clock, today, issued) if clock else None
        yield Centre(lat, lon, time, sentence, sentence.cut(end=match.start()), line)


def _is_present(clause: Prose, cue: Match | None) -> bool:
    """Whether the last verb before a position says where the centre is, not where it will be."""
    if cue is None or not cue["present"]:
        return False
    before = clause.cut(end=cue.start())
    return not before.first(_TO if cue[0].startswith(("lay", "lies")) else _LIKELY)


def _clock(sentence: Prose, clause: Prose, cue: Match | None, position: Match) -> Match | None:
    """The hour beside "lay centred" counts, not that of a crossing earlier in the sentence."""
    rest = _still_present(sentence.cut(position.end()))
    further = rest.first(_CUE)
    after = rest.cut(end=further.start() if further else None)
    beside = clause.cut(cue.start() if cue else None)
    clocks = (beside.first, after.first, clause.last, rest.first)
    return next(filter(None, (find(days.CLOCK) for find in clocks)), None)


def _still_present(rest: Prose) -> Prose:
    """What follows a position, until it turns to a forecast, a crossing or another position."""
    turns = [cue.start() for cue in rest.every(_CUE) if cue["other"]]
    if another := rest.first(phrases.POSITION):
        turns.append(another.start())
    return rest.cut(end=min(turns, default=None))


def _after_position(centre: Centre) -> Prose:
    rest = centre.sentence.cut(centre.lead.end)
    position = rest.begins(phrases.POSITION)
    return _still_present(rest.cut(position.end() if position else None))


def time_of(
    text: Prose, sentence: Prose, clock: Match, today: date | None, issued: datetime | None
) -> datetime | None:
    named = days.named_days(sentence.cut(clock.end(), clock.end() + 70))
    day = named[0] if named and named[0].start() - clock.end() < 45 else None
    if day and (full := days.full_date(day)):
        return days.clock_on(full, clock)
    if today is None:
        return None
    if day and not day["word"]:
        return days.clock_on(days.day_near(day, today), clock)
    if issued:  # the last such hour before the issue, whichever side of midnight that is
        time = days.clock_on(issued.astimezone(IST).date(), clock)
        return time - 24 * HOUR if time > issued + HOUR else time
    earlier = days.named_days(text.cut(clock.start() - 500, clock.start()))
    day = day or (earlier[-1] if earlier else None)
    return days.clock_on(days.day_near(day, today) if day else today, clock)


def category(text: Prose, centre: Centre) -> Category | None:
    """The last one named before the position: "weakened into a depression and lay centred"."""
    rest = centre.sentence.cut(centre.lead.end)
    linked = _after_position(centre).last(_BECAME) or rest.first(_AS_CATEGORY)
    if linked and not rest.cut(end=linked.start()).first(_FUTURE):
        terms = list(rest.cut(linked.end()).every(phrases.CATEGORY))[:1]
    else:
        terms = list(text.cut(end=centre.lead.end).every(phrases.CATEGORY))
    for term in reversed(terms):
        if not text.cut(term.start() - 15, term.start()).first(_REMNANT):
            return phrases.category_of_match(term)
    return None


def motion(text: Prose, centre: Centre, *, hourly: bool) -> Motion | None:
    """None where the bulletin gives a direction but no speed."""
    lead = text.cut(text.sentence(max(centre.lead.start - 1, 0)).start, centre.sentence.end)
    if hourly:  # its movement has a line of its own
        lead = text
    past = [
        moved
        for moved in lead.every(_MOVED)
        if not text.sentence(moved.start()).cut(end=moved.start()).first(_LIKELY)
    ]
    if not past:
        return None
    moved = past[-1]
    if moved["still"]:
        return Motion(0, 0)
    bearing = phrases.bearing_deg(moved["direction"] or moved["direction2"])
    speed = lead.cut(moved.end(), moved.end() + 70).first(_SPEED)
    if bearing is None or speed is None:
        return None
    middle = (int(speed["low"]) + int(speed["high"] or speed["low"])) / 2
    return Motion(
        bearing, round(middle * KMPH_PER_KT) if speed["unit"] in ("kt", "knot") else middle
    )


def distances(centre: Centre) -> tuple[StatedDistance, ...]:
    found: dict[str, StatedDistance] = {}
    # Before "lay centred", the sentence may place a crossing, or where the system was earlier.
    verb = centre.lead.last(_CUE)
    clause = centre.sentence.cut(verb.start() if verb else None, _after_position(centre).end)
    for match in clause.every(_DISTANCE):
        words = clause.cut(match.end(), match.end() + 40).words
        town = proper(_AFTER_TOWN.split(words, maxsplit=1)[0])
        if not town or _NOT_A_TOWN.search(town):
            continue
        if not match["km"]:
            found.setdefault(town, StatedDistance(town, 0))
        elif (bearing := phrases.bearing_deg(match["direction"])) is not None:
            # With the spaces back, "May 2020 510 km" is not 0510 km.
            figure = clause.cut(match.start() - 4, match.end("km")).words.split()[-1]
            km = re.search(r"(?:\d,)?\d{1,4}$", figure)
            if km:
                found[town] = StatedDistance(town, int(km[0].replace(",", "")), bearing)
    return tuple(found.values())


def region(sentence: Prose) -> str:
    """The last sea or land that it is said to lie over. "The same region" is the one before."""
    words = sentence.words
    starts = (match.start() for match in re.finditer(r"(?i)\bover ", words))
    named = (_OVER.match(words, start) for start in starts)
    regions = [_AFTER_REGION.split(match[1], maxsplit=1)[0].strip() for match in named if match]
    return next((proper(r) for r in reversed(regions) if not r.lower().startswith("same")), "")


def over(centre: Centre) -> str:
    """Empty where the sentence names only the region that the system has moved from."""
    sentence = centre.sentence.cut(end=_after_position(centre).end)
    verb = centre.lead.last(_CUE)
    return region(sentence) if not verb or _OVER.search(sentence.cut(verb.start()).words) else ""


def labelled_intensity(text: Prose) -> tuple[Category | None, Wind | None, int | None]:
    """What an hourly bulletin gives after "Intensity", with the line of the wind."""
    for label in text.every(_INTENSITY):
        entry = text.cut(label.end(), label.end() + 130)
        for other in (_FUTURE, _MOVED):
            if end := entry.first(other):
                entry = entry.cut(end=end.start())
        term, speeds = (
            entry.cut(end=label.end() + 60).first(phrases.CATEGORY),
            entry.first(phrases.WIND),
        )
        if term or speeds:
            return (
                phrases.category_of_match(term) if term else None,
                phrases.wind_of(speeds) if speeds else None,
                text.part(speeds).line if speeds else None,
            )
    return None, None, None


def pressure_hpa(text: Prose) -> float | None:
    for match in text.every(_PRESSURE):
        present = (
            not text.sentence(match.start()).cut(match.start() - 150, match.start()).first(_FUTURE)
        )
        if present and PRESSURE_HPA[0] <= int(match[1]) <= PRESSURE_HPA[1]:
            return float(match[1])
    return None


def present_wind(text: Prose) -> tuple[Wind, int] | None:
    """The wind that the prose gives the system now, with its line."""
    for label in text.every(_SUSTAINED):
        sentence = text.sentence(label.start())
        match = sentence.cut(label.end(), label.end() + 90).first(phrases.WIND)
        if match is None or sentence.cut(end=match.start()).first(_NOT_NOW):
            continue
        if wind := phrases.wind_of(match):
            return wind, text.part(match).line
    return None
