"""The import: take the lock, build a snapshot unless nothing has changed, and publish it."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, replace

from crosslinks.linking import link_snapshot
from lextypedb.importing.fingerprint import is_plainly_unchanged
from lextypedb.importing.publishing import clear_debris, publish
from lextypedb.importing.reading import Reading
from lextypedb.importing.request import ImportRequest, find_inputs
from lextypedb.runtime.locks import exclusive
from lextypedb.runtime.terminal import Progress
from lextypes.bulk import unsynced_commits
from lextypes.file_names import storable
from lextypes.models import Grammar, Snapshot
from wiki.entry_changes import close_imported_changes

IMPORT_LOCK = "import"
"""One for all grammars, because snapshots share profiles and source files."""
LIVE_LEXDB = "postgresql://"


@dataclass(frozen=True, slots=True)
class Outcome:
    snapshot: Snapshot
    changed: bool


def import_grammar(
    request: ImportRequest,
    progress: Progress = lambda *_: None,
    ahead: Reading | None = None,
    from_watch: bool = False,
) -> Outcome:
    """The grammar's current snapshot, which is a new one unless nothing has changed."""

    def waiting() -> None:
        nonlocal ahead
        # The other import may have read later files than these.
        ahead = None
        progress("Waiting for another import to finish", 0, 1)

    with exclusive(IMPORT_LOCK, waiting), _no_garbage_collection():
        inputs = find_inputs(request)
        known = Grammar.objects.published().filter(name=inputs.name).first()
        current = known.current if known else None
        if current and is_plainly_unchanged(inputs, current):
            snapshot = current
        else:
            # The readers take longer to load than it takes to see that nothing has changed.
            from lextypedb.importing.building import build_snapshot

            reading = ahead if ahead and ahead.layout == inputs.layout else None
            with unsynced_commits():
                snapshot = build_snapshot(inputs, current, reading, progress)
        snapshot.folder = storable(str(inputs.layout.folder))
        snapshot.arguments = _arguments(request.again(inputs.name, inputs.layout.folder))
        if snapshot is current:
            snapshot.from_watch &= from_watch
            snapshot.save(update_fields=["folder", "arguments", "from_watch"])
        else:
            snapshot.from_watch = from_watch
            link_snapshot(snapshot)
            publish(snapshot)
            close_imported_changes(snapshot)
            # For a dictionary that was added just before the snapshot was published.
            link_snapshot(snapshot)
        clear_debris()
    return Outcome(snapshot, changed=snapshot is not current)


@contextmanager
def _no_garbage_collection() -> Iterator[None]:
    """An import makes millions of objects that it keeps; looking through them doubles its time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.freeze()
            gc.enable()


def _arguments(request: ImportRequest) -> dict[str, object]:
    """The request's fields. A database URL may hold a password, so it is not kept."""
    is_live = "://" in (request.lexdb or "")
    kept = replace(
        request,
        source=storable(request.source),
        treebanks=tuple(map(storable, request.treebanks)),
        lexdb=LIVE_LEXDB if is_live else request.lexdb and storable(request.lexdb),
    )
    return asdict(kept)
