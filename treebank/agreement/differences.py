"""Where two trees of one sentence differ: in segmentation, in lexical type, or in attachment."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import accumulate

from treebank.highlights import Span, merged
from treebank.trees import Node, Tree


class Kind(StrEnum):
    SEGMENTATION = "segmentation"
    LEXICAL_TYPE = "lexical-type"
    ATTACHMENT = "attachment"


@dataclass(frozen=True, slots=True)
class Part:
    """A word or a phrase of one tree."""

    node: Node
    label: str
    """Its rule or lexical type; the entry's own name if the lexicon lacks it."""
    span: Span
    """In characters other than spaces, since two profiles may space one sentence differently."""
    words: str


@dataclass(frozen=True, slots=True)
class Annotation:
    """One profile's tree of a sentence."""

    id: int
    text: str
    tree: Tree
    words: tuple[Part, ...]
    phrases: tuple[Part, ...]


@dataclass(frozen=True, slots=True)
class Difference:
    kind: Kind
    span: Span
    first: tuple[Part, ...]
    second: tuple[Part, ...]
    """What each tree has there that the other lacks."""


def annotation_of(
    item_id: int, text: str, tree: Tree, types: Mapping[str, Sequence[str]]
) -> Annotation:
    """`types` has the lexical types of entries."""
    solid = [0, *accumulate(not character.isspace() for character in text)]
    words: list[Part] = []
    phrases: list[Part] = []
    for node in tree.top.walk():
        start, end = tree.tokens[node.start].start, tree.tokens[node.end - 1].end
        label = next(iter(types.get(node.name, ())), node.name) if node.token else node.name
        part = Part(node, label, Span(solid[start], solid[end]), text[start:end])
        (words if node.token else phrases).append(part)
    return Annotation(item_id, text, tree, tuple(words), tuple(phrases))


def paired_words(first: Annotation, second: Annotation) -> list[tuple[Part, Part]]:
    """The words that both trees cut out in the same way."""
    waiting: dict[Span, list[Part]] = {}
    for word in reversed(second.words):
        waiting.setdefault(word.span, []).append(word)
    return [(word, waiting[word.span].pop()) for word in first.words if waiting.get(word.span)]


def differences(first: Annotation, second: Annotation) -> list[Difference]:
    """From left to right; none only if the two derivations are the same."""
    pairs = paired_words(first, second)
    paired = {id(word) for pair in pairs for word in pair}
    unpaired = [[w for w in side.words if id(w) not in paired] for side in (first, second)]
    found = list(_regions(Kind.SEGMENTATION, *unpaired))
    found += [
        Difference(Kind.LEXICAL_TYPE, one.span, (one,), (other,))
        for one, other in pairs
        if one.node.name != other.node.name
    ]
    sides = (_attachments(first, second, found), _attachments(second, first, found))
    found += _regions(Kind.ATTACHMENT, *sides)
    if not found and _rules(first) != _rules(second):
        # The same unary rules in another order.
        swapped = [
            (a, b) for a, b in zip(first.phrases, second.phrases, strict=True) if a.label != b.label
        ]
        found += _regions(Kind.ATTACHMENT, [a for a, _ in swapped], [b for _, b in swapped])
    return sorted(found, key=lambda difference: difference.span)


def brackets(annotation: Annotation) -> Counter[tuple[str, Span]]:
    return Counter(_rules(annotation))


def _rules(annotation: Annotation) -> list[tuple[str, Span]]:
    return [(phrase.label, phrase.span) for phrase in annotation.phrases]


def _attachments(own: Annotation, other: Annotation, lexical: Sequence[Difference]) -> list[Part]:
    """The phrases of `own` that `other` lacks, less those that follow from a difference of words.

    Another word calls for other rules above it, and another segmentation for other brackets at
    and within its edges. Neither is a disagreement about what goes with what.
    """
    lacking = brackets(own) - brackets(other)
    spans = {part.span for part in other.phrases + other.words}
    cut = [each.span for each in lexical if each.kind is Kind.SEGMENTATION]

    def follows(span: Span) -> bool:
        if span in spans:
            return any(d.span.start < span.end and span.start < d.span.end for d in lexical)
        return any(
            _within(span, c) or c.start < span.start < c.end or c.start < span.end < c.end
            for c in cut
        )

    return [p for p in own.phrases if lacking[p.label, p.span] and not follows(p.span)]


def _regions(kind: Kind, first: Sequence[Part], second: Sequence[Part]) -> Iterator[Difference]:
    """One difference for each stretch in which the parts overlap."""
    spans = [part.span for part in (*first, *second)]
    stretches = list(merged(spans))
    stretches += {span for span in spans if not any(_within(span, each) for each in stretches)}
    for stretch in stretches:
        yield Difference(kind, stretch, _inside(first, stretch), _inside(second, stretch))


def _inside(parts: Iterable[Part], stretch: Span) -> tuple[Part, ...]:
    return tuple(part for part in parts if _within(part.span, stretch))


def _within(inner: Span, outer: Span) -> bool:
    return outer.start <= inner.start and inner.end <= outer.end
