"""From the parameters that the search page and its JSON route share to what they find."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal, get_args

from django.utils.translation import gettext as _

from lextypedb.annotating.corpus.index import semantics_of
from lextypes.errors import QueryError
from lextypes.models import Snapshot

if TYPE_CHECKING:
    from treebank.queries.search import Found

Grouping = Literal["type", "entry", "form", "parent", "profile", "predicate", "node"]
Order = Literal["", "left", "match", "right", "-left", "-match", "-right"]
GROUPINGS: tuple[Grouping, ...] = get_args(Grouping)


def find(
    snapshot: Snapshot, query: str, profiles: Sequence[str] = (), sort: str = "", only: str = ""
) -> "Found":
    """Runs a search. `only` keeps one group: it is a grouping, a colon and the group's key."""
    from treebank.queries.search import SearchRequest, search

    by, _colon, key = only.partition(":")
    if only and by not in GROUPINGS:
        raise QueryError(_("Write the group to keep as in only=type:noun-lex."))
    chosen = tuple(name for name in profiles if name)
    request = SearchRequest(query, chosen, sort, (by, key) if only else None)
    return search(snapshot, request, semantics_of)
