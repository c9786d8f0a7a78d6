"""The category of a word, or of a phrase that a word selects, by the grammar's own labels.

A parser names a node by the first label that unifies with it. What a word selects is too
underspecified for that: nearly any label unifies. So a label counts here only if the head is known
to be the label's. A vaguer head is tried as each head that the grammar's words have.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from lextypes.descriptions.geometry import Geometry
from lextypes.descriptions.label_patterns import LabelPattern, Values, label_patterns
from lextypes.source import Declaration
from lextypes.structures.graph import Vertex
from lextypes.structures.nodes import Path

# A vague head is named after the labels of this share of the lexical types that it admits.
_DOMINANT = 0.9
_ENOUGH_TYPES = 10
_MOST_EXAMPLES = 3
_PHRASE_OF = {"ADJ": "AP", "A": "AP", "N": "NP", "P": "PP", "V": "VP"}


@dataclass(frozen=True, slots=True)
class Category:
    name: str
    """A label, or else a head type."""
    is_label: bool = False
    head: str = ""
    """The head type; for a vague one, the commonest that it admits."""
    alternatives: tuple[str, ...] = ()
    """Other labels that fit as well, since the valence is left open."""
    covers: tuple[str, ...] = ()
    """Where no label fits: the commonest head types below this one."""
    is_any: bool = False
    """Whether the head type is that of nearly every word, and so says nothing."""
    is_narrower: bool = False
    """Whether the head type says much more than the label does."""
    choices: tuple[tuple[str, str], ...] = ()
    """Where no one label fits: the few that nearly all its words have, each with a head type."""

    @property
    def notation(self) -> str:
        """`NP`, `PP|AP`, or a head type."""
        return "|".join(label for label, _head in self.choices) or self.name


class Categories:
    def __init__(
        self, geometry: Geometry, labels: Iterable[Declaration], heads: Mapping[str, int]
    ) -> None:
        """`heads` has the number of lexical types with each head type."""
        self.geometry = geometry
        known = {head: heads[head] for head in sorted(heads) if head in geometry.hierarchy}
        self._heads = Counter(known).most_common()
        self._labels = label_patterns(geometry, labels)

    def of_word(self, sign: Vertex) -> Category:
        head = self.geometry.head_type(self.geometry.synsem_of(sign))
        names = self._names(sign, ())
        if not names or (len(names) > 1 and not self._is_any(head)):
            return self._unlabelled(head)
        return Category(names[0], True, head, is_any=self._is_any(head))

    def of_phrase(self, synsem: Vertex) -> Category:
        geometry = self.geometry
        head = synsem.at(geometry.head)
        if head is None:
            return self._unlabelled("")
        if names := self._names(synsem, geometry.synsem):
            narrower = self._is_narrower(head.type, names[0])
            return Category(names[0], True, head.type, names[1:], is_narrower=narrower)
        if self._is_any(head.type):
            return self._unlabelled(head.type)
        votes: Counter[str] = Counter()
        commonest: dict[str, Category] = {}
        for other, count in self._admitted(head.type):
            narrowed = _replaced(synsem, geometry.head, Vertex(other, head.arcs))
            if names := self._names(narrowed, geometry.synsem):
                votes[names[0]] += count
                commonest.setdefault(names[0], Category(names[0], True, other, names[1:]))
        chosen = [commonest[name] for name in _dominant(votes)]
        if len(chosen) == 1:
            return chosen[0]
        below = [other for other, _ in self._admitted(head.type) if other != head.type]
        vague = self._unlabelled(head.type, tuple(below[:_MOST_EXAMPLES]))
        return replace(vague, choices=_choices(chosen))

    def _is_narrower(self, head: str, name: str) -> bool:
        path = self.geometry.head
        named = (dict(label.anchors).get(path) for label in self._labels if label.name == name)
        heads = set(filter(None, named))
        hierarchy = self.geometry.hierarchy
        if head in heads or head not in hierarchy:
            return False
        above = [self._size(each) for each in heads if hierarchy.subsumes(each, head)]
        return any(size < _ENOUGH_TYPES or self._size(head) < _DOMINANT * size for size in above)

    def _size(self, head: str) -> int:
        """The number of lexical types that have this head type, or one below it."""
        return sum(count for _, count in self._admitted(head))

    def _admitted(self, head: str) -> list[tuple[str, int]]:
        subsumes = self.geometry.hierarchy.subsumes
        return [(other, count) for other, count in self._heads if subsumes(head, other)]

    def _is_any(self, head: str) -> bool:
        if head in ("", self.geometry.default(self.geometry.head[-1])):
            return True
        every = sum(count for _, count in self._heads)
        return every >= _ENOUGH_TYPES and self._size(head) > _DOMINANT * every

    def _unlabelled(self, head: str, covers: tuple[str, ...] = ()) -> Category:
        hierarchy = self.geometry.hierarchy
        name = head or self.geometry.default(self.geometry.head[-1])
        if hierarchy.is_bound(name):
            name = min(hierarchy.parents[name], key=lambda each: len(hierarchy.descendants(each)))
        return Category(name, False, head, covers=covers, is_any=self._is_any(head))

    def _names(self, value: Vertex, path: Path) -> tuple[str, ...]:
        """The label of a sign, or of its part at a path. Several if its valence leaves a choice."""
        geometry = self.geometry
        synsem = geometry.synsem_of(value)

        def known(values: Values) -> list[bool]:
            return [
                bool((own := synsem.at(at)) and geometry.hierarchy.subsumes(type_, own.type))
                for at, type_ in values
            ]

        anchored = [label for label in self._labels if any(known(label.anchors))]
        fitting = [
            label
            for label in anchored
            if (pattern := label.sign.at(path))
            and geometry.compatible(value, Vertex(value.type, pattern.arcs))
        ]
        if not fitting:
            return ()
        # Beside labels that go by valence, one that does not is for stems or for special phrases.
        needs_valence = bool(path) and any(label.valence for label in anchored)

        def doubt(label: LabelPattern) -> tuple[bool, bool, bool]:
            settled = all(known(label.valence)) and (bool(label.valence) or not needs_valence)
            is_special = label.is_variant and (bool(label.valence) or not path)
            return is_special, not all(known(label.lexical)), not settled

        least = min(map(doubt, fitting))
        fitting = [label for label in fitting if doubt(label) == least]
        if not path:
            names = tuple(dict.fromkeys(label.name for label in fitting))
            return names if least[-1] else names[:1]
        return self._phrase_names(fitting, is_settled=not least[-1])

    def _phrase_names(self, fitting: list[LabelPattern], is_settled: bool) -> tuple[str, ...]:
        """Of labels that fit equally well, those with the narrowest head, the saturated first."""
        subsumes, path = self.geometry.hierarchy.subsumes, self.geometry.head
        heads = [dict(label.anchors).get(path, "") for label in fitting]
        fitting = [
            label
            for label, head in zip(fitting, heads, strict=True)
            if not (head and any(each and each != head and subsumes(head, each) for each in heads))
        ]
        if not is_settled:
            fitting.sort(key=self._unsaturated)
        names = tuple(dict.fromkeys(label.plain_name for label in fitting))
        if not is_settled:
            return names
        # Labels that ignore valence may differ in a feature that is left open, such as `BAR`.
        phrasal = f"{names[0]}P"
        return (phrasal,) if phrasal in names and not fitting[0].valence else names[:1]

    def _unsaturated(self, label: LabelPattern) -> int:
        """How many of its valence lists must have a member."""
        cons = self.geometry.system.settings.cons_type
        return sum(self.geometry.is_a(type_, cons) for _, type_ in label.valence)


def _dominant(votes: Counter[str]) -> list[str]:
    """The commonest labels, as many as have nearly all the votes. None if that takes many."""
    names, share = [], 0
    for name, count in votes.most_common(_MOST_EXAMPLES):
        names.append(name)
        if (share := share + count) >= _DOMINANT * votes.total():
            return names
    return []


def _choices(categories: Iterable[Category]) -> tuple[tuple[str, str], ...]:
    """Each label with a head type, a phrase standing for its word too. None if they are many."""
    heads = {name: each.head for each in categories for name in (each.name, *each.alternatives)}
    kept = [(name, head) for name, head in heads.items() if _PHRASE_OF.get(name) not in heads]
    return tuple(kept) if len(kept) <= _MOST_EXAMPLES else ()


def _replaced(vertex: Vertex, path: Path, value: Vertex) -> Vertex:
    if not path:
        return value
    below = _replaced(vertex.arcs[path[0]], path[1:], value)
    return Vertex(vertex.type, {**vertex.arcs, path[0]: below})
