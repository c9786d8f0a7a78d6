"""Where the treebank uses each of several types."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from lextypedb.annotating.comparing.selection import counted_types
from lextypedb.annotating.corpus.index import semantics_of
from lextypedb.runtime.scope import Scope
from lextypes.errors import NotReadyError
from treebank.queries.corpus import corpus_of
from treebank.queries.examples import Example
from treebank.queries.tagging import likeness_of, tagged_text_of, token_examples
from treebank.search.corpus import Mask, Numbers, search_key
from treebank.search.syntax import quoted
from treebank.tagging.separation import Context, Family, semantic_contexts, syntactic_contexts

_PAIRS = 6
_PATTERNS = {
    Family.PREVIOUS_WORD: "[word={value}] [{own}]",
    Family.NEXT_WORD: "[{own}] [word={value}]",
    Family.PREVIOUS_TYPE: "[type={value}] [{own}]",
    Family.NEXT_TYPE: "[{own}] [type={value}]",
    Family.PARENT: "[{own} & parent={value}]",
}


@dataclass(frozen=True, slots=True)
class ExamplePair:
    types: tuple[str, str]
    first: Example
    second: Example


class TreebankUse:
    """How the treebank uses some types, optionally for one word or form only."""

    def __init__(self, scope: Scope, names: Sequence[str], word: str) -> None:
        self._scope, self._names = scope, names
        corpus = self._corpus = corpus_of(scope.snapshot)
        self._word_test = ""
        wanted = np.ones(len(corpus.token_entries), np.bool_)
        if word:
            # Trees part the pieces of a multiword entry with spaces, in any script.
            key = search_key(word).replace(" ", "")
            forms = [form for form in corpus.words if form.replace(" ", "") == key]
            lemmas = {e: w for e, w in corpus.lexicon.words.items() if w.replace(" ", "") == key}
            spelled = np.array([name in lemmas for name in corpus.names])
            wanted = np.isin(corpus.token_words, [corpus.words[form] for form in forms])
            wanted |= spelled[corpus.token_entries]
            tests = [f"word={quoted(form)}" for form in forms or [word]]
            tests += [f"lemma={quoted(lemma)}" for lemma in sorted(set(lemmas.values()))]
            self._word_test = f" & ({' | '.join(tests)})"
        self._groups = [self._tokens_of(name, wanted) for name in names]
        self.tokens = [len(group) for group in self._groups]

    def query(self, group: int, context: Context | None = None) -> str:
        """The corpus search for a type's tokens in the context; empty if there is none."""
        name = self._names[group]
        attribute = "type" if name in self._scope.catalogue.lexical_types else "isa"
        own = f"{attribute}={quoted(name)}{self._word_test}"
        if context is None:
            return f"[{own}]"
        return _PATTERNS.get(context.family, "").format(own=own, value=quoted(context.value))

    @cached_property
    def contexts(self) -> dict[Family, list[Context]]:
        """The contexts that tell the types apart. Semantic ones wait for their index."""
        try:
            return self.all_contexts()
        except NotReadyError:
            return self._syntactic_contexts

    def all_contexts(self) -> dict[Family, list[Context]]:
        """Raises `NotReadyError` while the index of semantics is being built."""
        semantic = semantic_contexts(semantics_of(self._scope.snapshot), self._groups)
        return self._syntactic_contexts | semantic

    @cached_property
    def _syntactic_contexts(self) -> dict[Family, list[Context]]:
        return syntactic_contexts(self._corpus, tagged_text_of(self._scope.snapshot), self._groups)

    @property
    def has_semantics(self) -> bool:
        return Family.ARGUMENT in self.contexts

    @cached_property
    def pairs(self) -> list[ExamplePair]:
        snapshot = self._scope.snapshot
        sides = list(combinations(range(len(self._names)), 2))
        limit = max(_PAIRS // max(len(sides), 1), 1)
        close = [
            ((self._names[a], self._names[b]), pair)
            for a, b in sides
            for pair in likeness_of(snapshot).close_pairs(self._groups[a], self._groups[b], limit)
        ]
        shown = token_examples(
            snapshot, (t for _, pair in close for t in (pair.first, pair.second))
        )
        return [ExamplePair(types, shown[pair.first], shown[pair.second]) for types, pair in close]

    def _tokens_of(self, name: str, wanted: Mask) -> Numbers:
        corpus, types = self._corpus, counted_types(self._scope, name)
        own = np.array(
            [not types.isdisjoint(corpus.lexicon.types.get(n, ())) for n in corpus.names]
        )
        return np.flatnonzero(own[corpus.token_entries] & wanted).astype(np.int32)
