"""One sentence on how a lexical type differs from another."""

from collections.abc import Iterator

from lextypes.descriptions.frames import Clause, bracketed
from lextypes.descriptions.geometry import COMPS, MOD, SPR, SUBJ, Geometry
from lextypes.descriptions.phrases import quoted
from lextypes.descriptions.words import Word
from lextypes.structures.comparison import Difference, differences
from lextypes.structures.graph import Vertex
from lextypes.structures.lists import FIRST, REST
from lextypes.structures.nodes import Path
from lextypes.wording import N_, Wording

_MOST_POINTS = 2
_SHOWN_FEATURES = 2


def contrast(geometry: Geometry, own: Word, other: Word, name: str) -> Clause | None:
    """The first points on which the frames and semantics are known to differ, if there are any."""
    points = list(_points(geometry, own, other))[:_MOST_POINTS]
    if not points:
        return None
    texts = [text for text, _ in points]
    text = _unlike(name, texts[0])
    if len(texts) > 1:
        one, two = texts
        text = N_("Unlike %(other)s, it %(one)s and %(two)s.", other=quoted(name), one=one, two=two)
    return Clause("contrast", text, points[0][1])


def _unlike(name: str, point: Wording) -> Wording:
    return N_("Unlike %(other)s, it %(point)s.", other=quoted(name), point=point)


def _points(geometry: Geometry, own: Word, other: Word) -> Iterator[tuple[Wording, Path]]:
    relations = (*geometry.content, "RELS")
    if own.predicates and other.relations_known and not other.predicates:
        yield N_("adds a relation of its own"), relations
    if other.predicates and own.relations_known and not own.predicates:
        yield N_("adds no relation"), relations
    if own.category.name != other.category.name:
        this, that = quoted(own.category.name), quoted(other.category.name)
        yield N_("is %(this)s rather than %(that)s", this=this, that=that), geometry.head
    for name in (COMPS, MOD, SUBJ, SPR):
        if text := _list_point(name, own, other):
            yield text, geometry.path_of(name)
    index = (*geometry.content, "HOOK", "INDEX")
    values = [
        (mine.path[-1], mine.value, theirs.value, mine.path)
        for mine in own.markers
        for theirs in other.markers
        if mine.path == theirs.path
    ]
    shared = [feature for feature in own.properties if feature in other.properties]
    values += [(each, own.properties[each], other.properties[each], index) for each in shared]
    for feature, this, that, path in values:
        if this != that:
            yield _has(feature, this, that), path


def _list_point(name: str, own: Word, other: Word) -> Wording | None:
    mine, theirs = own.arguments(name), other.arguments(name)
    if mine == theirs or name not in own.complete & other.complete:
        return None
    this, that = (
        quoted(each[0] if name != COMPS and len(each) == 1 else bracketed(each))
        for each in (mine, theirs)
    )
    if this == that:
        return None
    if not mine:
        return {
            COMPS: N_("takes no complement"),
            MOD: N_("is no modifier by itself"),
            SUBJ: N_("takes no subject"),
            SPR: N_("takes no specifier"),
        }[name]
    what: str = N_("%(this)s rather than %(that)s", this=this, that=that) if theirs else this
    return {
        COMPS: N_("takes the complements %(what)s", what=what),
        MOD: N_("can modify %(what)s", what=what),
        SUBJ: N_("takes the subject %(what)s", what=what),
        SPR: N_("takes the specifier %(what)s", what=what),
    }[name]


def _has(feature: str, this: str, that: str) -> Wording:
    both = quoted(f"{feature} {this}"), quoted(that)
    return N_("has %(this)s rather than %(that)s", this=both[0], that=both[1])


def structural_contrast(geometry: Geometry, own: Vertex, other: Vertex, name: str) -> Clause:
    """For two types with one frame: the plainest value in which their whole signs differ.

    Its path starts at the sign.
    """
    found = [each for each in differences([own, other]) if all(each.types)]
    typed = [each for each in found if each.types[0] != each.types[1]]
    if not typed:
        shared = N_("Differs from %(other)s only in which values are shared.", other=quoted(name))
        same = N_("Has the same constraints as %(other)s.", other=quoted(name))
        return Clause("contrast", shared if found else same, found[0].path if found else ())

    def obscurity(each: Difference) -> tuple[bool, ...]:
        value = own.at(each.path)
        return (
            any(" & " in type_ for type_ in each.types),
            bool(value and value.arcs) and each.path != (*geometry.synsem, *geometry.head),
            each.path[: len(geometry.synsem)] != geometry.synsem,
            geometry.hierarchy.glb(*each.types) is not None
            if all(type_ in geometry.hierarchy for type_ in each.types)
            else False,
        )

    best = min(typed, key=obscurity)
    on_list = FIRST in best.path or REST in best.path
    inside = best.path[: len(geometry.synsem)] == geometry.synsem
    features = (best.path[len(geometry.synsem) :] if inside else ()) or best.path
    features = features if on_list else features[-_SHOWN_FEATURES:]
    point = _has(".".join(features), *best.types)
    return Clause("contrast", _unlike(name, point), best.path)
