"""How the words of each match were analysed: the distinct subtrees above them."""

from array import array
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from lextypes.paging import Page, Window
from treebank.search.corpus import Corpus, Numbers
from treebank.search.deadline import Deadline
from treebank.search.matches import Matches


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
    matches = matches.take(matches.firsts < matches.lasts)
    tops = _tops(corpus, matches)
    ends = corpus.token_nodes[matches.lasts - 1] + 1
    spans = list(zip(tops.tolist(), matches.firsts.tolist(), matches.lasts.tolist(), strict=True))
    whole = (corpus.node_firsts[tops] == matches.firsts) & (
        corpus.node_lasts[tops] == matches.lasts
    )
    # A constituent is a run of nodes, whose names and distances to their parents tell it apart.
    names = corpus.node_names
    rises = np.arange(len(names), dtype=np.int32) - corpus.node_parents
    found: dict[object, list[int]] = defaultdict(list)
    for number, (span, end) in enumerate(zip(spans, ends.tolist(), strict=True)):
        if not number % 1000:
            deadline.check()
        top = span[0]
        if whole[number]:
            found[names[top:end].tobytes(), rises[top + 1 : end].tobytes()].append(number)
        else:
            shape = [value for node in _outline(corpus, *span) for value in node[:2]]
            found[array("i", shape).tobytes()].append(number)
    shown = []
    for members in sorted(found.values(), key=len, reverse=True)[window.span]:
        number = members[0]
        sentence = matches.sentences[number]
        branches = tuple(_branch(corpus, *node) for node in _outline(corpus, *spans[number]))
        profile = corpus.profiles[corpus.sentence_profiles[sentence]]
        place = profile, corpus.ids[sentence], corpus.texts[sentence]
        shown.append(Subtree(branches, bool(whole[number]), len(members), *place))
    return Page(len(found), shown, window)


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
