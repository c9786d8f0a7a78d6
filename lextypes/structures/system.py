"""A grammar's types with their constraints, each expanded when it is first needed."""

import sys
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace

from lextypes.errors import NotFoundError
from lextypes.layout import GrammarSettings
from lextypes.limits import PATH_FEATURES
from lextypes.problems import Problem
from lextypes.source import Declaration
from lextypes.structures.builder import Builder
from lextypes.structures.failures import Failure, UnificationError, failed
from lextypes.structures.features import Features
from lextypes.structures.hierarchy import TOP, Hierarchy
from lextypes.structures.literals import is_literal
from lextypes.structures.nodes import Node, Structure
from lextypes.structures.reports import problem_in
from lextypes.structures.unify import Unifier

_FRAMES_PER_FEATURE = 4
_NESTED_EXPANSIONS = 40
_MOVED_CONSTRAINTS = 20_000
_LONGEST_KEPT_PATH = 400


class _PostponedError(Exception):
    """Expansions wait for one another too deeply for the call stack; the last must go first."""


class TypeSystem:
    """Safe to share between threads. What cannot be built raises `UnificationError`."""

    def __init__(self, types: Mapping[str, Declaration], settings: GrammarSettings) -> None:
        self.types = types
        self.settings = settings
        self.hierarchy = Hierarchy(types, settings.top_type)
        self.features = Features(types, self.hierarchy)
        self._lock = threading.RLock()
        self._constraints: dict[str, Structure] = {}
        self._failures: dict[str, Failure] = {}
        self._leaves: dict[str, Node] = {}
        self._moved: dict[tuple[str, str], Structure] = {}
        self._waiting: dict[str, None] = {}
        self._nesting = 0
        self._slips: list[Problem] = []
        sys.setrecursionlimit(max(sys.getrecursionlimit(), _FRAMES_PER_FEATURE * PATH_FEATURES))

    def __reduce__(self) -> tuple[object, ...]:
        """For a spawned worker, which expands again the types that it needs."""
        return TypeSystem, (self.types, self.settings)

    def problems(self) -> list[Problem]:
        """What is wrong with the hierarchy, and the unknown names in the types expanded so far."""
        return [*self.hierarchy.problems, *self.features.problems, *dict.fromkeys(self._slips)]

    def constraint(self, type_: str) -> Structure:
        """The expanded structure of a type."""
        if type_ in self._constraints:
            return self._constraints[type_]
        if is_literal(type_):
            return Structure(self.leaf(type_), {}, 1)
        if not self.hierarchy.has_type(type_):
            raise NotFoundError(f"The grammar has no type {type_}.")
        with self._lock:
            if type_ in self._waiting:
                names = list(self._waiting)
                raise failed("endless", "", *names[names.index(type_) :], type_)
            if type_ not in self._failures and type_ not in self._constraints:
                self._settle(type_)
        if type_ in self._failures:
            raise UnificationError(self._failures[type_])
        return self._constraints[type_]

    def instance(
        self, declaration: Declaration, problems: list[Problem] | None = None
    ) -> Structure:
        """The expanded structure of an entry, rule or label. Unknown names go to `problems`."""
        problems = [] if problems is None else problems
        builder = Builder(self, declaration.name, problems, is_type=False)
        root = self.leaf(TOP)
        with within_depth():
            for parent in declaration.supertypes:
                if parent in self.hierarchy:
                    root = builder.merge_nodes(root, builder.spell_out(parent, ""), "")
                elif parent not in self.hierarchy.top_names:
                    message = f"{declaration.name} has the type {parent}, which is not defined"
                    action = "That type was left out."
                    problems.append(problem_in(declaration, "undefined-type", message, action))
            if not root.arcs:
                root = builder.spell_out(root.type, "")
            for statement in declaration.statements:
                root = builder.add_statement(root, statement)
            return builder.finish(root)

    def unify(self, first: Structure, second: Structure) -> Structure:
        unifier = Unifier(self)
        with within_depth():
            return unifier.finish(
                unifier.merge_nodes(unifier.take(first), unifier.take(second), "")
            )

    def leaf(self, type_: str) -> Node:
        """The node without arcs that stands for the type's constraint."""
        if type_ in self._leaves:
            return self._leaves[type_]
        node = Node(type_, {})
        if is_literal(type_):
            node.size = 1
            return node
        node.size = self.constraint(type_).size
        return self._leaves.setdefault(type_, node)

    def constraint_at(self, type_: str, path: str) -> Structure:
        """The type's constraint, moved to a path."""
        if len(path) > _LONGEST_KEPT_PATH:
            if path.count(".") > PATH_FEATURES:
                raise failed("too-deep")
            return self.constraint(type_).moved_to(path)
        moved = self._moved.get((type_, path))
        if moved is None:
            if len(self._moved) > _MOVED_CONSTRAINTS:
                self._moved.clear()
            moved = self._moved[type_, path] = self.constraint(type_).moved_to(path)
        return moved

    def _settle(self, type_: str) -> None:
        """Records the type's constraint or its failure, after those of the types that it needs."""
        self._waiting[type_] = None
        if self._nesting >= _NESTED_EXPANSIONS:
            raise _PostponedError
        if self._nesting:
            self._attempt(type_)
            return
        try:
            while self._waiting:
                try:
                    self._attempt(next(reversed(self._waiting)))
                except _PostponedError:
                    continue
        finally:
            self._waiting.clear()

    def _attempt(self, type_: str) -> None:
        self._nesting += 1
        try:
            self._constraints[type_] = self._expand(type_)
        except UnificationError as error:
            self._failures[type_] = replace(error.failure, origin=error.failure.origin or type_)
        finally:
            self._nesting -= 1
        del self._waiting[type_]

    def _expand(self, type_: str) -> Structure:
        parents = [self.constraint(parent) for parent in self.hierarchy.parents[type_]]
        parents.sort(key=lambda parent: -parent.size)
        builder = Builder(self, type_, self._slips, is_type=True)
        with within_depth():
            root = Node(type_, builder.take(parents[0]).arcs if parents else {})
            for parent in parents[1:]:
                root = builder.merge_arcs(root, builder.take(parent), "")
            if type_ in self.types and type_ != TOP:
                for statement in self.types[type_].statements:
                    root = builder.add_statement(root, statement)
            return builder.finish(root)


@contextmanager
def within_depth() -> Iterator[None]:
    """Turns the end of the call stack into the refusal of a structure that is too deep."""
    try:
        yield
    except RecursionError:
        raise failed("too-deep") from None
