"""A new lexical entry in TDL, written in the manner of one that the lexicon has."""

import re
from collections.abc import Container, Sequence
from itertools import count

from lexicon.models import Entry
from lextypes.spelling import fold_name
from lextypes.tdl.spans import tdl_spans
from lextypes.tdl.syntax import quote

# A surface predicate is `_lemma_pos_sense`; only the lemma is the word's own.
_PREDICATE = re.compile(r"""["']?_[^_]+(_[^"]*)"?""")
_STRING = r"""(?:"(?:[^"\\]|\\.)*"|'[^\s,>!\]]+)"""


def entry_stem(word: str) -> str:
    """The word as the start of a name in TDL."""
    return fold_name(re.sub(r"\W+", "_", word)).strip("_") or "entry"


def draft_entry(word: str, model: Entry, orth_path: Sequence[str], taken: Container[str]) -> str:
    """The model's TDL with the word's name, orthography, predicate and constant argument."""
    name = _free_name(word, model, taken)
    parts = ", ".join(map(quote, word.split(" ")))
    text = _with_own_values(word, name, model)

    def respell(found: re.Match[str]) -> str:
        return f"{found[1]}{found[2]}{parts}" if found[2] else f"{found[1]}{quote(word)}"

    feature = re.escape(orth_path[-1]) if orth_path else "STEM"
    orthography = rf"(\b{feature}\s*)(<!?\s*)?{_STRING}(?:\s*,\s*{_STRING})*"
    text, respelled = re.subn(orthography, respell, text, count=1, flags=re.IGNORECASE)
    if respelled and not model.error and model.supertypes == [model.type]:
        return text
    return f"{name} := {model.type} &\n  [ {'.'.join(orth_path) or 'STEM'} < {parts} > ]."


def _free_name(word: str, model: Entry, taken: Container[str]) -> str:
    """`cat_n1` after `dog_n1`, and otherwise `cat_1`; with the lowest number that is free."""
    tag = re.search(r"_([a-z]{1,3}_?)\d+$", model.name)
    names = (f"{entry_stem(word)}_{tag[1] if tag else ''}{number}" for number in count(1))
    return next(name for name in names if name not in taken)


def _with_own_values(word: str, name: str, model: Entry) -> str:
    pieces, feature = [], ""
    for span in tdl_spans(model.text):
        text = span.text
        if span.kind == "defined":
            text = name
        elif span.kind in ("comment", "docstring"):
            text = ""
        elif span.kind == "feature":
            feature = text.upper().rpartition(".")[2]
        elif feature == "CARG" and span.kind == "string":
            text = quote(word)
        elif feature == "PRED" and (predicate := _PREDICATE.fullmatch(text)):
            lemma = re.sub(r"[\s_]+", "+", word.lower())
            text = quote(f"_{lemma}{predicate[1]}")
        pieces.append(text)
    return re.sub(r"\s*\n", "\n", "".join(pieces))
