"""A new lexical entry in TDL, written in the manner of one that the lexicon has."""

import re
from collections.abc import Container, Sequence
from contextlib import suppress
from itertools import count

from crosslinks.suggestions.naming import Naming, name_endings
from lexicon.editing.rewriting import NewValues, RewritingError, entry_edits, rewritten
from lexicon.editing.style import NewEntry, write_entry
from lexicon.models import Entry
from lextypes.layout import GrammarSettings
from lextypes.spelling import fold_name, fold_predicate
from lextypes.tdl.reader import parse_statement
from lextypes.tdl.spans import tdl_spans
from lextypes.tdl.syntax import quote

# A surface predicate is `_lemma_pos_sense`; only the lemma is the word's own. Without the first
# underscore it is one that words share, unless the lemma is the model's.
_PREDICATE = re.compile(r"""(?P<quote>["']?)(?P<mark>_?)(?P<lemma>[^_]+)(?P<rest>_[^"]*)"?""")
_SENSE = re.compile(r"(?<=^_[a-z])_(?!rel$).+?(?=_rel$|$)")


def entry_stem(word: str) -> str:
    """The word as the start of a name in TDL."""
    return fold_name(re.sub(r"\W+", "_", word)).strip("_") or "entry"


def draft_entry(
    word: str,
    model: Entry,
    orth_path: Sequence[str],
    taken: Container[str],
    naming: Naming | None = None,
) -> str:
    """The model's TDL with the word's name, orthography, predicate and constant argument.

    Without a `naming`, those are made from the model's own.
    """
    name = free_name(word, model.name, taken)
    if naming:
        names = (entry_stem(naming.stem) + ending for ending in name_endings(naming.others))
        name = next(each for each in names if each not in taken)
    settings, parts = GrammarSettings(orth_path=tuple(orth_path) or ("STEM",)), word.split(" ")
    if model.supertypes == [model.type]:
        statement = parse_statement(_with_own_values(word, name, model, naming))
        with suppress(RewritingError):
            wanted = NewValues(orthography=tuple(parts))
            return rewritten(statement, entry_edits([statement], wanted, settings, ()))
    return write_entry(NewEntry(name, [model.type], parts), (), settings)


def free_name(word: str, model: str, taken: Container[str]) -> str:
    """`cat_n1` after `dog_n1`, and otherwise `cat_1`; with the lowest number that is free."""
    tag = re.search(r"_([a-z]{1,3}_?)\d+$", model)
    names = (f"{entry_stem(word)}_{tag[1] if tag else ''}{number}" for number in count(1))
    return next(name for name in names if name not in taken)


def _with_own_values(word: str, name: str, model: Entry, naming: Naming | None) -> str:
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
            text = quote((naming and naming.carg) or word)
        elif feature == "PRED" and naming and naming.predicate and _is_key(text, model):
            text = text if text == naming.predicate else quote(naming.predicate)
        elif feature == "PRED":
            text = _own_predicate(text, word, model)
        pieces.append(text)
    return re.sub(r"\s*\n", "\n", "".join(pieces))


def _is_key(text: str, model: Entry) -> bool:
    return bool(model.predicate) and fold_predicate(text.strip("\"'")) == model.predicate


def _own_predicate(text: str, word: str, model: Entry) -> str:
    if not (found := _PREDICATE.fullmatch(text)):
        return text
    models = (_lemma(model.word), model.name.partition("_")[0])
    is_own = found["mark"] or (found["quote"] and found["lemma"].lower() in models)
    rest = _SENSE.sub("_1", found["rest"])
    return quote(f"{found['mark']}{_lemma(word)}{rest}") if is_own else text


def _lemma(word: str) -> str:
    return re.sub(r"[\s_]+", "+", word.lower())
