"""Which characters of the sentence the links of an MRS stand for.

`<2:3>` should count characters, but some parsers write chart positions in the same way. Those are
not the places of tokens either, as a multiword entry takes several.
"""

from collections.abc import Sequence

from treebank.highlights import Span
from treebank.readers.derivation import scan_derivation


def linked_characters(
    links: Sequence[Span], derivation: str, tokens: Sequence[Span], in_chart: bool = False
) -> list[Span | None]:
    """For each link its characters, or None. `tokens` has those of the derivation's leaves.

    `in_chart` says that the links are known to be chart positions, as `<2#3>` is.
    """
    stated = [link if 0 <= link.start < link.end else None for link in links]
    # A parser that knows the characters of its tokens also gives them to the relations.
    if not any(stated) or ("+FROM" in derivation and not in_chart):
        return stated
    scanned = scan_derivation(derivation)
    starts: dict[int, int] = {}
    ends: dict[int, int] = {}
    for leaf, token in zip(scanned.leaves, tokens, strict=True):
        first, last = map(int, scanned.chart_spans[leaf].split())
        starts[first], ends[last] = token.start, token.end
    charted = [
        Span(starts[link.start], ends[link.end])
        if link and link.start in starts and link.end in ends
        else None
        for link in stated
    ]
    return charted if in_chart or charted.count(None) == stated.count(None) else stated
