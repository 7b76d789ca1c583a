"""Plain text: a bulletin or a short message, in English or translated."""

import string

from forms.check import wording
from forms.check.manifest import Entry
from forms.check.prose import lowered
from forms.check.readers import short
from forms.check.reading import Reading
from models.product import Kind

_GSM = frozenset(string.ascii_letters + string.digits + " \n!\"#$%&'()*+,-./:;<=>?@_")
_SMS, _SMS_TRANSLATED, _CELL_BROADCAST = 160, 65, 90  # characters (TEC 4.4)


def read(reading: Reading, entry: Entry, path: str) -> None:
    text = reading.text(path)
    if text.encode() != reading.files[path]:
        reading.fault(path, "text", "The file is not in UTF-8.")
    reading.findings += wording.length_faults(path, entry, text)
    original = f"{entry.centre}/{entry.name}.txt"
    if entry.language == "en":
        sentences = reading.english(path, entry, text)
        if entry.kind is Kind.AIR:
            reading.findings += wording.radio_faults(path, sentences, reading.record)
    elif entry.kind is not Kind.SMS:
        language = reading.language(entry.language)
        reading.differs(language.differences(path, text, reading.text(original)), original)
    if entry.kind is Kind.SMS:
        _limits(reading, entry, path, text)
        read_short_message(reading, entry, path, (entry.language, text), reading.text(original))


def read_short_message(
    reading: Reading, entry: Entry, path: str, worded: tuple[str, str], english: str
) -> None:
    """`worded` is a language and a text. A translation may be a briefer wording than `english`."""
    code, text = worded
    language = reading.language(code)
    if code == "en":
        reading.claims[path] += short.stage(lowered(text), reading.record)
    else:
        reading.findings += wording.translation_faults(path, entry, text)
        # Before there was a weather table, rain was for regions that are not on the map.
        if reading.record.has_rows or "rainfall" not in entry.name:
            reading.findings += language.misplaced(path, text, english)
    figures = lowered(language.without_numbered_names(text))
    reading.claims[path] += short.figures(figures, english, entry, reading.record)


def _limits(reading: Reading, entry: Entry, path: str, text: str) -> None:
    most = _SMS if entry.language == "en" else _SMS_TRANSLATED
    if entry.name.startswith("cell-broadcast"):
        most = _CELL_BROADCAST
    if len(text) > most:
        reading.fault(path, "length", f"It has {len(text)} characters, over {most} (TEC 4.4).")
    if entry.language == "en" and (odd := "".join(sorted(set(text) - _GSM))):
        reading.fault(path, "characters", f"{odd!r} would not fit the GSM alphabet's seven bits.")
