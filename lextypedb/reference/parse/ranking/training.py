"""Parsing the treebank's sentences, for as long as there is time, to learn from their readings."""

import time
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress

from lextypedb.reference.parse.ranking.sentences import parsed, usable
from lextypedb.reference.parse.service import SnapshotParser
from lextypes.errors import LimitError
from parsing.ranking.fitting import Candidate
from parsing.ranking.gold import GoldNodes
from parsing.ranking.matching import is_gold
from parsing.ranking.quick import QuickModel
from parsing.ranking.trained import candidates
from treebank.queries.trees import GoldTree, iter_trees

_MOST_SENTENCES = 5_000
_READINGS = 20
_FEWEST_FOLDS = 5
_LARGEST_FOLD = 500


def training_sentences(
    parser: SnapshotParser,
    gold: GoldNodes,
    seconds: float,
    held_out: Collection[str] = frozenset(),
    progress: Callable[[float], None] = lambda share: None,
) -> list[list[Candidate]]:
    """The candidates of each ambiguous sentence that `seconds` of processor time reach.

    `held_out` are texts, of which nothing is learnt.
    """
    snapshot, started, found = parser.snapshot, time.thread_time(), []
    trees = usable(snapshot, (each for each in iter_trees(snapshot) if each.text not in held_out))
    trees = trees[:_MOST_SENTENCES]
    for done, (tree, quick) in enumerate(_with_models(trees, gold.without(held_out)), 1):
        with suppress(LimitError):
            if own := _candidates(parser, tree, quick):
                found.append(own)
        spent = (time.thread_time() - started) / seconds
        if spent >= 1:
            break
        progress(max(spent, done / len(trees)))
    return found


def _with_models(trees: list[GoldTree], gold: GoldNodes) -> Iterator[tuple[GoldTree, QuickModel]]:
    """Each tree with a quick model that has not counted it."""
    size = min(_LARGEST_FOLD, len(trees) // _FEWEST_FOLDS + 1)
    for start in range(0, len(trees), size):
        fold = trees[start : start + size]
        quick = QuickModel(gold.without([tree.text for tree in fold]))
        yield from ((tree, quick) for tree in fold)


def _candidates(parser: SnapshotParser, tree: GoldTree, quick: QuickModel) -> list[Candidate]:
    """The gold reading, and those that the quick model likes best. None if there is no choice."""
    if not (found := parsed(parser, tree, quick)):
        return []
    best = [reading.tree for reading in found.readings.best(_READINGS)]
    wrong = [each for each in best if not is_gold(each, found.gold)]
    if not wrong:
        return []
    return candidates(parser.grammar, quick, [found.gold_reading, *wrong], found.gold)
