"""The rules and roots of a grammar on the kernel, as replay needs them."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from lextypes.source import Declaration
from lextypes.structures.nodes import Path
from lextypes.structures.rules import daughter_path
from lextypes.structures.system import TypeSystem
from parsing.kernel import Dag, Kernel
from parsing.rules import with_arity


class KernelGrammar:
    """Unlike the parser's grammar, it expands a rule only when a tree names it, and it pickles."""

    def __init__(
        self,
        system: TypeSystem,
        rules: Mapping[str, Declaration],
        roots: Mapping[str, Declaration],
        kernel: Kernel | None = None,
    ) -> None:
        self.system, self.rules, self.roots = system, rules, roots
        self.kernel = kernel or Kernel(system)
        self._without_daughters = self.kernel.restrictor(top=system.settings.deleted_daughters)
        self._closed: dict[tuple[str, int], tuple[Dag | None, list[Path]]] = {}

    def __reduce__(self) -> tuple[object, ...]:
        """For a spawned worker, which makes its own kernel."""
        return KernelGrammar, (self.system, self.rules, self.roots)

    def apply(self, name: str, daughters: Sequence[Dag]) -> Dag | None:
        """The mother without its `deleted-daughters`, or None if the daughters do not fit."""
        key = name, len(daughters)
        if key not in self._closed:
            self._closed[key] = self._rule(*key), [*map(daughter_path, range(len(daughters)))]
        rule, paths = self._closed[key]
        if rule is None:
            return None
        # The whole is copied first, since only that finds a cycle within the deleted daughters.
        whole = self.kernel.unify_all(rule, zip(paths, daughters, strict=True))
        return None if whole is None else self.kernel.restrict(whole, self._without_daughters)

    def meets_a_root(self, sign: Dag) -> bool:
        return any(self.kernel.unifies(sign, root) for root in self._expanded_roots)

    @cached_property
    def _expanded_roots(self) -> list[Dag]:
        return [dag for dag in map(self.kernel.expand, self.roots.values()) if dag is not None]

    def _rule(self, name: str, arity: int) -> Dag | None:
        """The rule with just so many daughters."""
        dag = self.kernel.expand(self.rules[name])
        return None if dag is None else with_arity(self.kernel, dag, arity)
