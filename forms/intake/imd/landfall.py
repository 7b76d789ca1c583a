"""The crossings that a bulletin forecasts or reports."""

import re
from dataclasses import astuple, dataclass
from datetime import datetime

from forms.intake import phrases
from forms.intake.doubts import in_basin
from forms.intake.imd import days
from forms.intake.imd.heading import proper
from forms.intake.prose import Match, Prose
from models.advisory import Side, StatedLandfall
from models.units import HOUR

_CROSS = re.compile(r"(?P<past>crossed|madelandfall)|cross(?!ing|es)|makelandfall")
_ACROSS = re.compile(r"(?i)(?:^|[^a-z]|wards?)across$")
_DENIED = re.compile(r"(?:not|unlikely)(?:likely|expected)?(?:to)?$")
_CLAUSE_END = re.compile(
    r"(?:and)?(?:it)?(?:l(?:ay|ies)(?:cent|over|at|near)|weaken|thereafter|subsequently|emerge"
    r"|continu(?:e|ing)tomove|thenmove|moved|(?<!a)cross(?!ing))"
    rf"|(?:the|yesterday.?s){phrases.ANY_CATEGORY}|forecast|date/time"
)
_AS = re.compile(rf"asan?(?={phrases.ANY_CATEGORY})")
_COAST = re.compile(
    r"(?:(?:over|on|along) )?(?:the )?(?P<coast>[^\d()]{3,110}?) ?(?:coasts?|(?<=islands))", re.I
)
_STOP = (
    r"(?=\s?(?:[(\[,.;:\d]|around|during|between|close ?to|$)"
    r"|\s(?:by|as|with|near|on|at|in|to|across|within|and|&|today|tonight|tomorrow|about|over"
    r"|very|early|late|this|coasts?)(?![a-z]))"
)
_PLACE = r"[a-z][a-z'’/ -]{1,40}?"
_BETWEEN = re.compile(
    rf"between ?(?P<one>{_PLACE}) ?(?:\([^()]{{0,50}}\))?,?(?: and |\s?& ?|(?<=\))and )"
    rf"(?P<other>{_PLACE}){_STOP}",
    re.I,
)
_NEAR = re.compile(
    rf"\b(?:close ?to|near|around) ?(?:to )?(?:the )?(?P<near>{_PLACE}){_STOP}", re.I
)
_THROUGH = re.compile(rf"\bacross (?!the )(?=(?-i:[A-Z]))(?P<near>{_PLACE}){_STOP}", re.I)
_POINT = r"(?:(?:north|south|east|west)[- ]{0,2}){1,3}"
_SIDE = re.compile(rf"\b(?P<point>{_POINT})(?:wards? )?of (?P<town>{_PLACE}){_STOP}", re.I)
_LEADING_TIME = re.compile(
    r"(?:by|on|around|during|in)(?:(?!mov|intensif|weaken|likely)[^.]){3,60}"
    r"(?:it|thesystem)(?:is(?:very|most)?(?:likely|expected)to|will|would|should)$"
)
_GUIDANCE = re.compile(r"model|ecmwf|gfs|ncum|hwrf|ensemble")
_AGAIN = re.compile(r"thereafter|then|again|subsequently|emerg|second|after")
_NOT_A_NAME = {"north", "south", "east", "west", "central", "and", "adjoining", "the"}
_NOT_A_PLACE = re.compile(
    r"(?:the|lat|long|latitude|longitude|early|late|mid|noon|forenoon|afternoon|morning|evening"
    r"|night|midnight|midday|today|tonight|tomorrow|same|next|may|june|july|april)\b"
    r"|(?:sept|octo|novem|decem)",
    re.I,
)
_MOST_CROSSINGS = 20
_SAME_CROSSING_HOURS = 3


@dataclass(frozen=True, slots=True)
class Crossings:
    """`next` is the next crossing of a coast, or else the last one made."""

    next: StatedLandfall | None = None
    later: tuple[StatedLandfall, ...] = ()
    earlier: StatedLandfall | None = None
    offset: int | None = None  # in the text, of the last crossing that is forecast


def crossings(text: Prose, now: datetime) -> Crossings:
    told = [
        (match.start(), crossing)
        for match in list(text.every(_CROSS))[:_MOST_CROSSINGS]
        if (crossing := _crossing(text, match, now))
    ]
    made = [each for _, each in reversed(told) if each.crossed]
    ahead = [(at, each) for at, each in told if not each.crossed]
    ahead = [(at, each) for at, each in ahead if not _is_of_islands(each)] or ahead
    if not ahead:
        return Crossings(_fullest(made))
    accounts = [[ahead[0]]]
    for at, crossing in ahead[1:]:
        sentence = text.sentence(at)
        if sentence.first(_GUIDANCE):
            continue
        if same := next((each for each in accounts if _is_same(each[0][1], crossing)), None):
            same.append((at, crossing))
        elif crossing.earliest or sentence.first(_AGAIN):
            accounts.append([(at, crossing)])
    # The subject line may give a crossing in fewer words, and may give the second one alone.
    fullest = [max(each, key=lambda account: _detail(account[1])) for each in accounts]
    first, *later = (crossing for _, crossing in sorted(fullest, key=lambda each: each[0]))
    earlier = _fullest([each for each in made if not _is_of_islands(each)])
    return Crossings(first, tuple(later), earlier, max(at for at, _ in fullest))


def _is_of_islands(crossing: StatedLandfall) -> bool:
    return (crossing.coast or "").lower().endswith("islands")


def _detail(crossing: StatedLandfall) -> int:
    return sum(map(bool, astuple(crossing)))


def _fullest(accounts: list[StatedLandfall]) -> StatedLandfall | None:
    """Of those that tell of the same crossing as the first."""
    return max(
        (each for each in accounts if _is_same(accounts[0], each)), key=_detail, default=None
    )


def _is_same(one: StatedLandfall, other: StatedLandfall) -> bool:
    if _towns(one) & _towns(other):
        return True
    if one.earliest and one.latest and other.earliest and other.latest:
        apart = max(one.earliest, other.earliest) - min(one.latest, other.latest)
        if apart > _SAME_CROSSING_HOURS * HOUR:
            return False
    if not one.coast or not other.coast:
        return True
    names = (set(re.findall(r"[a-z]+", coast.lower())) for coast in (one.coast, other.coast))
    return bool(set.intersection(*names) - _NOT_A_NAME)


def _towns(crossing: StatedLandfall) -> set[str]:
    names = (crossing.near, *(crossing.between or ()), *(side.town for side in crossing.sides))
    return {name.lower() for name in names if name}


def _crossing(text: Prose, verb: Match, now: datetime) -> StatedLandfall | None:
    sentence = text.sentence(verb.start())
    if _ACROSS.search(sentence.cut(verb.start() - 7, verb.end()).words):
        return None
    if sentence.cut(verb.start() - 15, verb.start()).first(_DENIED):
        return None
    clause = sentence.cut(verb.end(), verb.end() + 500)
    if end := clause.first(_CLAUSE_END):
        clause = clause.cut(end=end.start())
    words = clause.mended
    coast, between, near, sides = _coast(words), _between(words), _near(words), _sides(words)
    lat, lon = _position(clause)
    if not (coast or between or near or sides or lat):
        return None
    past = bool(verb["past"])
    window = days.window(clause, now, past=past) or _leading_window(text, verb, now)
    earliest, latest = window or (None, None)
    linked = clause.first(_AS)
    term = clause.cut(linked.end()).begins(phrases.CATEGORY) if linked else None
    speeds = clause.first(phrases.WIND)
    wind = phrases.wind_of(speeds) if speeds else None
    return StatedLandfall(
        coast=coast,
        between=between,
        near=near,
        lat=lat,
        lon=lon,
        earliest=earliest,
        latest=latest,
        category=phrases.category_of_match(term) if term else None,
        wind=wind.stated if wind else None,
        crossed=past,
        sides=sides,
    )


def _leading_window(text: Prose, verb: Match, now: datetime) -> tuple[datetime, datetime] | None:
    """As in "By the forenoon of the 13th, it is likely to cross", with no other verb between."""
    own = text.sentence(verb.start())
    # A comma before "it is likely" counts as a full stop.
    for start in (own.start, text.sentence(max(own.start - 1, 0)).start):
        lead = text.cut(start, verb.start())
        if not verb["past"] and lead.begins(_LEADING_TIME):
            return days.window(lead, now, past=False)
    return None


def _coast(words: str) -> str | None:
    match = _COAST.match(words)
    if not match or re.search(
        r"(?i)^the$|\b(?:between|near|closeto|as an?|(?:north|south|east|west) of)\b",
        match["coast"],
    ):
        return None
    return proper(match["coast"].strip())


def _between(words: str) -> tuple[str, str] | None:
    for match in _BETWEEN.finditer(words):
        if not _NOT_A_PLACE.match(match["one"]) and not _NOT_A_PLACE.match(match["other"]):
            return proper(match["one"].strip()), proper(match["other"].strip())
    return None


def _near(words: str) -> str | None:
    """In "close to north of Dhamra", the place is a side of the town and not the town."""
    matches = [m for m in _NEAR.finditer(words) if not _SIDE.search(f"{m['near']}.")]
    if not _SIDE.search(words):  # "across Sundarbans", but not "across Odisha coast"
        matches += (
            m
            for m in _THROUGH.finditer(words)
            if not words[m.end() :].lower().startswith((" coast", " and", " &"))
        )
    places = (match["near"].partition("/")[0].strip() for match in matches)
    return next((proper(place) for place in places if not _NOT_A_PLACE.match(place)), None)


def _sides(words: str) -> tuple[Side, ...]:
    sides = []
    for match in _SIDE.finditer(words):
        bearing = phrases.bearing_deg(match["point"].lower().replace(" ", ""))
        town = match["town"].partition("/")[0].strip()
        if bearing is not None and not _NOT_A_PLACE.match(town):
            sides.append(Side(proper(town), bearing))
    return tuple(sides)


def _position(clause: Prose) -> tuple[float, float] | tuple[None, None]:
    match = clause.first(phrases.POSITION)
    try:
        if match and in_basin(*(position := phrases.position_of(match))):
            return position
    except ValueError:
        pass
    return None, None
