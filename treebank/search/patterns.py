"""Match a token pattern from every token of a corpus at once."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from lextypes.errors import QueryError
from lextypes.wording import N_
from treebank.search.conditions import Conditions
from treebank.search.corpus import Corpus, Mask, Numbers
from treebank.search.cql import Condition, Either, InTurn, Pattern, Repeated, TokenQuery
from treebank.search.deadline import Deadline
from treebank.search.matches import Matches

_MOST_STATES = 300
_MOST_PARTS = 10_000
_MOST_STARTS = 4_000_000
"""Held by all states together. Each takes four bytes, and three such sets exist at once."""


@dataclass(frozen=True, slots=True)
class _Fragment:
    """The states at which a part of a pattern can begin and end."""

    firsts: frozenset[int] = frozenset()
    lasts: frozenset[int] = frozenset()
    optional: bool = True


class _Automaton:
    """A Glushkov automaton: a state for each token of the pattern, with repetitions written out."""

    def __init__(self, pattern: Pattern) -> None:
        self.conditions: list[Condition] = []
        self.following: dict[int, set[int]] = defaultdict(set)
        self._parts = 0
        self.whole = self._build(pattern)

    def _build(self, pattern: Pattern) -> _Fragment:
        self._parts += 1
        if len(self.conditions) >= _MOST_STATES or self._parts > _MOST_PARTS:
            message = N_("Written out, the pattern is past the limit of 300 tokens. Use * or +.")
            raise QueryError(message, 0)
        match pattern:
            case InTurn(parts):
                whole = _Fragment()
                for part in parts:
                    whole = self._join(whole, self._build(part))
                return whole
            case Either(parts):
                built = [self._build(part) for part in parts]
                return _Fragment(
                    frozenset().union(*(each.firsts for each in built)),
                    frozenset().union(*(each.lasts for each in built)),
                    any(each.optional for each in built),
                )
            case Repeated(part, least, most):
                return self._join(self._build(InTurn((part,) * least)), self._more(pattern, most))
        self.conditions.append(pattern)
        state = frozenset([len(self.conditions) - 1])
        return _Fragment(state, state, optional=False)

    def _more(self, pattern: Repeated, most: int | None) -> _Fragment:
        """The optional repetitions, nested as in `(x(x)?)?` so that each leads only to the next."""
        rest = _Fragment()
        for _ in range(1 if most is None else most - pattern.least):
            once = self._build(pattern.part)
            rest = self._join(once, once if most is None else rest)
            rest = _Fragment(rest.firsts, rest.lasts)
        return rest

    def _join(self, left: _Fragment, right: _Fragment) -> _Fragment:
        for state in left.lasts:
            self.following[state] |= right.firsts
        return _Fragment(
            left.firsts | right.firsts if left.optional else left.firsts,
            left.lasts | right.lasts if right.optional else right.lasts,
            left.optional and right.optional,
        )


def match_pattern(
    corpus: Corpus, query: TokenQuery, conditions: Conditions, sentences: Mask, deadline: Deadline
) -> Matches:
    """From each token of the sentences allowed, the shortest match that is not empty."""
    automaton = _Automaton(query.pattern)
    distinct = dict.fromkeys(automaton.conditions)
    # A bit for each token: a pattern may have 300 different conditions.
    packed = {each: np.packbits(conditions.tokens(each)) for each in distinct}
    reach = (corpus.token_offsets[1:] * sentences)[corpus.token_sentences]
    for rule in query.within:
        reach = np.minimum(reach, conditions.reach_within(rule))
    lasts = np.zeros(len(reach), np.int32)
    # Each state holds a list of starts, so a long pattern is matched on fewer tokens at a time.
    size = _MOST_STARTS // max(len(automaton.conditions), 1) // 8 * 8
    for first in range(0, len(reach), size):
        block = slice(first, first + size)
        end = max(int(reach[block].max()), first)
        bits = {c: np.unpackbits(packed[c][first // 8 : end // 8 + 1]).view(bool) for c in packed}
        meets = [bits[condition] for condition in automaton.conditions]
        ends = _match_ends(automaton, meets, reach[block] - first, deadline)
        lasts[block] = np.where(ends, ends + first, 0)
    firsts = np.flatnonzero(lasts).astype(np.int32)
    return Matches.of_tokens(corpus, firsts, lasts[firsts])


def _match_ends(
    automaton: _Automaton, meets: list[Mask], reach: Numbers, deadline: Deadline
) -> Numbers:
    """For each start, where its shortest match ends, or 0. No match goes past its `reach`."""
    lasts = np.zeros(len(reach), np.int32)
    # For each state, the starts from which it can be reached by reading `length` tokens.
    everywhere = np.flatnonzero(reach > np.arange(len(reach))).astype(np.int32)
    arriving = {state: [everywhere] for state in automaton.whole.firsts}
    length = 0
    while arriving:
        reached = {}
        for state, sources in arriving.items():
            deadline.check()
            reached[state] = _union([s[meets[state][s + length]] for s in sources], len(reach))
        length += 1
        for state in automaton.whole.lasts & reached.keys():
            lasts[reached[state]] = reached[state] + length
        arriving = defaultdict(list)
        for state, starts in reached.items():
            going_on = starts[(lasts[starts] == 0) & (starts + length < reach[starts])]
            for following in automaton.following[state] if len(going_on) else ():
                arriving[following].append(going_on)
    return lasts


def _union(sets: list[Numbers], size: int) -> Numbers:
    if len(sets) == 1:
        return sets[0]
    members = np.zeros(size, bool)
    for each in sets:
        members[each] = True
    return np.flatnonzero(members).astype(np.int32)
