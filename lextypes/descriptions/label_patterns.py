"""A grammar's parse node labels, read as patterns that an underspecified sign can be held to."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from lextypes.descriptions.geometry import Geometry
from lextypes.source import Declaration
from lextypes.structures.claims import claims_of
from lextypes.structures.failures import UnificationError
from lextypes.structures.graph import Vertex, unfold
from lextypes.structures.labels import name_paths
from lextypes.structures.nodes import Path

Values = tuple[tuple[Path, str], ...]
"""Types by their paths from the synsem."""


@dataclass(frozen=True, slots=True)
class LabelPattern:
    name: str
    sign: Vertex
    """It has only the paths that the label's TDL writes."""
    anchors: Values
    """A sign must be known to have one of these: as a rule, the label's head type."""
    valence: Values
    lexical: Values
    """Its `LEX +`, if it is a label for words alone."""
    is_variant: bool
    """Whether it is a special case of another label, as `NP-CJ` and `NP-T` are of `NP`."""
    plain_name: str
    """That of the other label, if there is one."""


def label_patterns(geometry: Geometry, labels: Iterable[Declaration]) -> list[LabelPattern]:
    """Without special cases, such as `V-T` and `V-M`, of a label that the grammar lacks."""
    read = [each for label in labels if (each := _read(geometry, label))]
    # What all labels say comes from their type, and tells none from another.
    common = set.intersection(*(set(stated) for *_, stated in read)) if len(read) > 1 else set()
    names = {name for name, *_ in read}
    stems = Counter(name.partition("-")[0] for name in names)
    patterns = []
    for name, sign, stated in read:
        own = tuple(each for each in stated if each not in common)
        stem = name.partition("-")[0]
        is_variant = "-" in name and stems[stem] > 1
        if is_variant and stem not in names:
            continue
        pattern = LabelPattern(
            name,
            sign,
            anchors=_anchors(geometry, own),
            valence=tuple(each for each in own if each[0][:-1] == geometry.valence),
            lexical=tuple(each for each in own if (each[0][-1:], each[1]) == (("LEX",), "+")),
            is_variant=is_variant,
            plain_name=stem if stem in names else name,
        )
        patterns.append(pattern)
    return patterns


def _read(geometry: Geometry, label: Declaration) -> tuple[str, Vertex, Values] | None:
    """The label's text, the paths that it and its types write, and its values in the synsem."""
    system = geometry.system
    try:
        whole = unfold(system, system.instance(label))
    except UnificationError:
        return None
    texts = (text.type for path in name_paths(system) if (text := whole.at(path)))
    name = next((text[1:-1] for text in texts if text.startswith('"')), "")
    if not name:
        return None
    above = system.hierarchy.ancestors(whole.type) & system.types.keys()
    sign, values, start = Vertex(whole.type, {}), {}, len(geometry.synsem)
    for declaration in (label, *(system.types[each] for each in sorted(above))):
        for claim in claims_of(declaration, system.settings):
            path = (*claim.path, claim.value) if claim.kind == "feature" else claim.path
            if path and (value := whole.at(path)) and (parent := sign.at(path[:-1])):
                parent.arcs.setdefault(path[-1], Vertex(value.type, {}))
                is_own = claim.kind == "type" and path[:start] == geometry.synsem
                if is_own and value.type != geometry.default(path[-1]):
                    values[path[start:]] = value.type
    return name, sign, tuple(values.items())


def _anchors(geometry: Geometry, stated: Values) -> Values:
    """A value in the head such as `POS noun` will do, and so will a `CONJ` beside the category."""
    system, head = geometry.system, geometry.head
    telling = [
        (path, type_)
        for path, type_ in stated
        if type_ not in ("+", "-") and not geometry.is_a(type_, system.settings.list_type)
    ]
    atomic = [(path, type_) for path, type_ in telling if system.constraint(type_).size == 1]
    others = (head[:-1], geometry.content)
    return tuple(
        [each for each in atomic if each[0] == (*head, "POS")]
        or [each for each in telling if each[0] == head]
        or [each for each in atomic if each[0][:-1] == head]
        or [each for each in telling if each[0][:-1] == head[:-2] and each[0] not in others]
    )
