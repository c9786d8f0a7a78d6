"""Importing a grammar again whenever one of its files is saved."""

import os
import threading
import time
from collections.abc import Iterator
from pathlib import Path

from django.db import DatabaseError, InterfaceError, close_old_connections

from lextypedb.importing.request import ImportRequest
from lextypedb.runtime.indexes import build_in_background
from lextypedb.runtime.terminal import say
from lextypedb.site.serving.save_checks import SaveChecks, relay
from lextypes.models import Grammar, Snapshot, SourceFile

_POLL_SECONDS = 0.5
_WATCHED = (".tdl", ".lsp", ".rev", ".hds", ".rpp", ".tab", ".vpm", ".hmm", "METADATA", "script")

Stamps = dict[str, tuple[int, int]]


def watch(request: ImportRequest, since: int) -> None:
    """Starts a thread that watches a grammar, which has been imported under the request's name.

    A file that was saved after `since`, a `time.time_ns`, may have been too late for that import.
    """
    now = time.time_ns()
    imported = {path: own for path, own in _stamps(request).items() if not since < own[0] <= now}
    threading.Thread(target=_follow, args=(request, imported), daemon=True).start()


def _follow(request: ImportRequest, imported: Stamps) -> None:
    last, checks = imported, SaveChecks(str(request.name))
    while True:
        time.sleep(_POLL_SECONDS)
        try:
            close_old_connections()
            now = _stamps(request)
        except (DatabaseError, InterfaceError):
            continue
        # An editor may write a file in several steps, so wait until two looks agree.
        if now == last and now != imported:
            imported = now
            _import_again(request, checks)
        last = now


def _import_again(request: ImportRequest, checks: SaveChecks) -> None:
    try:
        before = _current(request)
        relay("import", "--on-save", *request.arguments())
        if (after := _current(request)) != before:
            checks.add(after)
            build_in_background(str(request.name))
    except (OSError, DatabaseError, InterfaceError) as error:
        say(f"{request.name} was not imported: {error}. Save a file to try again.", err=True)


def _current(request: ImportRequest) -> Snapshot:
    snapshot = Grammar.objects.select_related("current").get(name=str(request.name)).current
    assert snapshot is not None
    return snapshot


def _stamps(request: ImportRequest) -> Stamps:
    stamps = {}
    for path in _watched_files(request):
        try:
            status = path.stat()
        except OSError:
            continue
        stamps[os.path.normpath(path)] = (status.st_mtime_ns, status.st_size)
    return stamps


def _watched_files(request: ImportRequest) -> Iterator[Path]:
    """What was read, and whatever in the grammar's folder could be read next time."""
    snapshot = _current(request)
    folder = Path(snapshot.folder)
    paths = SourceFile.objects.filter(snapshot=snapshot).values_list("path", flat=True)
    yield from (folder / path for path in paths)
    yield from _walk(folder, _WATCHED)
    for root in request.treebanks or snapshot.metadata["tsdb_roots"]:
        yield from _walk(folder / root, ("",))


def _walk(top: Path, endings: tuple[str, ...]) -> Iterator[Path]:
    for folder, folders, files in os.walk(top):
        folders[:] = [name for name in folders if not name.startswith(".")]
        yield from (Path(folder, n) for n in files if n.endswith(endings) and n[0] not in ".#")
