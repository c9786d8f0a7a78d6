"""Where annotators chose one lexical type over another, according to their decisions."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from lextypes.spelling import fold_name, fold_word
from treebank.readers.annotations import (
    CHOSEN_STATES,
    LEXICAL_KINDS,
    MANUAL_STATES,
    REJECTED_STATES,
    DecisionRow,
)
from treebank.readers.derivation import ScannedDerivation
from treebank.readers.schema import unescape

Contest = tuple[str, str, bool]
"""Winner, loser, and whether the annotator decided on either rather than on what implies it.

Each side names a type or an entry, or else a rule: only a grammar tells which.
"""


def contests(decisions: Sequence[DecisionRow], tree: ScannedDerivation) -> Iterator[Contest]:
    """Each rejected lexical type, with what was chosen for the same words.

    The winner is the type that a decision names there. Often none does, and then it is the gold
    tree's entry, as long as the decisions' positions still fit that tree.
    """
    rejected = []
    chosen = {}
    chosen_spans = set()
    for state, kind, key, value, start, end in decisions:
        if state in CHOSEN_STATES:
            chosen_spans.add(span := f"{start} {end}")
            if kind in LEXICAL_KINDS:
                chosen[span] = state, key
        elif state in REJECTED_STATES and kind in LEXICAL_KINDS:
            rejected.append((state in MANUAL_STATES, _name(key), value, f"{start} {end}"))
    if not rejected:
        return
    leaves = {tree.chart_spans[node]: leaf for leaf, node in enumerate(tree.leaves)}
    fits = chosen_spans.issubset(tree.chart_spans)
    for manual, loser, value, span in rejected:
        if span in chosen:
            state, key = chosen[span]
            yield _name(key), loser, manual or state in MANUAL_STATES
        elif (leaf := leaves.get(span)) is not None:
            form = tree.forms[leaf]
            if value == form or (fold_word(unescape(value)) == fold_word(form) if value else fits):
                yield tree.names[tree.leaves[leaf]], loser, manual


@lru_cache(maxsize=1 << 14)
def _name(key: str) -> str:
    """The lexical end of a chain such as `n_pl_olr@n_-_c_le`."""
    return fold_name(unescape(key).rpartition("@")[2])
