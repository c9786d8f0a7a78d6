"""The tokens that each predication of an MRS stems from."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from treebank.readers.mrs import Predication
from treebank.search.corpus import Corpus


def anchors(
    corpus: Corpus,
    sentence: int,
    predications: Sequence[Predication],
    entry_predicates: Mapping[str, str],
) -> Iterator[tuple[int, int]]:
    """For each predication, its first token and the one after its last.

    Parsers link predications to characters, to chart positions or to nothing. With nothing, the
    predications of one name are dealt in order to the tokens whose entries have that name.
    """
    base, end = corpus.token_offsets[sentence : sentence + 2].tolist()
    starts, ends = corpus.token_starts[base:end].tolist(), corpus.token_ends[base:end].tolist()
    in_tokens = _counts_tokens(predications, starts, ends)
    unlinked: dict[str, list[int]] = defaultdict(list)
    if any(each.end <= each.start for each in predications):
        for token, entry in enumerate(corpus.token_entries[base:end].tolist(), base):
            unlinked[entry_predicates.get(corpus.names[entry], "")].append(token)
    for each in predications:
        if 0 <= each.start < each.end:
            first = each.start if in_tokens else bisect_right(ends, each.start)
            last = each.end if in_tokens else bisect_left(starts, each.end)
            yield (base + first, base + last) if first < last else (base, base)
        elif each.predicate and unlinked[each.predicate]:
            token = unlinked[each.predicate].pop(0)
            yield token, token + 1
        else:
            yield base, base


def _counts_tokens(predications: Sequence[Predication], starts: list[int], ends: list[int]) -> bool:
    linked = [each for each in predications if 0 <= each.start < each.end]
    return all(each.end <= len(starts) for each in linked) and not all(
        each.start in starts and each.end in ends for each in linked
    )
