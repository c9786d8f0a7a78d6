"""The treebank's sentences that models are trained and tested on, parsed."""

from collections.abc import Iterable
from dataclasses import dataclass
from zlib import crc32

from lexicon.models import Entry
from lextypedb.reference.parse.service import SnapshotParser
from lextypes.errors import LextypedbError
from lextypes.models import Snapshot
from parsing.forest.readings import Readings
from parsing.forest.unpacking import Scorer, Tree
from parsing.limits import Limits
from parsing.ranking.matching import gold_forest
from treebank.queries.trees import GoldTree
from treebank.trees import Node

MOST_WORDS = 16
"""A longer sentence takes the time of several short ones, and teaches less than they do."""
LIMITS = Limits(seconds=30, edges=5_000, megabytes=200)


@dataclass(frozen=True, slots=True)
class Parsed:
    readings: Readings
    gold: Node
    gold_reading: Tree


def usable(snapshot: Snapshot, trees: Iterable[GoldTree]) -> list[GoldTree]:
    """The short ones whose entries the lexicon has, each text once, shuffled the same each time."""
    known = set(Entry.objects.of(snapshot).filter(tokens__gt=0).values_list("name", flat=True))
    by_text = {
        tree.text: tree
        for tree in trees
        if len(tree.tokens) <= MOST_WORDS and all(token.entry in known for token in tree.tokens)
    }
    return sorted(by_text.values(), key=lambda tree: crc32(tree.text.encode()[::-1]))


def parsed(parser: SnapshotParser, tree: GoldTree, scorer: Scorer) -> Parsed | None:
    """None unless the gold tree is among the readings of its text. `LIMITS` give None too."""
    try:
        readings, gold = parser.parse(tree.text, (), LIMITS, scorer).readings, tree.tree.top
        found = parser.parser.ranked(tree.text, gold_forest(readings.tops, gold), None).best()
    except (LextypedbError, RecursionError):
        # A fault of the grammar is reported when a user parses.
        return None
    return Parsed(readings, gold, found[0].tree) if found else None
