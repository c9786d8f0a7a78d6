"""A derivation as nested nodes, whose tokens know their place in the sentence."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from treebank.readers.alignment import align
from treebank.readers.derivation import scan_derivation


@dataclass(frozen=True, slots=True)
class Token:
    """A lexical leaf. Its type is that of its entry in a snapshot's lexicon."""

    entry: str
    form: str
    start: int
    end: int
    """Characters of the sentence as it is written."""
    parent: str
    """The rule above the entry, or nothing in a tree of one node."""


@dataclass(frozen=True, slots=True)
class Node:
    name: str
    """Of a rule or, where there is a token, of an entry."""
    start: int
    end: int
    """The node covers `tokens[start:end]` of its tree."""
    daughters: tuple["Node", ...] = ()
    token: Token | None = None

    def walk(self) -> Iterator["Node"]:
        """This node and all below it, in preorder."""
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting.extend(reversed(node.daughters))


@dataclass(frozen=True, slots=True)
class Tree:
    root: str
    """The root condition, where the derivation names one."""
    top: Node
    tokens: tuple[Token, ...]


def read_tree(derivation: str, text: str) -> Tree:
    """The tree of a derivation of the text; DerivationError if it is malformed."""
    scanned = scan_derivation(derivation)
    places = align(text, scanned.forms, scanned.token_structures)
    names, (parents, firsts, lasts) = scanned.names, scanned.branching()
    tokens = tuple(
        Token(names[leaf], form, start, end, names[parents[leaf]] if leaf else "")
        for leaf, form, start, end in zip(
            scanned.leaves, places.forms, places.starts, places.ends, strict=True
        )
    )
    return Tree(scanned.root, nest(names, parents, firsts, lasts, tokens), tokens)


def nest(
    names: Sequence[str],
    parents: Sequence[int],
    firsts: Sequence[int],
    lasts: Sequence[int],
    tokens: Sequence[Token],
) -> Node:
    """The top of the nodes that are listed in preorder."""
    below: dict[int, list[Node]] = {}
    for index in reversed(range(len(names))):
        daughters = tuple(reversed(below.pop(index, [])))
        token = None if daughters else tokens[firsts[index]]
        node = Node(names[index], firsts[index], lasts[index], daughters, token)
        below.setdefault(parents[index], []).append(node)
    return below[-1][0]
