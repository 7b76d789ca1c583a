"""What a bulletin says of a system: where it is, how strong, and what it will do."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, datetime, tzinfo

from forms.check.claims import Claim, Figures, Period, Speed, Terms, Value
from forms.check.manifest import Entry
from forms.check.readers import phrases
from forms.check.readers.phrases import FIGURE, KMPH, KNOTS, POINT, TENTH, Phrase
from forms.check.readers.reader import Reader, claims
from forms.check.readers.times import ZONES
from forms.check.record import Record
from forms.decisions import CHART
from forms.report import stamp
from models.advisory import Category
from models.product import Kind
from models.units import KMPH_PER_KT

INTERNATIONAL = (Kind.SEA_AREA, Kind.GMDSS, Kind.NAVTEX, Kind.COASTAL, Kind.FLEET)

_ROW = re.compile(r"(\d\d)\.(\d\d)\.(\d\d)?(\d\d)[ /](\d\d)(\d\d) ")
_HOURS = re.compile(r"\b(\d{4}) to (\d{4})( hrs ist on \d+ \w+ \d+)")
_PLACE_END = r"(?=,| near | close to | during |\.?$)"
_SIDE = re.compile(rf"\b(?:{POINT}) of \D+?(?=,| and (?:{POINT}) of | during |\.?$)")
_RADII = r"(\d+)/(\d+)/(\d+)/(\d+)"
_TABLED_RADII_KT = (28, 34, 50, 64)
_RADIUS_SLACK_NM = 2.55  # estimates are rounded to five
_OPENS_WITH_CATEGORY = re.compile(rf"(?:{'|'.join(each.term for each in Category)})\b")
_CALLED = re.compile(r'(?:storm|depression|area) "([^"]+)"|storm ([a-z]+)(?=, estimated| over )')
# The first cue that a sentence holds gives its topic.
_CUES = re.compile(
    "|".join(
        f"(?=.*?(?P<{topic}>{cue}))"
        for topic, cue in {
            "row": r"^\d\d\.\d\d\.\d+[ /]\d{4} ",
            "header": r"time \((?:utc|ist)\)",
            "forecast": r"\bforecast for \d",
            "radii": r"\d knots: ne ",
            "reach": r"\d knots or more within",
            "dated": r"^\d{6} \w+\.$",
            "side": r"\bpoint of landfall\b",
            "crossed": r"\bcrossed\b",
            "after": r"\bafter landfall\b",
            "another": r"\banother landfall\b|\bon its way\b",
            "landfall": r"\bcross\b|\blandfall (?:is|will)\b",
            "centre": r"\b(?:lay|lies|centred|system at|position in words|last reported as)\b",
            "pressure": r"\bpressure \d",
            "strength": r"\bmaximum (?:sustained )?(?:surface )?wind",
            "moved": r"\bmoved\b",
            "course": r"\bto (?:move|intensify|weaken|remain)\b",
            "surge": r"\bstorm surge\b",
            "phone": r"^(?:cyclone/ocean state warning|warning cleared):|^(?:test )?\w+ [\d.]+n",
        }.items()
    )
)


class SystemReader(Reader):
    def __init__(self, entry: Entry, record: Record) -> None:
        super().__init__(entry, record)
        self._all = self._systems = record.every("system")
        self._names = record.names(self._all)
        self._zone: tzinfo = UTC  # of the table being read
        self._at: str | None = None  # the time of the point last spoken of
        self._of_another = False  # the last sentence announced a landfall, and this one places it
        self._also: dict[str, str] = {}
        if entry.kind in INTERNATIONAL:
            self._also = {Category.D.term: Category.DD.term}
        elif entry.kind is Kind.NAVIC:
            self._also = {Category.LOW.term: Category.WML.term}

    def read(self, sentence: str) -> Iterator[Claim]:
        cue = _CUES.match(sentence)
        topic = cue.lastgroup if cue else None
        if self._of_another and topic == "landfall":
            topic = "another"
        self._of_another = sentence.startswith("another landfall is likely during")
        if self._all[1:] and (topic in ("centre", "phone") or _OPENS_WITH_CATEGORY.match(sentence)):
            self._systems = self._identified(sentence)
        if topic == "dated":  # it comes before the system is named, and a gale has the chart's
            yield from claims([*self._all, CHART], self._times(sentence), "analysis time")
        elif topic:
            yield from claims(self._systems, getattr(self, f"_{topic}")(sentence))

    def _identified(self, sentence: str) -> tuple[str, ...]:
        """By name, else by position. Failing both, a claim may be true of any system."""
        words = set(re.findall(r"\w+", sentence))
        named = tuple(each for name, each in self._names.items() if name in words)
        placed = tuple(
            each
            for phrase in phrases.positions(sentence)
            for each in self._all
            if any(map(phrase.value.agrees, self._record.values(each, "position")))
        )
        return named or placed or self._all

    def _centre(self, sentence: str) -> Iterator[Phrase]:
        self._at = None
        if len(self._systems) == 1:
            self._at = next(iter(self._record.values(self._systems[0], "analysis time")), None)
        yield from self._state(sentence)
        yield from self._pressure(sentence)
        yield from self._renamed("analysis time", self._clock_of_analysis(sentence))
        if called := _CALLED.search(sentence):
            yield Phrase("name", Terms(called[1] or called[2]), called[1] or called[2])
        if self._entry.kind is not Kind.NAVIC:  # it measures from its own landing centres
            yield from phrases.distances(sentence)

    def _clock_of_analysis(self, sentence: str) -> Iterator[Phrase]:
        """A bare clock time is on the day of the system's own analysis, which may be older."""
        for each in self._systems:
            for recorded in self._record.values(each, "analysis time"):
                with suppress(ValueError):
                    found = list(self._times(sentence, datetime.fromisoformat(recorded)))
                    if all(phrase.value.agrees(recorded) for phrase in found):
                        return iter(found)
        return self._times(sentence)

    def _phone(self, sentence: str) -> Iterator[Phrase]:
        if ":" in sentence:
            yield from phrases.categories(sentence.partition(":")[2], self._also)
        yield from phrases.positions(sentence)

    def _state(self, sentence: str) -> Iterator[Phrase]:
        yield from phrases.positions(sentence)
        yield from phrases.categories(sentence, self._also)
        yield from phrases.winds(sentence)

    def _pressure(self, sentence: str) -> Iterator[Phrase]:
        if found := re.search(rf"({FIGURE}) hpa(?: \(({FIGURE})\))?", sentence):
            for figure in filter(None, found.groups()):
                yield Phrase("pressure", Figures((float(figure),)), found[0])

    def _strength(self, sentence: str) -> Iterator[Phrase]:
        single = re.search(rf": ({FIGURE}) kmph\.", sentence)
        if single and self._entry.kind is Kind.NAVIC:
            yield Phrase("wind (kmph)", Speed(float(single[1])), single[0][2:-1])
        else:
            yield from phrases.winds(sentence)

    def _moved(self, sentence: str) -> Iterator[Phrase]:
        yield from self._heading("past movement", sentence)
        if found := re.search(rf"({FIGURE}) (?:({KMPH})|{KNOTS})\b", sentence):
            unit_kmph = 1 if found[2] else KMPH_PER_KT
            speed = Figures((float(found[1]) * unit_kmph,), unit_kmph / 2)
            yield Phrase("speed (kmph)", speed, found[0])

    def _heading(self, field: str, sentence: str) -> Iterator[Phrase]:
        if found := re.search(rf"\bmoved? (?:towards the )?({POINT})(?:wards)?\b", sentence):
            yield Phrase(field, phrases.bearing(found[1]), found[0])

    def _course(self, sentence: str) -> Iterator[Phrase]:
        is_later = "is then likely" in sentence
        yield from self._heading("later movement" if is_later else "forecast movement", sentence)
        for found in re.finditer(rf"\bthen ({POINT})wards\b", sentence):
            yield Phrase("later movement", phrases.bearing(found[1]), found[0])
        for change in sentence.split(" into ")[1:]:
            yield from self._renamed("next category", phrases.categories(change, self._also))
            yield from self._renamed("next {}", phrases.winds(change))
        yield from self._renamed("time of next category", self._times(sentence))

    def _landfall(self, sentence: str) -> Iterator[Phrase]:
        return self._crossing("landfall {}", sentence)

    def _another(self, sentence: str) -> Iterator[Phrase]:
        return self._crossing("other landfall {}", sentence)

    def _crossed(self, sentence: str) -> Iterator[Phrase]:
        return self._crossing("past landfall {}", sentence)

    def _side(self, sentence: str) -> Iterator[Phrase]:
        for found in _SIDE.finditer(sentence):
            yield Phrase("side of landfall", Terms(found[0]), found[0])

    def _crossing(self, field: str, sentence: str) -> Iterator[Phrase]:
        yield from self._renamed(field, self._crossing_details(sentence))
        yield from self._side(sentence)

    def _crossing_details(self, sentence: str) -> Iterator[Phrase]:
        yield from self._state(sentence)
        moments = list(self._times(_HOURS.sub(r"\1\3 to \2\3", sentence)))
        yield from self._renamed("window" if moments[1:] else "time", iter(moments))
        places = {
            "coast": r"\b(?:cross(?:ed)? the|likely on the(?=.* winds of )) (.+?) coast",
            "limits": rf"\bcoast between (\D.+?){_PLACE_END}",
            "place": rf"\b(?:near|close to) (?!latitude|the time)(\D.+?){_PLACE_END}",
        }
        for field, pattern in places.items():
            if found := re.search(pattern, sentence):
                yield Phrase(field, Terms(found[1]), found[1])

    def _after(self, sentence: str) -> Iterator[Phrase]:
        if found := re.search(r"(\d+) hours?", sentence):
            yield Phrase("hours as a storm after landfall", Figures((int(found[1]),)), found[0])

    def _surge(self, sentence: str) -> Iterator[Phrase]:
        if found := re.search(rf"({FIGURE})(?:(?:-| to )({FIGURE}))? m(?:etres)?\b", sentence):
            for figure in filter(None, found.groups()):
                yield Phrase("storm surge", Figures((float(figure),), TENTH), found[0])

    def _forecast(self, sentence: str) -> Iterator[Phrase]:
        for _, value, said in self._times(sentence):
            self._at = _stamp(value) or said
            yield from self._renamed(f"forecast {{}} at {self._at}", self._state(sentence))

    def _radii(self, sentence: str) -> Iterator[Phrase]:
        found = re.search(r"(\d+) knots: ne (\d+), se (\d+), sw (\d+), nw (\d+)", sentence)
        if found and self._at:
            yield _quadrants(found[1], found.groups()[1:], self._at, found[0])

    def _reach(self, sentence: str) -> Iterator[Phrase]:
        if found := re.search(r"(\d+) knots or more within (\d+) nautical miles", sentence):
            reach = Figures((int(found[2]),), _RADIUS_SLACK_NM)
            yield Phrase(f"reach of {found[1]} knots", reach, found[0])

    def _header(self, sentence: str) -> Iterator[Phrase]:
        self._zone = ZONES["ist" if "(ist)" in sentence else "utc"]
        return iter(())

    def _row(self, sentence: str) -> Iterator[Phrase]:
        at = _row_time(sentence, self._zone)
        cells = list(self._state(re.sub(r", \d+ kt\b", "", sentence)))
        # The offshore tables give their units in the heading.
        if bare := re.search(r"\d[ew] (\d+)(?: (\d+) (?=[a-z]))?", sentence):
            figures = tuple(map(float, filter(None, (bare[1], bare[1], bare[2]))))
            cells.append(Phrase("wind (knots)", Figures(figures), bare[0][3:]))
        yield from self._renamed(f"forecast {{}} at {at}", iter(cells))
        for wind_kt, found in zip(_TABLED_RADII_KT, re.finditer(_RADII, sentence), strict=False):
            yield _quadrants(str(wind_kt), found.groups(), at, found[0])

    @staticmethod
    def _renamed(field: str, found: Iterator[Phrase]) -> Iterator[Phrase]:
        return (each._replace(field=field.format(each.field)) for each in found)


def _quadrants(wind_kt: str, radii: tuple[str, ...], at: str, said: str) -> Phrase:
    figures = Figures(tuple(map(float, radii)), _RADIUS_SLACK_NM)
    return Phrase(f"radii of {wind_kt} knots at {at}", figures, said)


def _stamp(value: Value) -> str | None:
    return stamp(value.start) if isinstance(value, Period) and value.start else None


def _row_time(row: str, zone: tzinfo) -> str:
    if found := _ROW.match(row):
        day, month, century, year, hour, minute = (int(each or 20) for each in found.groups())
        with suppress(ValueError, OverflowError):
            return stamp(datetime(century * 100 + year, month, day, hour, minute, tzinfo=zone))
    return " ".join(row.split()[:2])
