"""A sign's semantics in SimpleMRS, laid out as ACE does it."""

import re
from functools import lru_cache

from delphin.sembase import role_priority

from lextypes.tdl.syntax import quote
from parsing.grammar import CompiledGrammar
from parsing.kernel import Dag, Node
from parsing.semantics.lists import listed_at
from parsing.semantics.spans import SPAN, span_of
from parsing.semantics.vpm import Vpm

_NO_ROLES = ("PRED", "LBL", "CFROM", "CTO", "LNK", "WLINK", SPAN)
_NO_PROPERTIES = ("INSTLOC",)
# What PyDelphin reads without quotes: `_lemma_pos_sense`, or a name such as `udef_q`.
_BARE_PREDICATE = re.compile(
    r"""_[^\s_"'<>\[\]]+_[nvajrscpqxud](_[^\s_"'<>\[\]]+)?(_rel)?|[^\W_][\w+*-]*"""
)
_KEPT_VARIABLES = 5_000


class MrsWriter:
    """Keep one for each grammar. Raises `LextypedbError` if its VPM is faulty."""

    def __init__(self, grammar: CompiledGrammar) -> None:
        self.grammar = grammar
        self._kernel = grammar.kernel
        self._running = running = grammar.sources.running
        self._hierarchy = grammar.sources.system.hierarchy
        self._vpm = Vpm(grammar.sources.vpm, running.variable_property_mapping, self._subsumes)
        self._no_roles = {*_NO_ROLES, *running.mrs_deleted_roles}
        self._mapped = lru_cache(_KEPT_VARIABLES)(self._map_variable)

    def write(self, sign: Dag) -> str:
        """Empty for a sign without semantics."""
        running = self._running
        content = self._kernel.view(sign).at(running.semantics_path)
        if not content:
            return ""
        # The name of each variable so far. None stands for an invented top, which has no node.
        names: dict[Node | None, str] = {}
        hook = content.get("HOOK") or content
        label, top, hcons = hook.get("LTOP"), "h0", []
        if running.invent_ltop or not label:
            names[None] = top
            if label and running.top_hcons_type not in ("", "none"):
                hcons.append(f"{top} {running.top_hcons_type} {self._value(label, names)}")
        else:
            top = self._value(label, names)
        parts = [f"[ LTOP: {top}"]
        if index := hook.get("INDEX"):
            parts.append(f"INDEX: {self._value(index, names)}")
        relations = [
            self._relation(each, names) for each in listed_at(content, running.mrs_rels_list)
        ]
        hcons += self._constraints(
            listed_at(content, running.mrs_hcons_list), "HARG", "LARG", names
        )
        parts += ["RELS: <", "  ".join(relations), ">", "HCONS: <", *hcons, ">"]
        if running.enable_icons:
            icons = listed_at(content, running.mrs_icons_list)
            sides = running.icons_left, running.icons_right
            parts += ["ICONS: <", *self._constraints(icons, *sides, names), ">"]
        return " ".join(filter(None, [*parts, "]"]))

    def _relation(self, relation: Node, names: dict[Node | None, str]) -> str:
        arcs = relation.arcs()
        predicate = self._predicate(arcs.get("PRED", relation))
        label = self._value(arcs.get("LBL") or relation, names)
        parts = [f"[ {predicate}<{span_of(relation) or '-1:-1'}> LBL: {label}"]
        for role in sorted(arcs, key=role_priority):
            value = arcs[role]
            if role not in self._no_roles and (role != "CARG" or value.string is not None):
                parts.append(f"{role}: {self._value(value, names)}")
        return " ".join([*parts, "]"])

    def _predicate(self, node: Node) -> str:
        """A grammar with a SEM-I writes `"_dog_n_1_rel"` as `_dog_n_1`."""
        name = _declared(node.type) if node.string is None else node.string
        if self._running.normalize_predicates:
            name = name.removesuffix("_rel")
        elif node.string is not None:
            return quote(name)
        return name if _BARE_PREDICATE.fullmatch(name) else quote(name)

    def _constraints(
        self, constraints: list[Node], left: str, right: str, names: dict[Node | None, str]
    ) -> list[str]:
        return [
            f"{self._value(first, names)} {_symbol(each.type)} {self._value(second, names)}"
            for each in constraints
            if (first := each.get(left)) and (second := each.get(right))
        ]

    def _value(self, node: Node, names: dict[Node | None, str]) -> str:
        """A string or a variable. A variable shows its properties where it first occurs."""
        if node.string is not None:
            return quote(node.string)
        if node in names:
            return names[node]
        sort, properties = self._mapped(node.type, tuple(_leaves(node, "")))
        name = names[node] = f"{sort}{len(names)}"
        return f"{name} [ {sort} {properties} ]" if properties else name

    def _map_variable(self, type_: str, values: tuple[tuple[str, str], ...]) -> tuple[str, str]:
        properties = self._vpm.properties(type_, dict(values))
        written = " ".join(f"{name}: {_symbol(value)}" for name, value in properties.items())
        return _symbol(self._vpm.sort(type_)), written

    def _subsumes(self, general: str, specific: str) -> bool:
        if general not in self._hierarchy:
            return general == specific
        return self._kernel.glb(general, specific) == specific


def _leaves(node: Node, prefix: str) -> list[tuple[str, str]]:
    """Each path below a variable that ends in an atomic value, with its type."""
    leaves = []
    for feature, value in node.arcs().items():
        if feature not in _NO_PROPERTIES:
            path = prefix + feature
            leaves += _leaves(value, f"{path}.") or [(path, value.type)]
    return leaves


def _declared(predicate: str) -> str:
    """A bound that the grammar does not name goes by one of its supertypes: a word's, if any."""
    return min(
        predicate.split(" & "), key=lambda name: (name[:1] != "_", not name.endswith("_rel"))
    )


def _symbol(type_: str) -> str:
    """The name of a bound that the grammar does not declare has spaces, which would end it."""
    return type_.replace(" ", "")
