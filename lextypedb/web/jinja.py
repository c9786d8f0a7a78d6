"""The Jinja2 environment of all templates."""

from contextlib import suppress
from datetime import datetime
from typing import Any

import jinja2
from django.contrib import messages
from django.http import HttpRequest
from django.utils import translation
from markupsafe import Markup

from lextypedb import __version__
from lextypedb.browse.conventional_names import names_in_order
from lextypedb.browse.tdl_markup import linked_tdl, source_url
from lextypedb.discussion.prose import prose
from lextypedb.web import access, navigation, tables
from lextypedb.web.addresses import address, static_address
from treebank.search.syntax import quoted


class _CompiledTemplates(jinja2.FileSystemBytecodeCache):
    """In the user's temporary folder. It saves each new process most of a second."""

    def dump_bytecode(self, bucket: jinja2.bccache.Bucket) -> None:
        # A full disk must not fail a page.
        with suppress(OSError):
            super().dump_bytecode(bucket)


def environment(**options: Any) -> jinja2.Environment:
    env = jinja2.Environment(
        **{**options, "undefined": jinja2.Undefined},
        extensions=["jinja2.ext.i18n"],
        trim_blocks=True,
        lstrip_blocks=True,
        bytecode_cache=_CompiledTemplates(pattern=f"lextypedb-{__version__}-%s.cache"),
    )
    env.policies["ext.i18n.trimmed"] = True
    env.install_gettext_translations(translation, newstyle=True)  # type: ignore[attr-defined]
    env.globals.update(
        account_of=access.account_of,
        get_language=translation.get_language,
        get_messages=messages.get_messages,
        is_copy=tables.is_copy,
        json_twin=navigation.json_twin,
        linked_tdl=linked_tdl,
        may=access.may,
        menus=navigation.menus,
        names_in_order=names_in_order,
        prose=prose,
        quoted=quoted,
        source_url=source_url,
        static=static_address,
        url=address,
        version=__version__,
        with_query=_with_query,
    )
    env.filters.update(number="{:,}".format, percent=_percent, moment=_moment)
    return env


def _with_query(request: HttpRequest, **changes: object) -> str:
    """This page's query string with some values changed; None takes one out."""
    query = request.GET.copy()
    for key, value in changes.items():
        query.pop(key, None)
        if value is not None:
            query[key] = str(value)
    return f"?{query.urlencode()}"


def _percent(share: float, digits: int = 0) -> str:
    return f"{share:.{digits}%}"


def _moment(when: datetime) -> Markup:
    return Markup('<time datetime="{}">{}</time>').format(
        when.isoformat(timespec="seconds"), when.strftime("%Y-%m-%d %H:%M UTC")
    )
