"""Which tokens meet the condition between a pair of square brackets."""

from collections.abc import Callable, Collection, Container
from functools import reduce

import numpy as np

from lextypes.reachability import reachable
from lextypes.spelling import fold_name
from treebank.search.corpus import Corpus, Mask, Numbers, search_key
from treebank.search.cql import AllOf, AnyOf, Condition, Has, Not
from treebank.search.deadline import Deadline
from treebank.search.syntax import Value


def selected(
    value: Value,
    fold: Callable[[str], str],
    candidates: Collection[str],
    deadline: Deadline,
    existing: Container[str] = (),
) -> set[str]:
    """The candidates that a value matches. A value that is an existing name is no glob."""
    deadline.check()
    text = fold(value.text)
    glob = None if text in candidates else value.glob(fold, existing)
    return set(filter(glob, candidates)) if glob else {text} if text in candidates else set()


class Conditions:
    def __init__(self, corpus: Corpus, deadline: Deadline) -> None:
        self._corpus = corpus
        self._deadline = deadline
        self.unknown: list[Has] = []
        """The tests whose value fits nothing: no type or rule, and no word or entry of a tree."""

    def tokens(self, condition: Condition) -> Mask:
        self._deadline.check()
        match condition:
            case Not(inner):
                return ~self.tokens(inner)
            case AllOf(parts):
                every = np.ones(len(self._corpus.token_words), bool)
                return reduce(np.logical_and, map(self.tokens, parts), every)
            case AnyOf(parts):
                return reduce(np.logical_or, map(self.tokens, parts))
        return self._having(condition)

    def reach_within(self, rule: Value) -> Numbers:
        """For each token, the end of the widest node of this rule above it.

        For a token under no such node it is at or before the token, so no match can start there.
        """
        corpus = self._corpus
        wanted = self._rules(Has("within", rule))
        nodes = self._named(wanted)[corpus.node_names]
        nodes[corpus.token_nodes] = False
        reach = np.zeros(len(corpus.token_words), np.int32)
        np.maximum.at(reach, corpus.node_firsts[nodes], corpus.node_lasts[nodes])
        return np.maximum.accumulate(reach)

    def _having(self, test: Has) -> Mask:
        corpus, lexicon = self._corpus, self._corpus.lexicon
        if test.attribute == "word":
            lemmas = set(lexicon.words.values())
            wanted = self._selected(test, search_key, corpus.words, lemmas)
            words = np.zeros(len(corpus.words), bool)
            words[[corpus.words[word] for word in wanted]] = True
            return words[corpus.token_words]
        if test.attribute == "parent":
            return self._named(self._rules(test))[corpus.token_parents]
        return self._named(self._entries(test))[corpus.token_entries]

    def _rules(self, test: Has) -> set[str]:
        rules = self._corpus.lexicon.rules.union(self._corpus.names[1:])
        return self._selected(test, fold_name, rules)

    def _entries(self, test: Has) -> set[str]:
        lexicon = self._corpus.lexicon
        if test.attribute == "entry":
            names = {*self._corpus.names, *lexicon.types}
            return self._selected(test, fold_name, names)
        if test.attribute == "lemma":
            lemmas = lexicon.words
            wanted = self._selected(test, search_key, set(lemmas.values()))
            return {entry for entry, lemma in lemmas.items() if lemma in wanted}
        wanted = self._selected(test, fold_name, lexicon.subtypes)
        if test.attribute == "isa":
            wanted = reachable(wanted, lambda name: lexicon.subtypes.get(name, ()))
        return {entry for entry, types in lexicon.types.items() if not wanted.isdisjoint(types)}

    def _named(self, wanted: set[str]) -> Mask:
        return np.fromiter(map(wanted.__contains__, self._corpus.names), bool)

    def _selected(
        self,
        test: Has,
        fold: Callable[[str], str],
        candidates: Collection[str],
        existing: Container[str] = (),
    ) -> set[str]:
        found = selected(test.value, fold, candidates, self._deadline, existing)
        if not found and test not in self.unknown:
            self.unknown.append(test)
        return found
