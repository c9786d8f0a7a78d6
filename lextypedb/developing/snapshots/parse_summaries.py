"""As much of a sentence's parse as it takes to compare it with the parse by another snapshot."""

from __future__ import annotations

import zlib
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from lextypedb.reference.parse.items import unknown_words
from lextypedb.reference.parse.service import SnapshotParser
from lextypes.errors import LimitError, QueryError
from lextypes.models import Kind

if TYPE_CHECKING:
    from parsing.forest.nodes import Node
    from parsing.lexical.items import LexicalItem
    from parsing.parse import Parse


class Used(NamedTuple):
    """A rule, an entry or a root."""

    kind: str
    name: str
    type: str


Uses = Mapping[Used, int]
"""For each, a checksum of where it is used and over what. A forest itself is too large to keep."""


@dataclass(frozen=True, slots=True)
class ParseSummary:
    status: str
    message: str = ""
    """The limit that was reached, or the words that have no entry."""
    readings: int = 0
    exact: bool = True
    mrs: str = ""
    best: Uses = field(default_factory=dict)
    forest: Uses = field(default_factory=dict)
    lexical: frozenset[str] = frozenset()
    """The entries and lexical rules that reached the chart."""
    best_lexical: frozenset[Used] = frozenset()
    """Those of them that the best reading has."""


def summarise_parse(parser: SnapshotParser, text: str) -> ParseSummary:
    """A job."""
    try:
        return _summary(parser.parse(text))
    except LimitError as error:
        return ParseSummary("limit", str(error))
    except QueryError as error:
        return ParseSummary("no_parse", str(error))


def _summary(parse: Parse) -> ParseSummary:
    lexical = frozenset(name for item in parse.lattice.items for name in _chain(item))
    if parse.status != "parsed":
        message = str(parse.limit) or ", ".join(unknown_words(parse))
        return ParseSummary(parse.status, message, lexical=lexical)
    (best,) = parse.readings.best(1)
    trees = list(best.tree.walk())
    in_best = _uses((tree.node, [[each.node for each in tree.daughters]]) for tree in trees)
    count = parse.readings.count
    return ParseSummary(
        "parsed",
        readings=count.number,
        exact=count.is_exact,
        mrs=best.mrs,
        best={**in_best, Used(Kind.INSTANCE.value, best.root, ""): 0},
        forest=_uses((node, node.expansions) for node in parse.readings.nodes),
        lexical=lexical,
        best_lexical=frozenset(_used(tree.node) for tree in trees if tree.node.item),
    )


def _uses(nodes: Iterable[tuple[Node, Iterable[Iterable[Node]]]]) -> Uses:
    places = defaultdict(set)
    for node, expansions in nodes:
        for daughters in expansions:
            places[_used(node)].add((node.cfrom, node.cto, *(each.cto for each in daughters)))
    return {used: zlib.crc32(repr(sorted(own)).encode()) for used, own in places.items()}


def _used(node: Node) -> Used:
    return Used((Kind.RULE if node.expansions[0] else Kind.ENTRY).value, node.name, node.type)


def _chain(item: LexicalItem) -> list[str]:
    return [item.name, *(_chain(item.daughter) if item.daughter else ())]
