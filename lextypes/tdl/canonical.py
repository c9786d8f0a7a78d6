"""A form of TDL in which layout, comments and the case of names make no difference."""

from collections.abc import Iterable

from lextypes.quoting import unquote
from lextypes.spelling import fold_name
from lextypes.tdl.spans import Span, tdl_spans
from lextypes.tdl.syntax import quote, unquote_docstring


def canonical_form(texts: Iterable[str], *, docstrings: bool = True) -> str:
    """The statements of a declaration, one a line, with their tokens in a fixed spelling.

    Docstrings come last on the line, since where they stand among the terms is only layout.
    """
    return "\n".join(filter(None, (_statement(text, docstrings) for text in texts)))


def _statement(text: str, docstrings: bool) -> str:
    tokens: list[str] = []
    words: list[str] = []
    for span in tdl_spans(text):
        if span.kind == "docstring":
            words += unquote_docstring(span.text).split() if docstrings else ()
        elif span.kind not in ("space", "comment"):
            tokens.append(_spelling(span))
    if words:
        return " ".join([*tokens, quote(" ".join(words))])
    # An addendum that only documents leaves nothing behind.
    return "" if tokens[1:] == [":+", "."] else " ".join(tokens)


def _spelling(span: Span) -> str:
    if span.kind == "string":
        return quote(span.text[1:] if span.text[0] == "'" else unquote(span.text))
    if span.kind in ("affix", "regex", "other"):
        return " ".join(span.text.split()) if span.kind == "affix" else span.text
    spelling = fold_name("".join(span.text.split()))
    return ":=" if spelling == ":<" else spelling
