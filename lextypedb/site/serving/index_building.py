"""Building all the secondary indexes that are missing, several at once."""

from concurrent.futures import as_completed

from django.db import connection

from lextypedb.runtime.index_folders import remove_unused_indexes
from lextypedb.runtime.indexes import IndexGroup, SecondaryIndex, build_in_background
from lextypedb.runtime.scope import find_scope, visible_grammars
from lextypedb.runtime.terminal import Progress
from lextypedb.runtime.workers import worker_pool
from lextypedb.web.areas import all_areas
from lextypes.models import Snapshot


def build_missing(snapshots: list[Snapshot], jobs: int, progress: Progress) -> int:
    """Builds the missing indexes, and returns how many there were."""
    missing = _missing(snapshots)
    # Each worker opens a connection of its own.
    connection.close()
    with worker_pool(min(jobs, len(missing)) if jobs > 1 else 0) as pool:
        building = {pool.submit(_build, *each): each for each in missing}
        if missing:
            progress(f"Building {len(missing)} indexes", 0, len(missing))
        for done, built in enumerate(as_completed(building), 1):
            built.result()
            progress("Built the {} index of {}".format(*building[built]), done, len(missing))
    return len(missing)


def build_missing_in_background() -> None:
    """Starts no process if none is missing, since that would slow the first answers."""
    remove_unused_indexes()
    if _missing([find_scope(each.name).snapshot for each in visible_grammars(logged_in=True)]):
        build_in_background()


def _missing(snapshots: list[Snapshot]) -> list[tuple[str, Snapshot]]:
    return [
        (name, snapshot)
        for snapshot in snapshots
        for name, index in _indexes().items()
        if not index.is_ready(snapshot)
    ]


def _indexes() -> dict[str, SecondaryIndex | IndexGroup]:
    return {index.name: index for area in all_areas() for index in area.indexes}


def _build(name: str, snapshot: Snapshot) -> None:
    _indexes()[name].ensure(snapshot)
