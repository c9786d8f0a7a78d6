"""Lexical types that say the same thing, or nearly."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from django.utils.translation import gettext_lazy as _

from lexicon.homonyms import Confusable
from lexicon.models import Confusion
from lextypedb.developing.health.examination import Examination
from lextypedb.developing.health.findings import Finding, Reads, check
from lextypes.structures.comparison import differences, fingerprint, subsumes
from lextypes.structures.graph import Vertex

_WORDS_SHOWN = 5


@check(
    "overlap-equal",
    "warning",
    _("Equal lexical types"),
    _(
        "These types have the same expanded structure, so an annotator has nothing to choose by. "
        "Merge them, unless a rule selects one of them by name."
    ),
    _("%(names)s overlap: their expanded structures are equal."),
)
def equal_types(grammar: Examination) -> Iterator[Finding]:
    for names in _groups(grammar.fingerprints):
        # Types that each have words of their own are classes kept apart by name, such as months.
        is_meant = grammar.meanings.keys() >= {*names} and not _share_a_meaning(grammar, names)
        yield Finding(names, tokens=grammar.tokens(names), is_meant=is_meant)


@check(
    "overlap-similar",
    "note",
    _("Lexical types equal but for orthography and semantics"),
    _(
        "These types differ only under the ignored paths. One type may do for all of them, "
        "with the difference stated in the entries."
    ),
    _("%(names)s overlap: they differ only under the ignored paths, first at %(path)s."),
    Reads.IGNORED_PATHS,
)
def similar_types(grammar: Examination) -> Iterator[Finding]:
    structures = grammar.word_structures(grammar.ignored)
    for names in _groups({name: fingerprint(vertex) for name, vertex in structures.items()}):
        if len({grammar.fingerprints[name] for name in names}) > 1:
            path = first_difference([grammar.whole_structures[name] for name in names])
            yield Finding(names, tokens=grammar.tokens(names), values={"path": path})


@check(
    "overlap-subsumes",
    "warning",
    _("Lexical types that subsume others with the same words"),
    _(
        "The first type allows all that the second does, and some words have an entry of each. "
        "Unless those entries differ in meaning, they give a sentence two readings for one."
    ),
    _("%(first)s overlaps %(last)s: it subsumes it. Words in common: %(shared)s."),
)
def subsuming_types(grammar: Examination) -> Iterator[Finding]:
    structures, marks = grammar.whole_structures, grammar.fingerprints
    rows = Confusion.objects.within(grammar.snapshot).values_list("type", "others")
    for general, others in rows:
        for other in (Confusable(*fields) for fields in others):
            names, shared = [general, other.type], len(other.words)
            if general not in marks or marks.get(other.type) in (None, marks[general]):
                continue
            if subsumes(grammar.system.hierarchy, structures[general], structures[other.type]):
                yield Finding(
                    names,
                    tokens=grammar.tokens(names),
                    weight=shared,
                    values={"shared": shared},
                    words=other.words[:_WORDS_SHOWN],
                    is_meant=not _share_a_meaning(grammar, names),
                )


def first_difference(structures: Sequence[Vertex]) -> str:
    """The shortest path at which they differ."""
    return next((".".join(each.path) for each in differences(structures)), "…")


def _share_a_meaning(grammar: Examination, names: Sequence[str]) -> bool:
    """Whether two of the types have a word with the same predicate, which gives two readings."""
    own = [grammar.meanings.get(name, set()) for name in names]
    return len(set().union(*own)) < sum(map(len, own))


def _groups(fingerprints: Mapping[str, str]) -> list[list[str]]:
    groups = defaultdict(list)
    for name, mark in fingerprints.items():
        groups[mark].append(name)
    return [names for names in groups.values() if len(names) > 1]
