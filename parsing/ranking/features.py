"""What the trained model sees in a reading.

After Fujita, Bond, Oepen and Tanaka (2010), Exploiting semantic information for HPSG parse
selection. A feature is a string: the name of its template, then what fills that.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from parsing.forest.unpacking import Ancestors
    from parsing.ranking.dependencies import Predication

SEMANTIC = "sem"
"""How the features of the dependencies start."""


def local_features(name: str, labels: tuple[str, ...], ancestors: Ancestors) -> Iterator[str]:
    """Of an entry, or of a rule over its daughters' labels: alone, and under its mother."""
    for above in ("", ancestors[-1] if ancestors else "^"):
        yield f"node {above} {name}"
        if labels:
            yield f"tree {above} {name} {' '.join(labels)}"
        if len(labels) > 1:
            for place, label in enumerate(labels):
                yield f"daughter {above} {name} {place} {label}"


def semantic_features(predications: Iterable[Predication]) -> Iterator[str]:
    """Each predicate with all of its arguments and with each, and the same by parts of speech."""
    for each in predications:
        head, kind = each.predicate, _part_of_speech(each.predicate)
        yield f"{SEMANTIC}-roles {head} {' '.join(role for role, _ in each.arguments)}"
        if len(each.arguments) > 1:
            yield f"{SEMANTIC}-all {head} {' '.join(map(' '.join, each.arguments))}"
        for role, argument in each.arguments:
            for first in dict.fromkeys((head, kind)):
                for second in dict.fromkeys((argument, _part_of_speech(argument))):
                    yield f"{SEMANTIC} {first} {role} {second}"


def _part_of_speech(predicate: str) -> str:
    """`_v` for `_bark_v_1_rel`. A predicate that is no word's stands for itself."""
    parts = predicate.split("_")
    return f"_{parts[2]}" if len(parts) > 2 and not parts[0] else predicate
