"""Which characters of the sentence the relations of an MRS stand for.

`<2:3>` should count characters, but some parsers write chart positions in the same way, and
others write nothing.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from delphin.lnk import Lnk
from delphin.mrs import EP

from treebank.highlights import Span
from treebank.readers.derivation import scan_derivation
from treebank.trees import Tree


def relation_spans(
    relations: Sequence[EP], derivation: str, tree: Tree, predicates: Mapping[str, str]
) -> list[Span | None]:
    """For each relation its characters, or None. `predicates` has those of the tree's entries."""
    stated = _stated_spans([relation.lnk for relation in relations], derivation, tree)
    return stated if any(stated) else _lexical_spans(relations, tree, predicates)


def _lexical_spans(
    relations: Sequence[EP], tree: Tree, predicates: Mapping[str, str]
) -> list[Span | None]:
    """The word whose entry has the relation's predicate, where there is just one.

    Relations need not come in the order of their words, so nothing tells several apart.
    """
    words: dict[str, list[Span]] = defaultdict(list)
    for token in tree.tokens:
        words[predicates.get(token.entry, "")].append(Span(token.start, token.end))
    found = (words[relation.predicate] for relation in relations)
    return [spans[0] if len(spans) == 1 else None for spans in found]


def _stated_spans(anchors: Sequence[Lnk], derivation: str, tree: Tree) -> list[Span | None]:
    scanned = scan_derivation(derivation)
    starts: dict[int, int] = {}
    ends: dict[int, int] = {}
    for leaf, token in zip(scanned.leaves, tree.tokens, strict=True):
        first, last = map(int, scanned.chart_spans[leaf].split())
        starts[first], ends[last] = token.start, token.end
    ranges = [_range(anchor) for anchor in anchors]
    stated = [each for each in ranges if each]
    # A parser that knows the characters of its tokens also gives them to the relations.
    in_chart = "+FROM" not in derivation and all(_characters(s, starts, ends) for s in stated)
    return [
        _characters(each, starts, ends) if each and (in_chart or a.type == Lnk.CHARTSPAN) else each
        for a, each in zip(anchors, ranges, strict=True)
    ]


def _range(anchor: Lnk) -> Span | None:
    if anchor.type not in (Lnk.CHARSPAN, Lnk.CHARTSPAN):
        return None
    start, end = anchor.data
    return Span(start, end) if 0 <= start < end else None


def _characters(positions: Span, starts: dict[int, int], ends: dict[int, int]) -> Span | None:
    is_known = positions.start in starts and positions.end in ends
    return Span(starts[positions.start], ends[positions.end]) if is_known else None
