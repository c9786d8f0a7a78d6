"""Finding the items that can be in no reading, and the words that leave a gap."""

from collections.abc import Iterable, Sequence

from lextypes.structures.nodes import Path
from parsing.kernel import Kernel
from parsing.lexical.items import LexicalItem
from parsing.tokens import Token


def with_dependencies_met(
    kernel: Kernel, items: Sequence[LexicalItem], dependencies: Iterable[tuple[Path, Path]]
) -> list[LexicalItem]:
    """Less those that ask for what no item offers, such as a verb whose particle is absent."""
    paths = [path for pair in dependencies for path in pair]
    if not paths:
        return list(items)
    rows = [kernel.types_at(item.structure, paths) for item in items]
    unmet: list[tuple[int, set[str]]] = []
    for column in range(0, len(paths), 2):
        offered = {row[column + 1] for row in rows} - {""}
        wanted = {row[column] for row in rows} - {"", *offered}
        unmet.append((column, {w for w in wanted if not any(kernel.glb(w, o) for o in offered)}))
    return [
        item
        for item, row in zip(items, rows, strict=True)
        if not any(row[column] in types for column, types in unmet)
    ]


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
    steps: dict[tuple[int, int], tuple[Token, ...]] = {(t.start, t.end): (t,) for t in tokens}
    steps |= {(item.start, item.end): () for item in items}
    # For each vertex, the best way there: its unknown tokens, and its number of words.
    best: dict[int, tuple[tuple[Token, ...], int]] = {0: ((), 0)}
    for start, end in sorted(steps):
        if start in best:
            unknown, words = best[start][0] + steps[start, end], best[start][1] + 1
            if end not in best or (len(unknown), words) < (len(best[end][0]), best[end][1]):
                best[end] = unknown, words
    return list(best[last][0]) if last in best else []
