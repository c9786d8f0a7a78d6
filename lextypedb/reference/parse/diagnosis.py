"""A sentence without a parse: what was built, and what stopped it from going further."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from django.utils.translation import gettext as _

from lextypedb.reference.parse.clashes import Clash, ClashFinder, Host
from lextypedb.reference.parse.question import Question
from lextypedb.reference.parse.trees import words_of
from lextypes.errors import NotFoundError
from parsing.morphology.lexemes import Lexeme

if TYPE_CHECKING:
    from parsing.forest.unpacking import Tree
    from parsing.grammar import CompiledGrammar
    from parsing.parse import Parse

_MOST_STRETCHES = 24
_MOST_PHRASES = 24
_MOST_MARKS = 3
_KEY = re.compile(r"([0-9]{1,5})-([0-9]{1,5})-([0-9]{1,5})")


@dataclass(frozen=True, slots=True)
class Phrase:
    key: str
    """Its vertices and its place among the phrases between them, as in `0-2-1`."""
    words: str
    label: str
    kind: str
    name: str
    """Of its top node, which is a `rule` or an `entry`."""
    parts: tuple[str, ...]
    """The words of each daughter, or for a single word its entry."""
    marks: tuple[str, ...] = ()
    """Entries and rules within it that tell it from others that would read the same."""


@dataclass(frozen=True, slots=True)
class Stretch:
    words: str
    is_largest: bool
    """False for a stretch that is listed only because it adjoins one of the largest."""
    phrases: list[Phrase]


@dataclass(frozen=True, slots=True)
class Attempt:
    name: str
    """Of the rule or the root."""
    clash: Clash | None


@dataclass(frozen=True, slots=True)
class Diagnosis:
    stretches: list[Stretch]
    more: int
    """How many of the largest stretches are left out."""
    spanning: Phrase | None
    """A phrase over the whole sentence: the one that is shown, if that is such a phrase."""
    roots: list[Attempt]
    rules: list[str]
    """Those with two daughters."""
    left: str
    right: str
    """The keys of the phrases that were picked, or else of a likely pair."""
    pair: tuple[Phrase, ...]
    are_adjacent: bool
    attempts: list[Attempt]


def find_phrase(parse: Parse, key: str) -> Tree:
    start, end, place = map(int, found.groups()) if (found := _KEY.fullmatch(key)) else (0, 0, 0)
    trees = parse.phrases.over(start, end, _MOST_PHRASES)
    if place >= len(trees):
        raise NotFoundError(_("The parser built no such phrase. Parse the sentence again."))
    return trees[place]


def diagnose(grammar: CompiledGrammar, parse: Parse, question: Question) -> Diagnosis:
    def described(key: str) -> Phrase:
        return _described(grammar, find_phrase(parse, key), key, parse.text)

    lexemes = (Lexeme(each.name, "", "", (each.tdl,)) for each in question.entries if each.tdl)
    finder = ClashFinder(grammar, {each.name: each.declaration() for each in lexemes})
    largest = [(trees[0].node.start, trees[0].node.end) for trees in parse.phrases.largest(1)]
    spans = _with_neighbours(largest[:_MOST_STRETCHES], parse)
    stretches = {span: _stretch(grammar, parse, span, span in largest) for span in spans}
    spanning, roots = None, []
    if (whole := (0, parse.lattice.end)) in stretches:
        phrases = stretches[whole].phrases
        spanning = next((each for each in phrases if each.key == question.phrase), phrases[0])
        guests = [((), find_phrase(parse, spanning.key))]
        hosts = (Host("instance", name, dag, guests) for name, dag in grammar.roots.items())
        roots = [Attempt(host.name, finder.clash(host)) for host in hosts]
    keys = [question.left, question.right] if question.left and question.right else []
    pair = [find_phrase(parse, key) for key in keys]
    left, right = keys or _likely_pair(stretches)
    return Diagnosis(
        list(stretches.values()),
        len(largest[_MOST_STRETCHES:]),
        spanning,
        roots,
        sorted(name for name, rule in grammar.rules.items() if rule.arity == 2),
        left,
        right,
        tuple(map(described, keys)),
        not pair or pair[0].node.end == pair[1].node.start,
        _attempts(grammar, finder, pair, question.rule) if pair else [],
    )


def _with_neighbours(largest: list[tuple[int, int]], parse: Parse) -> list[tuple[int, int]]:
    """Adds the longest span that adjoins each on either side, since the largest may overlap."""
    spans = [span for span in parse.phrases.spans() if parse.phrases.over(*span, 1)]
    found = set(largest)
    if len(largest) == 1:
        # The one that covers all has no neighbours. Its parts are what might combine otherwise.
        inner = [span for span in spans if span not in found]
        found.update(sorted(inner, key=lambda span: span[0] - span[1])[:2])
    for start, end in list(found):
        found.update(sorted(span for span in spans if span[1] == start)[:1])
        found.update(sorted(span for span in spans if span[0] == end)[-1:])
    return sorted(found, key=lambda span: (span[0], -span[1]))


def _stretch(
    grammar: CompiledGrammar, parse: Parse, span: tuple[int, int], is_largest: bool
) -> Stretch:
    trees = parse.phrases.over(*span, _MOST_PHRASES)
    phrases = [
        _described(grammar, tree, f"{span[0]}-{span[1]}-{place}", parse.text)
        for place, tree in enumerate(trees)
    ]
    looks = [replace(each, key="") for each in phrases]
    names = [[each.node.name for each in tree.walk()] for tree in trees]
    for place, own in enumerate(names):
        alike = [
            set(others) for others, look in zip(names, looks, strict=True) if look == looks[place]
        ]
        marks = dict.fromkeys(name for name in own if name not in set.intersection(*alike))
        phrases[place] = replace(phrases[place], marks=tuple(marks)[:_MOST_MARKS])
    return Stretch(phrases[0].words, is_largest, phrases)


def _described(grammar: CompiledGrammar, tree: Tree, key: str, text: str) -> Phrase:
    branching = tree
    while len(branching.daughters) == 1:
        branching = branching.daughters[0]
    parts = tuple(words_of(each.node, text) for each in branching.daughters)
    kind, name = "rule" if tree.daughters else "entry", tree.node.name
    below = parts or ((branching.node.name,) if tree.daughters else ())
    return Phrase(key, words_of(tree.node, text), grammar.label(tree.sign), kind, name, below)


def _likely_pair(stretches: dict[tuple[int, int], Stretch]) -> tuple[str, str]:
    """The two adjacent stretches that cover most."""
    pairs = [(left, right) for left in stretches for right in stretches if left[1] == right[0]]
    if not pairs:
        return "", ""
    left, right = max(pairs, key=lambda pair: pair[1][1] - pair[0][0])
    return stretches[left].phrases[0].key, stretches[right].phrases[0].key


def _attempts(
    grammar: CompiledGrammar, finder: ClashFinder, pair: list[Tree], name: str
) -> list[Attempt]:
    """Those that came nearest are first. Tracing is slow, so it is done only for a named rule."""
    rules = [rule for rule in grammar.rules.values() if rule.arity == 2 and name in ("", rule.name)]
    if name and not rules:
        message = _("The grammar has no rule “%(name)s” with two daughters.")
        raise NotFoundError(message % {"name": name})
    hosts = (Host("rule", r.name, r.dag, list(zip(r.paths, pair, strict=True))) for r in rules)
    attempts = [Attempt(host.name, finder.clash(host, traced=bool(name))) for host in hosts]
    return sorted(attempts, key=_nearness, reverse=True)


def _nearness(attempt: Attempt) -> tuple[int, int]:
    """The search for a clash is breadth first, so a deep one means that much else fitted."""
    if not (clash := attempt.clash):
        return 2, 0
    return clash.daughter, max((len(v.path) for v in clash.values if v.is_own), default=0)
