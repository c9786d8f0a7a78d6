"""Secondary indexes: caches in the data folder that any host can rebuild from the database."""

import shutil
import subprocess
import threading
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from django.conf import settings
from django.utils.translation import gettext as _

from lextypedb.subcommand import start_subcommand
from lextypes.errors import NotReadyError
from lextypes.models import Snapshot


@dataclass(frozen=True)
class SecondaryIndex:
    name: str
    """Also that of its folder. A new format takes a new name, such as `ranking-2`."""
    build: Callable[[Snapshot, Path, Callable[[float], None]], None]
    """Fills an empty folder, and reports its progress from 0 to 1."""

    def folder(self, snapshot: Snapshot) -> Path:
        """Where the finished index is. If there is none, starts on it and raises NotReadyError."""
        if not self.is_ready(snapshot):
            raise self._rebuild(snapshot)
        return self._path(snapshot)

    def damaged(self, snapshot: Snapshot) -> NotReadyError:
        """Throw away an index that cannot be read and start anew. The error is for raising."""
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
        return _root() / snapshot.token / self.name

    def _rebuild(self, snapshot: Snapshot) -> NotReadyError:
        build_in_background(str(snapshot))
        message = _("The index for this is being built. Try again shortly.")
        return NotReadyError(message, self.progress(snapshot))


def _root() -> Path:
    return Path(settings.DATA_HOME, "indexes")


def remove_unused_indexes() -> None:
    """Delete the indexes of snapshots that are gone."""
    folders = list(_root().glob("*"))
    tokens = set(Snapshot.objects.values_list("token", flat=True))
    for folder in folders:
        if folder.name not in tokens:
            shutil.rmtree(folder, ignore_errors=True)


_builders: dict[tuple[str, ...], subprocess.Popen[bytes]] = {}
_starting = threading.Lock()


def build_in_background(*references: str) -> None:
    """Run `lextypedb index` for these grammars, or for all, unless that is running already."""
    if not settings.BACKGROUND_INDEXING:
        return
    with _starting:
        running = _builders.get(references)
        if running is None or running.poll() is not None:
            # One job leaves the other cores to the pages.
            _builders[references] = start_subcommand("index", "--quiet", "--jobs=1", *references)
