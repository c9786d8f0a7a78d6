"""Secondary indexes: caches in the data folder that any host can rebuild from the database."""

import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from django.conf import settings
from django.utils.translation import gettext as _

from lextypedb.runtime.background import Command, run_in_background, waiting_for
from lextypes.errors import NotReadyError
from lextypes.models import Snapshot

T = TypeVar("T")

caller_waits = ContextVar("caller_waits", default=False)


@contextmanager
def building_in_place() -> Iterator[None]:
    """In the block, a missing index is built at once. A script can wait where a page cannot."""
    before = caller_waits.set(True)
    try:
        yield
    finally:
        caller_waits.reset(before)


@dataclass(frozen=True)
class SecondaryIndex:
    name: str
    """Also that of its folder. A new format takes a new name, such as `ranking-2`."""
    build: Callable[[Snapshot, Path, Callable[[float], None]], None]
    """Fills an empty folder, and reports its progress from 0 to 1."""

    def folder(self, snapshot: Snapshot) -> Path:
        """Where the finished index is. If there is none, starts on it and raises NotReadyError."""
        if self.is_ready(snapshot):
            return self._path(snapshot)
        if caller_waits.get():
            return self.ensure(snapshot)
        raise self._rebuild(snapshot)

    def load(self, snapshot: Snapshot, read: Callable[[Path], T]) -> T:
        """Reads an index of arrays. If it is absent or damaged, starts it and raises."""
        from lextypes.array_files import UnreadableError

        try:
            return read(self.folder(snapshot))
        except UnreadableError:
            if not caller_waits.get():
                raise self.damaged(snapshot) from None
        shutil.rmtree(self._path(snapshot), ignore_errors=True)
        return read(self.ensure(snapshot))

    def damaged(self, snapshot: Snapshot) -> NotReadyError:
        """Deletes an unreadable index, starts on a new one, and returns the error to raise."""
        shutil.rmtree(self._path(snapshot), ignore_errors=True)
        return self._rebuild(snapshot)

    def is_ready(self, snapshot: Snapshot) -> bool:
        return (self._path(snapshot) / "ready").exists()

    def progress(self, snapshot: Snapshot) -> float:
        """How far whoever is building it has come, from 0 to 1."""
        try:
            return float(self._path(snapshot).with_suffix(".progress").read_text())
        except (OSError, ValueError):
            return 0.0

    def ensure(self, snapshot: Snapshot, progress: Callable[[float], None] | None = None) -> Path:
        """Build the index now unless it is there, and return its folder."""
        from filelock import FileLock

        path = self._path(snapshot)
        path.parent.mkdir(parents=True, exist_ok=True)

        def report(share: float) -> None:
            path.with_suffix(".progress").write_text(f"{share:.3f}")
            if progress:
                progress(share)

        with FileLock(path.with_suffix(".lock")):
            if not self.is_ready(snapshot):
                shutil.rmtree(path, ignore_errors=True)
                path.mkdir()
                report(0.0)
                self.build(snapshot, path, report)
                (path / "ready").touch()
            path.with_suffix(".progress").unlink(missing_ok=True)
        return path

    def _path(self, snapshot: Snapshot) -> Path:
        return folder_of(snapshot) / self.name

    def _rebuild(self, snapshot: Snapshot) -> NotReadyError:
        message = _("The index for this is being built. Try again shortly.")
        return waiting_for(_command(str(snapshot)), message, self.progress(snapshot))


def folder_of(snapshot: Snapshot) -> Path:
    """Where a snapshot's caches are. It is deleted when the snapshot is."""
    return _root() / snapshot.token


def _root() -> Path:
    return Path(settings.DATA_HOME, "indexes")


def remove_unused_indexes() -> None:
    """Delete the indexes of snapshots that are gone."""
    folders = list(_root().glob("*"))
    tokens = set(Snapshot.objects.values_list("token", flat=True))
    for folder in folders:
        if folder.name not in tokens:
            shutil.rmtree(folder, ignore_errors=True)


def build_in_background(*references: str) -> None:
    """Run `lextypedb index` for these grammars, or for all, unless it is running already."""
    run_in_background(_command(*references))


def _command(*references: str) -> Command:
    # One job leaves the other cores to the pages.
    return "index", "--jobs=1", *references
