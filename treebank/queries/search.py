"""Run a corpus query, and list what it finds in each of the ways that it can be listed."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from lextypes.catalogue import catalogue_of
from lextypes.errors import NotReadyError, QueryError
from lextypes.limits import QUERY_CHARACTERS, QUERY_SECONDS
from lextypes.models import Snapshot
from lextypes.paging import Page, Window
from lextypes.spelling import fold_name
from lextypes.translating import translating_errors
from treebank.items import ItemRecord
from treebank.queries.corpus import corpus_of, relations_of, running_text_of
from treebank.queries.profiles import profile_named
from treebank.queries.sentences import iter_by_serial
from treebank.search import concordance
from treebank.search.conditions import Conditions
from treebank.search.corpus import Corpus, Mask, search_key
from treebank.search.cql import Has, TokenQuery
from treebank.search.deadline import Deadline
from treebank.search.grouping import Group, partition
from treebank.search.joins import match_fingerprint, unknown_predicates
from treebank.search.languages import Fingerprint, Phrase, Query, parse_query
from treebank.search.matches import Matches, in_order
from treebank.search.patterns import match_pattern
from treebank.search.phrases import as_pattern
from treebank.search.semantics import Semantics
from treebank.search.subtrees import Subtree, subtrees
from treebank.search.syntax import Value
from treebank.search.tgrep import PREFIX, first_name, parse_tree_pattern
from treebank.search.tree_patterns import match_tree_pattern


@dataclass(frozen=True, slots=True)
class SearchRequest:
    query: str
    """With none, every sentence matches as a whole."""
    profiles: tuple[str, ...] = ()
    """With none, all."""
    sort: str = ""
    only: tuple[str, str] | None = None
    """A grouping, and the key of the one group to keep."""
    seconds: float = QUERY_SECONDS
    """Of processor time."""


@dataclass(frozen=True, slots=True)
class Unknown:
    """A value in a query that matches nothing anywhere, and so may be misspelled."""

    attribute: str
    value: str


@dataclass(frozen=True, slots=True)
class Found:
    snapshot: Snapshot
    corpus: Corpus
    semantics: Semantics | None
    """None unless the query is a fingerprint."""
    matches: Matches
    unknown: tuple[Unknown, ...]
    deadline: Deadline

    @property
    def sentence_count(self) -> int:
        return int(np.count_nonzero(np.bincount(self.matches.sentences)))

    def lines(self, window: Window) -> Iterator[concordance.Line]:
        return concordance.lines(self.corpus, self.semantics, self.matches.take(window.span))

    def sentences(self, window: Window) -> Page[concordance.Hit]:
        return concordance.hits(self.corpus, self.semantics, self.matches, window)

    def groups(self, by: str, window: Window) -> Page[Group]:
        return partition(self.corpus, self.semantics, self.matches, by).page(self.matches, window)

    def analyses(self, window: Window) -> Page[Subtree]:
        with translating_errors():
            return subtrees(self.corpus, self.matches, window, self.deadline)

    def items(self) -> Iterator[ItemRecord]:
        """The sentences, for a profile of their own. Each comment says where its item is from.

        They keep their ids, unless two have the same.
        """
        sentences = concordance.matched_sentences(self.matches)
        ids_differ = len({self.corpus.ids[each] for each in sentences}) == len(sentences)
        serials = self.corpus.serials[sentences].tolist()
        for number, each in enumerate(iter_by_serial(self.snapshot, serials), 1):
            comment = f"{each.profile}/{each.id} {each.comment}".rstrip()
            yield replace(each, id=each.id if ids_differ else number, comment=comment)


@translating_errors()
def search(
    snapshot: Snapshot, request: SearchRequest, semantics_of: Callable[[Snapshot], Semantics]
) -> Found:
    """QueryError points at a fault in the query, and LimitError says that it is too much work."""
    corpus, text = corpus_of(snapshot), request.query
    allowed = _in_profiles(snapshot, corpus, request.profiles)
    run = _Run(snapshot, corpus, request.seconds)
    # A tree pattern is the last reading: words that the treebank has are a phrase, even `x < y`.
    try:
        found = run.query(_understand(snapshot, corpus, text), semantics_of, allowed)
    except (QueryError, NotReadyError):
        if not (as_tree := run.tree_pattern(text)):
            raise
        found = as_tree
    else:
        found = found if len(found.matches) else run.tree_pattern(text) or found
    matches = found.matches.take(allowed[found.matches.sentences])
    if request.only:
        by, key = request.only
        matches = matches.take(partition(corpus, found.semantics, matches, by).members(key))
    return replace(found, matches=in_order(corpus, matches, request.sort))


@dataclass(frozen=True, slots=True)
class _Run:
    """Runs one reading of a query. Its time starts once what it searches is loaded."""

    snapshot: Snapshot
    corpus: Corpus
    seconds: float

    def query(
        self, query: Query, semantics_of: Callable[[Snapshot], Semantics], allowed: Mask
    ) -> Found:
        semantics = semantics_of(self.snapshot) if isinstance(query, Fingerprint) else None
        corpus, deadline = self.corpus, Deadline(self.seconds)
        unknown: tuple[Unknown, ...] = ()
        if isinstance(query, TokenQuery):
            conditions = Conditions(corpus, deadline)
            matches = match_pattern(corpus, query, conditions, allowed, deadline)
            unknown = _unknown(conditions)
        elif isinstance(query, Fingerprint):
            assert semantics is not None
            matches = match_fingerprint(semantics, query.terms, allowed, deadline)
            names = unknown_predicates(semantics, query.terms, deadline)
            unknown = tuple(Unknown("predicate", name) for name in names)
        else:
            matches = _match_phrase(self.snapshot, corpus, query)
        return Found(self.snapshot, corpus, semantics, matches, unknown, deadline)

    def tree_pattern(self, text: str) -> Found | None:
        """What the text finds as a tree pattern. None if it seems not to be meant as one."""
        corpus = self.corpus
        if len(text) > QUERY_CHARACTERS:
            return None
        try:
            pattern = parse_tree_pattern(text)
        except QueryError:
            name = fold_name(first.text) if (first := first_name(text)) else None
            if name in corpus.lexicon.rules or name in corpus.lexicon.subtypes:
                raise
            return None
        is_declared = re.match(PREFIX, text.strip())
        if not pattern.links and not is_declared:
            return None
        relations, deadline = relations_of(self.snapshot), Deadline(self.seconds)
        conditions = Conditions(corpus, deadline)
        matches = match_tree_pattern(corpus, relations, pattern, conditions, deadline)
        # `dogs, cats` can be read as a pattern too, but its words name nothing.
        if conditions.unknown and not (is_declared or len(matches) or re.search("[<>]", text)):
            return None
        return Found(self.snapshot, corpus, None, matches, _unknown(conditions), deadline)


def _unknown(conditions: Conditions) -> tuple[Unknown, ...]:
    return tuple(Unknown(test.attribute, test.value.text) for test in conditions.unknown)


def _understand(snapshot: Snapshot, corpus: Corpus, text: str) -> Query:
    """The query. The bare name of a lexical type stands for its tokens, unless it is a word."""
    bare = text.strip()
    if search_key(bare) in corpus.words and not bare.startswith("[") and "\\" not in bare:
        return Phrase(Value(bare))
    if fold_name(bare) in catalogue_of(snapshot).lexical_types:
        return TokenQuery(Has("type", Value(bare)))
    query = parse_query(text)
    if isinstance(query, Phrase):
        return as_pattern(corpus, query.words) or query
    # In CQL `<s/>` is the sentence, which no match ever leaves.
    if isinstance(query, TokenQuery) and "s" not in corpus.lexicon.rules:
        return replace(query, within=tuple(rule for rule in query.within if rule.source != "s"))
    return query


def _match_phrase(snapshot: Snapshot, corpus: Corpus, phrase: Phrase) -> Matches:
    if phrase.words.source:
        return running_text_of(snapshot).find(phrase.words.text)
    return Matches.of_tokens(corpus, corpus.token_offsets[:-1], corpus.token_offsets[1:])


def _in_profiles(snapshot: Snapshot, corpus: Corpus, names: tuple[str, ...]) -> Mask:
    for name in set(names) - set(corpus.profiles):
        profile_named(snapshot, name)
    chosen = np.array([not names or name in names for name in corpus.profiles], bool)
    return chosen[corpus.sentence_profiles]
