"""Rendering the templates that a centre may edit, in any of the coast's languages."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import partial
from traceback import walk_tb

from jinja2 import TemplateError, TemplateNotFound, TemplateSyntaxError

from forms.markup import unescape
from forms.wording.catalogue import LANGUAGES
from forms.wording.environment import environment, requested
from forms.wording.own_templates import OwnTemplate, own_templates, set_aside
from forms.wording.translator import Translator, current
from models.errors import InputError, Notice

__all__ = ["LANGUAGES", "Worded", "gathering_notices", "render", "shipped_macro", "word"]

# What a slip in an edited template can raise.
_SLIPS = (TemplateError, ArithmeticError, AttributeError, LookupError, TypeError, ValueError)
_Vet = Callable[[str], object]
_gathered: ContextVar[list[Notice]] = ContextVar("gathered")


@dataclass(frozen=True, slots=True)
class Worded:
    """`layout` is for `markup.parse`. `notices` say how far a translation can be trusted."""

    layout: str
    notices: tuple[Notice, ...]

    @property
    def text(self) -> str:
        return unescape(self.layout)


@dataclass(frozen=True, slots=True)
class _Attempt:
    """`used` names the templates that it came to, and `error` is what stopped it."""

    worded: Worded
    used: set[str]
    error: BaseException | None = None


def word(
    template: str, language: str, context: Mapping[str, object], vet: _Vet | None = None
) -> Worded:
    """`template` is a path below `templates/`. The centre's own copy wins, unless it fails.

    `vet` raises ValueError for a text that cannot be used, which is a failure too.
    """
    own = own_templates()
    usable = frozenset(each for each in own if each.source is not None)
    attempt, faults = _first_to_work(partial(_attempt, template, language, context, vet), usable)
    if attempt.error:
        raise InputError(
            f"The template {_whereabouts(attempt.error) or template} cannot be used: "
            f"{_why(attempt.error)}."
        ) from attempt.error
    notices = [each.notice for each in own if each.notice and each.name in attempt.used]
    notices += [set_aside(each.path, _cause(each, error)) for each, error in faults.items()]
    return Worded(attempt.worded.layout, (*notices, *attempt.worded.notices))


def render(
    template: str, language: str, context: Mapping[str, object], vet: _Vet | None = None
) -> str:
    """The text alone. Its notices go to the `gathering_notices` that is open."""
    worded = word(template, language, context, vet)
    _gathered.get([]).extend(worded.notices)
    return worded.text


@contextmanager
def gathering_notices() -> Iterator[list[Notice]]:
    """For a product that is put together from many calls of `render`."""
    notices: list[Notice] = []
    token = _gathered.set(notices)
    try:
        yield notices
    finally:
        _gathered.reset(token)


def shipped_macro(library: str, macro: str, *arguments: object) -> str:
    """In English, for text that must be the same at every centre."""
    token = current.set(Translator("en"))
    try:
        module = environment(frozenset(), "en").get_template(library).module
        return unescape(getattr(module, macro)(*arguments))
    finally:
        current.reset(token)


def _attempt(
    template: str,
    language: str,
    context: Mapping[str, object],
    vet: _Vet | None,
    own: frozenset[OwnTemplate],
) -> _Attempt:
    translator, sandbox, asked = Translator(language), environment(own, language), set[str]()
    tokens = current.set(translator), requested.set(asked)
    layout, error = "", None
    try:
        layout = sandbox.get_template(template).render(context)
        if vet:
            vet(unescape(layout))
    except (*_SLIPS, RecursionError) as slip:
        error = slip
    finally:
        current.reset(tokens[0])
        requested.reset(tokens[1])
    used = {template, *sandbox.with_imports(asked)}
    return _Attempt(Worded(layout, translator.notices()), used, error)


def _first_to_work(
    attempt_with: Callable[[frozenset[OwnTemplate]], _Attempt], own: frozenset[OwnTemplate]
) -> tuple[_Attempt, dict[OwnTemplate, BaseException]]:
    """With as few of the centre's templates set aside as will do, and the fault of each."""
    first = attempt = attempt_with(own)
    faults: dict[OwnTemplate, BaseException] = {}
    while attempt.error:
        suspects = [each for each in own.difference(faults) if each.name in attempt.used]
        if not suspects:
            has_no_shipped = isinstance(attempt.error, TemplateNotFound)
            return first if has_no_shipped else attempt, {}
        depths = {file: depth for depth, (file, _) in enumerate(_frames(attempt.error))}
        nearest = max(suspects, key=lambda each: (depths.get(str(each.path), -1), each.name))
        faults[nearest] = attempt.error
        attempt = attempt_with(own.difference(faults))
    for suspect in list(faults)[:-1]:  # the fault may have lain in a later one
        again = attempt_with(own.difference(faults) | {suspect})
        if again.error:
            faults[suspect] = again.error
        else:
            attempt = again
            del faults[suspect]
    return attempt, faults


def _cause(template: OwnTemplate, error: BaseException) -> str:
    lines = [line for file, line in _frames(error) if file == str(template.path)]
    where = f"line {lines[-1]}" if lines else _whereabouts(error) or "it"
    return f"{where} fails: {_why(error)}"


def _why(error: BaseException) -> str:
    return str(error).rstrip(".")


def _frames(error: BaseException) -> list[tuple[str, int]]:
    """The files and lines of the templates that were running, outermost first."""
    frames = [(frame.f_code.co_filename, line) for frame, line in walk_tb(error.__traceback__)]
    if isinstance(error, TemplateSyntaxError):
        frames.append((error.filename or "", error.lineno))
    return [(file, line) for file, line in frames if file.endswith(".j2")]


def _whereabouts(error: BaseException) -> str | None:
    return next((f"{file}, line {line}," for file, line in reversed(_frames(error))), None)
