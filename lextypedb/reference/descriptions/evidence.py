"""The clauses of a description that the gold trees give."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from lextypedb.reference.descriptions.projections import Projections
from lextypes.descriptions.frames import Clause
from lextypes.descriptions.geometry import MOD
from lextypes.descriptions.phrases import all_of, any_of, quoted, reference
from lextypes.descriptions.words import Word
from lextypes.wording import N_, Wording
from treebank.search.corpus import Numbers

_FEWEST_USES = 5
_NEIGHBOURS = 2
_TYPICAL_SHARE = 0.1
_HEAD_WORDS_TRIED = 12
_PRODUCTIONS = 3


def type_evidence(trees: Projections, name: str) -> Iterator[Clause]:
    tokens = trees.tokens_of(name)
    if len(tokens) < _FEWEST_USES:
        return
    texts = [_neighbours(trees, tokens, -1), _neighbours(trees, tokens, 1)]
    if word := trees.describer.word(name):
        nodes = trees.corpus.token_nodes[tokens].tolist()
        texts += [*_optional_arguments(trees, word, nodes), _sides(trees, word, nodes)]
    yield from (Clause("treebank", text) for text in texts if text)


def _neighbours(trees: Projections, tokens: Numbers, step: int) -> Wording | None:
    corpus = trees.corpus
    sentences = corpus.token_sentences[tokens]
    beside = tokens + step
    inside = (beside >= corpus.token_offsets[sentences]) & (
        beside < corpus.token_offsets[sentences + 1]
    )
    counts = Counter(trees.types[entry] for entry in corpus.token_entries[beside[inside]].tolist())
    del counts[""]
    typical = [
        N_("%(name)s (%(share)s)", name=quoted(name), share=_percent(count, len(tokens)))
        for name, count in counts.most_common(_NEIGHBOURS)
        if count > 1 and count >= _TYPICAL_SHARE * len(tokens)
    ]
    if not typical:
        return None
    if step < 0:
        return N_("The word before it is most often %(types)s.", types=any_of(typical))
    return N_("The word after it is most often %(types)s.", types=any_of(typical))


def _optional_arguments(trees: Projections, word: Word, nodes: list[int]) -> Iterator[Wording]:
    for each in word.dependents:
        if each.optional or each.dispensable:
            counts = Counter(trees.is_filled(node, each.slot) for node in nodes)
            if (uses := counts[True] + counts[False]) >= _FEWEST_USES:
                yield N_(
                    "%(argument)s is attached in %(share)s of %(uses)s uses with this frame.",
                    argument=reference(word, each),
                    share=_percent(counts[True], uses),
                    uses=format(uses, ","),
                )


def _sides(trees: Projections, word: Word, nodes: list[int]) -> Wording | None:
    """Says on which side a modifier mostly stands, if the rules allow both."""
    if all(each.side for each in word.on(MOD)):
        return None
    counts = Counter(filter(None, map(trees.modifying_side, nodes)))
    if counts.total() < _FEWEST_USES:
        return None
    [(side, count)] = counts.most_common(1)
    values = {"share": _percent(count, counts.total()), "uses": f"{counts.total():,}"}
    if side == "before":
        return N_("It precedes what it modifies in %(share)s of %(uses)s cases.", **values)
    return N_("It follows what it modifies in %(share)s of %(uses)s cases.", **values)


def rule_evidence(trees: Projections, name: str) -> Iterator[Clause]:
    """Yields the rule's commonest head words, and the categories that it has over each."""
    corpus = trees.corpus
    if name not in corpus.names:
        return
    nodes = np.flatnonzero(corpus.node_names == corpus.names.index(name)).tolist()
    counts = Counter(filter(None, map(trees.head_word, nodes)))
    if counts.total() < _FEWEST_USES:
        return
    heads = [
        N_("%(name)s (%(share)s)", name=quoted(head), share=_percent(count, len(nodes)))
        for head, count in counts.most_common(_PRODUCTIONS)
    ]
    yield Clause("treebank", N_("Its commonest head words are %(types)s.", types=all_of(heads)))
    seen = {trees.describer.rule(name).production}
    for head, _ in counts.most_common(_HEAD_WORDS_TRIED):
        production = trees.describer.rule_over(name, head)
        if production and production not in seen and len(seen) <= _PRODUCTIONS:
            seen.add(production)
            text = N_("Over %(type)s it is %(rule)s.", type=quoted(head), rule=quoted(production))
            yield Clause("treebank", text)


def _percent(count: int, total: int) -> str:
    """Never 0% of some, nor 100% of less than all."""
    share = round(100 * count / total)
    if 0 < count < total and share in (0, 100):
        return ">99%" if share else "<1%"
    return f"{share}%"
