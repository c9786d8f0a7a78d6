"""The characters that each relation of a drawn MRS stands for."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from delphin.lnk import Lnk
from delphin.mrs import EP

from treebank.anchors import linked_characters
from treebank.highlights import Span
from treebank.trees import Tree


def relation_spans(
    relations: Sequence[EP], derivation: str, tree: Tree, predicates: Mapping[str, str]
) -> list[Span | None]:
    """For each relation its characters, or None. `predicates` has those of the tree's entries."""
    anchors = [relation.lnk for relation in relations]
    stated = linked_characters(
        [Span(*a.data) if a.type in (Lnk.CHARSPAN, Lnk.CHARTSPAN) else Span(0, 0) for a in anchors],
        derivation,
        [Span(token.start, token.end) for token in tree.tokens],
        in_chart=any(anchor.type == Lnk.CHARTSPAN for anchor in anchors),
    )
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
