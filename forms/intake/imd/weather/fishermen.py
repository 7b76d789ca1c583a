"""Where and when fishermen are told not to go out, or to take care."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from itertools import groupby

from forms.intake.imd.places import Mention
from forms.intake.imd.weather.clauses import Clause, Parsed, Sort
from forms.intake.imd.weather.context import Context
from forms.intake.imd.weather.periods import DAY, Period
from forms.intake.imd.weather.sentences import Sentence
from models.atlas.regions import load_regions
from models.errors import Notice
from models.units import IST
from models.weather import Advice, Fishing, Statement

ADVICE = re.compile(
    r"(?P<ban>\b(?:not|never) (?:to )?(?:ventur|go\b|enter|sail|put out)|to not venture"
    r"|\b(?:avoid|refrain from|against) (?:ventur|fishing|going (?:in)?to (?:the )?sea)"
    r"|\b(?:keep|stay) (?:out|away|off))"
    r"|(?P<care>\bcautio(?:us|n)\b|\bcareful\b)"
)
SUSPENSION = re.compile(r"suspension of (?:all )?fishing|fishing [a-z ]{0,25}suspended")
AT_SEA = re.compile(
    r"\b(?:those|(?:the )?fisher ?men)(?: fishermen)?,? (?:who (?:are|have) )?(?:already |gone )?"
    r"(?:out )?(?:at|in|over|into) (?:the )?(?:deep |high |open )?seas?\b[^.]{0,200}?"
    r"\b(?:return|come back)|\b(?:advised|requested) to (?:return|come back)"
)
_VERB = re.compile(r"\b(?:is|are|may|will|would|should|likely|advised|be|to remain)\b")
_MAY = re.compile(r"\d\w{0,2} may|may \d")
_THE_SEA = re.compile(r"(?:into|in|over|off) (?:the )?(?:deep |open |high )?seas?\b(?! off)")


def is_list_item(sentence: Sentence) -> bool:
    """Such as "Westcentral Bay of Bengal till the 29th", with no verb."""
    is_water = re.search(r"\b(?:bay|sea|coasts?|gulf|area|islands?|bob)\b", sentence.lower)
    return bool(is_water) and not _VERB.search(_MAY.sub("", sentence.lower))


class FishermenReader:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._own: list[Statement] = []
        self._repeated: list[Statement] = []
        self._advice = Advice.DO_NOT_VENTURE
        self._lead_periods: list[Period] = []
        self._is_repeat = False

    def open_section(self, *, is_repeat: bool) -> None:
        """Lines that are repeated among the actions yield to the fishermen's own section."""
        self._is_repeat = is_repeat
        self._advice, self._lead_periods = Advice.DO_NOT_VENTURE, []

    def statements(self) -> list[Statement]:
        found = list(self._own)
        told = {area for each in self._own for area in each.areas}
        for _, same_line in groupby(self._repeated, lambda each: each.line):
            self._note_difference(list(same_line))
        for each in self._repeated:
            if areas := tuple(area for area in each.areas if area not in told):
                found.append(replace(each, areas=areas))
        return found

    def read(self, sentence: Sentence, *, opens_paragraph: bool) -> bool:
        text = sentence.lower
        advices = list(ADVICE.finditer(text))
        parsed = self._context.parsed(sentence)
        if not (advices or SUSPENSION.search(text) or parsed.is_list):
            return False
        cuts = [0, *(each.start() for each in advices[1:]), len(text)]
        found: list[Statement] = []
        for place, start in enumerate(cuts[:-1]):
            if advices:
                is_ban = advices[place]["ban"]
                self._advice = Advice.DO_NOT_VENTURE if is_ban else Advice.BE_CAUTIOUS
                self._lead_periods = []
            for clause in parsed.clauses(start, cuts[place + 1]):
                found += self._read(parsed, clause)
        is_lead_in = bool(advices) and bool(
            re.search(r"(?::-?|\b(?:into|in to|over|venture))$|following|below", text)
        )
        if is_lead_in and not found and parsed.moments:
            self._lead_periods = self._context.periods(parsed, parsed.moments)
        is_repeat = self._is_repeat or (not advices and SUSPENSION.search(text))
        (self._repeated if is_repeat else self._own).extend(found)
        return bool(found) or is_lead_in

    def _read(self, parsed: Parsed, clause: Clause) -> Iterator[Statement]:
        context, sentence = self._context, parsed.sentence
        said = [
            each
            for each in clause.places
            if each.sort is not Sort.OFF_MAP
            or not (
                _THE_SEA.match(sentence.lower, each.span[0]) and each.span[1] - each.span[0] < 22
            )
        ]
        places = context.places(parsed, said)
        if places is None and not sentence.lower.endswith((":", "into")):
            places = context.inherited(said)
        is_listed = self._lead_periods and not clause.moments
        periods = self._lead_periods if is_listed else context.periods(parsed, clause.moments)
        for period in periods:
            timed = period if period.is_stated else Period(end=context.times.issued + DAY)
            for mention in (places or ()) if (bounds := context.bounds(timed)) else ():
                assert bounds
                is_here = any(each.mention is mention for each in said)
                if areas := _waters(mention):
                    yield Statement(
                        amount=Fishing(self._advice),
                        start=bounds[0],
                        end=bounds[1],
                        areas=areas,
                        region=mention.region,
                        line=sentence.line_at(mention.span[0] if is_here else 0),
                    )

    def _note_difference(self, repeated: Sequence[Statement]) -> None:
        geography = load_regions().geography
        areas = {**geography.sea_areas, **geography.strips}
        names = [
            areas[area].name + (" coast" if areas[area].is_strip else "")
            for statement in repeated
            for area in statement.areas
            if (own := [each for each in self._own if area in each.areas])
            and _days([statement]) != _days(own)
        ]
        if names:
            text = (
                f"The actions give fishermen other days for {', '.join(names)}. The days of the "
                "fishermen's warning are used."
            )
            self._context.notices.append(Notice(text, line=repeated[0].line))


def _waters(mention: Mention) -> tuple[str, ...]:
    return mention.areas or load_regions().strips_of(mention.districts)


def _days(found: Sequence[Statement]) -> tuple[date, date | None]:
    first = min(each.start for each in found).astimezone(IST).date()
    ends = [each.end for each in found if each.end]
    last = (max(ends) - timedelta(seconds=1)).astimezone(IST).date() if ends else None
    return first, last if len(ends) == len(found) else None
