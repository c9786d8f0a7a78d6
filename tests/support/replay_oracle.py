"""The plain unifier as the kernel's oracle on a gold tree."""

from lextypes.structures.comparison import fingerprint
from lextypes.structures.failures import UnificationError
from lextypes.structures.graph import unfold
from lextypes.structures.signs import as_daughter


def disagreement(replayer, tree):
    """Where the two first differ: in whether a node can be built, or in the top's structure."""
    plain, system, waiting = replayer.plain, replayer.grammar.system, []
    for node, dag, _ in replayer.signs(tree.top):
        if not plain.knows(node):
            return ""
        below = [waiting.pop() for _ in node.daughters][::-1]
        try:
            daughters = [as_daughter(system, s, i, phrase) for i, (s, phrase) in enumerate(below)]
            waiting.append((plain.sign(node.name, daughters), bool(below)))
        except UnificationError:
            return "" if dag is None else f"only the kernel builds {node.name}"
        if dag is None:
            return f"only the plain unifier builds {node.name}"
    sign, is_phrase = waiting.pop()
    pair = as_daughter(system, sign, 0, is_phrase), replayer.grammar.kernel.to_structure(dag)
    first, second = (fingerprint(unfold(system, each)) for each in pair)
    return "" if first == second else f"the structures of {tree.top.name} differ"
