"""TDL exactly as written, highlighted, with every name linked."""

from collections.abc import Container, Iterable, Iterator
from html import escape
from urllib.parse import quote

from markupsafe import Markup

from lextypedb.web.scope import WebScope
from lextypes.models import Kind
from lextypes.spelling import fold_name
from lextypes.tdl.spans import Span, tdl_spans

_PLAIN = ("space", "punctuation", "other", "type")


def source_url(scope: WebScope, file: str, line: int = 0) -> str:
    """Returns a line's address. The file is in the query, as browsers resolve `..` in paths."""
    url = f"{scope.prefix}/source?file={quote(file)}"
    return f"{url}&line={line}#L{line}" if line else url


def linked_tdl(scope: WebScope, text: str, is_read: bool = True) -> Markup:
    unread = () if is_read else range(text.count("\n") + 1)
    return Markup("\n").join(linked_lines(scope, tdl_spans(text), {}, unread))


def linked_lines(
    scope: WebScope, spans: Iterable[Span], defined: dict[str, str], unread: Container[int]
) -> Iterator[Markup]:
    """Each line's HTML, whole in itself. `defined` has the kind of each defined name to link.

    `unread` numbers, from 0, the lines of broken statements, whose features may have no page.
    """
    finished = 0
    line: list[str] = []
    for span in spans:
        is_doubtful = span.kind == "feature" and finished in unread
        href = None if is_doubtful else _target(scope, span, defined)
        for number, part in enumerate(span.text.split("\n")):
            if number:
                yield Markup("".join(line))
                line.clear()
                finished += 1
            text = escape(part, quote=False)
            if href:
                line.append(f'<a class="tdl-{span.kind}" href="{escape(href)}">{text}</a>')
            elif span.kind in _PLAIN or not part:
                line.append(text)
            else:
                line.append(f'<span class="tdl-{span.kind}">{text}</span>')
    yield Markup("".join(line))


def _target(scope: WebScope, span: Span, defined: dict[str, str]) -> str | None:
    if span.kind == "feature":
        return f"{scope.prefix}/features/{quote(span.text.upper())}"
    if span.kind == "type" and (name := fold_name(span.text)) in scope.catalogue.parents:
        return scope.link(Kind.TYPE, name)
    if span.kind == "defined" and (name := fold_name(span.text)) in defined:
        return scope.link(defined[name], name)
    return None
