"""What several checks need to know about a grammar, each thing worked out when first asked for."""

import posixpath
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property

from lexicon.models import Entry
from lextypedb.developing.health.twins import Twins, find_twins
from lextypedb.runtime.scope import Scope
from lextypedb.web.scope import WebScope
from lextypedb.writing.examples.listing import all_examples
from lextypedb.writing.examples.outcomes import CheckedExample
from lextypedb.writing.stale_pages.dead_links import DeadLink, dead_links
from lextypes.docstrings import Documentation
from lextypes.expansion import TDL_FIELDS, declaration_of, type_system_of
from lextypes.models import Definition, Kind, Snapshot
from lextypes.problems import Problem
from lextypes.source import Declaration
from lextypes.structures.comparison import fingerprint
from lextypes.structures.failures import UnificationError
from lextypes.structures.faults import instance_problems, type_problems
from lextypes.structures.graph import Vertex, unfold
from lextypes.structures.nodes import Path
from lextypes.structures.system import TypeSystem
from wiki.discussion import edited_discussions
from wiki.references import Target
from wiki.subjects import documentation_in, documented, target_of

# The Grammar Matrix offers types for every language, and a grammar uses only some.
_MATRIX_FILES = ("matrix.tdl", "head-types.tdl")


@dataclass(frozen=True, slots=True)
class Written:
    """A type, rule, entry or other instance, as its TDL has it."""

    declaration: Declaration
    kind: str
    tokens: int


@dataclass(frozen=True)
class Examination:
    scope: Scope
    ignored: tuple[Path, ...]

    @property
    def snapshot(self) -> Snapshot:
        return self.scope.snapshot

    @property
    def has_trees(self) -> bool:
        return bool(self.snapshot.counts["sentences"])

    @cached_property
    def system(self) -> TypeSystem:
        return type_system_of(self.snapshot)

    @cached_property
    def types(self) -> dict[str, Definition]:
        return self._definitions(Kind.TYPE)

    @cached_property
    def rules(self) -> dict[str, Definition]:
        return self._definitions(Kind.RULE)

    def tokens(self, types: Iterable[str]) -> int:
        return sum(self.types[name].tokens for name in types if name in self.types)

    @cached_property
    def rule_problems(self) -> list[Problem]:
        rules = map(declaration_of, self.rules.values())
        return [problem for rule in rules for problem in instance_problems(self.system, rule)]

    @cached_property
    def entries(self) -> list[Written]:
        rows = Entry.objects.of(self.snapshot).filter(error="").only(*TDL_FIELDS, "tokens")
        return [Written(declaration_of(row), Kind.ENTRY, row.tokens) for row in rows.iterator()]

    @cached_property
    def all_written(self) -> list[Written]:
        types = self.system.types
        found = [Written(own, Kind.TYPE, self.tokens([name])) for name, own in types.items()]
        for kind in (Kind.RULE, Kind.INSTANCE):
            rows = self._definitions(kind).values()
            found += [Written(declaration_of(row), kind, row.tokens) for row in rows if row.text]
        return [*found, *self.entries]

    @cached_property
    def entry_problems(self) -> list[tuple[Problem, int]]:
        """What is wrong with each entry, with its tokens. A faulty type is not the entry's fault.

        The kernel expands them all, and the plain unifier explains the few that fail.
        """
        from parsing.kernel import Kernel  # It loads Numba.

        kernel, found = Kernel(self.system), []
        is_sound = cache(self._is_sound_type)
        for entry in self.entries:
            if all(map(is_sound, entry.declaration.supertypes)):
                undefined: list[str] = []
                if kernel.expand(entry.declaration, undefined) is None or undefined:
                    problems = instance_problems(self.system, entry.declaration)
                    found += [(problem, entry.tokens) for problem in dict.fromkeys(problems)]
        return found

    @cached_property
    def type_problems(self) -> list[Problem]:
        return type_problems(self.system)

    @cached_property
    def empty_leaves(self) -> list[str]:
        """The types of words that have neither subtypes nor entries."""
        catalogue, system = self.scope.catalogue, self.system
        lexical = catalogue.lexical_types
        of_rules = [parent for rule in self.rules.values() for parent in rule.supertypes]
        above_words = set().union(*map(catalogue.ancestors, lexical))
        only_above_words = above_words.difference(*map(catalogue.ancestors, set(of_rules)))
        parents_of_words = {frozenset(catalogue.parents[name]) for name in lexical}
        taken = {*lexical, *catalogue.children, *catalogue.instances_of}
        taken |= {n for n, t in self.types.items() if posixpath.basename(t.file) in _MATRIX_FILES}
        orthography = self.snapshot.settings.orth_path[:1]
        leaves = []
        for name, parents in catalogue.parents.items():
            if name not in taken and (
                frozenset(parents) in parents_of_words or only_above_words.intersection(parents)
            ):
                with suppress(UnificationError):
                    if system.constraint(name).root.arcs.keys() >= set(orthography):
                        leaves.append(name)
        return leaves

    @cached_property
    def meanings(self) -> dict[str, set[tuple[str, str]]]:
        """For each lexical type, the word and the predicate of each of its entries."""
        found = defaultdict(set)
        rows = Entry.objects.within(self.snapshot).values_list("type", "key", "predicate")
        for type_, word, predicate in rows:
            found[type_].add((word, predicate))
        return dict(found)

    def word_structures(self, ignore: tuple[Path, ...] = ()) -> dict[str, Vertex]:
        """Expands the lexical types, and the empty leaves, which a newly copied type is one of."""
        structures = {}
        for name in sorted({*self.scope.catalogue.lexical_types, *self.empty_leaves}):
            if name in self.system.types:
                with suppress(UnificationError):
                    structures[name] = unfold(self.system, self.system.constraint(name), ignore)
        return structures

    @cached_property
    def whole_structures(self) -> dict[str, Vertex]:
        return self.word_structures()

    @cached_property
    def fingerprints(self) -> dict[str, str]:
        return {name: fingerprint(vertex) for name, vertex in self.whole_structures.items()}

    @cached_property
    def twins(self) -> list[Twins]:
        return find_twins(self.snapshot, self.system)

    @cached_property
    def documentation(self) -> dict[Target, Documentation]:
        """Each name's docstring, with the wiki's edits applied."""
        return {
            **{
                target_of(row): documentation_in(row.docstring) for row in documented(self.snapshot)
            },
            **{target_of(row): own.documentation for row, own in edited_discussions(self.scope)},
        }

    @cached_property
    def examples(self) -> list[CheckedExample]:
        return all_examples(self.scope)

    @cached_property
    def dead_links(self) -> list[DeadLink]:
        """With the embeds that could not be tried."""
        return dead_links(WebScope.of(self.scope))

    def _is_sound_type(self, name: str) -> bool:
        try:
            return name in self.system.hierarchy and bool(self.system.constraint(name))
        except UnificationError:
            return False

    def _definitions(self, kind: str) -> dict[str, Definition]:
        fields = (*TDL_FIELDS, "parents", "tokens", "entries", "is_lexical")
        return {row.name: row for row in Definition.objects.of(self.snapshot, kind).only(*fields)}
