"""Several words that are looked up together, and the entries that tie them to one another."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from lexicon.models import Entry
from lextypedb.reference.running.morphology import phrase_of
from lextypedb.runtime.scope import Scope
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot
from lextypes.spelling import fold_name, fold_predicate, fold_word
from parsing.morphology.analyser import Analysis

# DELPH-IN predicates name a selected particle as their sense: `_give_v_up`, `_put_v_up-with`.
_SENSE = re.compile(r"_[^_]+_[a-z]_(\D[^_]*)")
_VALUE = re.compile(r"""[^\s,.&<>\[\]"']+""")


@dataclass(frozen=True, slots=True)
class PhraseWord:
    form: str
    analyses: list[Analysis]
    """Commonest entry first; none if the grammar lacks the word."""
    selects: bool
    """Whether these are only the entries that select other words of the phrase."""
    selects_all: bool = False
    """Whether they select every other word, so that the whole phrase is theirs."""

    @property
    def word(self) -> str:
        """As the lexicon has it."""
        return self.analyses[0].word if self.analyses else self.form


def look_up_phrase(scope: Scope, text: str) -> list[PhraseWord]:
    """Empty if the text cannot be cut into words of the grammar."""
    pieces = phrase_of(scope.snapshot, text)
    names = {each.entry for piece in pieces for each in piece.analyses.found}
    entries = {row.name: row for row in Entry.objects.of(scope.snapshot).filter(name__in=names)}
    words = []
    for piece in pieces:
        others = [
            [entries[each.entry] for each in other.analyses.found]
            for other in pieces
            if other is not piece
        ]
        found = sorted(piece.analyses.found, key=lambda each: -entries[each.entry].tokens)
        selected = {
            each.entry: sum(_selects(scope, entries[each.entry], other) for other in others)
            for each in found
        }
        most = max(selected.values(), default=0)
        kept = [each for each in found if selected[each.entry] == most]
        words.append(PhraseWord(piece.form, kept, most > 0, most == len(others)))
    return words


@per_snapshot(keep=4)
def phrasal_words(snapshot: Snapshot) -> frozenset[str]:
    """The phrases that entries of one word name in their predicates: `give up` for `_give_v_up`."""
    rows = Entry.objects.within(snapshot).values_list("word", "predicate")
    return frozenset(
        f"{word} {sense[1].replace('-', ' ')}"
        for word, predicate in rows
        if (sense := _SENSE.fullmatch(predicate))
    )


def _selects(scope: Scope, entry: Entry, other: Sequence[Entry]) -> bool:
    """Whether the entry's TDL asks for the predicate of the other word, or its own names it."""
    sense = _SENSE.fullmatch(entry.predicate)
    if sense and not set(sense[1].split("-")).isdisjoint(fold_word(e.word) for e in other):
        return True
    stated = {fold_predicate(fold_name(name)) for name in _VALUE.findall(entry.text)[1:]}
    stated -= {entry.predicate, entry.key}
    return any(not stated.isdisjoint(_kinds_of(scope, each.predicate)) for each in other)


def _kinds_of(scope: Scope, predicate: str) -> set[str]:
    """The predicate, and the types above it where it is a type."""
    catalogue = scope.catalogue
    types = [name for name in (predicate, f"{predicate}_rel") if name in catalogue.parents]
    above = (name for own in types for name in catalogue.ancestors(own) if name.endswith("_rel"))
    return {predicate, *map(fold_predicate, above)} - {""}
