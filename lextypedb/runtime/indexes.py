"""Secondary indexes: caches in the data folder that any host can rebuild from the database."""

import shutil
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from django.utils.translation import gettext as _

from lextypedb.runtime.index_folders import folder_of
from lextypedb.runtime.inputs import noted
from lextypes.aspects import Aspect
from lextypes.errors import NotFoundError, NotReadyError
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
    follows: tuple[Aspect, ...] = ()
    """All that `build` reads of a snapshot. Those that agree in it share the index.

    With none, each snapshot has its own. Whatever else `build` reads must be part of the name.
    """

    def key(self, snapshot: Snapshot) -> str:
        """The same for just the snapshots that share this index."""
        return "/".join(self._path(snapshot).parts[-2:])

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
        return noted(Path.exists, self._path(snapshot) / "ready")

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
                # Other snapshots must not get what was built from half of this one's rows.
                if not snapshot.still_exists():
                    message = _("The snapshot was pruned while its index was being built.")
                    raise NotFoundError(message)
                (path / "ready").touch()
            path.with_suffix(".progress").unlink(missing_ok=True)
        return path

    def _path(self, snapshot: Snapshot) -> Path:
        return folder_of(snapshot, self.follows) / self.name

    def _rebuild(self, snapshot: Snapshot) -> NotReadyError:
        # It loads psutil, which would add a twentieth to the time of `lextypedb lookup`.
        from lextypedb.runtime.background import waiting_for

        message = _("The index for this is being built. Try again shortly.")
        return waiting_for(_command(str(snapshot)), message, self.progress(snapshot))


@dataclass(frozen=True)
class IndexGroup:
    """Indexes that `lextypedb index` builds together. Which they are can change at any time."""

    name: str
    members: Callable[[Snapshot], Sequence[SecondaryIndex]]

    def is_ready(self, snapshot: Snapshot) -> bool:
        return all(index.is_ready(snapshot) for index in self.members(snapshot))

    def ensure(self, snapshot: Snapshot) -> None:
        for index in self.members(snapshot):
            index.ensure(snapshot)


def build_in_background(*references: str) -> None:
    """Run `lextypedb index` for these grammars, or for all, unless it is running already."""
    from lextypedb.runtime.background import run_in_background

    run_in_background(_command(*references))


def _command(*references: str) -> tuple[str, ...]:
    # One job leaves the other cores to the pages.
    return "index", "--jobs=1", *references
