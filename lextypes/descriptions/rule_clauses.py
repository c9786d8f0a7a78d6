"""A rule as linguists write it, `VP → V NP`, and the sentences that its structure gives."""

from collections.abc import Iterator
from string import ascii_uppercase

from lextypes.descriptions.categories import Categories
from lextypes.descriptions.frames import Clause, Production
from lextypes.descriptions.geometry import MOD, Geometry, member_path
from lextypes.descriptions.phrases import all_of, function_name, quoted
from lextypes.descriptions.rule_effects import RuleEffect, Slot, daughters_of
from lextypes.descriptions.semantics import Semantics
from lextypes.structures.graph import Vertex
from lextypes.structures.rules import daughter_path
from lextypes.wording import N_, Wording

_VARIABLES = "XYZ" + ascii_uppercase[:-3][::-1]


def production_of(
    geometry: Geometry, categories: Categories, rule: Vertex, effect: RuleEffect
) -> Production:
    """A sign whose category the rule leaves open is a letter, the same for the same head."""
    letters: dict[Vertex, str] = {}

    def name(synsem: Vertex) -> str:
        category = categories.of_phrase(synsem)
        # Labels go by inflection and valence, which a lexical rule often leaves open.
        head = geometry.head_type(synsem)
        if effect.is_lexical and head in geometry.hierarchy and not category.is_any:
            return head
        if not (category.is_any or category.alternatives or category.covers):
            return category.name
        letter = _VARIABLES[len(letters) % len(_VARIABLES)]
        return letters.setdefault(synsem.at(geometry.head) or synsem, letter)

    mother = name(geometry.synsem_of(rule))
    return Production(mother, tuple(map(name, daughters_of(geometry, rule))), effect.head)


def rule_clauses(geometry: Geometry, rule: Vertex, effect: RuleEffect) -> Iterator[Clause]:
    """Their paths start at the rule."""
    arity = len(effect.daughters)
    if arity > 1 and effect.head is not None:
        text = N_("Its head is %(daughter)s.", daughter=_daughter(effect.head, arity))
        yield Clause("category", text, daughter_path(effect.head))
    elif arity > 1:
        yield Clause("category", N_("None of its daughters is the head."), ("ARGS",))
    elif effect.is_lexical:
        yield Clause("category", N_("Makes a word from another word."), ("ARGS",))
    elif arity:
        yield Clause("category", N_("Makes a phrase from one daughter."), ("ARGS",))
    for index, daughter in enumerate(effect.daughters):
        for slot, fate in daughter.fates.items():
            if fate.kind == "filled":
                list_path = (*daughter_path(index), *geometry.synsem, *geometry.path_of(slot.list))
                text = _filling(slot, _daughter(index, arity), _daughter(fate.sister, arity))
                yield Clause("valency", text, member_path(list_path, slot.position))
    if arity == 1:
        yield from _removals(geometry, rule, effect)
    relations = Semantics(geometry, rule, ("C-CONT",))
    if names := [quoted(name) for name in map(relations.predicate, relations.relations) if name]:
        text = N_("Adds %(names)s to the semantics.", names=all_of(names))
        yield Clause("semantics", text, relations.path)


def _removals(geometry: Geometry, rule: Vertex, effect: RuleEffect) -> Iterator[Clause]:
    """Where the mother's list is the rest of the daughter's."""
    mother, [daughter] = geometry.synsem_of(rule), daughters_of(geometry, rule)
    for name in geometry.valence_lists:
        before, after = geometry.list_of(daughter, name), geometry.list_of(mother, name)
        fate = effect.daughters[0].fates.get(Slot(name))
        if not (fate and fate.kind == "dropped" and after.cells):
            continue
        if after.cells[0] is before.cells[1] or (after.complete and not after.members):
            function = function_name(Slot(name), False)
            text = N_("Takes the daughter’s %(function)s off its list.", function=function)
            path = (*daughter_path(0), *geometry.synsem, *geometry.path_of(name))
            yield Clause("valency", text, path)


def _filling(slot: Slot, selector: Wording, selected: Wording) -> Wording:
    if slot.list == MOD:
        return N_("%(one)s modifies %(other)s.", one=selector, other=selected)
    function = function_name(slot, False)
    return N_(
        "%(one)s is the %(function)s of %(other)s.",
        one=selected,
        function=function,
        other=selector,
    )


def _daughter(index: int, arity: int) -> Wording:
    if arity == 2:
        return N_("the right daughter") if index else N_("the left daughter")
    return N_("daughter %(number)s", number=index + 1)
