"""Lining a tagger's words up with the tokens of gold trees, and counting by lexical type."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import sqrt

from crosslinks.evidence.records import TaggedSentence, TextEvidence
from crosslinks.evidence.tagger import TaggedWord

SENTENCES_KEPT = 3
_INSIDE = ""


@dataclass(frozen=True, slots=True)
class GoldSentence:
    profile: str
    item: int
    text: str
    tokens: Sequence[tuple[str, int, int]]
    """The entry of each, with its first character and the one after its last."""


def count_tags(
    sentences: Iterable[GoldSentence],
    types_of: Mapping[str, Sequence[str]],
    tag: Callable[[str], Sequence[TaggedWord]],
) -> dict[str, TextEvidence]:
    """By lexical type. `types_of` has the types of each entry; the first sentences are kept."""
    by_entry: dict[str, Counter[str | None]] = defaultdict(Counter)
    found: dict[str, TextEvidence] = defaultdict(TextEvidence)
    for sentence in sentences:
        words = tag(sentence.text)
        starts = [word.start for word in words]
        for entry, start, end in sentence.tokens if words else ():
            if entry not in types_of or start >= end:
                continue
            pos = _tag_of(words, bisect_right(starts, start) - 1, start, end)
            by_entry[entry][pos] += 1
            for name in types_of[entry] if pos is not None else ():
                kept = found[name].sentences.setdefault(pos or _INSIDE, [])
                if len(kept) < SENTENCES_KEPT and all(s.text != sentence.text for s in kept):
                    place = sentence.profile, sentence.item
                    kept.append(TaggedSentence(*place, sentence.text, start, end))
    for entry, counts in by_entry.items():
        for name in types_of[entry]:
            _add_entry(found[name], counts)
    return dict(found)


def _tag_of(words: Sequence[TaggedWord], first: int, start: int, end: int) -> str | None:
    """A part of speech; `_INSIDE`; or None for a token that is several words of different kinds."""
    if first < 0 or words[first].end <= start:
        return None
    if words[first].start < start:
        return _INSIDE
    last = first
    while words[last].end < end and last + 1 < len(words) and words[last + 1].start < end:
        last += 1
        if words[last].pos != words[first].pos:
            return None
    return words[first].pos


def _add_entry(evidence: TextEvidence, counts: Counter[str | None]) -> None:
    """One frequent entry, which the tagger may class oddly, must not speak for a whole type."""
    weight = 1 / sqrt(counts.total())
    for pos, count in counts.items():
        if pos is None:
            evidence.split += count
        elif pos == _INSIDE:
            evidence.inside += count
        else:
            evidence.tokens[pos] = evidence.tokens.get(pos, 0) + count
            evidence.weights[pos] = round(evidence.weights.get(pos, 0) + count * weight, 3)


def pooled_text(members: Iterable[TextEvidence]) -> TextEvidence:
    """The counts of several types together, without sentences."""
    whole = TextEvidence()
    for text in members:
        whole.inside += text.inside
        whole.split += text.split
        for pos, count in text.tokens.items():
            whole.tokens[pos] = whole.tokens.get(pos, 0) + count
            whole.weights[pos] = round(whole.weights.get(pos, 0) + text.weights[pos], 3)
    return whole
