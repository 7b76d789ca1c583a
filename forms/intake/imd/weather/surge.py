"""Storm surge: its heights, and the shore districts that each is said of."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from forms.intake.imd.places import Mention, shore_of
from forms.intake.imd.weather import amounts
from forms.intake.imd.weather.amounts import Figure
from forms.intake.imd.weather.clauses import Clause, Parsed
from forms.intake.imd.weather.context import Context
from forms.intake.imd.weather.moments import Moment, Relative
from forms.intake.imd.weather.periods import Period
from forms.intake.imd.weather.sentences import Sentence, Span
from forms.intake.imd.weather.steps import FALLS
from models.atlas.regions import load_regions
from models.weather import Statement, Surge

_ABOUT_SURGE = re.compile(r"\b(?:surges?|tidal waves?|inundat\w+|above (?:the )?astronomical)\b")
_PEAK = re.compile(r"\b(?:peak|maximum|highest)\b")
_EXTENT = re.compile(r"\bextent\b|\d ?km\b")
_NOWHERE = Mention((0, 0), (), (), "", False)


class SurgeReader:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._statements: list[Statement] = []
        self._last: list[Statement] = []  # those of the last sentence that gave heights

    def statements(self) -> list[Statement]:
        return self._statements

    def read(self, sentence: Sentence, *, opens_paragraph: bool) -> bool:
        figures = list(amounts.heights(sentence.lower))
        is_listed = figures and self._context.label.places
        if not (_ABOUT_SURGE.search(sentence.lower) or is_listed):
            return False
        parsed = self._context.parsed(sentence, [each.span for each in figures])
        peak = _PEAK.search(sentence.lower, figures[-1].span[1]) if figures else None
        if peak and any(each.span[0] > peak.start() for each in parsed.places):
            parts = sentence.split_at(peak.start())  # "..., and will be highest near Kakinada"
            is_read = self.read(parts[0], opens_paragraph=opens_paragraph)
            peaks = self._without_height(self._context.parsed(parts[1]))
            self._statements += peaks
            return is_read or bool(peaks)
        if figures:
            found = [
                statement
                for figure, span in zip(figures, _spans(parsed, figures), strict=True)
                for statement in self._of_height(parsed, figure, span)
            ]
            self._last = found = _without_placeless(found)
        else:
            found = self._without_height(parsed)
        self._statements += found
        return bool(found)

    def _of_height(self, parsed: Parsed, figure: Figure, span: Span) -> Iterator[Statement]:
        if not isinstance(figure.amount, Surge):
            self._context.doubt_of(parsed.sentence, figure.span, "height", "is not possible")
            return
        for clause in parsed.clauses(*span):
            yield from self._at(parsed, clause, figure.amount, figure.span[0])

    def _without_height(self, parsed: Parsed) -> list[Statement]:
        """Such as "The peak surge is expected over ...", or "It is likely to inundate ..."."""
        text = parsed.sentence.lower
        is_new = re.search("surge|tidal", text) and not self._statements
        if _EXTENT.search(text) or not (parsed.places or is_new):
            return []
        before = max(self._last, key=lambda each: each.amount.severity, default=None)
        is_peak = bool(_PEAK.search(text))
        goes_on = before and (is_peak or not (before.districts or "surge" in text))
        surge = before.amount if before and goes_on else Surge()
        assert isinstance(surge, Surge)
        found = [
            statement
            for clause in parsed.clauses()
            for statement in self._at(parsed, clause, replace(surge, highest=is_peak), 0)
        ]
        if before and goes_on and not parsed.moments:
            found = [replace(each, start=before.start, end=before.end) for each in found]
        if before and found and not is_peak and not before.districts:
            self._statements = [each for each in self._statements if each is not before]
        return found

    def _at(self, parsed: Parsed, clause: Clause, surge: Surge, offset: int) -> Iterator[Statement]:
        context, sentence = self._context, parsed.sentence
        places = context.places(parsed, clause.places)
        if places is None:
            places = context.inherited(clause.places)
        regions = load_regions()
        for period in self._periods(parsed, clause.moments or parsed.moments):
            start, end = context.bounds(period) or (context.times.analysis, None)
            for mention in (_NOWHERE,) if places is None else places:
                districts = _on_shore(mention)
                if districts or mention is _NOWHERE:
                    yield Statement(
                        amount=surge,
                        start=start,
                        end=end,
                        districts=districts,
                        areas=regions.strips_of(districts),
                        region=mention.region,
                        last=bool(FALLS.search(sentence.lower)),
                        likelihood=amounts.likelihood(sentence.lower),
                        line=sentence.line_at(offset),
                    )
                for name in _inland(mention):
                    text = f"{name} has no coast on the map, so it gets no surge warning."
                    context.doubt(text, sentence.line_at(offset))

    def _periods(self, parsed: Parsed, said: Sequence[Moment]) -> list[Period]:
        context = self._context
        dated = [each for each in said if each.relative is not Relative.LANDFALL]
        landfall = context.times.landfall
        if not dated and (said or not context.label.periods):
            # A landfall at one stated hour has no length.
            return [Period(*landfall)] if landfall and landfall[0] < landfall[1] else [Period()]
        return context.periods(parsed, said if landfall else dated)


def _spans(parsed: Parsed, figures: Sequence[Figure]) -> list[Span]:
    """The words of each height. They follow it, unless the sentence puts the places first."""
    starts = [each.span[0] for each in parsed.places]
    is_led = starts and starts[0] < figures[0].span[0] and starts[-1] < figures[-1].span[0]
    cuts = [f.span[1] for f in figures[:-1]] if is_led else [f.span[0] for f in figures[1:]]
    return list(pairwise([0, *cuts, len(parsed.bare)]))


def _on_shore(mention: Mention) -> tuple[str, ...]:
    regions = load_regions()
    if mention.region:
        return regions.on_shore(mention.districts)
    shores = (regions.on_shore([each]) or shore_of(each) for each in mention.districts)
    return tuple(dict.fromkeys(each for shore in shores for each in shore))


def _inland(mention: Mention) -> list[str]:
    """The places that are named for a surge but have no shore."""
    if mention.region:
        return [] if _on_shore(mention) else [mention.region]
    regions = load_regions()
    # An old name also brings the districts that were split from it, which were not named.
    offshoots = {each for split in regions.listed.splits.values() for each in split.offshoots}
    return [
        regions.geography.districts[each].name
        for each in mention.districts
        if not (regions.on_shore([each]) or shore_of(each) or each in offshoots)
    ]


def _without_placeless(found: list[Statement]) -> list[Statement]:
    """In "1-2 m, with a peak of 3 m over Puri", the lower height is for no place that is named."""
    placed = {each.amount for each in found if each.districts}
    return [each for each in found if each.districts or each.amount not in placed]
