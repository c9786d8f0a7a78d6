"""Rebuilding one derivation from its leaves up."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from lextypes.source import Declaration
from lextypes.structures.failures import Failure, FailureKind, UnificationError
from lextypes.structures.literals import spell_type
from lextypes.structures.nodes import Structure
from lextypes.structures.signs import apply_rule, as_daughter
from lextypes.structures.system import TypeSystem
from treebank.trees import Node

Status = Literal["valid", "clash", "unknown_name"]
STATUSES: tuple[Status, ...] = ("valid", "clash", "unknown_name")
FlawKind = Literal["root", "spelling"]
FLAWS: tuple[FlawKind, ...] = ("root", "spelling")

# Words recur, so the signs of the commonest are kept, each with the rules that apply to it alone.
_KEPT_WORDS = 2_000


@dataclass(frozen=True, slots=True)
class Clash:
    node: str
    """The rule or entry that could not be built."""
    words: str
    start: int
    end: int
    """The node covers `tokens[start:end]` of its tree."""
    kind: FailureKind
    path: str
    types: tuple[str, ...]
    origin: str
    """The type that cannot be expanded in itself, if that is the cause. The path starts there."""
    message: str
    is_entry: bool = False
    """Tells an entry from a rule of the same name."""


@dataclass(frozen=True, slots=True)
class Flaw:
    """Why a parser would not find a tree that unifies."""

    kind: FlawKind
    node: str
    """The top node, which meets no root; or the entry whose word the rules do not spell."""
    words: str
    start: int
    end: int
    message: str
    root: str = ""
    """The root that `path` and `types` tell of: the tree's own, or else the grammar's first."""
    path: str = ""
    types: tuple[str, ...] = ()
    rules: tuple[str, ...] = ()
    """The spelling rules above the entry, in the order of their application."""
    spelled: tuple[str, ...] = ()
    """What they make of it instead."""
    former_root: str = ""
    """The root that the tree names, if that is not one of the grammar's roots."""


@dataclass(frozen=True, slots=True)
class Verdict:
    status: Status
    unknown: tuple[str, ...] = ()
    clash: Clash | None = None
    flaws: tuple[FlawKind, ...] = ()
    """Only a valid tree has any."""
    flaw_details: tuple[Flaw, ...] = ()

    @property
    def culprits(self) -> tuple[str, ...]:
        """The unknown names, the rule or entry that clashes, or those that have a flaw."""
        flawed = tuple(dict.fromkeys(flaw.node for flaw in self.flaw_details))
        return (self.clash.node,) if self.clash else self.unknown or flawed

    def with_flaws(self, found: Iterable[Flaw]) -> "Verdict":
        details = (*self.flaw_details, *found)
        kinds = tuple(dict.fromkeys(flaw.kind for flaw in details))
        return replace(self, flaws=kinds, flaw_details=details) if details else self


class Replayer:
    """On the plain unifier, which needs no Numba. It does not check roots or spelling."""

    def __init__(
        self,
        system: TypeSystem,
        instances: Mapping[str, Declaration],
        entries: Mapping[str, Declaration] | None = None,
    ) -> None:
        """With `entries`, `instances` are the rules, and a rule may have the name of an entry."""
        self.system = system
        self.rules = instances
        self.entries = instances if entries is None else entries
        self.instances = instances if entries is None else {**instances, **entries}
        self._instance = lru_cache(_KEPT_WORDS)(self._build_instance)
        self._word = lru_cache(_KEPT_WORDS)(self._build_word)

    def __reduce__(self) -> tuple[object, ...]:
        """For a spawned worker, without the caches."""
        return Replayer, (self.system, self.rules, self.entries)

    def verdict(self, top: Node) -> Verdict:
        if unknown := sorted({node.name for node in top.walk() if not self.knows(node)}):
            return Verdict("unknown_name", tuple(unknown))
        waiting: list[Structure] = []
        for node, position in _phrases_and_words(top):
            try:
                if names := _word_names(node):
                    waiting.append(self._word(names, position))
                    continue
                daughters = waiting[-len(node.daughters) :]
                del waiting[-len(node.daughters) :]
                mother = self.sign(node.name, daughters)
                waiting.append(as_daughter(self.system, mother, position, is_phrase=True))
            except _WordError as error:
                culprit = list(node.walk())[error.depth]
                return Verdict("clash", clash=clash_at(culprit, error.failure))
            except UnificationError as error:
                return Verdict("clash", clash=clash_at(node, error.failure))
        return Verdict("valid")

    def knows(self, node: Node) -> bool:
        """Whether the grammar has the node's rule or, for a leaf, its entry."""
        return node.name in (self.rules if node.daughters else self.entries)

    def sign(self, name: str, daughters: list[Structure]) -> Structure:
        """An entry's structure, or a rule's with the daughters in it."""
        instance = self._instance(name, bool(daughters))
        return apply_rule(self.system, instance, daughters) if daughters else instance

    def _build_instance(self, name: str, is_rule: bool) -> Structure:
        named = self.rules if is_rule else self.entries
        return self.system.instance(named[name] if name in named else self.instances[name])

    def _build_word(self, names: tuple[str, ...], position: int) -> Structure:
        daughters: list[Structure] = []
        for depth in reversed(range(len(names))):
            try:
                sign = self.sign(names[depth], daughters)
                at = 0 if depth else position
                daughters = [as_daughter(self.system, sign, at, is_phrase=bool(daughters))]
            except UnificationError as error:
                raise _WordError(error.failure, depth) from None
        return daughters[0]


class _WordError(Exception):
    def __init__(self, failure: Failure, depth: int) -> None:
        self.failure = failure
        self.depth = depth


def _word_names(node: Node) -> tuple[str, ...]:
    """The names from this node down to its entry, or none if it branches on the way."""
    names = [node.name]
    while len(node.daughters) == 1:
        node = node.daughters[0]
        names.append(node.name)
    return () if node.daughters else tuple(names)


def _phrases_and_words(top: Node) -> Iterator[tuple[Node, int]]:
    """Each node with its place among its sisters, in postorder, not looking inside words."""
    found = []
    waiting = [(top, 0)]
    while waiting:
        node, position = waiting.pop()
        found.append((node, position))
        if not _word_names(node):
            waiting += [(daughter, index) for index, daughter in enumerate(node.daughters)]
    return reversed(found)


def words_of(node: Node) -> str:
    return " ".join(leaf.token.form for leaf in node.walk() if leaf.token)


def clash_at(node: Node, failure: Failure) -> Clash:
    return Clash(
        node.name,
        words_of(node),
        node.start,
        node.end,
        failure.kind,
        ".".join(failure.path),
        tuple(map(spell_type, failure.types)),
        failure.origin,
        failure.explain(node.name) if failure.origin else f"In {node.name}, {failure}",
        is_entry=not node.daughters,
    )
