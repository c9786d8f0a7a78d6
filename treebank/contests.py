"""Where annotators chose one lexical type over another, according to their decisions."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import count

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
    rejected = [row for row in decisions if row[1] in LEXICAL_KINDS and row[0] in REJECTED_STATES]
    if not rejected:
        return
    taken = [row for row in decisions if row[0] in CHOSEN_STATES]
    chosen = {row[4:]: row for row in taken if row[1] in LEXICAL_KINDS}
    spans = tree.chart_spans
    leaves = dict(zip(map(spans.__getitem__, tree.leaves), count()))
    for state, _kind, key, value, start, end in rejected:
        manual = state in MANUAL_STATES
        if winner := chosen.get((start, end)):
            yield _name(winner[2]), _name(key), manual or winner[0] in MANUAL_STATES
        elif (leaf := leaves.get(f"{start} {end}")) is not None:
            form = tree.forms[leaf]
            if value:
                fits = value == form or fold_word(unescape(value)) == fold_word(form)
            else:
                fits = all(" ".join(row[4:]) in spans for row in taken)
            if fits:
                yield tree.names[tree.leaves[leaf]], _name(key), manual


@lru_cache(maxsize=1 << 14)
def _name(key: str) -> str:
    """The lexical end of a chain such as `n_pl_olr@n_-_c_le`."""
    return fold_name(unescape(key).rpartition("@")[2])
