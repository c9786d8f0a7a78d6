"""How often each model puts the gold tree first, for sentences that it has not learnt from."""

import time
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass

from lextypedb.reference.parse.ranking.counts import gold_nodes
from lextypedb.reference.parse.ranking.sentences import LIMITS, Parsed, parsed, usable
from lextypedb.reference.parse.ranking.training import training_sentences
from lextypedb.reference.parse.service import SnapshotParser
from lextypes.errors import LimitError
from lextypes.models import Snapshot
from parsing.forest.unpacking import Scorer
from parsing.ranking.matching import gold_forest, is_gold
from parsing.ranking.quick import QuickModel
from parsing.ranking.trained import TrainedModel, learn
from treebank.queries.trees import iter_trees

_TRAINING_SHARE = 0.6


@dataclass(frozen=True, slots=True)
class ExactMatch:
    """The shares of the sentences whose gold tree is first, and among the first three."""

    top1: float
    top3: float


@dataclass(frozen=True, slots=True)
class Selection:
    models: dict[str, ExactMatch]
    """For `random`, `quick`, `syntax` and `syntax_semantics`."""
    sentences: int
    """Those that count: they have the gold tree among their readings, and another as well."""
    tried: int
    """Held-out sentences that were parsed. The others were too long, or there was no time."""
    held_out: int
    counted_trees: int
    """By the quick model."""
    training_sentences: int


def evaluate_selection(
    snapshot: Snapshot, held_out: Collection[str], seconds: float
) -> Selection | None:
    """`held_out` are texts, and `seconds` the processor time for parsing, to train and to test.

    None if nothing is left to learn from, or no held-out sentence offers a choice.
    """
    texts, gold = frozenset(held_out), gold_nodes(snapshot)
    tests = usable(snapshot, (t for t in iter_trees(snapshot) if t.text in texts))
    tests = [tree for tree in tests if not tree.unverified]
    if not gold or not tests or not (quick := QuickModel(gold.without(texts))).sentences:
        return None
    parser = SnapshotParser(snapshot, LIMITS)
    taught = training_sentences(parser, gold, _TRAINING_SHARE * seconds, texts)
    models: dict[str, Scorer] = {"quick": quick}
    for name, semantics in ("syntax", False), ("syntax_semantics", True):
        models[name] = TrainedModel(parser.grammar, quick, learn(taught, semantics), len(taught))
    end, tried, outcomes = time.thread_time() + (1 - _TRAINING_SHARE) * seconds, 0, []
    for tree in tests:
        tried += 1
        with suppress(LimitError):
            found = parsed(parser, tree, quick)
            if found and (outcome := _outcome(parser, tree.text, found, models)):
                outcomes.append(outcome)
        if time.thread_time() > end:
            break
    if not outcomes:
        return None
    means = {name: _mean([each[name] for each in outcomes]) for name in outcomes[0]}
    return Selection(means, len(outcomes), tried, len(texts), quick.sentences, len(taught))


def _outcome(
    parser: SnapshotParser, text: str, found: Parsed, models: dict[str, Scorer]
) -> dict[str, ExactMatch]:
    """Empty where every reading is the gold one. Each model ranks the whole forest."""
    tops, total = found.readings.tops, found.readings.count.number
    right = parser.parser.ranked(text, gold_forest(tops, found.gold), None).count.number
    if right >= total:
        return {}
    outcome = {"random": ExactMatch(right / total, min(1, 3 * right / total))}
    for name, model in models.items():
        best = parser.parser.ranked(text, tops, model, LIMITS).best(3)
        matches = [is_gold(reading.tree, found.gold) for reading in best]
        outcome[name] = ExactMatch(matches[0], any(matches))
    return outcome


def _mean(outcomes: list[ExactMatch]) -> ExactMatch:
    firsts, threes = sum(each.top1 for each in outcomes), sum(each.top3 for each in outcomes)
    return ExactMatch(firsts / len(outcomes), threes / len(outcomes))
