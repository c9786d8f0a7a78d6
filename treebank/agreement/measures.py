"""The figures of agreement between two profiles."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from treebank.agreement.differences import (
    Annotation,
    Difference,
    Kind,
    brackets,
    differences,
    paired_words,
)


@dataclass(frozen=True, slots=True)
class Disagreement:
    """An item whose two trees differ."""

    first: Annotation
    second: Annotation
    differences: tuple[Difference, ...]

    @property
    def kinds(self) -> tuple[Kind, ...]:
        return tuple(kind for kind in Kind if any(d.kind is kind for d in self.differences))


@dataclass(frozen=True, slots=True)
class Confusion:
    """Two lexical types that the profiles give to the same token."""

    first: str
    second: str
    tokens: int
    words: tuple[str, ...]
    """Commonest first."""


@dataclass(frozen=True, slots=True)
class Combination:
    """How many items have differences of just these kinds."""

    kinds: tuple[Kind, ...]
    items: int


@dataclass(frozen=True, slots=True)
class Measures:
    """A share is None where there is nothing to divide by."""

    items: int
    identical: int
    exact_match: float | None
    precision: float | None
    recall: float | None
    """Of the second profile's labelled brackets, against the first's."""
    bracket_f1: float | None
    tokens: int
    """Those that both trees cut out in the same way."""
    type_agreement: float | None
    kappa: float | None


@dataclass(frozen=True, slots=True)
class Agreement:
    measures: Measures
    confusions: tuple[Confusion, ...]
    combinations: tuple[Combination, ...]
    disagreements: tuple[Disagreement, ...]


def measure_agreement(pairs: Iterable[tuple[Annotation, Annotation]]) -> Agreement:
    items = shared = first_brackets = second_brackets = 0
    words: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    disagreements = []
    for first, second in pairs:
        items += 1
        shared += (brackets(first) & brackets(second)).total()
        first_brackets += len(first.phrases)
        second_brackets += len(second.phrases)
        for one, other in paired_words(first, second):
            words[one.label, other.label][one.words] += 1
        if found := differences(first, second):
            disagreements.append(Disagreement(first, second, tuple(found)))
    table = Counter({types: forms.total() for types, forms in words.items()})
    identical = items - len(disagreements)
    measures = Measures(
        items,
        identical,
        exact_match=_share(identical, items),
        precision=_share(shared, second_brackets),
        recall=_share(shared, first_brackets),
        bracket_f1=_share(2 * shared, first_brackets + second_brackets),
        tokens=table.total(),
        type_agreement=_share(_agreeing(table), table.total()),
        kappa=cohens_kappa(table),
    )
    confusions = (
        Confusion(*types, count, tuple(word for word, _ in words[types].most_common()))
        for types, count in table.most_common()
        if types[0] != types[1]
    )
    together = Counter(each.kinds for each in disagreements).most_common()
    combinations = tuple(Combination(*each) for each in together)
    return Agreement(measures, tuple(confusions), combinations, tuple(disagreements))


def cohens_kappa(table: Counter[tuple[str, str]]) -> float | None:
    """From the counts of pairs of labels. None where chance alone gives full agreement."""
    firsts: Counter[str] = Counter()
    seconds: Counter[str] = Counter()
    for (first, second), count in table.items():
        firsts[first] += count
        seconds[second] += count
    total = table.total()
    by_chance = sum(count * seconds[label] for label, count in firsts.items())
    return _share(_agreeing(table) * total - by_chance, total * total - by_chance)


def _agreeing(table: Counter[tuple[str, str]]) -> int:
    return sum(count for (first, second), count in table.items() if first == second)


def _share(part: int, whole: int) -> float | None:
    return part / whole if whole else None
