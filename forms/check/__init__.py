"""Reading a finished set back, to find where it disagrees with itself or breaks the SOP."""

from collections.abc import Callable, Mapping
from pathlib import PurePosixPath

from forms.check import comparison, integrity, weather
from forms.check.files import cap, navic, navtex, pdf, text
from forms.check.finding import Finding
from forms.check.manifest import Entry, read_manifest
from forms.check.reading import Reading
from models.product import Kind

__all__ = ["Finding", "check_set"]

_Read = Callable[[Reading, Entry, str], None]
# NavIC's other two forms are read with its sentences.
_BY_SUFFIX: dict[str, _Read] = {
    ".txt": text.read,
    ".pdf": pdf.read,
    ".navtex": navtex.read,
    ".xml": cap.read,
    ".nmea": navic.read,
}


def check_set(files: Mapping[str, bytes]) -> tuple[Finding, ...]:
    """`files` is a whole set by relative path, as `forms.export.set_files` gives it."""
    manifest, unsealed = read_manifest(files)
    reading = Reading(files, manifest)
    for entry in manifest.products:
        for path in filter(files.__contains__, entry.files):
            if read := _reader(entry, path):
                read(reading, entry, path)
    claims, record = reading.claims, reading.record
    sealed = all(each.field != "decisions" for each in unsealed)
    findings = [
        *comparison.disagreements(claims, record, sealed=sealed),
        *comparison.illegal_signals(claims, record),
        *comparison.omissions(manifest.products, claims, record),
        *weather.omissions(manifest.products, reading.tellings, claims, record),
        *reading.findings,
        *integrity.listing_faults(files, manifest),
        *integrity.changes(files, manifest),
        *unsealed,
    ]
    # A copy is not blamed for differing from an original that is itself at fault.
    faulty = {each.path for each in findings}
    findings += [each for each, original in reading.differences if original not in faulty]
    return tuple(sorted(dict.fromkeys(findings), key=lambda each: each.path))


def _reader(entry: Entry, path: str) -> _Read | None:
    suffix = PurePosixPath(path).suffix
    if (entry.kind, suffix) == (Kind.NAVTEX, ".txt"):
        return navtex.read_sheet
    return _BY_SUFFIX.get(suffix)
