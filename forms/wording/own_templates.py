"""A centre's own templates, and how far each still fits those that are shipped."""

import re
from dataclasses import dataclass, field
from functools import cache, lru_cache
from pathlib import Path
from zipfile import ZipFile

from jinja2 import Environment, nodes

from forms.wording.merging import ConflictError, is_based_on, merged
from models.errors import Level, Notice
from resources import SHIPPED, own_folder

# `git archive` of resources/templates, as they were before there was a weather table.
VERSION_1 = SHIPPED / "version-1-templates.zip"

_UP_TO_DATE = re.compile(r"\{#\s*version 2\s*#\}", re.I)
_MACRO = re.compile(r"\{%[-+]?\s*macro\s+([A-Za-z]\w*)")


@dataclass(frozen=True, slots=True)
class OwnTemplate:
    """`source` is what to run, or None if the shipped template is to be used."""

    name: str
    path: Path
    source: str | None
    notice: Notice | None = field(default=None, compare=False)


def own_templates() -> list[OwnTemplate]:
    folder, found = own_folder() / "templates", []
    for path in sorted(filter(Path.is_file, folder.rglob("*"))):
        status = path.stat()
        found.append(_template(folder, path, status.st_mtime_ns, status.st_size))
    return found


def set_aside(path: Path, cause: str) -> Notice:
    text = f"The centre's template {path} is set aside for the shipped one, because {cause}."
    return Notice(text, Level.DOUBT)


@lru_cache(maxsize=256)
def _template(folder: Path, path: Path, *_: int) -> OwnTemplate:
    """The other arguments are there so that a file that has changed is read again."""
    name = path.relative_to(folder).as_posix()
    try:
        source = path.read_text(encoding="utf-8-sig")
    except (OSError, ValueError):
        return OwnTemplate(name, path, None, set_aside(path, "it cannot be read as UTF-8 text"))
    if not (original := SHIPPED / "templates" / name).is_file():
        return OwnTemplate(name, path, source)
    shipped = original.read_text(encoding="utf-8-sig")
    template = _upgraded(OwnTemplate(name, path, source), source, shipped)
    lacking = set(_MACRO.findall(shipped)) - set(_MACRO.findall(template.source or ""))
    if template.source is not None and lacking and _is_library(shipped):
        cause = f"it lacks the macro{'s' * (len(lacking) > 1)} {', '.join(sorted(lacking))}"
        return OwnTemplate(name, path, None, set_aside(path, cause))
    return template


def _upgraded(template: OwnTemplate, source: str, shipped: str) -> OwnTemplate:
    """An old copy may render well, and yet leave out stated weather or call it an estimate."""
    name, path = template.name, template.path
    own, new = _lines(source), _lines(shipped)
    old = _lines(_version_1().get(name, shipped))
    if old == new or _UP_TO_DATE.search(source) or not is_based_on(own, old, new):
        return template
    if own == old:
        text = (
            f"The centre's template {path} is an unchanged copy from an earlier release, so the "
            "shipped one is used. Delete the copy."
        )
        return OwnTemplate(name, path, None, Notice(text))
    try:
        lines = merged(old, own, new)
    except ConflictError as conflict:
        cause = (
            f"it is from an earlier release, and its change at line {conflict.line} is to wording "
            "that has since been replaced. Make the change again in a new copy. If this is a new "
            "copy, put {# version 2 #} in it"
        )
        return OwnTemplate(name, path, None, set_aside(path, cause))
    if lines == own:
        return template
    text = (
        f"The centre's template {path} is from an earlier release, so its changes are applied to "
        "the shipped one. Read the result, and make them again in a new copy."
    )
    return OwnTemplate(name, path, "\n".join(lines) + "\n", Notice(text))


def _lines(text: str) -> list[str]:
    return [line.rstrip() for line in text.rstrip().splitlines()]


@cache
def _version_1() -> dict[str, str]:
    with ZipFile(VERSION_1) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def _is_library(source: str) -> bool:
    """It writes nothing itself, so its macros are there for other templates."""
    body = Environment(extensions=["jinja2.ext.i18n"]).parse(source).body
    printed = [part for node in body if isinstance(node, nodes.Output) for part in node.nodes]
    is_blank = all(isinstance(e, nodes.TemplateData) and not e.data.strip() for e in printed)
    return is_blank and not any(isinstance(e, nodes.If | nodes.For | nodes.Include) for e in body)
