"""Phrase structure trees, as a profile's `tree` column has them: `("S" ("NP" ("it")) ...)`."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from lextypes.errors import LextypedbError
from lextypes.limits import DERIVATION_DEPTH
from lextypes.possessive import compile_pattern
from lextypes.quoting import is_quoted, unquote
from lextypes.tdl.syntax import quote
from treebank.drawing.branches import Branch, word_label
from treebank.drawing.svg import Label, Links
from treebank.highlights import Span
from treebank.readers.alignment import align
from treebank.readers.lisp import plain_lisp
from treebank.replay.phrases import Phrase
from treebank.trees import Node, Tree

_PIECE = compile_pattern(r'[()]|"(?:[^"\\]|\\.)*+"|[^\s()]+', re.DOTALL)


class PhraseTreeError(LextypedbError):
    """The text is not a tree."""


@dataclass(slots=True)
class _Bracket:
    parent: int
    label: str | None = None
    daughters: list[int] = field(default_factory=list)


def phrase_branches(
    brackets: str, text: str, derivation: Tree, links: Links, language: str
) -> list[Branch]:
    """The tree, with each word under its label. PhraseTreeError if it is malformed.

    Where it has the shape of the derivation, each label links to the rule or entry behind it.
    """
    phrases = _read(brackets)
    words = [index for index, phrase in enumerate(phrases) if not phrase.daughters]
    forms = [phrases[index].label or "" for index in words]
    spans = dict(zip(words, _word_spans(forms, text, derivation), strict=True))
    for index in reversed(range(len(phrases))):
        if below := phrases[index].daughters:
            spans[index] = Span(spans[below[0]].start, spans[below[-1]].end)
    behind = _nodes_behind(phrases, derivation)
    branches = []
    for index, phrase in enumerate(phrases):
        if index and _is_preterminal(phrases[phrase.parent], phrases):
            continue
        node = behind.get(index)
        link = links("entry" if node.token else "rule", node.name) if node else ""
        name = phrase.label or "?"
        lines = [Label(name, "category", link) if phrase.daughters else word_label(name, language)]
        if _is_preterminal(phrase, phrases):
            form = " ".join(phrases[word].label or "" for word in phrase.daughters)
            lines.append(word_label(form, language))
        branches.append(Branch(index, phrase.parent, tuple(lines), spans[index]))
    return branches


def bracketed(top: Phrase) -> str:
    """A derived tree, written as a profile would store it."""
    parts = []
    waiting: list[Phrase | None] = [top]
    while waiting:
        phrase = waiting.pop()
        if phrase is None:
            parts.append(")")
            continue
        token = phrase.node.token
        parts.append(f" ({quote(phrase.label)}" + (f" ({quote(token.form)})" if token else ""))
        waiting += [None, *reversed(phrase.daughters)]
    return "".join(parts).lstrip()


def _read(brackets: str) -> list[_Bracket]:
    """The nodes in preorder. A word may stand bare or in brackets of its own."""
    phrases: list[_Bracket] = []
    opened = [-1]
    for piece in _PIECE.findall(plain_lisp(brackets)):
        current = opened[-1]
        if current < 0 and (phrases or piece != "("):
            raise PhraseTreeError(f"{piece[:40]} stands outside the tree")
        if piece == ")":
            opened.pop()
        elif piece != "(" and phrases[current].label is None:
            phrases[current].label = _unquoted(piece)
        else:
            if current >= 0:
                phrases[current].daughters.append(len(phrases))
            if piece == "(":
                opened.append(len(phrases))
            phrases.append(_Bracket(current, None if piece == "(" else _unquoted(piece)))
        # The top and the words are levels that a derivation does not count.
        if len(opened) > DERIVATION_DEPTH + 2:
            raise PhraseTreeError(f"it is nested past the limit of {DERIVATION_DEPTH:,} levels")
    if len(opened) > 1 or not phrases:
        raise PhraseTreeError("its parentheses do not balance")
    return phrases


def _unquoted(piece: str) -> str:
    return unquote(piece) if is_quoted(piece) else piece


def _is_preterminal(phrase: _Bracket, phrases: Sequence[_Bracket]) -> bool:
    return bool(phrase.daughters) and not any(phrases[d].daughters for d in phrase.daughters)


def _word_spans(forms: Sequence[str], text: str, derivation: Tree) -> list[Span]:
    if len(forms) == len(derivation.tokens):
        return [Span(token.start, token.end) for token in derivation.tokens]
    places = align(text, forms, [""] * len(forms))
    return [Span(*place) for place in zip(places.starts, places.ends, strict=True)]


def _nodes_behind(phrases: Sequence[_Bracket], derivation: Tree) -> dict[int, Node]:
    """For each labelled node, that of the derivation; nothing unless the two trees match."""
    labelled = [index for index, phrase in enumerate(phrases) if phrase.daughters]
    arities = [sum(bool(phrases[d].daughters) for d in phrases[i].daughters) for i in labelled]
    nodes = list(derivation.top.walk())
    if arities != [len(node.daughters) for node in nodes]:
        return {}
    return dict(zip(labelled, nodes, strict=True))
