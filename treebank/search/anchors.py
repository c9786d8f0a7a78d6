"""The tokens that each predication of an MRS stems from."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from treebank.anchors import linked_characters
from treebank.highlights import Span
from treebank.readers.mrs import Predication
from treebank.search.corpus import Corpus


def anchors(
    corpus: Corpus,
    sentence: int,
    derivation: str,
    predications: Sequence[Predication],
    entry_predicates: Mapping[str, str],
) -> Iterator[tuple[int, int]]:
    """For each predication, its first token and the one after its last.

    Predications with no character span take, in order, the tokens whose entries have their
    predicate.
    """
    base, end = corpus.token_offsets[sentence : sentence + 2].tolist()
    starts, ends = corpus.token_starts[base:end].tolist(), corpus.token_ends[base:end].tolist()
    links = [Span(each.start, each.end) for each in predications]
    in_chart = any(each.in_chart for each in predications)
    spans = linked_characters(links, derivation, list(map(Span, starts, ends)), in_chart)
    unlinked: dict[str, list[int]] = defaultdict(list)
    if not all(spans):
        for token, entry in enumerate(corpus.token_entries[base:end].tolist(), base):
            unlinked[entry_predicates.get(corpus.names[entry], "")].append(token)
    for each, span in zip(predications, spans, strict=True):
        if span:
            first, last = bisect_right(ends, span.start), bisect_left(starts, span.end)
            yield (base + first, base + last) if first < last else (base, base)
        elif each.predicate and unlinked[each.predicate]:
            token = unlinked[each.predicate].pop(0)
            yield token, token + 1
        else:
            yield base, base
