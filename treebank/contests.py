"""Where annotators chose one lexical type over another, according to their decisions."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lextypes.spelling import fold_name, fold_word
from treebank.items import CHOSEN_STATES, MANUAL_STATES, REJECTED_STATES, Decision
from treebank.readers.annotations import LEXICAL_DECISIONS
from treebank.readers.derivation import ScannedDerivation


class Contest(NamedTuple):
    """Each side names a type or an entry, or else a rule: only a grammar tells which."""

    winner: str
    loser: str
    manual: bool
    """Whether the annotator decided on one of the two, rather than on something that implies it."""


def contests(decisions: Sequence[Decision], tree: ScannedDerivation) -> Iterator[Contest]:
    """Each rejected lexical type, with what was chosen for the same words.

    The winner is the type that a decision names there. Often none does, and then it is the gold
    tree's entry, as long as the decisions' positions still fit that tree.
    """
    lexical = [decision for decision in decisions if decision.kind in LEXICAL_DECISIONS]
    rejected = [decision for decision in lexical if decision.state in REJECTED_STATES]
    if not rejected:
        return
    chosen = {(d.start, d.end): d for d in lexical if d.state in CHOSEN_STATES}
    leaves = {tree.chart_spans[node]: leaf for leaf, node in enumerate(tree.leaves)}
    spans = set(tree.chart_spans)
    fits = all(_span(d) in spans for d in decisions if d.state in CHOSEN_STATES)
    for decision in rejected:
        manual = decision.state in MANUAL_STATES
        if winner := chosen.get((decision.start, decision.end)):
            yield Contest(_name(winner), _name(decision), manual or winner.state in MANUAL_STATES)
        elif (leaf := leaves.get(_span(decision))) is not None:
            form = tree.forms[leaf]
            if fold_word(decision.value) == fold_word(form) if decision.value else fits:
                yield Contest(tree.names[tree.leaves[leaf]], _name(decision), manual)


def _span(decision: Decision) -> str:
    return f"{decision.start} {decision.end}"


def _name(decision: Decision) -> str:
    """The lexical end of a chain such as `n_pl_olr@n_-_c_le`."""
    return fold_name(decision.key.rpartition("@")[2])
