"""The gold trees in which some node has the values that a topic asks for.

A treebank stores no feature structures, so every tree is replayed. That is done once for the lines
of all topics, in an index that a change to any of those lines replaces.
"""

import json
import shutil
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from lextypedb.reference.running.replaying import tree_checker
from lextypedb.runtime.indexes import SecondaryIndex
from lextypedb.runtime.records import is_quick_to_expand
from lextypedb.runtime.work_limit import RequestLimitError
from lextypedb.writing.topics.membership import meets
from lextypedb.writing.topics.path_values import may_occur
from lextypedb.writing.topics.selection import Condition, Line, parse_selection
from lextypedb.writing.topics.topic import all_topics
from lextypes.aspects import Aspect
from lextypes.errors import LextypedbError
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot_and_key
from lextypes.structures.literals import spell_type
from treebank.highlights import Span
from treebank.queries.trees import iter_trees
from treebank.trees import Node, Tree
from wiki.subjects import digest

if TYPE_CHECKING:
    from treebank.replay.kernel_replayer import KernelReplayer

_QUICK_SENTENCES = 500
_FILE = "trees.json"


@dataclass(frozen=True, slots=True)
class FoundTree:
    profile: str
    id: int
    spans: tuple[Span, ...]
    """Of the lowest nodes that have the values."""
    words: tuple[str, ...]
    """Of each of those nodes."""


@dataclass(frozen=True, slots=True)
class TreeValues:
    by_line: dict[str, list[FoundTree]]
    """By the text of each line."""
    partly_built: int
    """Trees with a node that the grammar cannot build. Their other nodes were read."""


def tree_values(snapshot: Snapshot) -> TreeValues:
    """Raises NotReadyError while the trees of a large treebank are being replayed."""
    is_quick = is_quick_to_expand(snapshot) and snapshot.counts["sentences"] <= _QUICK_SENTENCES
    is_quick = is_quick or not _lines(snapshot)
    folder = TREE_VALUES.ensure(snapshot) if is_quick else TREE_VALUES.folder(snapshot)
    try:
        return _read(snapshot, folder)
    except (OSError, ValueError, KeyError, TypeError):
        raise TREE_VALUES.damaged(snapshot) from None


@per_snapshot_and_key(keep=4, keys=2)
def _read(snapshot: Snapshot, folder: Path) -> TreeValues:
    stored = json.loads((folder / _FILE).read_bytes())
    by_line = {
        line: [
            FoundTree(profile, id, tuple(Span(*span) for span in spans), tuple(words))
            for profile, id, spans, words in trees
        ]
        for line, trees in stored["lines"].items()
    }
    return TreeValues(by_line, stored["partly_built"])


def _lines(snapshot: Snapshot) -> list[Line]:
    return _answerable(snapshot, _all_lines(snapshot))


def _all_lines(snapshot: Snapshot) -> list[Line]:
    texts = (topic.fields.sentences for topic in all_topics(snapshot.grammar_id))
    lines = {line.text: line for text in texts for line in parse_selection(text)}
    return [line for _text, line in sorted(lines.items())]


def _answerable(snapshot: Snapshot, lines: list[Line]) -> list[Line]:
    """All but those that ask for a feature which the grammar lacks."""
    return [
        line
        for line in lines
        if all(each.negated or may_occur(snapshot, each.path) for each in line.conditions)
    ]


def _build(snapshot: Snapshot, folder: Path, progress: Callable[[float], None]) -> None:
    lines = _lines(snapshot)
    found: dict[str, list[object]] = {line.text: [] for line in lines}
    trees = list(iter_trees(snapshot)) if lines else []
    partly_built = 0
    if trees:
        entries = {token.entry for tree in trees for token in tree.tokens}
        reader = _NodeReader(snapshot, tree_checker(snapshot, entries).replayer, lines)
    for done, gold in enumerate(trees):
        tree = gold.tree
        nodes = list(reader.nodes(tree))
        partly_built += sum(1 for _ in tree.top.walk()) > len(nodes)
        for line in lines:
            if lowest := _lowest([node for node, met in nodes if line.text in met]):
                spans = [(gold.tokens[n.start].start, gold.tokens[n.end - 1].end) for n in lowest]
                words = [" ".join(t.form for t in gold.tokens[n.start : n.end]) for n in lowest]
                found[line.text].append([gold.profile, gold.id, spans, words])
        if done % 200 == 0:
            progress(done / len(trees))
    (folder / _FILE).write_text(json.dumps({"lines": found, "partly_built": partly_built}))
    of_these_topics = folder.name.rpartition("-")[0]
    for other in folder.parent.glob(f"{TREE_VALUES.name}-*/ready"):
        if not other.parent.name.startswith(of_these_topics):
            shutil.rmtree(other.parent, ignore_errors=True)


class _NodeReader:
    def __init__(
        self, snapshot: Snapshot, replayer: "KernelReplayer", lines: Sequence[Line]
    ) -> None:
        self._snapshot, self._replayer, self._lines = snapshot, replayer, lines
        self._paths = sorted({each.path for line in lines for each in line.conditions})
        self._met_by = cache(self._lines_met)

    def nodes(self, tree: Tree) -> Iterator[tuple[Node, frozenset[str]]]:
        """Each node that can be built, daughters first, with the lines that it meets."""
        kernel = self._replayer.grammar.kernel
        paths = [tuple(path.split(".")) for path in self._paths]
        try:
            for node, sign, _daughters in self._replayer.signs(tree.top):
                if sign is not None:
                    yield node, self._met_by(tuple(kernel.types_at(sign, paths)))
        except RequestLimitError:
            raise
        except LextypedbError:  # A structure is too large for the kernel.
            return

    def _lines_met(self, types: tuple[str, ...]) -> frozenset[str]:
        values = dict(zip(self._paths, map(spell_type, types), strict=True))

        def holds(condition: Condition) -> bool:
            return meets(self._snapshot, values[condition.path], condition)

        return frozenset(line.text for line in self._lines if all(map(holds, line.conditions)))


def _lowest(nodes: Sequence[Node]) -> list[Node]:
    """Those with none of the others below them. Daughters must come before their mothers."""
    lowest: list[Node] = []
    for node in nodes:
        if not lowest or lowest[-1].end <= node.start:
            lowest.append(node)
    return lowest


class _TreeValuesIndex(SecondaryIndex):
    def _path(self, snapshot: Snapshot) -> Path:
        lines = _all_lines(snapshot)
        # Snapshots that share the folder can differ in the second, as `may_occur` reads comments.
        marks = (digest([e.text for e in some]) for some in (lines, _answerable(snapshot, lines)))
        return super()._path(snapshot).with_name("-".join([self.name, *marks]))


TREE_VALUES: SecondaryIndex = _TreeValuesIndex(
    "tree-values", _build, (Aspect.GRAMMAR, Aspect.USED_ENTRIES, Aspect.TREEBANK)
)
