"""How predicates are used: how often, with which arguments, and as arguments of what."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from treebank.search.corpus import Mask
from treebank.search.semantics import Semantics


@dataclass(frozen=True, slots=True)
class PredicateUse:
    name: str
    occurrences: int
    sentences: int


@dataclass(frozen=True, slots=True)
class Partner:
    name: str
    count: int


@dataclass(frozen=True, slots=True)
class Role:
    name: str
    count: int
    """Of the pairs of predications that the role links."""
    partners: tuple[Partner, ...]
    """All the predicates at its other end, commonest first."""


def predicate_uses(semantics: Semantics) -> list[PredicateUse]:
    """Commonest first."""
    size, numbers = len(semantics.predicates), semantics.predicate_numbers
    pairs = np.sort(numbers.astype(np.int64) << 32 | semantics.sentences)
    sentences = np.bincount(pairs[np.diff(pairs, prepend=-1) > 0] >> 32, minlength=size)
    occurrences = np.bincount(numbers, minlength=size)
    uses = map(PredicateUse, semantics.predicates, occurrences.tolist(), sentences.tolist())
    return sorted(uses, key=lambda use: (-use.occurrences, use.name))


class Frames:
    """The links from each predication to those whose `ARG0` is one of its arguments."""

    def __init__(self, semantics: Semantics) -> None:
        self._semantics = semantics
        arcs = semantics.arcs()
        self._roles = arcs.roles
        self._heads = semantics.predicate_numbers[arcs.heads]
        self._dependents = semantics.predicate_numbers[arcs.fillers]

    def arguments(self, predicate: int) -> list[Role]:
        return self._by_role(self._heads == predicate, outward=True)

    def governors(self, predicate: int) -> list[Role]:
        return self._by_role(self._dependents == predicate, outward=False)

    def _by_role(self, links: Mask, outward: bool) -> list[Role]:
        names = self._semantics.predicates
        roles, partners = self._roles[links], (self._dependents if outward else self._heads)[links]
        found = []
        for role in set(roles.tolist()):
            counts = Counter(partners[roles == role].tolist())
            listed = [Partner(names[number], count) for number, count in counts.items()]
            listed.sort(key=lambda partner: (-partner.count, partner.name))
            found.append(Role(self._semantics.roles[role], counts.total(), tuple(listed)))
        return sorted(found, key=lambda role: role.name)
