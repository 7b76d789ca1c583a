"""Looking up sentences and terms while one text is worded, and noting what stayed in English."""

import re
from contextvars import ContextVar

from jinja2 import UndefinedError

from forms.wording.catalogue import LANGUAGES, load_catalogue
from forms.wording.retired_entries import retired_entries
from models.errors import Level, Notice

# One wording for every language, so that a set tells it once.
_MODEL_WRITTEN = Notice(
    "Stormdesk's translations are model-written. "
    "A language is unreviewed until the centre's officer has accepted it."
)


class Translator:
    def __init__(self, language: str) -> None:
        self.language = language
        self._catalogue = load_catalogue(language)
        self._missing: dict[str, bool] = {}  # whether each is a place name
        self._quoted = False

    def known_places(self, name: str) -> list[str]:
        """Its entry, or one for each part of "Andhra Pradesh & Yanam". Empty if any is lacking."""
        if self.language == "en":
            return [name]
        if whole := self._catalogue.place(name):
            return [whole]
        parts = re.split(r", (?:and )?| ?& ?| and |\s*[-–]\s*", name)
        known = list(filter(None, map(self._catalogue.place, parts)))
        return known if len(known) == len(parts) else []

    def translate(self, context: str | None, *english: str, count: int = 1) -> str:
        """All ten languages use the singular for one and the plural for more."""
        forms = self._catalogue.entries.get((context, english[0]))
        if not forms and self.language != "en":
            self._missing[english[0]] = context == "place"
        return (forms or english)[0 if count == 1 else -1]

    def quote(self, text: str) -> str:
        if self.language == "en" or not text.strip():
            return text
        self._quoted = True
        return f"[English: {text.strip()}]"

    def notices(self) -> tuple[Notice, ...]:
        language = LANGUAGES[self.language]
        notices = [*self._catalogue.refused, *retired_entries(self._catalogue, self.language)]
        if wording := [text for text, is_place in self._missing.items() if not is_place]:
            more = f" and {len(wording) - 1} more" if wording[1:] else ""
            text = f'The {language} catalogue lacks "{wording[0]}"{more}, so English is used.'
            notices.append(Notice(text, Level.DOUBT))
        if places := [text for text, is_place in self._missing.items() if is_place]:
            notices.append(Notice(f"These have no name in {language}: {', '.join(places)}."))
        if self._quoted:
            text = (
                f"Typed or quoted text, marked [English: ...], needs translating into {language}."
            )
            notices.append(Notice(text, Level.DOUBT))
        if self.language != "en":
            notices.append(_MODEL_WRITTEN)
        return tuple(notices)


# Imported macros cannot see a template's variables, so the translator at work is found here.
current: ContextVar[Translator] = ContextVar("translator")


def gettext(english: str, /, **values: object) -> str:
    return _filled(current.get().translate(None, english), values)


def pgettext(context: str, english: str, /, **values: object) -> str:
    return _filled(current.get().translate(context, english), values)


def ngettext(singular: str, plural: str, count: int, /, **values: object) -> str:
    text = current.get().translate(None, singular, plural, count=count)
    return _filled(text, {"num": count, **values})


def _filled(text: str, values: dict[str, object]) -> str:
    try:
        return text % {name: value for name, value in values.items() if value is not None}
    except KeyError as error:
        raise UndefinedError(f'{error} has no value in "{text}"') from error
