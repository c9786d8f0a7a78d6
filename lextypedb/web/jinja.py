"""The Jinja2 environment of all templates."""

from collections.abc import Mapping, MutableMapping
from contextlib import suppress
from datetime import datetime
from functools import lru_cache
from types import BuiltinFunctionType, FunctionType, MethodType
from typing import Any, cast

import jinja2
from django.contrib import messages
from django.http import HttpRequest
from django.utils import translation
from jinja2.environment import TemplateModule
from jinja2.runtime import Context, Macro
from markupsafe import Markup

from lextypedb import __version__
from lextypedb.web import access, navigation, tables
from lextypedb.web.addresses import address, static_address
from lextypedb.web.areas import all_areas
from lextypedb.web.reports.rewording import reworded
from lextypes.translating import translated
from treebank.gml import without_gml
from treebank.search.syntax import quoted

COMMON_MACROS = ("web/macros.html", "reference/browse/macros.html", "dictionaries/macros.html")
"""Their macros may use only `request`, `scope` and `csrf_input`, as a request shares them."""


_PLAIN_CALLABLES = frozenset((FunctionType, MethodType, BuiltinFunctionType))


class _CompiledTemplates(jinja2.FileSystemBytecodeCache):
    """Keeps compiled templates in the temporary folder, to save a new process most of a second."""

    def dump_bytecode(self, bucket: jinja2.bccache.Bucket) -> None:
        # A full disk must not fail a page.
        with suppress(OSError):
            super().dump_bytecode(bucket)


class _Template(jinja2.Template):
    def make_module(
        self,
        vars: dict[str, Any] | None = None,
        shared: bool = False,
        locals: Mapping[str, Any] | None = None,
    ) -> TemplateModule:
        """Builds each of COMMON_MACROS once for a request, though every section imports it."""
        if self.name not in COMMON_MACROS or not vars or "request" not in vars:
            return super().make_module(vars, shared, locals)
        scope = (locals or {}).get("scope", vars.get("scope"))
        made = vars["request"].__dict__.setdefault("macro_modules", {})
        if self.name not in made or made[self.name][0] is not scope:
            made[self.name] = scope, super().make_module(vars, shared, locals)
        return cast(TemplateModule, made[self.name][1])


class _Context(Context):
    def call(self, function: Any, /, *args: Any, **kwargs: Any) -> Any:
        """A page makes a thousand calls, and Jinja's inspection of each is a tenth of its time."""
        kind = type(function)
        if kind is Macro:
            args = (self.eval_ctx, *args)
        elif kind not in _PLAIN_CALLABLES or hasattr(function, "jinja_pass_arg"):
            return super().call(function, *args, **kwargs)
        kwargs.pop("_block_vars", None)
        kwargs.pop("_loop_vars", None)
        return function(*args, **kwargs)


class _Environment(jinja2.Environment):
    template_class = _Template
    context_class = _Context

    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """Jinja's ChainMap is slow to copy, and each include and import copies it."""
        return {**self.globals, **(d or {})}


def environment(**options: Any) -> jinja2.Environment:
    env = _Environment(
        **{**options, "undefined": jinja2.Undefined},
        extensions=["jinja2.ext.i18n"],
        trim_blocks=True,
        lstrip_blocks=True,
        bytecode_cache=_CompiledTemplates(pattern=f"lextypedb-{__version__}-%s.cache"),
    )
    env.policies["ext.i18n.trimmed"] = True
    env.install_gettext_translations(translation, newstyle=True)  # type: ignore[attr-defined]
    env.globals.update(
        _=_gettext,
        account_of=access.account_of,
        get_language=translation.get_language,
        get_messages=messages.get_messages,
        is_copy=tables.is_copy,
        json_twin=navigation.json_twin,
        may=access.may,
        menus=navigation.menus,
        quoted=quoted,
        related_pages=navigation.related_pages,
        static=static_address,
        url=address,
        version=__version__,
        with_query=_with_query,
    )
    for area in all_areas():
        env.globals.update(area.template_globals)
    env.filters.update(number="{:,}".format, percent=_percent, moment=_moment, visible=_visible)
    env.filters.update(translated=translated, reworded=reworded, without_gml=without_gml)
    return env


def _visible(word: str) -> str:
    """Writes a word that is only white space as `U+3000` or the like, so that its link shows."""
    return " ".join(f"U+{ord(char):04X}" for char in word) if word.isspace() else word


def _gettext(message: str, /, **values: object) -> Markup:
    """Replaces Jinja's `_`, which is slow for the hundreds of messages on a page."""
    if values:
        return Markup(translation.gettext(message)) % values
    return _translated(message, translation.get_language())


@lru_cache(maxsize=8192)
def _translated(message: str, _language: str) -> Markup:
    return Markup(translation.gettext(message)) % {}


def _with_query(request: HttpRequest, **changes: object) -> str:
    """This page's query string with some values changed; None takes one out."""
    query = request.GET.copy()
    for key, value in changes.items():
        query.pop(key, None)
        if value is not None:
            query[key] = str(value)
    return f"?{query.urlencode()}"


def _percent(share: float, digits: int = 0) -> str:
    """Rounding never turns some into none, nor most into all: `<1%` and `>99%`."""
    least = 0.01 / 10**digits
    if 0 < share <= least / 2:
        return f"<{least:.{digits}%}"
    return f">{1 - least:.{digits}%}" if 1 - least / 2 <= share < 1 else f"{share:.{digits}%}"


def _moment(when: datetime) -> Markup:
    return Markup('<time datetime="{}">{}</time>').format(
        when.isoformat(timespec="seconds"), when.strftime("%Y-%m-%d %H:%M UTC")
    )
