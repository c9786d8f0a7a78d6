"""How predicates are used: how often, with which arguments, and as arguments of what."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from treebank.search.corpus import Mask
from treebank.search.fingerprints import LABEL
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
        # A quantifier shares its `ARG0` with the noun, which is the one that is meant.
        own = semantics.values_of("ARG0")
        bearers = np.flatnonzero((own >= 0) & (semantics.values_of("RSTR") < 0))[::-1]
        bearer_of = np.full(semantics.variables.max(initial=0) + 1, -1, np.int32)
        bearer_of[own[bearers]] = bearers
        targets = bearer_of[semantics.variables]
        outward = np.array([role not in (LABEL, "ARG0") for role in semantics.roles])
        links = (targets >= 0) & outward[semantics.role_numbers]
        self._roles = semantics.role_numbers[links]
        self._heads = semantics.predicate_numbers[semantics.owners[links]]
        self._dependents = semantics.predicate_numbers[targets[links]]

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
