"""Mark the abbreviations in HTML, so that a browser shows what each one means."""

import functools
import re
from html import unescape

from markupsafe import escape

from lextypedb.writing.glossary.terms import Term, read_glossary

# In sanitised HTML, a `>` within a tag can stand only inside quotation marks.
_TAG = re.compile(r'(<(?:[^>"]|"[^"]*")*>)')
_LEFT_ALONE = re.compile(r"<(/?)(?:a|abbr|code|div|pre|span)\b")
# Japanese puts no space around an abbreviation, so a word ends where the Latin script does.
_LETTER = r"[A-Za-z0-9_\xc0-\u024f]"


def with_abbreviations(glossary: str, html: str) -> str:
    """Takes sanitised HTML. Links, code and embeds stay as they are."""
    terms, pattern = _abbreviations(glossary)
    if not terms:
        return html
    pieces, depth = _TAG.split(html), 0
    for number, piece in enumerate(pieces):
        if number % 2:
            if tag := _LEFT_ALONE.match(piece):
                depth += -1 if tag[1] else 1
        elif not depth and len(runs := pattern.split(unescape(piece))) > 1:
            pieces[number] = "".join(
                _marked(terms[run]) if place % 2 else escape(run) for place, run in enumerate(runs)
            )
    return "".join(pieces)


def _marked(term: Term) -> str:
    return f'<abbr title="{escape(term.meaning)}">{escape(term.term)}</abbr>'


@functools.lru_cache(maxsize=32)
def _abbreviations(glossary: str) -> tuple[dict[str, Term], re.Pattern[str]]:
    groups = [each for each in read_glossary(glossary).groups if not each.names and not each.place]
    terms = {name: term for group in reversed(groups) for name, term in group.terms.items()}
    longest_first = "|".join(map(re.escape, sorted(terms, key=len, reverse=True)))
    return terms, re.compile(f"(?<!{_LETTER})({longest_first})(?!{_LETTER})")
