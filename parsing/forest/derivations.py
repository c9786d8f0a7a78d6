"""Writing a tree in UDF, the format of derivations in [incr tsdb()] profiles, as ACE does."""

from collections import Counter
from itertools import count

from lextypes.tdl.syntax import quote
from parsing.forest.unpacking import Tree
from parsing.kernel import Kernel, Node
from parsing.lexical.items import LexicalItem


def write_derivation(kernel: Kernel, top: Tree, root: str = "") -> str:
    """Such as `(root (1 dog_n 0.000000 0 1 ("dog")))`. Spans are vertices of the lattice."""
    numbers = count(1)

    def write(tree: Tree) -> str:
        node = tree.node
        head = f"{next(numbers)} {node.name} {tree.score:.6f} {node.start} {node.end}"
        if node.item and not tree.daughters:
            return f"({head} ({_terminal(kernel, node.item)}))"
        return f"({head} {' '.join([write(daughter) for daughter in tree.daughters])})"

    return f"({root} {write(top)})" if root else write(top)


def _terminal(kernel: Kernel, entry: LexicalItem) -> str:
    """The words, and then the number and structure of each token, if tokens have structures."""
    parts = [quote(" ".join(token.form for token in entry.tokens))]
    for token in entry.tokens:
        if token.structure is not None:
            parts += (str(token.id), quote(_token_structure(kernel.view(token.structure))))
    return " ".join(parts)


def _token_structure(token: Node) -> str:
    """Such as `token [ +FORM #1="dog" +CARG #1 ]`."""
    arcs = {node: node.arcs() for _, node in token.walk()}
    arrivals = Counter(value for below in arcs.values() for value in below.values())
    tags: dict[Node, int] = {}

    def write(node: Node) -> str:
        if node in tags:
            return f"#{tags[node]}"
        text = node.type.replace(" ", "") if node.string is None else quote(node.string)
        if arrivals[node] > 1:
            text = f"#{tags.setdefault(node, len(tags) + 1)}={text}"
        inner = " ".join([f"{feature} {write(value)}" for feature, value in arcs[node].items()])
        return f"{text} [ {inner} ]" if inner else text

    return write(token)
