"""Where the readings of a sentence differ, as the choices of a treebanking tool."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from lextypedb.reference.parse.question import Decision
from lextypedb.reference.parse.trees import words_of

if TYPE_CHECKING:
    from parsing.forest.nodes import Node
    from parsing.forest.readings import Reading
    from parsing.forest.unpacking import Tree

Kind = Literal["type", "entry", "rule"]
_Key = tuple[int, int, Kind, str]


@dataclass(frozen=True, slots=True)
class Option:
    decision: Decision
    kind: Kind
    readings: int
    """How many of the compared readings have it."""
    is_shown: bool
    """Whether the reading on the page has it."""


@dataclass(frozen=True, slots=True)
class Difference:
    """The options for one stretch of the sentence."""

    words: str
    cfrom: int
    cto: int
    options: list[Option]


@dataclass(frozen=True, slots=True)
class Differences:
    words: list[Difference]
    phrases: list[Difference]
    compared: int
    """How many readings were compared. They are the best, if there are more."""


def differences(
    text: str, compared: Sequence[Reading], shown: Tree, forest: Iterable[Node] = ()
) -> Differences:
    """The words of the `forest` are offered too, though none of the compared readings has them."""
    nodes: dict[_Key, Node] = {}
    counts: Counter[_Key] = Counter()
    for reading in compared:
        own = _constituents(tree.node for tree in reading.tree.walk())
        nodes |= own
        counts.update(own.keys())
    nodes |= _constituents(node for node in forest if not node.rule)
    on_page = _constituents(tree.node for tree in shown.walk())
    entries = Counter((n.start, n.end, n.type) for key, n in nodes.items() if key[2] == "entry")
    rivals = Counter(key[:2] for key in nodes if key[2] == "type")
    groups: dict[tuple[bool, int, int], list[_Key]] = defaultdict(list)
    for key, node in nodes.items():
        start, end, kind, _ = key
        # An entry says more than its type only where the word has several entries of that type.
        if kind == "entry" and entries[start, end, node.type] == 1:
            continue
        if counts[key] < len(compared) or (kind == "type" and rivals[start, end] > 1):
            groups[node.item is not None, start, end].append(key)

    def difference(keys: list[_Key]) -> Difference:
        keys.sort(key=lambda key: (key[2] != "type", key[2], -counts[key], key[3]))
        options = [Option(Decision(*k[:2], k[3]), k[2], counts[k], k in on_page) for k in keys]
        node = nodes[keys[0]]
        return Difference(words_of(node, text), node.cfrom, node.cto, options)

    order = sorted(groups, key=lambda group: (group[1], group[2]))
    return Differences(
        [difference(groups[group]) for group in order if group[0]],
        [difference(groups[group]) for group in order if not group[0]],
        len(compared),
    )


def _constituents(nodes: Iterable[Node]) -> dict[_Key, Node]:
    found: dict[_Key, Node] = {}
    for node in nodes:
        if node.rule:
            found[node.start, node.end, "rule", node.name] = node
        else:
            found[node.start, node.end, "type", node.type] = node
            found[node.start, node.end, "entry", node.name] = node
    return found
