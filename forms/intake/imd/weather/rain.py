"""Rain: its classes and spread, for each place and run of days."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from forms.intake.imd.weather import amounts
from forms.intake.imd.weather.clauses import Clause, Parsed
from forms.intake.imd.weather.context import Context, Places
from forms.intake.imd.weather.moments import Moment, Relative
from forms.intake.imd.weather.periods import Period
from forms.intake.imd.weather.sentences import Sentence
from models.weather import Fall, Rain, RainClass, Spread, Statement

_SPREADS = {
    Spread.ISOLATED: r"isolated|isol|one or two|1 or 2",
    Spread.FEW: r"few|scattered|some",
    Spread.MANY: r"many|fairly wide ?spread",
    Spread.MOST: r"most|wide ?spread",
}
_SPREAD = "|".join(_SPREADS.values())
_SPREAD_WORD = re.compile("|".join(f"(?P<{s.name}>{words})" for s, words in _SPREADS.items()))
_ADJECTIVE = r"isolated|isol|scattered|(?:fairly )?wide ?spread"
_CLASS = r"(?:(?:very|extreme(?:ly)?|exceptionally)[ -])?heavy"
_NOUN = r"(?:rain ?falls?|rains?|r/f|ra/ts|(?:thunder ?)?showers?|precipitation)"
_TERM = re.compile(
    rf"\b(?:(?P<places>(?:(?:at|in|over) )?(?:a )?(?:{_SPREAD})(?: to (?:a )?(?:{_SPREAD}))?"
    r" (?:places?|pockets|stations))"
    rf"|(?P<adjective>(?:{_ADJECTIVE})(?: to (?:{_ADJECTIVE}))?)"
    rf"|(?P<light>light(?: ?(?:to|/|-) ?moderate)?|moderate(?! to heavy)|rather heavy)"
    rf"|(?P<heavy>{_CLASS}(?: ?(?:\([^()]{{0,20}}\) )?(?:to|/|-) ?(?:{_CLASS}|very|extremely))*)"
    rf"|(?P<noun>{_NOUN}))\b"
)
_DEPTH = re.compile(r"\([^()a-z]{0,15}(?:to \d+ ?)?[cm]m\b[^()]{0,20}\)")
_FORECAST = re.compile(r"\b(?:likely|would|will|may|expected|occur|continue|commence)\b")
_CELLS = re.compile(r"(?:places|falls|[Nn]il) (?:Rainfall|Light)\b")
_MOST_COMPARED = 300  # far above any real bulletin
_WITH = re.compile(r"\b(?:with|including|along with)\b[^;]{0,12}$")
_CHANGES = re.compile(r"\b(?:(?:in|de)creas|reduc|becom)\w+ (?:gradually )?(?:to )?$")
_CONTINUES = re.compile(r"\W*(?:it|this|they)\b.{0,40}\b(?:continue|extend|persist)")


@dataclass
class _Rainfall:
    """The words for one rain, and then its places and days as far as `end`."""

    start: int
    end: int
    falls: list[Fall] = field(default_factory=list)
    spread: Spread | None = None
    figure: int = 0  # where its heaviest class stands
    is_with: bool = False  # "... with heavy falls"
    changes: bool = False  # "..., increasing to very heavy"
    is_paired: bool = False  # its last two falls are joined by "and", and share one spread


class RainReader:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._statements: list[Statement] = []
        self._places: Places = ()
        self._last: _Rainfall | None = None

    def statements(self) -> list[Statement]:
        recent = self._statements[-_MOST_COMPARED:]
        return [part for each in self._statements for part in _yielding(each, recent)]

    def read(self, sentence: Sentence, *, opens_paragraph: bool) -> bool:
        if opens_paragraph:
            self._places, self._last = (), None
        text = sentence.lower
        terms = list(_TERM.finditer(text))
        spans = [match.span() for match in (*terms, *_DEPTH.finditer(text))]
        parsed = self._context.parsed(sentence, spans)
        rainfalls = _rainfalls(terms, parsed)
        if not rainfalls and self._last and _CONTINUES.match(text) and parsed.moments:
            rainfalls = [replace(self._last, start=0, end=len(text), figure=0, is_with=False)]
        is_timed = parsed.moments or self._context.label.periods
        is_forecast = _FORECAST.search(text)
        if not rainfalls or not (is_timed or is_forecast):
            return False  # such as a table's cells, whose days stand in another line
        is_empty = not any(each.falls or each.spread for each in rainfalls)
        if _CELLS.search(sentence.text) or (is_empty and ("increas" in text or not is_forecast)):
            return False
        if self._last and not is_timed and re.search(r"\balso\b", text):
            same = Moment((len(text) - 1, len(text)), relative=Relative.SAME_PERIOD)
            parsed = replace(parsed, moments=[same])
        self._last = rainfalls[-1]
        found = _merged(list(self._read(parsed, rainfalls)))
        self._statements += found
        return bool(found)

    def _read(self, parsed: Parsed, rainfalls: Sequence[_Rainfall]) -> Iterator[Statement]:
        context, sentence = self._context, parsed.sentence
        clauses = [parsed.clauses(each.start, each.end) for each in rainfalls]
        for place, rainfall in enumerate(rainfalls):
            words = sentence.lower[rainfall.start : rainfall.end]
            if place and _is_cut_short(sentence, rainfall, clauses[place]):
                context.doubt_of(
                    sentence, (rainfall.start, rainfall.end), "warning", "is cut short"
                )
                continue
            likelihood = amounts.likelihood(words) or amounts.likelihood(sentence.lower)
            for clause in clauses[place]:
                moments = clause.moments or self._borrowed_time(rainfalls, clauses, place)
                is_same = rainfall.changes or (rainfall.is_with and not clause.moments)
                is_same |= place > 0 and _completes(rainfalls, clauses, place)
                said = self._context.places(parsed, clause.places)
                if said is None and is_same:
                    said = self._places
                places = self._where(parsed, said, clause, rainfall, clauses[place + 1 :])
                for period in context.periods(parsed, moments):
                    if "commenc" in words and moments and not context.label.periods:
                        period = _opened(period)
                    for mention in places if (bounds := context.bounds(period)) else ():
                        assert bounds
                        yield Statement(
                            amount=Rain(tuple(rainfall.falls), rainfall.spread),
                            start=bounds[0],
                            end=bounds[1],
                            districts=mention.districts,
                            region=mention.region,
                            likelihood=likelihood,
                            line=sentence.line_at(rainfall.figure),
                        )

    def _borrowed_time(
        self, rainfalls: Sequence[_Rainfall], clauses: Sequence[list[Clause]], place: int
    ) -> list[Moment]:
        """A clause with no days has those of its label, else of the clause after or before."""
        before = [c.moments for each in clauses[:place] for c in each if c.moments][-1:]
        after = [c.moments for each in clauses[place + 1 :] for c in each if c.moments][:1]
        is_completed = place + 1 < len(clauses) and _completes(rainfalls, clauses, place + 1)
        if rainfalls[place].is_with and clauses[place - 1][-1].moments and not is_completed:
            return before[0]
        if self._context.label.periods and self._context.label.narrows and not is_completed:
            return []
        return next(iter(after + before), [])

    def _where(
        self,
        parsed: Parsed,
        places: Places | None,
        clause: Clause,
        rainfall: _Rainfall,
        later: Sequence[list[Clause]],
    ) -> Places:
        context = self._context
        if places is None:
            places = context.inherited(clause.places, self._places)
        if places is None:
            following = (context.places(parsed, c.places) for each in later for c in each)
            ahead = next((each for each in following if each is not None), None)
            is_first = not any(each.span[0] < rainfall.start for each in parsed.places)
            places = ahead if is_first and ahead is not None else self._places
        self._places = places
        return tuple(each for each in places if each.districts)


def _completes(rainfalls: Sequence[_Rainfall], clauses: Sequence[list[Clause]], place: int) -> bool:
    """In "heavy over A and extremely heavy at isolated places on the 25th", both are for A then."""
    first, second = clauses[place - 1][-1], clauses[place][0]
    before, own = (Rain(tuple(each.falls)).severity[0] for each in rainfalls[place - 1 : place + 1])
    is_open = bool(first.places and not first.moments and second.moments and not second.places)
    return is_open and (own > before or rainfalls[place].is_with)


def _opened(period: Period) -> Period:
    return replace(period, end=None) if period.start_by == period.end else period


def _is_cut_short(sentence: Sentence, rainfall: _Rainfall, clauses: Sequence[Clause]) -> bool:
    is_last = rainfall.end == len(sentence.text) and not sentence.text.endswith((".", ";"))
    return is_last and not (rainfall.is_with or clauses[0].places or clauses[0].moments)


def _rainfalls(terms: Sequence[re.Match[str]], parsed: Parsed) -> list[_Rainfall]:
    """A new one begins where a word for rain follows a place or a day."""
    text = parsed.sentence.lower
    found: list[_Rainfall] = []
    adjective: Spread | None = None
    reached = 0
    for term in terms:
        last = found[-1] if found else None
        is_new = last is None or bool(parsed.marks(reached, term.start()))
        is_new |= ";" in text[reached : term.start()]
        if last and is_new and term["places"] and _lacks_spread(last):
            _add_spread(last, _spread(term[0]))  # "over Odisha at a few places"
            continue
        if last is None or is_new:
            last = _begun(found, term, text)
        gap, reached = text[reached : term.start()].strip(" ,"), term.end()
        if term["adjective"]:
            adjective = _spread(term[0])
        elif term["places"]:
            _add_spread(last, _spread(term[0]))
        elif term["heavy"]:
            last.is_paired = bool(last.falls) and gap in ("and", "&")
            if last.is_paired and last.falls[-1].spread is Spread.ISOLATED:
                adjective = adjective or Spread.ISOLATED
            last.falls.append(_fall(term[0], adjective))
            last.figure, adjective = term.start(), None
        elif adjective:
            last.spread, adjective = adjective, None
    return found if any(term["heavy"] or term["noun"] for term in terms) else []


def _begun(found: list[_Rainfall], term: re.Match[str], text: str) -> _Rainfall:
    start = term.start() if found else 0
    new = _Rainfall(start, len(text), figure=term.start())
    if found:
        last = found[-1]
        # "...; on the 28th, heavy rain": the words after a semicolon go with what follows.
        semicolon = max(text.rfind(mark, last.figure, start) for mark in (";", "while", "whereas"))
        last.end = new.start = start if semicolon < 0 else semicolon
        new.is_with = bool(_WITH.search(text, max(0, start - 25), start))
        new.changes = bool(_CHANGES.search(text, max(0, start - 35), start))
        new.spread = last.spread if new.is_with else None
        if term["places"]:  # "at a few places over A and at isolated places over B"
            new.falls = [replace(fall, spread=None) for fall in last.falls[-1:]]
    found.append(new)
    return new


def _lacks_spread(rainfall: _Rainfall) -> bool:
    return (rainfall.falls[-1].spread if rainfall.falls else rainfall.spread) is None


def _add_spread(rainfall: _Rainfall, spread: Spread) -> None:
    if rainfall.falls:
        rainfall.falls[-1] = replace(rainfall.falls[-1], spread=spread)
        if rainfall.is_paired and rainfall.falls[-2].spread is None:
            rainfall.falls[-2] = replace(rainfall.falls[-2], spread=spread)
    else:
        rainfall.spread = spread


def _spread(words: str) -> Spread:
    """Of "scattered to fairly widespread", the wider."""
    return max(Spread[str(match.lastgroup)] for match in _SPREAD_WORD.finditer(words))


def _fall(words: str, spread: Spread | None) -> Fall:
    names = re.findall(r"(extreme|exceptional|very|heavy)(?:ly)?(?:[ -]heavy)?", words)
    by_name = {"heavy": RainClass.HEAVY, "very": RainClass.VERY_HEAVY}
    classes = sorted({by_name.get(name, RainClass.EXTREMELY_HEAVY) for name in names})
    return Fall(classes[-1], classes[0] if len(classes) > 1 else None, spread)


def _yielding(statement: Statement, others: Sequence[Statement]) -> list[Statement]:
    """The narrower statement prevails, so light rain or rain with no end must leave room.

    "Rain will commence over the coast" says nothing against heavy rain over the state later.
    """
    parts = [statement]
    if statement.end and statement.amount.severity[0]:
        return parts
    own = set(statement.districts)
    for other in others:
        if other.amount.severity[0] > statement.amount.severity[0] and own < set(other.districts):
            parts = [kept for part in parts for kept in _outside(part, other)]
    return parts


def _outside(part: Statement, other: Statement) -> Iterator[Statement]:
    if part.start < other.start:
        yield replace(part, end=min(part.end or other.start, other.start))
    if other.end and (part.end is None or other.end < part.end):
        yield replace(part, start=max(part.start, other.end))


def _merged(found: Sequence[Statement]) -> list[Statement]:
    """What one sentence says of one place and time is one statement."""
    merged: dict[object, Statement] = {}
    for each in found:
        key = each.districts, each.start, each.end
        earlier = merged.get(key, each)
        assert isinstance(each.amount, Rain)
        assert isinstance(earlier.amount, Rain)
        falls = dict.fromkeys((*earlier.amount.falls, *each.amount.falls))
        rain = Rain(
            tuple(sorted(falls, key=lambda fall: fall.heaviest)),
            earlier.amount.spread or each.amount.spread,
        )
        merged[key] = replace(max(earlier, each, key=lambda s: s.amount.severity), amount=rain)
    return list(merged.values())
