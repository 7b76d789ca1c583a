"""The state of one check: the set, and what has been read from it so far."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from forms.check import weather, wording
from forms.check.claims import Claim
from forms.check.finding import Finding
from forms.check.manifest import Entry, Manifest
from forms.check.prose import Borrowed, in_digits
from forms.check.readers.coded import AviationReader, FleetCodeReader
from forms.check.readers.districts import DistrictReader
from forms.check.readers.heading import HeadingReader
from forms.check.readers.ports import PortReader
from forms.check.readers.reader import Reader
from forms.check.readers.steps import StepReader, Telling
from forms.check.readers.system import SystemReader
from forms.check.readers.waters import WatersReader
from forms.check.record import Record
from forms.check.translations import Language
from models.product import Kind

_PROSE = (HeadingReader, SystemReader, PortReader, DistrictReader, WatersReader)
_READERS: dict[Kind, tuple[type[Reader], ...]] = {
    Kind.AVIATION: (AviationReader,),
    Kind.SEA_AREA: (*_PROSE, FleetCodeReader),
    Kind.NAVIC: (SystemReader,),
    Kind.SMS: (),
}


class Reading:
    def __init__(self, files: Mapping[str, bytes], manifest: Manifest) -> None:
        self.files, self.record = files, Record(manifest)
        self.claims: dict[str, list[Claim]] = defaultdict(list)
        self.tellings: dict[str, list[Telling]] = {}
        self.findings: list[Finding] = []
        self.differences: list[tuple[Finding, str]] = []
        self._languages: dict[str, Language] = {}
        self._quoted = Borrowed(manifest.quoted)
        self._borrowed = Borrowed([*manifest.quoted, *manifest.typed])

    def fault(self, path: str, field: str, text: str) -> None:
        self.findings.append(Finding(path, field, text))

    def differs(self, findings: Iterable[Finding], original: str) -> None:
        """Where a copy differs from its `original`, which may yet prove to be the one at fault."""
        self.differences += [(each, original) for each in findings]

    def text(self, path: str) -> str:
        return self.files.get(path, b"").decode(errors="replace")

    def language(self, code: str) -> Language:
        if code not in self._languages:
            self._languages[code] = Language(code, self.record)
        return self._languages[code]

    def english(self, path: str, entry: Entry, text: str) -> list[str]:
        """Take a text's claims and faults of wording, and give the sentences that were read."""
        own = self._quoted.sentences(text, remarks=True)
        drafted = self._borrowed.sentences(text)
        self.findings += wording.forbidden_terms(path, entry, own)
        self.findings += wording.wording_faults(path, entry, drafted)
        sentences = list(map(in_digits, drafted))
        others = self._without_steps(path, entry, sentences)
        for kind in _READERS.get(entry.kind, _PROSE):
            reader = kind(entry, self.record)
            self.claims[path] += [claim for each in others for claim in reader.read(each)]
        return sentences

    def _without_steps(self, path: str, entry: Entry, sentences: list[str]) -> list[str]:
        """Steps of weather are held against the table's rows, and not against its summaries."""
        if not self.record.has_rows:
            return sentences
        reader = StepReader(self.record)
        others = [each for each in sentences if not reader.takes(each)]
        self.tellings.setdefault(path, []).extend(reader.tellings)
        self.findings += weather.misstatements(path, entry, reader.tellings, self.record)
        return others
