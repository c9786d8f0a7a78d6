"""Results that take too long for a request, worked out on first demand and kept with a snapshot.

Unlike an index, a record is not built by `serve` or `lextypedb index` until somebody asks for it.
"""

import json
import shutil
from collections.abc import Callable
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, Generic, TypeVar

from django.utils import translation

from lextypedb.runtime.background import waiting_for
from lextypedb.runtime.indexes import SecondaryIndex, caller_waits
from lextypedb.runtime.priority import lower_priority
from lextypedb.runtime.terminal import progress_bar
from lextypes.aspects import Aspect
from lextypes.models import Snapshot

T = TypeVar("T")
Report = Callable[[float], None]
"""Takes the share of the work that is done."""

_FILE = "record.json"
_DAMAGE = (OSError, ValueError, TypeError, KeyError)


def is_quick_to_expand(snapshot: Snapshot) -> bool:
    """Whether a request may expand all of its types."""
    return bool(snapshot.counts["types"] <= 1_500 and snapshot.counts["entries"] <= 5_000)


@dataclass(frozen=True)
class Record(Generic[T]):
    snapshot: Snapshot
    name: str
    work: Callable[[Report], T]
    """Its result is made of dataclasses and what JSON has."""
    decode: Callable[[Any], T]
    """Takes that result as JSON."""
    is_quick: bool
    """Whether the work takes about two seconds at most, which a request may spend."""
    command: tuple[str, ...]
    """The subcommand that does the work otherwise. It must take `--quiet`."""
    waiting: str
    """What a page says meanwhile."""
    follows: tuple[Aspect, ...] = ()
    """As of a `SecondaryIndex`."""

    def for_page(self) -> T:
        """The result. If it is not known and not quick, starts on it and raises NotReadyError."""
        if self.is_quick or caller_waits.get():
            return self.now()
        index = self.index()
        if index.is_ready(self.snapshot):
            folder = index.folder(self.snapshot)
            try:
                return self._read(folder)
            except _DAMAGE:
                shutil.rmtree(folder, ignore_errors=True)
        raise waiting_for(self.command, self.waiting, index.progress(self.snapshot))

    def for_command(self, task: str, quiet: bool) -> T:
        """The result, however long it takes: with a progress bar, or else at a low priority."""
        if quiet:
            lower_priority(10)
            return self.now()
        with progress_bar() as progress:
            return self.now(lambda done: progress(task, int(100 * done), 100))

    def now(self, report: Report | None = None) -> T:
        """The result, which is worked out here unless it is on record."""
        index = self.index()
        folder = index.ensure(self.snapshot, report)
        try:
            return self._read(folder)
        except _DAMAGE:
            shutil.rmtree(folder, ignore_errors=True)
            return self._read(index.ensure(self.snapshot, report))

    def index(self) -> SecondaryIndex:
        def write(snapshot: Snapshot, folder: Path, report: Report) -> None:
            # Whoever asks first must not choose the language for all who come later.
            with translation.override(None):
                (folder / _FILE).write_text(json.dumps(self.work(report), default=asdict))

        return SecondaryIndex(self.name, write, self.follows)

    def _read(self, folder: Path) -> T:
        return self.decode(json.loads((folder / _FILE).read_bytes()))
