"""A grammar's snapshots, and the choice of two to compare."""

import re
from dataclasses import dataclass, replace
from datetime import datetime

from django.utils.translation import gettext as _

from lextypedb.runtime.scope import Scope, find_scope
from lextypedb.web.scope import WebScope
from lextypes.errors import QueryError
from lextypes.models import Snapshot


@dataclass(frozen=True, slots=True)
class ListedSnapshot:
    number: int
    version: str
    commit: str
    created: datetime
    current: bool
    url: str
    """Its permanent address."""
    counts: dict[str, int]


@dataclass(frozen=True, slots=True)
class Pair:
    before: Scope
    after: Scope

    @property
    def is_single(self) -> bool:
        return self.before.snapshot == self.after.snapshot


def list_snapshots(scope: Scope) -> list[ListedSnapshot]:
    """Returns the grammar's snapshots, the newest first."""
    rows = Snapshot.objects.published().filter(grammar=scope.grammar).order_by("-number")
    return [
        ListedSnapshot(
            *(row.number or 0, row.version, row.commit, row.created),
            row.pk == scope.grammar.current_id,
            WebScope(scope.grammar, row, pinned=True).prefix,
            row.counts,
        )
        for row in rows.defer("metadata", "parameters", "arguments")
    ]


def snapshot_number(text: str) -> int:
    if not re.fullmatch("[0-9]{1,9}", text.strip()):
        raise QueryError(_("“%(text)s” is not the number of a snapshot.") % {"text": text})
    return int(text)


def numbered(scope: Scope, number: int) -> Scope:
    """Another snapshot of the grammar, pinned unless it is the current one."""
    found = find_scope(f"{scope.name}@{number}")
    pinned = found.snapshot != found.grammar.current
    return replace(scope, grammar=found.grammar, snapshot=found.snapshot, pinned=pinned)


def pair_of(scope: Scope, before: int | None = None, after: int | None = None) -> Pair:
    """Returns the snapshots to compare: by default the scope's and the one before it."""
    later = scope if after is None else numbered(scope, after)
    if before is None:
        earlier = Snapshot.objects.filter(grammar=scope.grammar, number__lt=later.snapshot.number)
        before = earlier.order_by("number").values_list("number", flat=True).last()
    return Pair(later if before is None else numbered(scope, before), later)
