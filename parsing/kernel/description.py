"""What TDL says about a structure, as bare nodes and the pairs of them that are to be unified.

`[ HEAD noun ]` becomes a node of the top type with the one arc HEAD, to be unified with the type
that introduces HEAD. The kernel then does all of the expansion in one call.
"""

from collections.abc import Iterable

from lextypes.source import Declaration
from lextypes.structures.failures import failed
from lextypes.structures.hierarchy import TOP as TOP_NAME
from lextypes.structures.lists import spell_list
from lextypes.structures.literals import string_type
from lextypes.structures.nodes import Path
from lextypes.tdl.terms import Avm, Conjunction, Coreference, Regex, String, TypeName
from parsing.kernel.layout import REGION, TOP, Dag
from parsing.kernel.memory import Memory

ROOT = 0


class Description:
    """Its methods raise `UnificationError` for a type that cannot be expanded."""

    def __init__(self, memory: Memory) -> None:
        self.cells = [TOP, 0]
        self.pairs: list[int] = []
        self.undefined: list[str] = []
        """The types and features that the grammar lacks. The types are left out."""
        self._memory = memory

    def add_declaration(self, declaration: Declaration) -> None:
        for parent in declaration.supertypes:
            self._add_named_type(ROOT, parent)
        for statement in declaration.statements:
            top = tuple(term for term in statement.body if isinstance(term, Avm | Coreference))
            self._add_terms(top)

    def add_type(self, node: int, name: str) -> None:
        self.pairs += (node, len(self.cells))
        self.cells += (self._memory.type(name), 0)

    def add_dag(self, node: int, dag: Dag) -> None:
        self.pairs += (node, len(self.cells))
        self.cells += dag.tolist()

    def node_at(self, node: int, path: Iterable[str]) -> int:
        """A node for the value at a path below a node."""
        memory, bearers = self._memory, self._memory.bearers
        for feature in path:
            if feature not in bearers:
                self.undefined.append(feature)
            self.add_type(node, bearers.get(feature, TOP_NAME))
            self.pairs += (node, len(self.cells))
            self.cells += (TOP, 1, memory.feature(feature), 1, TOP, 0)
            node = len(self.cells) - 2
        if len(self.cells) > REGION // 2:
            raise failed("too-large")
        return node

    def _add_terms(self, top: Conjunction) -> None:
        tags: dict[str, int] = {}
        waiting: list[tuple[int, Path, Conjunction]] = [(ROOT, (), top)]
        while waiting:
            parent, path, terms = waiting.pop()
            node = self.node_at(parent, path)
            for term in terms:
                if isinstance(term, TypeName):
                    self._add_named_type(node, term.name)
                elif isinstance(term, Avm):
                    waiting += [(node, each.path, each.value) for each in term.constraints]
                elif isinstance(term, String):
                    self.add_type(node, string_type(term.text))
                elif isinstance(term, Regex):
                    self.add_type(node, term.pattern)
                elif isinstance(term, Coreference):
                    self.pairs += (node, tags.setdefault(term.tag, node))
                else:
                    waiting.append((node, (), spell_list(term, self._memory.settings, 0)))

    def _add_named_type(self, node: int, name: str) -> None:
        if name in self._memory.numbers or name in self._memory.system.hierarchy:
            self.add_type(node, name)
        elif name not in self._memory.system.hierarchy.top_names:
            self.undefined.append(name)
