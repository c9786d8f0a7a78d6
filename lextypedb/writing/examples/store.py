"""The trials of a snapshot's examples, kept beside its indexes.

Unlike an index the file grows, a line of JSON for each trial: pages show what is known so far, and
the wiki adds examples at any time. A later line for a case replaces an earlier one.
"""

import json
import threading
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path

from lextypedb.runtime.index_folders import folder_of
from lextypedb.runtime.inputs import noted
from lextypedb.writing.examples.trials import Case, Trial
from lextypes.aspects import Aspect
from lextypes.caches import kept
from lextypes.models import Snapshot
from treebank.highlights import Span

TRIALS_FOLLOW = Aspect.GRAMMAR, Aspect.ENTRIES, Aspect.TREEBANK


def known_trials(snapshot: Snapshot) -> Mapping[Case, Trial]:
    shared, own = map(_read, _paths(snapshot))
    return {**own, **shared} if own else shared


def add_trials(snapshot: Snapshot, trials: Mapping[Case, Trial]) -> None:
    """Any number of processes may add at once, since each appends in one write."""
    if snapshot.still_exists():
        shared, own = _paths(snapshot)
        _append(shared, {case: each for case, each in trials.items() if each.status != "fault"})
        _append(own, {case: each for case, each in trials.items() if each.status == "fault"})


def _read(path: Path) -> Mapping[Case, Trial]:
    noted(_size, path)
    return _reader_of(path).read(path)


def _size(path: Path) -> int:
    try:
        return path.stat().st_size
    except OSError:
        return 0


def _append(path: Path, trials: Mapping[Case, Trial]) -> None:
    if lines := "".join(f"{json.dumps([case, asdict(each)])}\n" for case, each in trials.items()):
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("ab", buffering=0) as file:
            # The first newline ends whatever a killed process left unfinished.
            file.write(f"\n{lines}".encode())


def _paths(snapshot: Snapshot) -> tuple[Path, Path]:
    """Snapshots that parse alike share their trials, but for faults, which may give a line."""
    shared = folder_of(snapshot, TRIALS_FOLLOW) / "examples.jsonl"
    return shared, folder_of(snapshot) / "faults.jsonl"


class _Reader:
    """Reads only what has been added since it last looked."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._trials: dict[Case, Trial] = {}
        self._position = 0

    def read(self, path: Path) -> Mapping[Case, Trial]:
        with self._lock:
            try:
                with path.open("rb") as file:
                    if file.seek(0, 2) < self._position:
                        self._trials, self._position = {}, 0
                    file.seek(self._position)
                    added = file.read().rpartition(b"\n")[0]
            except OSError:
                self._trials, self._position, added = {}, 0, b""
            if added:
                self._position += len(added) + 1
                self._trials = self._trials | _decode(added)
            return self._trials


@kept(16)
def _reader_of(path: Path) -> _Reader:
    return _Reader()


def _decode(lines: bytes) -> dict[Case, Trial]:
    """A damaged line is passed over, so its example is tried again."""
    trials = {}
    for line in filter(None, lines.split(b"\n")):
        with suppress(ValueError, TypeError, KeyError):
            case, fields = json.loads(line)
            fields["marks"] = [Span(**span) for span in fields["marks"]]
            fields |= {key: tuple(each) for key, each in fields.items() if isinstance(each, list)}
            trials[Case(*case)] = Trial(**fields)
    return trials
