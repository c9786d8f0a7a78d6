"""The semantic dependencies of a sign, read from its structure without writing an MRS."""

from dataclasses import dataclass

from parsing.grammar import CompiledGrammar
from parsing.kernel import Dag, Node
from parsing.semantics.lists import listed_at

_NO_ARGUMENTS = {"PRED", "LBL", "ARG0", "CARG", "CFROM", "CTO", "LNK", "WLINK"}


@dataclass(frozen=True, slots=True)
class Predication:
    predicate: str
    arguments: tuple[tuple[str, str], ...]
    """Each role that another predication fills, with the predicate of that."""


def dependencies(grammar: CompiledGrammar, sign: Dag) -> list[Predication]:
    """Those that have arguments, less the quantifiers. The first stands for the top."""
    running = grammar.sources.running
    content = grammar.kernel.view(sign).at(running.semantics_path)
    if not content:
        return []
    relations = [
        (predicate.string or predicate.type, arcs)
        for relation in listed_at(content, running.mrs_rels_list)
        if "RSTR" not in (arcs := relation.arcs()) and (predicate := arcs.get("PRED", relation))
    ]
    owners = _owners(relations)
    for constraint in listed_at(content, running.mrs_hcons_list):
        high, low = constraint.get("HARG"), constraint.get("LARG")
        if high and low in owners:
            owners.setdefault(high, owners[low])
    index = (content.get("HOOK") or content).get("INDEX")
    found = [Predication("top", (("INDEX", owners.get(index, "")),))]
    for name, arcs in relations:
        roles = sorted(arcs.keys() - _NO_ARGUMENTS)
        if arguments := tuple((role, owners[arcs[role]]) for role in roles if arcs[role] in owners):
            found.append(Predication(name, arguments))
    return found


def _owners(relations: list[tuple[str, dict[str, Node]]]) -> dict[Node | None, str]:
    """The predicate that each variable and label stands for.

    A label stands for the head of those that share it: the one that takes no other as an argument.
    """
    owners: dict[Node | None, str] = {}
    labels = {arcs["ARG0"]: arcs.get("LBL") for _, arcs in relations if "ARG0" in arcs}

    def modifies(arcs: dict[str, Node]) -> bool:
        arguments = (value for role, value in arcs.items() if role not in _NO_ARGUMENTS)
        return any(value in labels and labels[value] == arcs.get("LBL") for value in arguments)

    for name, arcs in sorted(relations, key=lambda relation: modifies(relation[1])):
        for role in ("ARG0", "LBL"):
            if role in arcs:
                owners.setdefault(arcs[role], name)
    return owners
