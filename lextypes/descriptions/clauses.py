"""The sentences that a lexical type's own structure gives. Paths start at the synsem."""

from collections.abc import Iterator

from lextypes.descriptions.frames import Clause
from lextypes.descriptions.geometry import COMPS, MOD, SPEC, SPR, SUBJ, USUAL_LISTS, Geometry
from lextypes.descriptions.phrases import all_of, function_of, gloss, phrase, quoted, reference
from lextypes.descriptions.words import Control, Dependent, Word
from lextypes.wording import N_, Wording


def word_clauses(geometry: Geometry, word: Word) -> Iterator[Clause]:
    yield Clause("category", _category(word), geometry.head)
    for marker in word.markers:
        value = quoted(marker.value)
        text = N_("Its case is %(value)s.", value=value)
        if marker.kind == "form":
            text = N_("Its form is %(value)s.", value=value)
        yield Clause("category", text, marker.path)
    yield from _valency(geometry, word)
    for each in word.on(MOD):
        yield Clause("modification", _modification(word, each), each.path)
    for each in word.on(SPEC):
        text = N_("Can be the specifier of %(phrase)s.", phrase=phrase(each))
        yield Clause("modification", text, each.path)
    yield from _semantics(geometry, word)
    for control in word.controls:
        yield Clause("semantics", _control(word, control), control.path)


def _category(word: Word) -> Wording:
    category = word.category
    head, label = quoted(category.head), quoted(category.name)
    if not category.is_label:
        return N_("Its head type is %(head)s.", head=label)
    side = next((each.side for each in word.on(COMPS)), None)
    name: str = label
    if words := gloss(category.name, side):
        name = N_("%(phrase)s (%(name)s)", phrase=label, name=words)
    if category.is_any:
        return N_("Its label is %(label)s.", label=name)
    return N_("Its label is %(label)s, and its head type is %(head)s.", label=name, head=head)


def _valency(geometry: Geometry, word: Word) -> Iterator[Clause]:
    taken = [each for each in word.dependents if each.slot.list in geometry.valence_lists]
    inherited = {name for each in taken for name in each.shares}
    for each in taken:
        if each.slot.list in inherited and each.category.is_any and not each.markers:
            continue
        yield Clause("valency", _taking(word, each), each.path)
        if shares := [name for name in each.shares if name in USUAL_LISTS]:
            names = {SUBJ: N_("subject"), SPR: N_("specifier"), COMPS: N_("complements")}
            text = N_(
                "Takes over the %(functions)s of %(argument)s.",
                functions=all_of([names[name] for name in shares]),
                argument=reference(word, each),
            )
            yield Clause("valency", text, (*each.path, *geometry.valence))
    if not taken and word.complete.issuperset(USUAL_LISTS):
        text = N_("Takes no subject, specifier or complement.")
        yield Clause("valency", text, geometry.valence)
    elif COMPS in word.complete and not word.on(COMPS):
        yield Clause("valency", N_("Takes no complement."), geometry.path_of(COMPS))


def _taking(word: Word, dependent: Dependent) -> Wording:
    what, function = phrase(dependent), function_of(word, dependent)
    if dependent.optional:
        function = N_("optional %(function)s", function=function)
    elif dependent.dispensable:
        return N_("Can take %(phrase)s as its %(function)s.", phrase=what, function=function)
    if dependent.side is None:
        return N_("Takes %(phrase)s as its %(function)s.", phrase=what, function=function)
    if dependent.side == "after":
        return N_("Follows its %(function)s, %(phrase)s.", phrase=what, function=function)
    return N_("Precedes its %(function)s, %(phrase)s.", phrase=what, function=function)


def _modification(word: Word, modified: Dependent) -> Wording:
    what = phrase(modified)
    if modified.side == "before":
        what = N_("%(phrase)s, on its right", phrase=what)
    elif modified.side == "after":
        what = N_("%(phrase)s, on its left", phrase=what)
    if any(not (each.optional or each.dispensable) for each in (*word.on(SPR), *word.on(COMPS))):
        return N_("Makes a phrase that can modify %(phrase)s.", phrase=what)
    return N_("Can modify %(phrase)s.", phrase=what)


def _semantics(geometry: Geometry, word: Word) -> Iterator[Clause]:
    if text := _relations(word):
        yield Clause("semantics", text, (*geometry.content, "RELS"))
    filled = [(each.role, each) for each in word.dependents if each.role]
    for role, each in sorted(filled, key=lambda pair: (pair[0].relation, pair[0].name)):
        name: str = role.name
        if len(word.predicates) > 1 and (predicate := word.predicates[role.relation]):
            name = N_("%(role)s of %(predicate)s", role=name, predicate=quoted(predicate))
        elif len(word.predicates) > 1:
            name = N_("%(role)s of relation %(number)s", role=name, number=role.relation + 1)
        text = N_("%(role)s is %(argument)s.", role=name, argument=reference(word, each))
        yield Clause("semantics", text, role.path)
    if word.properties:
        values = all_of([quoted(f"{name} {value}") for name, value in word.properties.items()])
        text = N_("Its index has %(values)s.", values=values)
        yield Clause("semantics", text, (*geometry.content, "HOOK", "INDEX"))


def _relations(word: Word) -> Wording | None:
    count, named = len(word.predicates), [quoted(each) for each in word.predicates if each]
    if not word.relations_known:
        return N_("Adds at least one relation.") if count else None
    if not count:
        return N_("Adds no relation of its own.")
    if count == 1 and named:
        return N_("Adds the relation %(name)s.", name=named[0])
    if count == 1:
        return N_("Adds one relation.")
    if len(named) == count:
        return N_("Adds the relations %(names)s.", names=all_of(named))
    if named:
        return N_("Adds %(count)s relations, with %(names)s.", count=count, names=all_of(named))
    return N_("Adds %(count)s relations.", count=count)


def _control(word: Word, control: Control) -> Wording:
    """It is control if the shared argument has a role of the word's too, and raising if not."""
    controller = control.controller
    link = N_(
        "the understood subject of %(predicate)s is %(controller)s",
        predicate=reference(word, control.predicate),
        controller=reference(word, controller),
    )
    is_verbal = controller.slot.list != MOD and control.predicate.is_predicate
    if is_verbal and controller.role:
        return N_("Control: %(link)s.", link=link)
    if is_verbal and word.relations_known:
        return N_("Raising: %(link)s, which has no role in a relation of this word.", link=link)
    return N_("In the semantics, %(link)s.", link=link)
