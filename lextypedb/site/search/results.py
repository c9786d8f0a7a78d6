"""One search, over one grammar or several: what it finds, in order, and where Enter leads."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, islice, repeat, zip_longest
from typing import NamedTuple

from lextypedb.site.search import vocabulary
from lextypedb.site.search.passages import Passage
from lextypedb.site.search.prose_index import find_prose
from lextypedb.site.search.terms import ProseQuery
from lextypedb.site.search.vocabulary import Found
from lextypedb.web.query_limit import checked_length
from lextypedb.web.scope import WebScope
from lextypes.errors import NotReadyError
from lextypes.globs import is_glob
from lextypes.paging import Page, Window
from lextypes.spelling import fold_word
from wiki.references import looks_like_name

_NAMES_BEFORE_PROSE = 5


class Match(NamedTuple):
    scope: WebScope
    kind: str
    name: str
    passage: Passage | None = None
    """The best of its texts that match, if any does."""


@dataclass(frozen=True, slots=True)
class _Listing:
    """What was found in one grammar. Only those on the page are made into a `Match`."""

    scope: WebScope
    found: Sequence[tuple[str, str]]
    """The kind and name of each."""
    passages: Mapping[tuple[str, str], Passage] = field(default_factory=dict)
    name_alone: bool = False
    not_ready: NotReadyError | None = None


@dataclass(frozen=True)
class Results:
    listings: Sequence[_Listing]

    @property
    def name_alone(self) -> bool:
        """Whether the query is a name, so that nothing else was sought."""
        return any(each.name_alone for each in self.listings)

    @property
    def not_ready(self) -> NotReadyError | None:
        """Set if the prose could not be searched yet."""
        waiting = [each.not_ready for each in self.listings if each.not_ready]
        return min(waiting, key=lambda error: error.progress, default=None)

    @cached_property
    def counts(self) -> Counter[str]:
        """The number of matches of each kind."""
        return Counter(kind for each in self.listings for kind, _name in each.found)

    def page(self, kind: str, window: Window) -> Page[Match]:
        """Returns a page of matches. Grammars take turns, so the best of each comes first."""
        turns = zip_longest(*(zip(repeat(each), each.found) for each in self.listings))
        wanted = (row for row in chain.from_iterable(turns) if row and kind in ("", row[1][0]))
        matches = [
            Match(listing.scope, its_kind, name, listing.passages.get((its_kind, name)))
            for listing, (its_kind, name) in islice(
                wanted, window.offset, window.offset + window.limit
            )
        ]
        return Page(self.counts[kind] if kind else self.counts.total(), matches, window)


def checked_query(query: str) -> str:
    """Returns the query with its spaces normalised, unless it is too long."""
    return " ".join(checked_length(query).split())


def search(scopes: Sequence[WebScope], query: str) -> Results:
    query = checked_query(query)
    return Results([_search(scope, query) for scope in scopes] if query else [])


def sole_target(scopes: Sequence[WebScope], query: str) -> Match | None:
    """The word that the query is, or else the name, unless there are several."""
    if query := checked_query(query):
        for exact in (vocabulary.exact_words, vocabulary.exact_names, vocabulary.inflected_words):
            found = [Match(s, f.kind, f.name) for s in scopes for f in exact(s, query)]
            if len(found) == 1 and not vocabulary.is_term_of_grammar(found[0].scope, query):
                return found[0]
            if found:
                break
    return None


def _search(scope: WebScope, query: str) -> _Listing:
    words = vocabulary.exact_words(scope, query)
    names = vocabulary.exact_names(scope, query)
    if not words and not names:
        words = vocabulary.inflected_words(scope, query)
    exact = words + names + vocabulary.exact_predicate(scope, query)
    entries = vocabulary.entries_spelled(scope, query)
    folded = fold_word(query)
    # A type called `noun` must not keep that word from being sought in prose.
    if names and (looks_like_name(folded) or is_glob(folded)):
        return _Listing(scope, list(dict.fromkeys(exact + entries)), name_alone=True)
    if is_glob(folded) and not exact and '"' not in folded:
        globbed = vocabulary.glob_matches(scope, query)
        if globbed or " " not in query:
            return _Listing(scope, globbed)
    similar = vocabulary.names_containing(scope, query) if len(query) > 1 and not names else []
    try:
        passages, not_ready = find_prose(scope.snapshot, ProseQuery.parse(query)), None
    except NotReadyError as error:
        passages, not_ready = [], error
    in_prose = [Found(passage.kind, passage.name) for passage in passages]
    ordered = exact + similar[:_NAMES_BEFORE_PROSE] + in_prose + similar + entries
    best = {(passage.kind, passage.name): passage for passage in reversed(passages)}
    return _Listing(scope, list(dict.fromkeys(ordered)), best, not_ready=not_ready)
