"""Switching to another snapshot, and pruning those that are no longer wanted.

What people write belongs to the grammar and not to a snapshot, so neither touches it.
"""

from collections.abc import Callable, Collection
from contextlib import AbstractContextManager

from django.utils.translation import gettext as _

from lextypedb.developing.snapshots.listing import ListedSnapshot, list_snapshots, numbered
from lextypedb.developing.snapshots.saves import old_saves
from lextypedb.importing.publishing import clear_debris
from lextypedb.runtime.index_folders import remove_unused_indexes
from lextypedb.runtime.locks import exclusive
from lextypedb.runtime.scope import Scope, find_scope
from lextypes.errors import LextypedbError, NotReadyError
from lextypes.models import Grammar, Snapshot


def refuse_to_wait() -> None:
    raise NotReadyError(_("An import is running. Try again when it has finished."))


def switch_to(scope: Scope, number: int, waiting: Callable[[], None] = refuse_to_wait) -> None:
    """Make that snapshot the current one."""
    with _between_imports(waiting):
        snapshot = numbered(scope, number).snapshot
        Snapshot.objects.filter(pk=snapshot.pk).update(from_watch=False)
        Grammar.objects.filter(name=scope.name).update(current=snapshot)


def prunable(snapshots: list[ListedSnapshot]) -> list[int]:
    """Returns all but the current one and the newest, whose number an import would use again."""
    return [each.number for each in snapshots[1:] if not each.current]


def prune(
    scope: Scope, numbers: Collection[int], waiting: Callable[[], None] = refuse_to_wait
) -> None:
    """Delete these snapshots and what only they used; or none, if one of them must stay."""
    with _between_imports(waiting):
        check_prunable(find_scope(scope.name), numbers)
        _delete([numbered(scope, number).snapshot for number in set(numbers)])


def prune_old_saves(grammar: str) -> None:
    """Delete the snapshots that `--watch` made and no longer needs."""
    with _between_imports(refuse_to_wait):
        if snapshots := old_saves(grammar):
            _delete(snapshots)


def check_prunable(scope: Scope, numbers: Collection[int]) -> None:
    for number in sorted(set(numbers).difference(prunable(list_snapshots(scope)))):
        if numbered(scope, number).pinned:
            message = _("Snapshot %(number)s is the newest. It can go after the next import.")
        else:
            message = _("Snapshot %(number)s is the current one, which cannot be pruned.")
        raise LextypedbError(message % {"number": number})


def _delete(snapshots: list[Snapshot]) -> None:
    for snapshot in snapshots:
        snapshot.delete()
    clear_debris()
    remove_unused_indexes()


def _between_imports(waiting: Callable[[], None]) -> AbstractContextManager[None]:
    # Imported late, since the pipeline brings in libraries that no page needs.
    from lextypedb.importing.pipeline import IMPORT_LOCK

    return exclusive(IMPORT_LOCK, waiting)
