"""A centre's own translations of sentences that are no longer written."""

import re
from functools import lru_cache

from forms.wording.catalogue import LANGUAGES, Catalogue
from forms.wording.own_templates import own_templates
from models.errors import Notice
from resources import own_folder

_PLACEHOLDER = re.compile(r"%\(\w+\)s|%%")


def retired_entries(catalogue: Catalogue, language: str) -> tuple[Notice, ...]:
    """One note for them all. The centre's own templates and tables may still have the English."""
    if not catalogue.unshipped:
        return ()
    tables = [*own_folder().rglob("*.toml"), *own_folder().rglob("*.csv")]
    sources = [each.source or "" for each in own_templates()]
    sources += [path.read_text(encoding="utf-8-sig", errors="replace") for path in tables]
    if not (retired := _absent(catalogue.unshipped, "\n".join(sources))):
        return ()
    more = f" and {len(retired) - 1} more" if retired[1:] else ""
    text = (
        f'The centre\'s {LANGUAGES[language]} catalogue translates "{retired[0]}"{more}, which '
        "Stormdesk no longer writes. Read the new wording, and correct that if need be."
    )
    return (Notice(text),)


@lru_cache(maxsize=len(LANGUAGES))
def _absent(sentences: tuple[str, ...], sources: str) -> tuple[str, ...]:
    """A {% trans %} block spells its placeholders otherwise, so only the words between count."""
    words = " ".join(sources.replace("\\", "").split())
    return tuple(
        each for each in sentences if not all(part in words for part in _PLACEHOLDER.split(each))
    )
