"""Marking each relation with the characters of the word or phrase that introduces it."""

from lextypes.structures.lists import FIRST, LIST, REST
from lextypes.structures.literals import string_type
from lextypes.structures.nodes import Path
from parsing.forest.unpacking import Tree
from parsing.grammar import CompiledGrammar
from parsing.kernel import Dag, Node
from parsing.semantics.lists import listed_at

SPAN = "span"
"""The mark's feature. Those of grammars are in upper case, so none is called this."""


def with_spans(grammar: CompiledGrammar, tree: Tree) -> Dag:
    """The tree's sign, built again with a mark on each relation that has no CFROM and CTO."""
    kernel, running, node = grammar.kernel, grammar.sources.running, tree.node
    if node.item or not node.rule:
        host, daughters = tree.sign, []
        unmarked = _unmarked(kernel.view(host), (*running.semantics_path, *running.mrs_rels_list))
    else:
        host = node.rule.dag
        signs = [with_spans(grammar, daughter) for daughter in tree.daughters]
        daughters = list(zip(node.rule.paths, signs, strict=True))
        unmarked = _unmarked(kernel.view(host), (*running.rule_rels_path, LIST))
    marks = []
    if unmarked:
        mark = kernel.build({(SPAN,): string_type(f"{node.cfrom}:{node.cto}")})
        marks = [(path, mark) for path in unmarked if mark is not None]
    elif all(sign is own.sign for (_, sign), own in zip(daughters, tree.daughters, strict=False)):
        return tree.sign
    restrictor = grammar.without_daughters
    marked = kernel.unify_all(host, [*daughters, *marks], (), restrictor)
    # Marks clash only where two words share a relation.
    return tree.sign if marked is None else marked


def span_of(relation: Node) -> str | None:
    """Such as `0:6`."""
    cfrom, cto = (value and value.string for value in map(relation.get, ("CFROM", "CTO")))
    if cfrom and cto and cfrom.isdecimal() and cto.isdecimal():
        return f"{cfrom}:{cto}"
    mark = relation.get(SPAN)
    return mark.string if mark else None


def _unmarked(sign: Node, path: Path) -> list[Path]:
    """The path of each relation on the list that has no span yet."""
    relations = listed_at(sign, path)
    return [(*path, *[REST] * n, FIRST) for n, each in enumerate(relations) if not span_of(each)]
