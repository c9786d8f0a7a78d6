"""Where indexes are kept, and clearing away those that no snapshot has.

A folder is named after some aspects and a hash of their values, as in `grammar+treebank-3fa8…`. So
each host can tell from the database alone which of its folders are still wanted.
"""

import secrets
import shutil
from collections.abc import Collection, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path

from django.conf import settings

from lextypedb import __version__
from lextypes.aspects import Aspect
from lextypes.digests import digest_of
from lextypes.models import Snapshot

_UNSHARED = "snapshot"


def folder_of(snapshot: Snapshot, follows: Collection[Aspect] = ()) -> Path:
    """Of the caches that follow from these aspects alone; with none, of the snapshot's own."""
    return _root() / _name(snapshot, sorted(follows))


def remove_unused_indexes() -> None:
    """Delete the folders that belong to no snapshot, and those of other versions of lextypedb."""
    from filelock import FileLock

    for folder in _unused(list(_root().glob("*"))):
        # A lock that is held means a build, which is left to end. Its `Timeout` is an OSError.
        with suppress(OSError):
            with ExitStack() as locks:
                for path in folder.glob("*.lock"):
                    locks.enter_context(FileLock(path, blocking=False))
            # An import may have brought its aspects back meanwhile.
            if _unused([folder]):
                # Moved first, so that nobody finds half an index that is marked as ready.
                shutil.rmtree(folder.rename(folder.with_name(secrets.token_hex(8))))


def _unused(folders: list[Path]) -> list[Path]:
    snapshots = list(Snapshot.objects.only("token", "aspects"))
    kinds = {_aspects_in(folder) for folder in folders}
    used = {_name(snapshot, aspects) for snapshot in snapshots for aspects in kinds}
    return [folder for folder in folders if folder.name not in used]


def _aspects_in(folder: Path) -> tuple[str, ...]:
    return tuple(folder.name.partition("-")[0].split("+"))


def _name(snapshot: Snapshot, aspects: Sequence[str]) -> str:
    values = [snapshot.aspects.get(each) for each in (Aspect.ORIGIN, *aspects)]
    if not (aspects and all(values)):
        aspects, values = [_UNSHARED], [snapshot.token]
    return f"{'+'.join(aspects)}-{digest_of([__version__, *values])[:16]}"


def _root() -> Path:
    return Path(settings.DATA_HOME, "indexes")
