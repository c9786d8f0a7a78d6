"""Rebuilding derivations on the kernel. The plain unifier is asked only why a node fails."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from lextypes.errors import LimitError
from lextypes.source import Declaration
from lextypes.structures.failures import UnificationError
from lextypes.structures.hierarchy import TOP
from lextypes.structures.literals import spell_type
from lextypes.structures.signs import as_daughter
from parsing.kernel import Dag
from treebank.replay.kernel_grammar import KernelGrammar
from treebank.replay.replayer import Flaw, Replayer, Verdict, clash_at, words_of
from treebank.trees import Node, Tree

# Words recur, so the signs of the commonest are kept, each with the rules that apply to it alone.
_KEPT_WORDS = 20_000

Built = tuple[Node, Dag | None, Sequence[Dag]]
"""A node, its sign if it has one, and the signs of its daughters."""


class KernelReplayer:
    """It gives the statuses of `Replayer`, and also checks the roots if the grammar has any."""

    def __init__(self, grammar: KernelGrammar, entries: Mapping[str, Declaration]) -> None:
        self.grammar = grammar
        self.plain = Replayer(grammar.system, grammar.rules, entries)
        self._word = lru_cache(_KEPT_WORDS)(self._build_word)

    def __reduce__(self) -> tuple[object, ...]:
        """For a spawned worker, without the cache."""
        return KernelReplayer, (self.grammar, self.plain.entries)

    def verdict(self, tree: Tree) -> Verdict:
        nodes = _postorder(tree.top)
        if unknown := sorted({node.name for node in nodes if not self.plain.knows(node)}):
            return Verdict("unknown_name", tuple(unknown))
        try:
            for node, sign, daughters in self._build(nodes):
                if sign is None:
                    self._explain(node, daughters)
                    break
            else:
                assert sign is not None
                return Verdict("valid").with_flaws(self._root_flaws(tree, sign))
        except UnificationError as error:
            return Verdict("clash", clash=clash_at(node, error.failure))
        except LimitError:
            pass
        # A structure is too large for the kernel. The plain unifier has limits of its own.
        return self.plain.verdict(tree.top)

    def signs(self, top: Node) -> Iterator[Built]:
        """Each node, in postorder. A daughter without a sign leaves its place in the rule open."""
        return self._build(_postorder(top))

    def _build(self, nodes: Sequence[Node]) -> Iterator[Built]:
        signs: list[Dag] = []
        words: list[tuple[str, ...]] = []
        for node in nodes:
            first = len(signs) - len(node.daughters)
            daughters, below = signs[first:], words[first:]
            del signs[first:], words[first:]
            word = (*below[0], node.name) if len(below) == 1 and below[0] else ()
            if not self.plain.knows(node):
                sign = None
            elif word or not daughters:
                sign = self._word(word := word or (node.name,))
            else:
                sign = self.grammar.apply(node.name, daughters)
            yield node, sign, daughters
            signs.append(self._anything() if sign is None else sign)
            words.append(() if sign is None else word)

    def _build_word(self, names: tuple[str, ...]) -> Dag | None:
        """The names are those of an entry and of the unary rules above it."""
        if len(names) == 1:
            return self.grammar.kernel.expand(self.plain.entries[names[0]])
        daughter = self._word(names[:-1])
        return None if daughter is None else self.grammar.apply(names[-1], [daughter])

    def _anything(self) -> Dag:
        dag = self.grammar.kernel.build({}, TOP)
        assert dag is not None
        return dag

    def _explain(self, node: Node, daughters: Sequence[Dag]) -> None:
        """Raises the `UnificationError` of a node that has no sign."""
        system, kernel = self.grammar.system, self.grammar.kernel
        structures = [
            as_daughter(system, kernel.to_structure(dag), index, is_phrase=False)
            for index, dag in enumerate(daughters)
        ]
        self.plain.sign(node.name, structures)

    def _root_flaws(self, tree: Tree, sign: Dag) -> list[Flaw]:
        grammar, top = self.grammar, tree.top
        if not grammar.roots or grammar.meets_a_root(sign):
            return []
        root = tree.root if tree.root in grammar.roots else next(iter(grammar.roots))
        message, path, types = "It meets no root", "", tuple[str, ...]()
        try:
            condition = grammar.system.instance(grammar.roots[root])
            grammar.system.unify(grammar.kernel.to_structure(sign), condition)
        except UnificationError as error:
            failure = error.failure
            message += f". In {root}, {failure}"
            if failure.kind == "clash":
                path, types = ".".join(failure.path), tuple(map(spell_type, failure.types))
        place = top.name, words_of(top), top.start, top.end
        former = "" if tree.root == root else tree.root
        return [Flaw("root", *place, message, root, path, types, former_root=former)]


def _postorder(top: Node) -> list[Node]:
    nodes, waiting = [], [top]
    while waiting:
        nodes.append(node := waiting.pop())
        waiting += node.daughters
    return nodes[::-1]
