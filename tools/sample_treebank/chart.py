"""A chart parser that is just enough for the sample: no packing, and suffixes only."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from itertools import product

from lextypes.source import Declaration, LoadedGrammar
from lextypes.structures.failures import UnificationError
from lextypes.structures.graph import unfold
from lextypes.structures.nodes import Path, Structure
from lextypes.structures.paths import follow, parse_path, type_at
from lextypes.structures.rules import daughter_path
from lextypes.structures.signs import apply_rule, as_daughter
from lextypes.structures.system import TypeSystem
from tools.sample_treebank.semantics import list_items

_SUFFIX_PAIR = re.compile(r"\((\S+) (\S+)\)")
# Nearly every unification that fails does so at one of these paths, so they are compared first.
_QUICK_CHECK = tuple(
    map(
        parse_path,
        (
            "INFLECTED",
            "SYNSEM.LOCAL.CAT.HEAD",
            "SYNSEM.LOCAL.CAT.HEAD.MOD",
            "SYNSEM.LOCAL.CAT.HEAD.FORM",
            "SYNSEM.LOCAL.CAT.HEAD.CASE",
            "SYNSEM.LOCAL.CAT.VAL.ADJACENT",
            "SYNSEM.LOCAL.CAT.BAR",
            "SYNSEM.BOUND",
        ),
    )
)


@dataclass(frozen=True, slots=True, eq=False)
class Edge:
    name: str
    sign: Structure
    start: int = 0
    end: int = 0
    daughters: tuple["Edge", ...] = ()

    def walk(self) -> Iterator["Edge"]:
        yield self
        for daughter in self.daughters:
            yield from daughter.walk()

    def placed(self, start: int, end: int) -> "Edge":
        """This word, with its inflection, at a place in the chart."""
        below = tuple(daughter.placed(start, end) for daughter in self.daughters)
        return replace(self, start=start, end=end, daughters=below)


class Parser:
    def __init__(self, grammar: LoadedGrammar) -> None:
        self.system = TypeSystem(grammar.types, grammar.settings)
        self.root = grammar.settings.roots[0]
        self._signs = {name: self.system.instance(d) for name, d in grammar.instances.items()}
        by_status: dict[str, list[Declaration]] = defaultdict(list)
        for declaration in grammar.instances.values():
            by_status[declaration.status].append(declaration)
        self._binary = [rule.name for rule in by_status["rule"] if self._is_binary(rule.name)]
        self._unary = [rule.name for rule in by_status["rule"] if rule.name not in self._binary]
        self._generic = [Edge(e.name, self._signs[e.name]) for e in by_status["generic-lex-entry"]]
        self._words: dict[tuple[str, ...], list[Edge]] = defaultdict(list)
        self._mothers: dict[tuple[object, ...], Structure | None] = {}
        for entry in by_status["lex-entry"]:
            self._add_entry(Edge(entry.name, self._signs[entry.name]), by_status["lex-rule"])

    def parse(self, forms: Sequence[str]) -> list[Edge]:
        """Every reading that meets the root condition, in a fixed order."""
        chart: dict[tuple[int, int], list[Edge]] = {}
        for length in range(1, len(forms) + 1):
            for start in range(len(forms) - length + 1):
                end = start + length
                words = self._words.get(tuple(forms[start:end]), self._generic * (length == 1))
                edges = [word.placed(start, end) for word in words]
                for middle in range(start + 1, end):
                    for pair in product(chart[start, middle], chart[middle, end]):
                        edges += self._apply(self._binary, pair)
                for edge in edges:
                    edges += self._apply(self._unary, (edge,))
                chart[start, end] = edges
        return [edge for edge in chart[0, len(forms)] if self._is_complete(edge)]

    def _is_binary(self, rule: str) -> bool:
        return follow(self.system, self._signs[rule], daughter_path(1)) is not None

    def _add_entry(self, entry: Edge, rules: Sequence[Declaration]) -> None:
        stem = list_items(unfold(self.system, entry.sign).arcs["STEM"])
        *first, last = (word.type.strip('"') for word in stem)
        self._words[*first, last].append(entry)
        for rule in rules:
            if form := _inflected(last, rule):
                self._words[*first, form] += self._apply([rule.name], (entry,))

    def _apply(self, rules: Sequence[str], daughters: tuple[Edge, ...]) -> Iterator[Edge]:
        for rule in rules:
            # A lexical sign is the same object in every sentence, so phrases that recur are too.
            key = (rule, *(daughter.sign for daughter in daughters))
            if key not in self._mothers:
                self._mothers[key] = self._mother(rule, daughters)
            if sign := self._mothers[key]:
                yield Edge(rule, sign, daughters[0].start, daughters[-1].end, daughters)

    def _mother(self, rule: str, daughters: tuple[Edge, ...]) -> Structure | None:
        if not all(self._may_fit(rule, i, daughter.sign) for i, daughter in enumerate(daughters)):
            return None
        signs = [
            as_daughter(self.system, daughter.sign, index, bool(daughter.daughters))
            for index, daughter in enumerate(daughters)
        ]
        with suppress(UnificationError):
            return apply_rule(self.system, self._signs[rule], signs)
        return None

    def _may_fit(self, rule: str, index: int, sign: Structure) -> bool:
        wanted = _checked_types(self.system, self._signs[rule], daughter_path(index))
        pairs = zip(wanted, _checked_types(self.system, sign, ()), strict=True)
        return all(self.system.hierarchy.glb(a, b) for a, b in pairs if a and b)

    def _is_complete(self, edge: Edge) -> bool:
        with suppress(UnificationError):
            self.system.unify(edge.sign, self._signs[self.root])
            return True
        return False


@cache
def _checked_types(system: TypeSystem, sign: Structure, below: Path) -> tuple[str, ...]:
    return tuple(type_at(system, sign, below + path) for path in _QUICK_CHECK)


def _inflected(stem: str, rule: Declaration) -> str:
    """The stem as the rule spells it, or nothing if none of the rule's patterns fits."""
    patterns = re.search(r"^%suffix (.*)", rule.statements[0].text, re.MULTILINE)
    if not patterns:
        return stem
    changes = dict(_SUFFIX_PAIR.findall(patterns[1]))
    ending = max((old for old in changes if stem.endswith(old)), key=len, default="")
    return ending and stem.removesuffix(ending) + changes[ending].strip("*")
