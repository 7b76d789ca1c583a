"""Gathers all that is translated into stormdesk.pot, and brings the language files up to date.

Usage: python -m tools.extract_messages [LANGUAGE]...
A language that is named and has no file yet is given an empty one. No translation is lost.
"""

import sys
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path

from babel.messages import Catalog
from babel.messages.extract import extract_from_file
from babel.messages.pofile import read_po, write_po

from forms.cap.vocabulary import load_vocabulary
from forms.wording import LANGUAGES, filters
from models.atlas import load_geography
from models.atlas.regions import load_regions
from models.geography import NATIONAL_CENTRE, Basin, Geography
from resources import SHIPPED

_TAG = "Translators:"
_JINJA_OPTIONS = {"trimmed": "true", "newstyle_gettext": "true", "silent": "false"}
# Subdivisions whose names a language may not put together word by word.
_PARTS_OF_STATES = (
    "Coastal Andhra Pradesh", "North Coastal Andhra Pradesh", "South Coastal Andhra Pradesh",
    "Coastal Odisha", "Coastal Karnataka", "North Interior Karnataka", "South Interior Karnataka",
    "Coastal Maharashtra", "North Konkan", "South Konkan",
)  # fmt: skip
_FIRST_MADE = datetime(2026, 12, 20, tzinfo=UTC)  # fixed, so that an unchanged file stays the same


def extract(geography: Geography, language: str | None = None) -> Catalog:
    """Only New Delhi names the districts of inland states, so only its languages need them."""
    inland = language in (None, *geography.centres[NATIONAL_CENTRE].languages)
    template = Catalog(
        project="Stormdesk",
        version="",
        header_comment="# Stormdesk's sentences, terms and place names. See docs/languages.md.",
        msgid_bugs_address=" ",
        creation_date=_FIRST_MADE,
        fuzzy=False,
    )
    sources = [("jinja2.ext:babel_extract", p) for p in sorted(SHIPPED.glob("templates/**/*.j2"))]
    for method, path in [*sources, ("python", Path(filters.__file__))]:
        found = extract_from_file(method, path, comment_tags=[_TAG], options=_JINJA_OPTIONS)
        for line, message, comments, context in found:
            notes = [comment.removeprefix(_TAG).strip() for comment in comments]
            where = path.relative_to(SHIPPED.parent).as_posix()
            template.add(message, locations=[(where, line)], auto_comments=notes, context=context)
    for context, term in filters.terms():
        template.add(term, context=context)
    for name, what in _places(geography, inland):
        template.add(name, context="place", auto_comments=[what])
    return template


def _places(geography: Geography, inland: bool) -> Iterator[tuple[str, str]]:
    yield from ((state, "state or union territory") for state in geography.states)
    yield from ((town.region, "country") for town in geography.towns if town.foreign)
    yield from ((basin.value, "sea") for basin in Basin)
    yield from ((area.name, "sea area") for area in geography.sea_areas.values())
    yield from ((strip.name, "stretch of coast") for strip in geography.strips.values())
    maritime = {district.state for district in geography.districts.values() if district.coastal}
    for district in geography.districts.values():
        if inland or district.state in maritime:
            yield district.name, f"district of {district.state}"
    yield from ((port.name, f"port in {port.state}") for port in geography.ports.values())
    for town in geography.towns:
        if town.major or (town.coastal and not town.foreign):
            yield town.name, f"town in {town.region}"
    for centre in geography.centres.values():
        yield centre.title, "warning centre"
        yield from ((station, "AIR station") for station in centre.air_stations)
    yield from ((name, "region") for name in (*load_regions().by_name, *_PARTS_OF_STATES))
    yield from ((name, "short name, for SMS") for name in load_vocabulary().short_names.values())


def update(template: Catalog, path: Path) -> None:
    if path.exists():
        with path.open("rb") as file:
            catalogue = read_po(file, abort_invalid=True)
    else:
        catalogue = Catalog(
            locale=path.stem,
            project=template.project,
            version=template.version,
            header_comment=f"# Stormdesk in {LANGUAGES[path.stem]}.",
            msgid_bugs_address=" ",
            last_translator=" ",
            language_team=" ",
            revision_date=_FIRST_MADE,
            fuzzy=False,
        )
    # A guessed match would put one sentence's translation under another.
    catalogue.update(template, no_fuzzy_matching=True)
    _write(catalogue, path)


def _write(catalogue: Catalog, path: Path) -> None:
    with path.open("wb") as file:
        write_po(file, catalogue, width=100, include_lineno=False)


def main(languages: list[str]) -> None:
    if unknown := set(languages) - set(LANGUAGES):
        sys.exit(f"There is no language {', '.join(sorted(unknown))}.")
    folder = SHIPPED / "translations"
    geography = load_geography()
    _write(extract(geography), folder / "stormdesk.pot")
    named = {folder / f"{language}.po" for language in languages}
    for path in sorted(named or folder.glob("*.po")):
        update(extract(geography, path.stem), path)


if __name__ == "__main__":
    main(sys.argv[1:])
