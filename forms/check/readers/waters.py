"""The winds that a bulletin gives for sea areas and coasts, to ships and to fishermen."""

import re
from collections.abc import Iterator

from forms.check.claims import Claim, Figures, Period
from forms.check.manifest import Entry
from forms.check.readers import phrases
from forms.check.readers.phrases import FIGURE, TENTH
from forms.check.readers.reader import Reader, claims
from forms.check.record import Record

_HEADING = re.compile(r"(?:along and off the )?([^:]+?)(?: coasts?)?(?: \(in .*\))?(?::|\.?$)")
_CLOSED = re.compile(
    r"(?:not to go (?:into|out to sea along and off) the|be (?P<caution>cautious) in the waters of)"
    r" (?P<names>.+?)(?: coasts?)? (?P<word>on|from|until) (?P<days>(?:the |noon |\w+day |\d).*)"
)
_WAVES = re.compile(rf"wave height ({FIGURE})(?: to ({FIGURE}))? m")
_LONGEST_NAME = 5  # in words


class WatersReader(Reader):
    """A wind belongs to the areas that were named last."""

    def __init__(self, entry: Entry, record: Record) -> None:
        super().__init__(entry, record)
        self._areas: list[str] = []

    def read(self, sentence: str) -> Iterator[Claim]:
        if found := _CLOSED.search(sentence):
            yield from self._closed(found)
        elif sentence.startswith(("wind: ", "sea: ")):
            yield from self._conditions(sentence)
        elif re.match(r"(?:on|from) \w+day \d[^:]*:", sentence):
            yield from self._day_by_day(sentence)
        elif not sentence.startswith(("weather: ", "visibility: ")):
            self._areas = self._named(sentence) or self._areas
            if re.search(r": winds of \d", sentence):
                yield from self._each(sentence)
            elif sentence.startswith("outlook: ") and " utc" in sentence:
                yield from self._outlook(sentence)

    def _named(self, sentence: str) -> list[str]:
        """A list of areas alone, or one area that ends the sentence: "Gale over Comorin area"."""
        if not (found := _HEADING.match(sentence)):
            return []
        words = found[1].split()
        endings = (" ".join(words[-count:]) for count in range(_LONGEST_NAME, 0, -1))
        last = next(filter(None, (self._record.find("area", each) for each in endings)), None)
        if last is None:
            return []
        listed = self._record.listed("area", found[1])
        return listed if set(listed) <= set(self._record.every("area")) else [last]

    def _each(self, sentence: str, field: str = "{}") -> Iterator[Claim]:
        winds = list(phrases.winds(sentence))
        return (claim for area in self._areas for claim in claims([area], winds, field))

    def _conditions(self, sentence: str) -> Iterator[Claim]:
        yield from self._each(sentence)
        if found := _WAVES.search(sentence):
            for figure in filter(None, found.groups()):
                height = Figures((float(figure),), TENTH)
                yield from (Claim((area,), "wave height", height, found[0]) for area in self._areas)

    def _outlook(self, sentence: str) -> Iterator[Claim]:
        sentence, _, peak = sentence.partition("winds reaching")
        yield from self._each(peak, "peak {}")
        for word, moment in re.findall(r"(from|until) (\d+ \w+)", sentence) if self._areas else ():
            yield from self._spell(self._areas, "onset" if word == "from" else "end", moment)

    def _day_by_day(self, sentence: str) -> Iterator[Claim]:
        for _, value, said in self._times(sentence):
            day = value.start.date() if isinstance(value, Period) and value.start else said
            yield from self._each(sentence, f"{{}} on {day}")

    def _closed(self, found: re.Match[str]) -> Iterator[Claim]:
        days, of = (
            list(self._times(found["days"].rpartition(" to ")[2])),
            " of caution" if found["caution"] else "",
        )
        areas = self._record.listed("area", found["names"])
        if found["word"] != "until":
            for area in areas:
                first = found["days"].partition(" to ")[0]
                yield from self._spell([area], f"first day{of}", first)
        if not found["days"].endswith(" onwards."):
            yield from (c for area in areas for c in claims([area], days[-1:], f"last day{of}"))
