"""Which tokens meet the condition between square brackets, and which nodes have a name."""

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
        """For each token, the end of the widest node of this rule or type above it.

        For a token under no such node it is at or before the token, so no match can start there.
        """
        corpus = self._corpus
        nodes = self._nodes_named(*self._rules_or_below(Has("within", rule)))
        reach = np.zeros(len(corpus.token_words), np.int32)
        np.maximum.at(reach, corpus.node_firsts[nodes], corpus.node_lasts[nodes])
        return np.maximum.accumulate(reach)

    def nodes(self, label: Value | Condition) -> Mask:
        """The nodes that a label of a tree pattern fits. A type stands for all that is below it."""
        corpus, lexicon = self._corpus, self._corpus.lexicon
        if not isinstance(label, Value):
            nodes = np.zeros(len(corpus.node_names), bool)
            nodes[corpus.token_nodes] = self.tokens(label)
            return nodes
        name = fold_name(label.text)
        if name in lexicon.rules:
            return self._nodes_named({name}, {name})
        if name in lexicon.subtypes:
            rules, entries = self._below({name})
            return self._nodes_named(rules, {name, *entries})
        # A glob takes in no abstract type: `*-rule` would match all that is below any of them.
        lexical_types = {each for types in lexicon.types.values() for each in types}
        names = lexicon.rules.union(corpus.names[1:], lexicon.types, lexical_types)
        wanted = self._selected(Has("node", label), fold_name, names)
        return self._nodes_named(wanted, wanted | self._entries_of(wanted))

    def _nodes_named(self, rules: set[str], entries: set[str]) -> Mask:
        corpus = self._corpus
        nodes = self._named(rules)[corpus.node_names]
        nodes[corpus.token_nodes] = self._named(entries)[corpus.token_entries]
        return nodes

    def _having(self, test: Has) -> Mask:
        corpus, lexicon = self._corpus, self._corpus.lexicon
        if test.attribute == "word":
            lemmas = set(lexicon.words.values())
            wanted = self._selected(test, search_key, corpus.words, lemmas)
            words = np.zeros(len(corpus.words), bool)
            words[[corpus.words[word] for word in wanted]] = True
            return words[corpus.token_words]
        if test.attribute == "parent":
            return self._named(self._rules_or_below(test)[0])[corpus.token_parents]
        return self._named(self._entries(test))[corpus.token_entries]

    def _rules_or_below(self, test: Has) -> tuple[set[str], set[str]]:
        """The rules that a value names. If it names none, the rules and entries below its types."""
        lexicon = self._corpus.lexicon
        names = lexicon.rules.union(self._corpus.names[1:])
        named = selected(test.value, fold_name, names, self._deadline)
        if any(name in lexicon.rules or name not in lexicon.types for name in named):
            return named, set()
        types = selected(test.value, fold_name, lexicon.subtypes, self._deadline)
        return self._below(types) if types else (self._selected(test, fold_name, names), set())

    def _below(self, types: set[str]) -> tuple[set[str], set[str]]:
        """The rules and the entries."""
        lexicon = self._corpus.lexicon
        types = reachable(types, lambda name: lexicon.subtypes.get(name, ()))
        rules = {rule for name in types for rule in lexicon.rules_of.get(name, ())}
        return rules, self._entries_of(types)

    def _entries_of(self, wanted: set[str]) -> set[str]:
        typed = self._corpus.lexicon.types
        return {entry for entry, types in typed.items() if not wanted.isdisjoint(types)}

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
        return self._below(wanted)[1] if test.attribute == "isa" else self._entries_of(wanted)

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
