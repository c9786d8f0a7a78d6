"""How the words of each match were analysed: the distinct subtrees above them."""

from array import array
from collections import Counter
from dataclasses import dataclass

import numpy as np

from lextypes.paging import Page, Window
from treebank.search.corpus import Corpus, Numbers
from treebank.search.deadline import Deadline
from treebank.search.matches import Matches, rows_of


@dataclass(frozen=True, slots=True)
class Branch:
    """One node of a subtree, which is listed in preorder."""

    depth: int
    name: str
    """Of a rule or an entry; empty for a daughter that lies outside the match."""
    form: str | None = None
    """None unless it is an entry."""
    types: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Subtree:
    branches: tuple[Branch, ...]
    constituent: bool
    """Whether it covers the match and nothing else."""
    count: int
    profile: str
    id: int
    text: str
    """The first sentence that has it."""

    @property
    def bracketed(self) -> str:
        text = ""
        depths = [branch.depth for branch in self.branches[1:]]
        for branch, following in zip(self.branches, [*depths, 0], strict=True):
            text += f" ({branch.name or '…'}" + (f" {branch.form}" if branch.form else "")
            text += ")" * (branch.depth - following + 1)
        return text.lstrip()


def subtrees(corpus: Corpus, matches: Matches, window: Window, deadline: Deadline) -> Page[Subtree]:
    """The distinct subtrees above the matches, the commonest first.

    A subtree starts at the lowest node that covers its match or, if that covers nothing else, at
    the top of the unary rules above it.
    """
    matches, counts = _distinct(matches.take(matches.firsts < matches.lasts))
    tops = _tops(corpus, matches)
    ends = corpus.token_nodes[matches.lasts - 1] + 1
    whole = (corpus.node_firsts[tops] == matches.firsts) & (
        corpus.node_lasts[tops] == matches.lasts
    )
    # A constituent is a run of nodes, whose names and distances to their parents tell it apart.
    names = corpus.node_names
    rises = np.arange(len(names), dtype=np.int32) - corpus.node_parents
    examples: dict[object, int] = {}
    totals: Counter[int] = Counter()
    rows = rows_of(tops, matches.firsts, matches.lasts, ends, counts)
    for number, (top, first, last, end, count) in enumerate(rows):
        if not number % 1000:
            deadline.check()
        shape: object
        if whole[number]:
            shape = names[top:end].tobytes(), rises[top + 1 : end].tobytes()
        else:
            outline = _outline(corpus, top, first, last)
            shape = array("i", [value for node in outline for value in node[:2]]).tobytes()
        totals[examples.setdefault(shape, number)] += count
    shown = []
    for number, total in totals.most_common()[window.span]:
        sentence = matches.sentences[number]
        span = int(tops[number]), int(matches.firsts[number]), int(matches.lasts[number])
        branches = tuple(_branch(corpus, *node) for node in _outline(corpus, *span))
        profile = corpus.profiles[corpus.sentence_profiles[sentence]]
        place = profile, corpus.ids[sentence], corpus.texts[sentence]
        shown.append(Subtree(branches, bool(whole[number]), total, *place))
    return Page(len(totals), shown, window)


def _distinct(matches: Matches) -> tuple[Matches, Numbers]:
    """The first match of each stretch of tokens, in order, and how many matches cover just that."""
    stretches = matches.firsts.astype(np.int64) << 32 | matches.lasts
    _, firsts, counts = np.unique(stretches, return_index=True, return_counts=True)
    order = np.argsort(firsts)
    return matches.take(firsts[order]), counts[order].astype(np.int32)


def _tops(corpus: Corpus, matches: Matches) -> Numbers:
    tops = corpus.token_nodes[matches.firsts]
    climbing = np.arange(len(tops))
    while len(climbing):
        nodes, firsts, lasts = tops[climbing], matches.firsts[climbing], matches.lasts[climbing]
        above = corpus.node_parents[nodes]
        fits = (corpus.node_firsts[above] == firsts) & (corpus.node_lasts[above] == lasts)
        moves = (above >= 0) & ((corpus.node_lasts[nodes] < lasts) | fits)
        climbing = climbing[moves]
        tops[climbing] = above[moves]
    return tops


def _outline(corpus: Corpus, top: int, first: int, last: int) -> list[tuple[int, int, int]]:
    """Depth, name and token of the nodes over the match, and of their daughters outside it.

    The name is 0 for those outside, and the token is -1 for all but entries.
    """
    leaves, lasts = corpus.token_nodes.data, corpus.node_lasts.data
    firsts, parents = corpus.node_firsts.data, corpus.node_parents.data
    depths = {parents[top]: -1}
    outline = []
    node, end = top, leaves[lasts[top] - 1]
    while node <= end:
        depth = depths[node] = depths[parents[node]] + 1
        if firsts[node] < last and lasts[node] > first:
            token = firsts[node] if leaves[firsts[node]] == node else -1
            outline.append((depth, int(corpus.node_names[node]), token))
            node += 1
        else:
            outline.append((depth, 0, -1))
            node = leaves[lasts[node] - 1] + 1
    return outline


def _branch(corpus: Corpus, depth: int, name_number: int, token: int) -> Branch:
    name = corpus.names[name_number]
    if token < 0:
        return Branch(depth, name)
    form = corpus.forms[corpus.token_forms[token]]
    return Branch(depth, name, form, tuple(corpus.lexicon.types.get(name, ())))
