"""Naming a sign's category, such as `NP` or `S/NP`, by the grammar's parse node labels."""

from collections.abc import Iterable
from dataclasses import dataclass

from lextypes.source import Declaration
from lextypes.structures.claims import claims_of
from lextypes.structures.failures import UnificationError
from lextypes.structures.lists import FIRST, LAST, LIST
from lextypes.structures.nodes import Node, Path, Structure
from lextypes.structures.paths import follow, type_at
from lextypes.structures.signs import part_of
from lextypes.structures.system import TypeSystem
from lextypes.structures.unify import Unifier

UNLABELLED = "?"
_NAME_PATHS = (("LABEL-NAME",), ("LNAME",), ("LABEL",))
_PREFIX, _SUFFIX = ("META-PREFIX",), ("META-SUFFIX",)


@dataclass(frozen=True, slots=True)
class _Template:
    name: str
    structure: Structure
    written: tuple[tuple[Path, str], ...]
    """The types that its own TDL gives, which rule out most signs without a unification."""


@dataclass(frozen=True, slots=True)
class _Gap:
    """A meta template: a sign with an item in this difference list has it added to its label."""

    path: Path
    prefix: str
    suffix: str


def name_paths(system: TypeSystem) -> list[Path]:
    """Where a label may have its text, the likeliest first."""
    return list(filter(None, (system.settings.label_path, *_NAME_PATHS)))


class Labeller:
    """A sign takes the name of the first label whose features unify with its own."""

    def __init__(self, system: TypeSystem, labels: Iterable[Declaration]) -> None:
        self._system = system
        self._name_paths = name_paths(system)
        self._templates: list[_Template] = []
        self._gaps: list[_Gap] = []
        for label in labels:
            try:
                self._add(label, system.instance(label))
            except UnificationError:
                continue

    def __bool__(self) -> bool:
        return bool(self._templates)

    def label(self, sign: Structure, partial: bool = False) -> str:
        """Almost any label fits a `partial` sign, so it takes only one that has its head type."""
        name = self._first_match(sign, (), partial)
        for gap in self._gaps:
            start, end = (follow(self._system, sign, (*gap.path, f)) for f in (LIST, LAST))
            item = part_of(self._system, sign, (*gap.path, LIST, FIRST))
            if item and start != end:
                # A gap is a `local` value: that part of a sign whose CAT holds its head.
                local = self._system.settings.head_path[:-2]
                return f"{name}{gap.prefix}{self._first_match(item, local, partial)}{gap.suffix}"
        return name

    def _add(self, label: Declaration, structure: Structure) -> None:
        claims = claims_of(label, self._system.settings)
        if name := next(filter(None, (self._text(structure, p) for p in self._name_paths)), ""):
            written = tuple(
                (claim.path, claim.value)
                for claim in claims
                if claim.kind == "type" and claim.value in self._system.hierarchy
            )
            self._templates.append(_Template(name, structure, written))
        elif prefix := self._text(structure, _PREFIX):
            lists = {claim.path[:-2] for claim in claims if claim.path[-2:] == (LIST, FIRST)}
            suffix = self._text(structure, _SUFFIX)
            self._gaps += [_Gap(path, prefix, suffix) for path in sorted(lists)]

    def _text(self, structure: Structure, path: Path) -> str:
        value = type_at(self._system, structure, path)
        return value[1:-1] if value.startswith('"') else ""

    def _first_match(self, part: Structure, path: Path, partial: bool) -> str:
        """The name of the first label that has, at the path, something that fits the part."""
        system = self._system
        types: dict[Path, str] = {}

        def allows(at: Path, type_: str) -> bool:
            if at[: len(path)] != path:
                return True
            if at not in types:
                types[at] = type_at(system, part, at[len(path) :])
            if partial and at == system.settings.head_path:
                return bool(types[at]) and system.hierarchy.subsumes(type_, types[at])
            return not types[at] or system.hierarchy.glb(types[at], type_) is not None

        for template in self._templates:
            if partial and not any(at == system.settings.head_path for at, _ in template.written):
                continue
            if all(allows(at, type_) for at, type_ in template.written):
                pattern = part_of(system, template.structure, path) if path else template.structure
                if pattern and self._fits(part, pattern):
                    return template.name
        return UNLABELLED

    def _fits(self, part: Structure, pattern: Structure) -> bool:
        # A label is of the type `label`, which no sign has, so the types at the top are not met.
        names = {path[0] for path in self._name_paths}
        wanted = {f: v for f, v in pattern.root.arcs.items() if f not in names}
        unifier = Unifier(self._system)
        try:
            root = unifier.take(part)
            unifier.take(pattern)
            unifier.merge_arcs(root, Node(root.type, wanted), "")
        except UnificationError:
            return False
        return True
