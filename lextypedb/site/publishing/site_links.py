"""Turning a page of the live site into one that stands among the files of a static copy."""

import re
from collections.abc import Sequence
from html import unescape
from urllib.parse import quote, unquote

from django.conf import settings

from lexicon.models import Entry
from lextypedb.site.publishing.site_plan import PlannedPage, entry_anchor
from lextypedb.web.scope import WebScope

# Patterns can read this markup because it is ours: in all text, `<` and `"` are escaped.
_TAG = re.compile(r'<(a|link|script|img|form)\b([^>]*?) (href|src|action)="([^"]*)"([^>]*)>')
_FORM = re.compile(r"<form\b(?![^>]*\baction=\"[^\"]*lookup\.html\").*?</form>", re.DOTALL)
_NEEDS_SERVER = re.compile(r' data-(?:figure|pending|sentence|fold)(?:="[^"]*")?(?=[ >])')
_ANY_TAG = re.compile(r"<(?:a|div|g|span)\b[^>]* data-(?:figure|sentence|fold)\b[^>]*>")
_ELSEWHERE = re.compile(r"#|[a-z][a-z0-9+.-]*:|//", re.IGNORECASE)


class Relinker:
    """Links to pages in the copy become relative, and the others plain text."""

    def __init__(self, scope: WebScope, pages: Sequence[PlannedPage]) -> None:
        self._files = {unquote(page.address): page.file for page in pages if page.address}
        paradigms = {page.paradigms_of: page.file for page in pages if page.paradigms_of}
        entries = Entry.objects.within(scope.snapshot).filter(generic=False)
        self._rows = {
            scope.link("entry", name): f"{paradigms[type_name]}#{quote(entry_anchor(name))}"
            for name, type_name in entries.values_list("name", "type")
            if type_name in paradigms
        }
        self._lookup = scope.url("lookup")
        self._static = str(settings.STATIC_URL)

    def relink(self, html: str, file: str) -> str:
        to_root = "../" * file.count("/")

        def replace(tag: re.Match[str]) -> str:
            element, before, attribute, address, after = tag.groups()
            if _ELSEWHERE.match(address):
                return tag[0]
            target = self._target(address)
            link = f' {attribute}="{to_root}{target}"' if target else " data-unlinked"
            return f"<{element}{before}{link}{after}>"

        html = _FORM.sub("", _TAG.sub(replace, html))
        return _ANY_TAG.sub(lambda tag: _NEEDS_SERVER.sub("", tag[0]), html)

    def _target(self, address: str) -> str | None:
        address, mark, fragment = address.partition("#")
        if address.startswith(self._static):
            return "static/" + address.removeprefix(self._static).partition("?")[0]
        if address.partition("?")[0] == self._lookup:
            return "lookup.html" + address.removeprefix(self._lookup)
        if address in self._rows:
            return self._rows[address]
        file = self._files.get(unquote(unescape(address)))
        return file and file + mark + fragment
