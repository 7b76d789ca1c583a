"""A language's gettext catalogue: the shipped PO file, corrected by the centre's own."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from io import StringIO
from pathlib import Path
from typing import TYPE_CHECKING

from models.errors import InputError, Level, Notice
from resources import SHIPPED, own_folder

if TYPE_CHECKING:
    from babel.messages import Message

LANGUAGES = {
    "en": "English",
    "hi": "Hindi",
    "bn": "Bengali",
    "or": "Odia",
    "te": "Telugu",
    "ta": "Tamil",
    "ml": "Malayalam",
    "kn": "Kannada",
    "mr": "Marathi",
    "gu": "Gujarati",
}

_MESSAGES = SHIPPED / "translations" / "stormdesk.pot"
_PLACEHOLDER = re.compile(r"%\((\w+)\)s|%%")
_FIGURE = re.compile(r"\d+(?:\.\d+)?")


@dataclass(frozen=True)
class Catalogue:
    """`entries` gives the singular, and any plural, by context and English singular."""

    entries: Mapping[tuple[str | None, str], tuple[str, ...]]
    refused: tuple[Notice, ...]
    unshipped: tuple[str, ...] = ()  # the English of a centre's entries that nothing shipped has

    def place(self, name: str) -> str | None:
        """The English of the entry for a place, however a bulletin or a code table spells it."""
        return name if ("place", name) in self.entries else self._places.get(_bare(name))

    @cached_property
    def _places(self) -> dict[str, str]:
        return {_bare(name): name for context, name in self.entries if context == "place"}


def _bare(name: str) -> str:
    """IMD often prints "Costal", and NavIC's table has "Agatti I" for Agatti Island."""
    words = name.lower().replace("&", " and ").replace("costal", "coastal")
    return re.sub(r" (islands?|i)$|\W", "", words)


def load_catalogue(language: str) -> Catalogue:
    """A faulty entry or file is refused, not raised: a slip in it must not hold up a warning."""
    if language not in LANGUAGES:
        raise InputError(f"There is no language {language}; choose from {', '.join(LANGUAGES)}.")
    paths = (folder / "translations" / f"{language}.po" for folder in (SHIPPED, own_folder()))
    return _merged(tuple((path, path.stat().st_mtime_ns) for path in paths if path.is_file()))


@lru_cache(maxsize=2 * len(LANGUAGES))
def _merged(versions: tuple[tuple[Path, int], ...]) -> Catalogue:
    catalogues = {path: _read(path) for path, _changed in versions}
    own = [each for path, each in catalogues.items() if not path.is_relative_to(SHIPPED)]
    keys = [key for each in own for key in each.entries if key[0] != "place"]
    return Catalogue(
        {key: forms for each in catalogues.values() for key, forms in each.entries.items()},
        tuple(notice for each in catalogues.values() for notice in each.refused),
        tuple(english for context, english in keys if (context, english) not in _shipped_keys()),
    )


@cache
def _shipped_keys() -> set[tuple[str | None, str]]:
    from babel.messages.pofile import read_po

    messages = read_po(StringIO(_MESSAGES.read_text(encoding="utf-8")))
    return {(each.context, _forms(each.id)[0]) for each in messages}


def _read(path: Path) -> Catalogue:
    from babel.core import UnknownLocaleError
    from babel.messages.pofile import PoFileError, read_po

    try:
        messages = read_po(StringIO(path.read_text(encoding="utf-8-sig")), abort_invalid=True)
    except PoFileError as error:
        return Catalogue({}, (_refusal(f"{path}", "it is not a PO file", error.lineno + 1),))
    except (OSError, LookupError, ValueError, UnknownLocaleError):
        return Catalogue({}, (_refusal(f"{path}", "it cannot be read as a PO file in UTF-8"),))
    entries, refused = {}, []
    for message in messages:
        if not message.id or message.fuzzy or not any(_forms(message.string)):
            continue
        if fault := _entry_fault(message):
            refused.append(_refusal(f"An entry of {path}", fault, message.lineno))
        else:
            entries[message.context, _forms(message.id)[0]] = _forms(message.string)
    return Catalogue(entries, tuple(refused))


def _forms(text: str | tuple[str, ...] | list[str] | None) -> tuple[str, ...]:
    return tuple(text) if isinstance(text, tuple | list) else (text or "",)


def _entry_fault(message: "Message") -> str | None:
    english, translated = _forms(message.id), _forms(message.string)
    if len(english) != len(translated) or not all(map(str.strip, translated)):
        return "one of its forms is missing"
    return next(filter(None, map(_fault, english, translated)), None)


def _fault(english: str, translated: str) -> str | None:
    if "%" in _PLACEHOLDER.sub("", translated):
        return "it has a broken placeholder (write %(name)s, or %% for a per cent sign)"
    wanted, given = _facts(english), _facts(translated)
    if lost := sorted(wanted - given):
        return f"it loses {', '.join(lost)}"
    if added := sorted(given - wanted):
        return f"it adds {', '.join(added)}"
    return None


def _facts(text: str) -> set[str]:
    placeholders = {found[0] for found in _PLACEHOLDER.finditer(text) if found[1]}
    return placeholders | set(_FIGURE.findall(_PLACEHOLDER.sub(" ", text)))


def _refusal(what: str, why: str, line: int | None = None) -> Notice:
    return Notice(f"{what} is refused, because {why}.", Level.DOUBT, line=line)
