"""The sandbox in which templates run."""

from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from functools import lru_cache
from pathlib import Path
from typing import Any

from jinja2 import (
    ChoiceLoader,
    FileSystemBytecodeCache,
    FileSystemLoader,
    FunctionLoader,
    StrictUndefined,
    UndefinedError,
    pass_context,
)
from jinja2.bccache import Bucket
from jinja2.runtime import Context, Macro
from jinja2.sandbox import SandboxedEnvironment

from forms.markup import escape
from forms.wording.filters import FILTERS
from forms.wording.own_templates import OwnTemplate
from forms.wording.translator import gettext, ngettext, pgettext
from resources import SHIPPED

# The templates that the rendering in hand has asked for.
requested: ContextVar[set[str]] = ContextVar("requested")


class _Layout(str):
    """What a macro wrote. Its own values are escaped already, so its layout stands."""


class Sandbox(SandboxedEnvironment):
    newstyle_gettext: bool
    imports: dict[str, set[str]]

    def join_path(self, template: str, parent: str) -> str:
        """Jinja calls this for every import and include."""
        self.imports.setdefault(parent, set()).add(template)
        requested.get(set()).add(template)
        return template

    def with_imports(self, names: set[str]) -> set[str]:
        """A library is run once, and does not ask again for those that it imports."""
        more = {each for name in names for each in self.imports.get(name, ())} - names
        return self.with_imports(names | more) if more else names

    def call(self, context: Context, function: Any, /, *args: Any, **kwargs: Any) -> Any:
        result = super().call(context, function, *args, **kwargs)
        return _Layout(result) if isinstance(function, Macro) else result


class _CompiledTemplates(FileSystemBytecodeCache):
    """Compiling costs more than drafting. A cache that cannot be used only costs that time."""

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError, EOFError, ValueError):
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


@lru_cache(maxsize=64)
def environment(own: frozenset[OwnTemplate], language: str) -> Sandbox:
    """One a language, because an environment keeps the top-level values of imported templates."""
    sources = {each.name: (each.source or "", str(each.path), None) for each in own}
    shipped = FileSystemLoader(SHIPPED / "templates", encoding="utf-8-sig")
    sandbox = Sandbox(
        loader=ChoiceLoader([FunctionLoader(sources.get), shipped]),
        extensions=["jinja2.ext.i18n"],
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=_printable,
        bytecode_cache=_compiled_templates(),
    )
    sandbox.newstyle_gettext, sandbox.imports = True, {}
    sandbox.policies["ext.i18n.trimmed"] = True
    sandbox.globals.update(_=gettext, gettext=gettext, ngettext=ngettext, pgettext=pgettext)
    sandbox.filters.update({name: _at_run_time(each) for name, each in FILTERS.items()})
    return sandbox


def _compiled_templates() -> _CompiledTemplates | None:
    # Compiled code depends on the options above, so it is kept by this file's version.
    version = Path(__file__).stat().st_mtime_ns
    try:
        return _CompiledTemplates(pattern=f"stormdesk-{version}-%s.cache")
    except (OSError, RuntimeError):
        return None


def _at_run_time(function: Callable[..., Any]) -> Callable[..., Any]:
    """Jinja would otherwise apply a filter to a constant once, in whichever language came first."""
    return pass_context(lambda _context, *args, **kwargs: function(*args, **kwargs))


def _printable(value: object) -> str:
    if value is None:
        raise UndefinedError("a value that it prints is missing")
    return value if isinstance(value, _Layout) else escape(str(value))
