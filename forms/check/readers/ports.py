"""The signals that a bulletin says are up, and what a port's own message tells it."""

import re
from collections.abc import Iterator

from forms.check.claims import Claim, Figures, Terms
from forms.check.manifest import Entry
from forms.check.readers import phrases
from forms.check.readers.reader import Reader, claims
from forms.check.record import Record
from models.signals import Signal, numeral

_SIGNALS = {numeral(each).lower(): each for each in Signal}
_TERM = "|".join(sorted({each.term.lower() for each in Signal if each}, key=len, reverse=True))
_LISTED = re.compile(rf"(?:({_TERM}) )?signal:? no (\w+) (?:is hoisted )?at (.+?)\.?$")
_ORDERED = re.compile(r"signal number (\d+)(?: \(([^)]*)\))?")
ADDRESS = re.compile(r"to the port officer, (.+?)\.?$")


class PortReader(Reader):
    def __init__(self, entry: Entry, record: Record) -> None:
        super().__init__(entry, record)
        self._port: tuple[str, ...] = ()

    def read(self, sentence: str) -> Iterator[Claim]:
        if found := _LISTED.search(sentence):
            signal = _SIGNALS.get(found[2])
            named = signal is not None and found[1] in (None, signal.term.lower())
            said = found[0][: found.start(3) - found.start()].removesuffix(" at ")
            for port in self._record.listed("port", found[3]):
                yield Claim((port,), "signal", Terms(found[2]) if named else Terms(), said)
        elif found := ADDRESS.match(sentence):
            self._port = (self._record.find("port", found[1]) or f"port {found[1].title()}",)
        elif self._port:
            yield from self._orders(sentence)
            yield from self._weather(sentence)

    def _orders(self, sentence: str) -> Iterator[Claim]:
        orders = list(_ORDERED.finditer(sentence))
        fields = ["signal"] * len(orders)
        if orders and sentence.startswith(("lower", "replace")):
            fields[0] = "previous signal"
        for field, found in zip(fields, orders, strict=True):
            yield Claim(self._port, field, _ordered(int(found[1]), found[2]), found[0])
        if sentence.startswith(("lower signal", "no signal is to be")):
            yield Claim(self._port, "signal", Terms(numeral(Signal.NONE)), sentence)
        if "section signal" in sentence:
            pairs = re.findall(r"(\d+) \((\w+)\)", sentence)
            alike = all(_SIGNALS.get(roman) == int(figure) for figure, roman in pairs)
            sections = Terms("".join(roman for _, roman in pairs)) if alike else Terms()
            yield Claim(self._port, "sections", sections, sentence)

    def _weather(self, sentence: str) -> Iterator[Claim]:
        if "your port" not in sentence:
            return
        yield from claims(self._port, phrases.winds(sentence))
        yield from self._spell(self._port, "onset", sentence)
        if found := re.search(r"next (\d+)(?: \((\d+)\))? hours", sentence):
            for figure in filter(None, found.groups()):
                hours = Figures((int(figure),))
                yield Claim(self._port, "hours of squally weather", hours, found[0])


def _ordered(number: int, label: str | None) -> Terms:
    """The number in words, if the short form beside it is the same signal's."""
    alike = (each for each in Signal if each == number and label in (None, each.label.lower()))
    return Terms(*map(numeral, alike))
