"""The noun phrases of a description: "a noun phrase in the case `acc`", "its second complement"."""

from collections.abc import Sequence

from lextypes.descriptions.categories import Category
from lextypes.descriptions.geometry import COMPS, MOD, SPR, SUBJ
from lextypes.descriptions.markers import Marker
from lextypes.descriptions.rule_effects import Slot
from lextypes.descriptions.syntax import Side
from lextypes.descriptions.words import Dependent, Word
from lextypes.wording import N_, Wording


def quoted(name: object) -> str:
    return f"`{name}`"


def all_of(items: Sequence[str]) -> str:
    """`a, b and c`."""
    if len(items) == 1:
        return items[0]
    return N_("%(one)s and %(other)s", one=_with_commas(items[:-1]), other=items[-1])


def any_of(items: Sequence[str]) -> str:
    """`a, b or c`."""
    if len(items) == 1:
        return items[0]
    return N_("%(one)s or %(other)s", one=_with_commas(items[:-1]), other=items[-1])


def _with_commas(items: Sequence[str]) -> str:
    if len(items) == 1:
        return items[0]
    return N_("%(one)s, %(other)s", one=_with_commas(items[:-1]), other=items[-1])


def gloss(label: str, head_side: Side | None = None) -> Wording | None:
    """Plain words for the labels that linguists everywhere use. Others stay as they are."""
    phrases = {"before": N_("a prepositional phrase"), "after": N_("a postpositional phrase")}
    words = {"before": N_("a preposition"), "after": N_("a postposition")}
    glosses = {
        ("S",): N_("a clause"),
        ("NP",): N_("a noun phrase"),
        ("N", "NOUN"): N_("a noun"),
        ("VP",): N_("a verb phrase"),
        ("V", "VERB"): N_("a verb"),
        ("PP",): phrases.get(head_side or "", N_("an adpositional phrase")),
        ("P", "ADP"): words.get(head_side or "", N_("an adposition")),
        ("AP", "ADJP"): N_("an adjective phrase"),
        ("A", "ADJ"): N_("an adjective"),
        ("ADV",): N_("an adverb"),
        ("D", "DET"): N_("a determiner"),
        ("CP",): N_("a clause with a complementiser"),
        ("C", "COMP"): N_("a complementiser"),
        ("CONJ", "CCONJ"): N_("a conjunction"),
        ("PT", "PUNCT"): N_("a punctuation mark"),
    }
    return next((text for labels, text in glosses.items() if label.upper() in labels), None)


def phrase(dependent: Dependent) -> str:
    text = _category(dependent.category, dependent.head_side)
    for marker in dependent.markers:
        text = marked(text, marker)
    return text


def _category(category: Category, head_side: Side | None) -> str:
    if category.is_any:
        return N_("a phrase")
    if category.is_label and len(category.alternatives) < 2:
        text = _labelled((category.name, *category.alternatives), head_side)
        if category.is_narrower:
            return N_("%(phrase)s (%(name)s)", phrase=text, name=quoted(category.head))
        return text
    if category.choices:
        return _labelled([label for label, _head in category.choices], head_side)
    head = quoted(category.head if category.is_label else category.name)
    if not category.covers:
        return N_("a phrase with the head type %(head)s", head=head)
    some = any_of([quoted(each) for each in category.covers])
    return N_("a phrase with the head type %(head)s (such as %(some)s)", head=head, some=some)


def _labelled(labels: Sequence[str], head_side: Side | None) -> str:
    return any_of(
        [
            gloss(name, head_side) or N_("a phrase labelled %(label)s", label=quoted(name))
            for name in labels
        ]
    )


def marked(text: str, marker: Marker) -> Wording:
    value = quoted(marker.value)
    return {
        "case": N_("%(phrase)s in the case %(value)s", phrase=text, value=value),
        "form": N_("%(phrase)s of the form %(value)s", phrase=text, value=value),
        "word": N_("%(phrase)s with “%(value)s”", phrase=text, value=marker.value),
        "predicative": N_("%(phrase)s used as a predicate", phrase=text),
        "expletive": N_("%(phrase)s that is an expletive (%(value)s)", phrase=text, value=value),
        "flag": N_("%(phrase)s that is %(value)s", phrase=text, value=value),
        "key": N_("%(phrase)s whose relation is %(value)s", phrase=text, value=value),
        "force": N_("%(phrase)s with the force %(value)s", phrase=text, value=value),
    }[marker.kind]


def function_name(slot: Slot, is_only: bool) -> Wording:
    """`subject`, or `second complement`."""
    if slot.list in (SUBJ, SPR):
        return N_("subject") if slot.list == SUBJ else N_("specifier")
    if slot.list != COMPS:
        return N_("%(feature)s argument", feature=quoted(slot.list))
    ordinals = (N_("first complement"), N_("second complement"), N_("third complement"))
    if is_only or slot.position < len(ordinals):
        return N_("complement") if is_only else ordinals[slot.position]
    return N_("complement number %(number)s", number=slot.position + 1)


def function_of(word: Word, dependent: Dependent) -> Wording:
    return function_name(
        dependent.slot, sum(each.slot.list == COMPS for each in word.dependents) == 1
    )


def reference(word: Word, dependent: Dependent) -> Wording:
    """`its subject`, or `what it modifies`."""
    if dependent.function in (SUBJ, SPR, COMPS):
        return N_("its %(function)s", function=function_of(word, dependent))
    return N_("what it modifies") if dependent.slot.list == MOD else N_("what it specifies")
