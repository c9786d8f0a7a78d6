"""Docstrings and wiki text as HTML for the pages of one grammar."""

import threading
from collections import OrderedDict

from markupsafe import Markup

from lextypedb.web.scope import Scope
from lextypes.models import Kind
from wiki.models import Document
from wiki.references import Target, references_in
from wiki.subjects import find_subjects

_KEPT_CHARACTERS = 4_000_000


class _Rendered:
    """The texts last rendered, up to a total size."""

    def __init__(self) -> None:
        self._html: OrderedDict[tuple[object, ...], str] = OrderedDict()
        self._size = 0
        self._lock = threading.Lock()

    def get(self, key: tuple[object, ...]) -> str | None:
        return self._html.get(key)

    def keep(self, key: tuple[object, ...], html: str) -> None:
        with self._lock:
            self._size += len(html) - len(self._html.get(key, ""))
            self._html[key] = html
            while self._size > _KEPT_CHARACTERS:
                self._size -= len(self._html.popitem(last=False)[1])


_rendered = _Rendered()


def prose(scope: Scope | None, text: str, inline: bool = False) -> Markup:
    """Sanitised HTML. Without a scope, nothing links into a grammar."""
    if not text.strip():
        return Markup()
    if "[@" in text:  # The literature, unlike a snapshot, can change.
        return Markup(_render(scope, text, inline))
    key = (scope and scope.snapshot.token, scope and scope.prefix, text, inline)
    if (html := _rendered.get(key)) is None:
        _rendered.keep(key, html := _render(scope, text, inline))
    return Markup(html)


def _render(scope: Scope | None, text: str, inline: bool) -> str:
    from wiki.markup import Anchor, Links, render

    if scope is None:
        return render(text, Links(lambda target: None, {}), inline)
    references = references_in(text)
    # Entries are too many to keep in memory, so they are linked only where `[[...]]` asks for it.
    unknown = [link for link in references.links if not _known_kind(scope, link)]
    found = find_subjects(scope.snapshot, unknown)

    def address(target: Target) -> str | None:
        kind = found[target].kind if target in found else _known_kind(scope, target)
        return scope.link(kind, target.name) if kind else None

    cited = references.citations
    rows = Document.objects.of(scope.name, "work").filter(name__in=cited) if cited else ()
    works = {row.name: Anchor(row.fields["label"], scope.url("work", key=row.name)) for row in rows}
    return render(text, Links(address, works), inline)


def _known_kind(scope: Scope, target: Target) -> str | None:
    if target.kind == "topic":
        return target.kind
    if target.kind in ("", Kind.TYPE) and target.name in scope.catalogue.parents:
        return Kind.TYPE
    kind = scope.catalogue.instances.get(target.name)
    return kind if target.kind in ("", kind) else None
