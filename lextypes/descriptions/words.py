"""The facts about a lexical type that its frame and its clauses are made from."""

from collections.abc import Iterator
from dataclasses import dataclass

from lextypes.descriptions.categories import Categories, Category
from lextypes.descriptions.frames import Argument, Frame
from lextypes.descriptions.geometry import (
    COMPS,
    MOD,
    SPEC,
    SPR,
    SUBJ,
    Geometry,
    is_spec,
    member_path,
)
from lextypes.descriptions.markers import (
    Marker,
    head_flags,
    head_markers,
    index_properties,
    key_markers,
    selected_markers,
)
from lextypes.descriptions.rule_effects import Slot
from lextypes.descriptions.semantics import Role, Semantics
from lextypes.descriptions.syntax import Side, Syntax
from lextypes.structures.graph import Vertex
from lextypes.structures.nodes import Path


@dataclass(frozen=True, slots=True)
class Dependent:
    """A phrase that a word takes, modifies or specifies."""

    slot: Slot
    path: Path
    category: Category
    markers: tuple[Marker, ...]
    optional: bool
    dispensable: bool
    """Of a specifier: whether some rule may make a phrase without it, as of a bare plural."""
    side: Side | None
    """Where the word stands, if the rules allow only one side."""
    head_side: Side | None
    """Where the phrase's own head stands to its complements: a preposition stands before them."""
    role: Role | None
    shares: tuple[str, ...]
    """The valence lists that the word takes over from it."""
    reworks: tuple[str, ...]
    """Its other valence lists that are still to be filled when the word takes it."""

    @property
    def function(self) -> str:
        return self.slot.list if self.slot.list in (SUBJ, SPR, MOD, SPEC) else COMPS

    @property
    def is_predicate(self) -> bool:
        """Whether it still lacks its subject, or is marked as predicative."""
        return SUBJ in self.reworks or any(each.kind == "predicative" for each in self.markers)

    @property
    def argument(self) -> Argument:
        details = tuple(dict.fromkeys(marker.value for marker in self.markers))
        return Argument(self.category.notation, self.optional, details, self.category.is_any)


@dataclass(frozen=True, slots=True)
class Control:
    controller: Dependent
    predicate: Dependent
    path: Path


@dataclass(frozen=True, slots=True)
class Word:
    """Its paths start at the synsem."""

    category: Category
    markers: tuple[Marker, ...]
    properties: dict[str, str]
    dependents: tuple[Dependent, ...]
    complete: frozenset[str]
    """The lists that can have no more members than those in `dependents`."""
    predicates: tuple[str, ...]
    """One for each relation, empty where the entries give it."""
    relations_known: bool
    controls: tuple[Control, ...]

    def on(self, list_name: str) -> list[Dependent]:
        """`COMPS` stands for the grammar's other valence lists too."""
        return [each for each in self.dependents if each.function == list_name]

    def arguments(self, list_name: str) -> tuple[Argument, ...]:
        return tuple(each.argument for each in self.on(list_name))

    @property
    def frame(self) -> Frame:
        lists = map(self.arguments, (SUBJ, SPR, COMPS, MOD))
        subject, specifier, complements, modifies = lists
        complete = COMPS in self.complete
        return Frame(self.category.name, subject, specifier, complements, modifies, complete)


class WordReader:
    def __init__(self, geometry: Geometry, categories: Categories, syntax: Syntax) -> None:
        self._geometry, self._categories, self._syntax = geometry, categories, syntax

    def read(self, sign: Vertex) -> Word:
        geometry = self._geometry
        synsem = geometry.synsem_of(sign)
        semantics = Semantics(geometry, synsem)
        members = dict(self._dependents(synsem, semantics))
        controls = [
            Control(members[controller], taken, (*taken.path, *path))
            for predicate, taken in members.items()
            for controller in members
            if taken.function in (SPR, COMPS)
            and controller is not predicate
            and members[controller].slot.list in (SUBJ, COMPS, MOD)
            and SUBJ not in taken.shares
            and (path := semantics.controls(controller, predicate))
        ]
        lists = (*geometry.valence_lists, MOD)
        return Word(
            category=self._categories.of_word(sign),
            markers=tuple(head_markers(geometry, synsem)),
            properties=index_properties(geometry, geometry.hook(synsem, "INDEX")),
            dependents=tuple(members.values()),
            complete=frozenset(name for name in lists if geometry.list_of(synsem, name).complete),
            predicates=tuple(map(semantics.predicate, semantics.relations)),
            relations_known=semantics.complete,
            controls=tuple(controls),
        )

    def _dependents(self, word: Vertex, semantics: Semantics) -> Iterator[tuple[Vertex, Dependent]]:
        geometry = self._geometry
        for name, path in self._lists(word):
            for position, each in enumerate(geometry.chain(word.at(path)).members):
                member, slot = geometry.synsem_of(each), Slot(name, position)
                is_idle = name in geometry.other_lists and not self._syntax.fills(name)
                if is_idle or self._syntax.is_placeholder(member, word):
                    continue
                found = self._dependent(word, member, slot, member_path(path, position), semantics)
                if name != SPEC or found.role or not found.category.is_any:
                    yield member, found

    def _dependent(
        self, word: Vertex, member: Vertex, slot: Slot, path: Path, semantics: Semantics
    ) -> Dependent:
        geometry, syntax = self._geometry, self._syntax
        category = self._categories.of_phrase(member)
        is_taken = slot.list in geometry.valence_lists
        lists = {
            name: geometry.list_of(member, name) for name in geometry.valence_lists if is_taken
        }
        shares = [n for n, own in lists.items() if word.at(geometry.path_of(n)) in own.cells[:1]]
        index = next(iter(semantics.indices(member)), None)
        markers = list(selected_markers(geometry, member, index))
        if slot.list == SPEC:
            # A determiner passes its own predicate to its noun, and that is no marker.
            markers = [each for each in markers if each.kind != "word"]
        if category.is_any:
            markers += head_flags(geometry, member)
        elif slot.list == COMPS and not category.is_label and not markers:
            markers += key_markers(geometry, member)
        head = dict(category.choices).get("PP", category.head)
        return Dependent(
            slot=slot,
            path=path,
            category=category,
            markers=tuple(markers),
            optional=is_taken and syntax.is_optional(word, slot.list, member),
            dispensable=slot.list == SPR and syntax.can_drop(word, slot),
            # Inversion moves a subject to another list, so the rules do not settle its side.
            side=None if slot.list == SUBJ else syntax.side(word, slot.list, member),
            head_side=syntax.side_of_head(head, COMPS) if head else None,
            role=semantics.role_of(member),
            shares=tuple(shares),
            reworks=tuple(n for n, own in lists.items() if own.members and n not in shares),
        )

    def _lists(self, word: Vertex) -> Iterator[tuple[str, Path]]:
        geometry = self._geometry
        for name in (*geometry.valence_lists, MOD):
            yield name, geometry.path_of(name)
        for path in (geometry.valence, geometry.head):
            holder = word.at(path)
            features = holder.arcs if holder else ()
            yield from ((SPEC, (*path, f)) for f in features if is_spec(f))
