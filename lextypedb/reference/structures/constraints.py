"""The search for types by constraint."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache, partial

from django.utils.translation import gettext as _

from lextypes.catalogue import catalogue_of
from lextypes.errors import LimitError
from lextypes.expansion import type_system_of
from lextypes.limits import QUERY_SECONDS
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot
from lextypes.structures.selection import Match, match_type, parse_conditions
from lextypes.translating import translating_errors


@dataclass(frozen=True, slots=True)
class FoundType:
    name: str
    lexical: bool
    matches: tuple[Match, ...]
    """One for each condition of the query; for a list, one for each member and its end."""


def find_types(snapshot: Snapshot, query: str, lexical_only: bool = False) -> list[FoundType]:
    """The types that meet every condition: lexical types first, and then by name."""
    return _searcher(snapshot)(query, lexical_only) if query.strip() else []


@per_snapshot(keep=4)
def _searcher(snapshot: Snapshot) -> Callable[[str, bool], list[FoundType]]:
    """Remembers the last few answers, so that paging through one costs nothing."""
    return lru_cache(16)(partial(_search, snapshot))


def _search(snapshot: Snapshot, query: str, lexical_only: bool) -> list[FoundType]:
    system = type_system_of(snapshot)
    with translating_errors():
        conditions = parse_conditions(system, query)
    lexical = catalogue_of(snapshot).lexical_types
    names = system.types.keys() & lexical if lexical_only else system.types.keys()
    deadline = time.thread_time() + QUERY_SECONDS
    found = []
    for name in sorted(names, key=lambda name: (name not in lexical, name)):
        if matches := match_type(system, name, conditions):
            found.append(FoundType(name, name in lexical, tuple(matches)))
        if time.thread_time() > deadline:
            message = _(
                "The search passed the limit of %(seconds)s s of work. Try again, since the types "
                "expanded so far are kept; or give more of the path, or ask for lexical types only."
            )
            raise LimitError(message % {"seconds": f"{QUERY_SECONDS:g}"})
    return found
