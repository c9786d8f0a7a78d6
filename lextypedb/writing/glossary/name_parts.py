"""Explain a name part by part: `v_np*_le` is a verb, an NP, optional, and a lexical type."""

import re
from collections.abc import Iterator, Mapping, Sequence
from fnmatch import fnmatchcase

from lextypedb.writing.glossary.terms import Group, Term
from lextypes.spelling import fold_name

_LONGEST_NAME = 200
# A hyphen, a star, or what stands between them.
_PIECE = re.compile(r"[^-*]+|[-*]")


def explain_name(groups: Sequence[Group], name: str) -> list[Term]:
    """The terms for its parts, from left to right, each once. Unknown parts are left out."""
    if len(name) > _LONGEST_NAME:
        return []
    folded, fields = fold_name(name), name.split("_")
    fitting = [g for g in groups if not g.names or any(fnmatchcase(folded, p) for p in g.names)]
    # The narrowest group wins, and of equally narrow ones the first.
    fitting.sort(key=lambda group: (not group.place, not group.names))
    found: list[Term] = []
    for place, text in enumerate(fields, 1):
        terms: dict[str, Term] = {}
        for group in reversed(fitting):
            if group.place in (0, place, place - len(fields) - 1):
                terms.update(group.terms)
        found += _terms_in(text, terms)
    return list(dict.fromkeys(found))


def _terms_in(text: str, terms: Mapping[str, Term]) -> Iterator[Term]:
    """Yields the longest terms, which may span hyphens. `-` is a term only as the whole text."""
    pieces = _PIECE.findall(text)
    start = 0
    while start < len(pieces):
        runs = (("".join(pieces[start:end]), end) for end in range(len(pieces), start, -1))
        known = ((run, end) for run, end in runs if run in terms and (run != "-" or text == "-"))
        run, start = next(known, ("", start + 1))
        if run:
            yield terms[run]
