"""Flash flood guidance: a risk and its hours, and then the districts of each subdivision."""

import re
from collections.abc import Iterator
from itertools import pairwise

from forms.intake.imd.weather import amounts
from forms.intake.imd.weather.clauses import Parsed
from forms.intake.imd.weather.context import Context
from forms.intake.imd.weather.periods import Period
from forms.intake.imd.weather.sentences import Sentence
from models.weather import Flood, FloodRisk, Likelihood, Statement

_RISK = re.compile(
    r"\b(low|moderate|high)(?: ?(?:to|/|-) ?(?:very )?(low|moderate|high))?"
    r"(?= (?:flash|flood|risk|threat))|(?:risk|threat) (?:is |will be )(low|moderate|high)"
    r"(?: to (low|moderate|high))?"
)
_WATERSHEDS = re.compile(
    r"over (?:a )?(?:few |some |many )?watersheds?(?: (?:&|and) neighbou?rhoods?)?"
    r"|(?:of |over )?(?:the )?following|met\.? sub-? ?divisions?"
)
_HEADS_LIST = re.compile(r"(?: (?:&|and) \w+)? ?(?::|- )")
_VERB = re.compile(r"\b(?:is|are|may|will|would|likely|occur)\b")


class FloodReader:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._statements: list[Statement] = []
        self._flood: Flood | None = None
        self._periods: list[Period] = []
        self._likelihood: Likelihood | None = None

    def statements(self) -> list[Statement]:
        """A subdivision whose own districts are listed with the same risk was only their title."""
        listed = {
            (each.amount, each.end, district)
            for each in self._statements
            for district in each.districts
            if not each.region
        }
        return [
            each
            for each in self._statements
            if not (
                each.region and any((each.amount, each.end, d) in listed for d in each.districts)
            )
        ]

    def open_section(self) -> None:
        self._flood, self._periods = None, []

    def read(self, sentence: Sentence, *, opens_paragraph: bool) -> bool:
        if (note := sentence.lower.find("surface runoff")) > 0:  # the list has no full stop
            sentence = sentence.split_at(note)[0]
        text = sentence.lower
        risks = list(_RISK.finditer(text))
        if not risks and (self._flood is None or _VERB.search(text)):
            return False
        parsed = self._context.parsed(
            sentence, [each.span() for each in _WATERSHEDS.finditer(text)]
        )
        count = len(self._statements)
        cuts = [0, *(risk.start() for risk in risks[1:]), len(text)]
        for place, (start, end) in enumerate(pairwise(cuts)):
            if risks:
                self._take_risk(parsed, risks[place], start, end)
            self._statements += self._listed(parsed, start, end)
        is_lead_in = text.endswith(":") or bool(risks and re.search(r"following|below", text))
        return is_lead_in or len(self._statements) > count

    def _take_risk(self, parsed: Parsed, risk: re.Match[str], start: int, end: int) -> None:
        classes = sorted({FloodRisk[word.upper()] for word in risk.groups() if word})
        self._flood = Flood(classes[-1], classes[0] if len(classes) > 1 else None)
        self._likelihood = amounts.likelihood(parsed.sentence.lower)
        own = [each for each in parsed.moments if start <= each.span[0] < end] or parsed.moments
        # The heading's "till 1130 IST" is more exact than the sentence's "next 6 hours".
        is_vague = self._context.label.periods and all(each.relative for each in own)
        if own or self._context.label.periods or not self._periods:
            self._periods = self._context.periods(parsed, () if is_vague else own)

    def _listed(self, parsed: Parsed, start: int, end: int) -> Iterator[Statement]:
        assert self._flood
        for where in parsed.places:
            mention = where.mention
            if not (mention and mention.districts and start <= where.span[0] < end):
                continue
            # A subdivision before a dash or a colon only heads the list of its districts.
            if _HEADS_LIST.match(parsed.sentence.lower, where.span[1]):
                continue
            for bounds in filter(None, map(self._context.bounds, self._periods)):
                yield Statement(
                    amount=self._flood,
                    start=bounds[0],
                    end=bounds[1],
                    districts=mention.districts,
                    region=mention.region,
                    likelihood=self._likelihood,
                    line=parsed.sentence.line_at(where.span[0]),
                )
