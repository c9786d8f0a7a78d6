"""A tree as it is drawn: a flat list of labelled nodes, so that no depth is too great."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from lextypes.descriptions.frames import Production
from treebank.drawing.svg import Label, Links, shortened
from treebank.highlights import Span
from treebank.trees import Node, Tree

_LONGEST_PHRASE = 32


@dataclass(frozen=True, slots=True)
class Branch:
    """One node. A tree is a list of them in preorder."""

    number: int
    """Its place in the whole tree, which it keeps when others are folded away."""
    parent: int
    """The number of its mother, or -1."""
    lines: tuple[Label, ...]
    span: Span
    folded: bool = False
    marked: bool = False
    opens: Label | None = None
    """A link to the node's feature structure, with the text that says so."""
    fault: str = ""
    """What is wrong at this node."""
    is_head: bool = False
    """Whether it is the head among several daughters."""
    production: str = ""
    """The local tree that it is the mother of: `VP → V[head] NP`."""


def derivation_branches(
    tree: Tree,
    types: Mapping[str, Sequence[str]],
    links: Links,
    language: str,
    marked: Collection[Node] = (),
) -> list[Branch]:
    """The root condition and the rules, and at each leaf its entry, lexical type and word.

    `types` has the lexical types of the entries that the lexicon knows.
    """
    branches = []
    if tree.root:
        label = Label(tree.root, "type", links("instance", tree.root))
        branches.append(Branch(0, -1, (label,), span_of(tree.top, tree)))
    # Comparing two nodes compares all that is below them, so they are told apart by identity.
    marks = set(map(id, marked))
    waiting = [(tree.top, len(branches) - 1)]
    while waiting:
        node, parent = waiting.pop()
        lines = [Label(node.name, "rule", links("rule", node.name))]
        if node.token:
            above = types.get(node.name, ())
            lines = [Label(node.name, "entry", links("entry", node.name) if above else "")]
            lines += [Label(name, "type", links("type", name)) for name in above[:1]]
            lines.append(word_label(node.token.form, language))
        number = len(branches)
        span = span_of(node, tree)
        branches.append(Branch(number, parent, tuple(lines), span, marked=id(node) in marks))
        waiting += [(daughter, number) for daughter in reversed(node.daughters)]
    return branches


def with_heads(
    branches: Sequence[Branch], tree: Tree, heads: Mapping[str, int], productions: bool = False
) -> list[Branch]:
    """`heads` has the head daughter of each rule, from 0. A tree of another shape gets no marks."""
    nodes = list(tree.top.walk())
    root, below = branches[: -len(nodes)], branches[-len(nodes) :]
    if len(root) > 1 or [each.span for each in below] != [span_of(each, tree) for each in nodes]:
        return list(branches)
    drawn = {id(node): branch for node, branch in zip(nodes, below, strict=True)}
    for node in nodes:
        head = heads.get(node.name) if len(node.daughters) > 1 else None
        if head is not None and head < len(node.daughters):
            key = id(node.daughters[head])
            drawn[key] = replace(drawn[key], is_head=True)
        if productions and node.daughters:
            mother, *daughters = (drawn[id(each)].lines[0].text for each in (node, *node.daughters))
            written = str(Production(mother, tuple(daughters), head))
            drawn[id(node)] = replace(drawn[id(node)], production=written)
    return [*root, *drawn.values()]


def span_of(node: Node, tree: Tree) -> Span:
    return Span(tree.tokens[node.start].start, tree.tokens[node.end - 1].end)


def word_label(words: str, language: str) -> Label:
    return Label(words, "word", language=language)


def fold(
    tree: Sequence[Branch], numbers: Collection[int], text: str, language: str
) -> list[Branch]:
    """The tree with each of these nodes standing alone for all its words."""
    mothers = {branch.parent for branch in tree}
    closed: set[int] = set()
    kept = []
    for branch in tree:
        if branch.parent in closed:
            closed.add(branch.number)
        elif branch.number in numbers and branch.number in mothers:
            closed.add(branch.number)
            words = shortened(text[branch.span.start : branch.span.end], _LONGEST_PHRASE)
            lines = (*branch.lines, word_label(words, language))
            kept.append(replace(branch, lines=lines, folded=True))
        else:
            kept.append(branch)
    return kept


def unmarked_phrases(tree: Sequence[Branch]) -> set[int]:
    """The nodes that branch and have no mark on or below them: those not worth showing in full."""
    holding = set()
    for branch in reversed(tree):
        if branch.marked or branch.number in holding:
            holding |= {branch.number, branch.parent}
    arities = Counter(branch.parent for branch in tree)
    return {number for number, arity in arities.items() if arity > 1} - holding
