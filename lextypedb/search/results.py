"""One search, over one grammar or several: what it finds, in order, and where Enter leads."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, zip_longest
from typing import NamedTuple

from django.utils.translation import gettext as _

from lextypedb.search import vocabulary
from lextypedb.search.passages import Passage
from lextypedb.search.prose_index import find_prose
from lextypedb.search.terms import ProseQuery
from lextypedb.search.vocabulary import Found
from lextypedb.web.scope import Scope
from lextypes import limits
from lextypes.errors import LimitError, NotReadyError
from lextypes.globs import is_glob
from lextypes.spelling import fold_word
from wiki.references import looks_like_name

_NAMES_BEFORE_PROSE = 5


class Match(NamedTuple):
    scope: Scope
    kind: str
    name: str
    passage: Passage | None = None
    """The best of its texts that match, if any does."""


@dataclass(frozen=True, slots=True)
class Results:
    matches: list[Match]
    name_alone: bool = False
    """Whether the query is a name, so that nothing else was sought."""
    not_ready: NotReadyError | None = None
    """Set if the prose could not be searched yet."""

    @property
    def counts(self) -> dict[str, int]:
        return dict(Counter(match.kind for match in self.matches))

    def of_kind(self, kind: str) -> list[Match]:
        return [match for match in self.matches if match.kind == kind] if kind else self.matches


def checked_query(query: str) -> str:
    """With single spaces, and none at its ends."""
    if len(query) > limits.QUERY_CHARACTERS:
        raise LimitError(
            _("A query may have at most %(limit)s characters.") % {"limit": limits.QUERY_CHARACTERS}
        )
    return " ".join(query.split())


def search(scopes: Sequence[Scope], query: str) -> Results:
    """The grammars take turns, so that the best of each comes first."""
    query = checked_query(query)
    each = [_search(scope, query) for scope in scopes] if query else []
    turns = chain.from_iterable(zip_longest(*(results.matches for results in each)))
    waiting = [results.not_ready for results in each if results.not_ready]
    return Results(
        list(filter(None, turns)),
        any(results.name_alone for results in each),
        min(waiting, key=lambda error: error.progress, default=None),
    )


def sole_target(scopes: Sequence[Scope], query: str) -> Match | None:
    """The word that the query is, or else the name, unless there are several."""
    if query := checked_query(query):
        for exact in (vocabulary.exact_words, vocabulary.exact_names):
            found = [Match(s, f.kind, f.name) for s in scopes for f in exact(s, query)]
            if len(found) == 1 and not vocabulary.is_term_of_grammar(found[0].scope, query):
                return found[0]
            if found:
                break
    return None


def _search(scope: Scope, query: str) -> Results:
    words = vocabulary.exact_words(scope, query)
    names = vocabulary.exact_names(scope, query)
    exact = words + names + vocabulary.exact_predicate(scope, query)
    entries = vocabulary.entries_spelled(scope, query)
    folded = fold_word(query)
    # A type called `noun` must not keep that word from being sought in prose.
    if names and (looks_like_name(folded) or is_glob(folded)):
        return Results(_merged(scope, exact + entries), name_alone=True)
    if is_glob(folded) and not exact and '"' not in folded:
        exact = vocabulary.glob_matches(scope, query)
        if exact or " " not in query:
            return Results(_merged(scope, exact))
    similar = vocabulary.names_containing(scope, query) if len(query) > 1 and not names else []
    try:
        passages, not_ready = find_prose(scope.snapshot, ProseQuery.parse(query)), None
    except NotReadyError as error:
        passages, not_ready = [], error
    in_prose = [Found(passage.kind, passage.name) for passage in passages]
    ordered = exact + similar[:_NAMES_BEFORE_PROSE] + in_prose + similar + entries
    return Results(_merged(scope, ordered, passages), not_ready=not_ready)


def _merged(scope: Scope, found: list[Found], passages: Sequence[Passage] = ()) -> list[Match]:
    best = {Found(passage.kind, passage.name): passage for passage in reversed(passages)}
    return [Match(scope, each.kind, each.name, best.get(each)) for each in dict.fromkeys(found)]
