"""The steps of weather that a text tells: a label of places, then "From ...: gales of ..."."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from forms.amounts import facts, read_amount
from forms.check.claims import Period, Terms
from forms.check.readers.ports import ADDRESS
from forms.check.readers.times import DAY, PARTS, WEEKDAYS, times
from forms.check.record import Record
from models.weather import Hazard, SeaState

_DAY = rf"(?:{'|'.join(WEEKDAYS)}) \d+ \w+"
_WHEN = (
    rf"(?:(?:the (?:{'|'.join(PARTS)})|noon) of )?{_DAY}|\d{{6}} utc|\d{{4}} hrs ist on \d+ \w+ \d+"
)
_OPENING = re.compile(
    r"(?:(?P<label>[^:]+):(?: |$))??"
    rf"(?:(?P<period>now|(?:now, and )?until (?:{_WHEN})|(?P<word>from|by|during|on) (?:{_WHEN})"
    rf"(?: (?:to|until) (?:{_WHEN})| onwards)?)(?P<estimated> \(estimated\))?"
    r"(?: \(in a part of the area\))?: |(?<=:)$)"
)
_LABELS = (
    ("port", re.compile(r"at your port()")),
    ("district", re.compile(r"in (.+) districts?")),
    ("region", re.compile(r"over (.+)")),
    ("area", re.compile(r"(?:along and off the )?(.+?)(?: coasts?)?")),
)
_RAIN = r"(?:very |extremely )?heavy(?: to (?:very|extremely) heavy)?|very heavy to extremely heavy"
_SEA = f"(?:{'|'.join(each.term for each in SeaState)})"
_SENTENCES = (
    (Hazard.WIND, re.compile(r"(?:gales|(?:squally weather with )?winds) of (?P<amount>\d.*kmph)")),
    (Hazard.WIND, re.compile(r"wind (?P<knots>\d+(?: to \d+)? knots(?: gusting to \d+ knots)?)")),
    (
        Hazard.SEA,
        re.compile(rf"(?:the sea will be|the sea is|sea) (?P<amount>{_SEA}(?: to {_SEA})?)"),
    ),
    (Hazard.FLOOD, re.compile(r"the risk of flash floods is (?P<amount>[a-z ]+)")),
    (Hazard.SURGE, re.compile(r"the storm surge is likely to reach (?P<amount>\S+) m above .*")),
    (Hazard.SURGE, re.compile(r"a storm (?P<amount>surge) is likely")),
    (
        Hazard.RAIN,
        re.compile(
            rf"(?:(?P<amount>{_RAIN}) )?rain(?: is likely| at (?:a )?(?P<spread>\w+) places)?"
        ),
    ),
)
_COAST_SURGE = re.compile(
    r"storm surge: (?:(?P<amount>.+) metres above astronomical tide|likely) on the coast of "
    rf"(?P<names>.+?), (?P<period>(?:now|(?P<word>from) (?:{_WHEN}))(?: until (?:{_WHEN}))?)"
)
_OF_WATERS = (Hazard.WIND, Hazard.SEA)
_ASIDES = re.compile(r"it will ease after that|the wind will blow from the \w+")


@dataclass(frozen=True, slots=True)
class Telling:
    """One fact about some places. With no `first` it is for now; with no `last`, no end is told."""

    subjects: tuple[str, ...]
    hazard: Hazard
    fact: str  # as `forms.amounts.facts` words it, or else in knots
    first: Period | Terms | None
    last: Period | Terms | None
    estimated: bool
    said: str


class StepReader:
    """It is given a text's sentences in turn, and remembers the last label and period."""

    def __init__(self, record: Record) -> None:
        self._record = record
        self._port: str | None = None
        self._subjects: tuple[str, ...] = ()
        self._period: re.Match[str] | None = None
        self.tellings: list[Telling] = []

    def takes(self, sentence: str) -> bool:
        """False for a sentence that is left to the other readers."""
        if found := ADDRESS.match(sentence):
            self._port = self._record.find("port", found[1])
        if found := _COAST_SURGE.match(sentence):
            self.tellings.append(self._coast_surge(found, sentence))
            return True
        rest = sentence
        if opening := _OPENING.match(sentence):
            if opening["label"]:
                self._subjects = self._named(opening["label"])
            self._period, rest = opening if opening["period"] else None, sentence[opening.end() :]
        if not (self._subjects and self._period):
            return False
        told = list(
            self._told(rest.removesuffix(".").removesuffix(", then easing"), self._period, sentence)
        )
        self.tellings += told
        if not told and not _ASIDES.match(rest):
            self._period = None
        return self._period is not None

    def _coast_surge(self, found: re.Match[str], sentence: str) -> Telling:
        """Ships are told its height, places and times in one sentence."""
        districts = tuple(self._record.listed("district", found["names"]))
        fact = _fact(Hazard.SURGE, {"amount": found["amount"] or "surge"})
        return Telling(districts, Hazard.SURGE, fact, *self._ends(found), False, sentence)

    def _named(self, label: str) -> tuple[str, ...]:
        """Empty for places whose weather is all estimated, and is not told in steps."""
        kind, found = next(
            (k, found) for k, pattern in _LABELS if (found := pattern.fullmatch(label))
        )
        if kind == "port":
            return (self._port,) if self._port else ()
        subjects = tuple(self._record.listed(kind, found[1]))
        in_steps = (
            self._record.values(s, f"{hazard} rows") for s in subjects for hazard in _OF_WATERS
        )
        return subjects if kind != "area" or any(in_steps) else ()

    def _told(self, words: str, period: re.Match[str], sentence: str) -> Iterator[Telling]:
        for hazard, pattern in _SENTENCES:
            if found := pattern.fullmatch(words):
                first, last = self._ends(period)
                estimated = bool(period["estimated"])
                fact = _fact(hazard, found.groupdict())
                yield Telling(self._subjects, hazard, fact, first, last, estimated, sentence)
                return

    def _ends(self, period: re.Match[str]) -> tuple[Period | Terms | None, Period | Terms | None]:
        ends = [
            phrase.value
            for words in re.findall(_WHEN, period["period"])
            for phrase in islice(times(words, self._record.time), 1)
            if isinstance(phrase.value, Period | Terms)
        ]
        if period["word"] == "by" and period["period"].endswith("utc"):
            ends = [_part_before(each) for each in ends]
        if not period["word"]:
            return None, ends[0] if ends else None
        return ends[0], ends[-1] if ends[1:] or period["word"] in ("on", "during") else None


def _part_before(moment: Period | Terms) -> Period | Terms:
    """Ships are told "by the forenoon" as the hour at which the forenoon ends."""
    if isinstance(moment, Period) and moment.start:
        return Period(moment.start - DAY / len(PARTS), moment.start)
    return moment


def _fact(hazard: Hazard, groups: dict[str, str | None]) -> str:
    if knots := groups.get("knots"):
        return knots
    words = ", ".join(filter(None, (groups["amount"] or "rain", groups.get("spread"))))
    try:
        amount = read_amount(hazard, words)
    except ValueError:
        return words
    return next(facts(amount)) if amount else words
