"""The manifest's decisions, looked up by the names that the files use."""

import re
from collections.abc import Iterable

from forms.check.claims import letters
from forms.check.manifest import Manifest
from forms.check.prose import in_digits, lowered
from forms.decisions import EITHER, NONE
from forms.report import stamp

_SEPARATOR = re.compile(r"(, and |, | and )")
_LONGEST_NAME = 9  # in pieces and separators: "Dadra and Nagar Haveli and Daman and Diu" has 7


class Record:
    def __init__(self, manifest: Manifest) -> None:
        self.time = manifest.time
        self._facts = dict(manifest.decisions)
        for entry in manifest.products:
            self._facts[entry.subject] = {
                "serial number": str(entry.serial),
                "time of issue": stamp(entry.issued),
                "validity": stamp(entry.valid_until),
            }
        # A set that was drafted before there was a weather table has none.
        self.has_rows = any(f.endswith(" rows") for fields in self._facts.values() for f in fields)
        self._named: dict[str, dict[str, str]] = {}
        for subject in manifest.decisions:
            kind, _, name = subject.partition(" ")
            self._named.setdefault(kind, {})[letters(in_digits(lowered(name)))] = subject

    def values(self, subject: str, field: str) -> list[str]:
        recorded = self._facts.get(subject, {}).get(field)
        return recorded.split(EITHER) if recorded else []

    def spelling(self, subject: str, field: str) -> str:
        """The record's own name for a field that holds a town's name, which files recase."""
        fields = self._facts.get(subject, {})
        if field in fields:
            return field
        return next((each for each in fields if letters(each) == letters(field)), field)

    def every(self, kind: str) -> tuple[str, ...]:
        """The subjects of one kind: system, port, district or area."""
        return tuple(self._named.get(kind, {}).values())

    def find(self, kind: str, name: str) -> str | None:
        return self._named.get(kind, {}).get(letters(name))

    def listed(self, kind: str, names: str) -> list[str]:
        """The subjects of "a, b and c", with a stand-in for each name that is not recorded."""
        pieces, subjects = _SEPARATOR.split(names), []
        while pieces:
            for count in range(min(len(pieces), _LONGEST_NAME), 0, -2):
                if subject := self.find(kind, "".join(pieces[:count])):
                    break
            subjects.append(subject or f"{kind} {pieces[0].title()}")
            del pieces[: count + 1]
        return subjects

    def within(self, kind: str, text: str) -> tuple[str, ...]:
        """The subjects in the states or seas that a text names."""
        said = letters(text)
        return tuple(
            subject
            for subject in self.every(kind)
            if any(letters(each) in said for each in self.values(subject, "within"))
        )

    def names(self, systems: Iterable[str]) -> dict[str, str]:
        """Those that have a name, by that name in lower case."""
        named = ((name, each) for each in systems for name in self.values(each, "name"))
        return {name.lower(): each for name, each in named if name != NONE}


def name_of(subject: str) -> str:
    return subject.partition(" ")[2]
