"""Finding the items that can be in no reading, and the words that leave a gap."""

from collections.abc import Sequence

from parsing.lexical.items import LexicalItem
from parsing.tokens import Token


def on_whole_paths(items: Sequence[LexicalItem], last: int) -> list[LexicalItem]:
    """Those on some way from the first vertex to the last; all of them if there is no way."""
    spans = sorted({(item.start, item.end) for item in items})
    reached, leading = {0}, {last}
    for start, end in spans:
        if start in reached:
            reached.add(end)
    for start, end in reversed(spans):
        if end in leading:
            leading.add(start)
    if last not in reached:
        return list(items)
    return [item for item in items if item.start in reached and item.end in leading]


def unknown_words(items: Sequence[LexicalItem], tokens: Sequence[Token], last: int) -> list[Token]:
    """The fewest tokens that would need an entry for there to be a way to the last vertex."""
    steps: dict[tuple[int, int], tuple[tuple[Token, ...], float]] = {
        (token.start, token.end): ((token,), token.cost) for token in tokens
    }
    steps |= {(item.start, item.end): ((), item.cost) for item in items}
    # For each vertex, the best way there: its unknown tokens, and the cost of its cuts.
    best: dict[int, tuple[tuple[Token, ...], float]] = {0: ((), 0.0)}
    for start, end in sorted(steps):
        if start in best:
            own, own_cost = steps[start, end]
            unknown, cost = best[start][0] + own, best[start][1] + own_cost
            if end not in best or (len(unknown), cost) < (len(best[end][0]), best[end][1]):
                best[end] = unknown, cost
    return list(best[last][0]) if last in best else []
