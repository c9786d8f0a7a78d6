"""Match a fingerprint, by joining the predications that fit each term on shared variables."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from lextypes.errors import LimitError
from lextypes.spelling import fold_predicate
from lextypes.wording import N_
from treebank.search.conditions import selected
from treebank.search.corpus import Mask, Numbers, search_key
from treebank.search.deadline import Deadline
from treebank.search.fingerprints import Term
from treebank.search.matches import Matches
from treebank.search.semantics import Semantics
from treebank.search.syntax import Value

_MOST_COMBINATIONS = 5_000_000
_MOST_CELLS = 20_000_000
"""Rows times columns of the tables that are held, at four bytes each."""
# All the predications of a match share this, as if it were a variable of each.
_SENTENCE = ""


@dataclass(frozen=True, slots=True)
class _Partial:
    """Rows of predications for some of the terms, and of the variables that they bind."""

    predications: dict[int, Numbers]
    bindings: dict[str, Numbers]

    def __len__(self) -> int:
        return len(self.bindings[_SENTENCE])

    @property
    def width(self) -> int:
        return len(self.predications) + len(self.bindings)

    def take(self, which: Numbers | Mask) -> "_Partial":
        return _Partial(
            {term: column[which] for term, column in self.predications.items()},
            {name: column[which] for name, column in self.bindings.items()},
        )


def match_fingerprint(
    semantics: Semantics, terms: Sequence[Term], sentences: Mask, deadline: Deadline
) -> Matches:
    """Each way to give the terms distinct predications of one of the sentences allowed.

    A match covers the tokens of its first term that can be traced to any.
    """
    waiting = []
    for number, term in enumerate(terms):
        waiting.append(_candidates(semantics, number, term, sentences, deadline))
        _check_cells(sum(len(each) * each.width for each in waiting))
    waiting.sort(key=len)
    joined = waiting.pop(0)
    while waiting:
        deadline.check()
        linked = [n for n, w in enumerate(waiting) if len(w.bindings.keys() & joined.bindings) > 1]
        joined = _join(joined, waiting.pop(linked[0] if linked else 0))
    columns = [joined.predications[number] for number in range(len(terms))]
    keywords = columns[-1]
    for column in reversed(columns):
        keywords = np.where(semantics.firsts[column] < semantics.lasts[column], column, keywords)
    firsts, lasts = semantics.firsts[keywords], semantics.lasts[keywords]
    return Matches(joined.bindings[_SENTENCE], firsts, lasts, np.stack(columns, axis=1))


def unknown_predicates(
    semantics: Semantics, terms: Sequence[Term], deadline: Deadline
) -> list[str]:
    """The predicates of the terms that no gold MRS has."""
    values = dict.fromkeys(value for term in terms for value in term.predicates)
    known = set(semantics.predicates)
    return [each.text for each in values if not selected(each, fold_predicate, known, deadline)]


def _candidates(
    semantics: Semantics, number: int, term: Term, sentences: Mask, deadline: Deadline
) -> _Partial:
    if term.predicates:
        fits = _among(semantics.predicates, term.predicates, fold_predicate, deadline)
        fits = fits[semantics.predicate_numbers]
    else:
        fits = semantics.values_of("RSTR") < 0
    if term.constant:
        constants = _among(semantics.constants, [term.constant], search_key, deadline)
        fits &= constants[semantics.constant_numbers] & (semantics.constant_numbers > 0)
    found = np.flatnonzero(fits & sentences[semantics.sentences]).astype(np.int32)
    partial = _Partial({number: found}, {_SENTENCE: semantics.sentences[found]})
    for argument in term.arguments:
        deadline.check()
        values = semantics.values_of(argument.role)[partial.predications[number]]
        bound = partial.bindings.setdefault(argument.variable, values)
        partial = partial.take((values >= 0) & (values == bound))
    return partial


def _among(
    names: list[str], values: Sequence[Value], fold: Callable[[str], str], deadline: Deadline
) -> Mask:
    known = set(names)
    wanted = set().union(*(selected(value, fold, known, deadline) for value in values))
    return np.fromiter(map(wanted.__contains__, names), bool)


def _check_cells(cells: int) -> None:
    if cells > _MOST_CELLS:
        raise LimitError(
            N_("The fingerprint is past the limit of 80 MB of matches. Name its predicates.")
        )


def _join(left: _Partial, right: _Partial) -> _Partial:
    shared = sorted(left.bindings.keys() & right.bindings.keys())
    key = shared.pop()
    right = right.take(np.argsort(right.bindings[key], kind="stable").astype(np.int32))
    lows = np.searchsorted(right.bindings[key], left.bindings[key], "left")
    counts = np.searchsorted(right.bindings[key], left.bindings[key], "right") - lows
    if counts.sum() > _MOST_COMBINATIONS:
        raise LimitError(
            N_("The fingerprint is past the limit of 5,000,000 combinations. Name its predicates.")
        )
    _check_cells(int(counts.sum()) * (left.width + right.width - len(shared) - 1))
    lefts = np.repeat(np.arange(len(left), dtype=np.int32), counts)
    rights = np.repeat((lows - (np.cumsum(counts) - counts)).astype(np.int32), counts)
    rights += np.arange(len(lefts), dtype=np.int32)
    agree = np.ones(len(lefts), bool)
    for name in shared:
        agree &= left.bindings[name][lefts] == right.bindings[name][rights]
    for earlier in left.predications.values():
        for added in right.predications.values():
            agree &= earlier[lefts] != added[rights]
    left, right = left.take(lefts[agree]), right.take(rights[agree])
    return _Partial(left.predications | right.predications, left.bindings | right.bindings)
