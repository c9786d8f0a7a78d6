"""Whether an import would read just what an earlier one did."""

import hashlib
import os
from collections.abc import Iterable
from pathlib import Path

from lextypedb import __version__
from lextypedb.importing.request import Inputs
from lextypes.limits import TDL_FILE_BYTES
from lextypes.models import Snapshot, SourceFile, StoredProblem

READER_VERSION = __version__, 2
"""Raise the number when a reader is corrected, so that unchanged files are read again."""

# After one of these, a file that was not read then may be there to read now.
_UNREAD = ("missing-file", "unreadable-file", "file-refused", "file-case", "tdl-limit")


def fingerprint(inputs: Inputs, files: Iterable[tuple[str, str]]) -> str:
    """A hash of the inputs and of each file's path and digest, wherever the folder is."""
    layout = inputs.layout
    parts = (
        READER_VERSION,
        inputs.encoding,
        layout.entry_point,
        layout.settings,
        layout.metadata,
        layout.version,
        layout.problems,
        [(os.path.relpath(step.path, layout.folder), step.environment) for step in layout.steps],
        [os.path.relpath(path, layout.folder) for path in layout.label_files],
        layout.rule_heads_file and _digest(layout.rule_heads_file),
        [(profile.name, profile.digest) for profile in inputs.treebank.profiles],
        inputs.treebank.problems,
        sorted(files),
    )
    return hashlib.sha256(repr(parts).encode()).hexdigest()


def is_plainly_unchanged(inputs: Inputs, snapshot: Snapshot) -> bool:
    """Decides without parsing: files that are the same include the same files."""
    if StoredProblem.objects.filter(snapshot=snapshot, code__in=_UNREAD).exists():
        return False
    paths = SourceFile.objects.filter(snapshot=snapshot).values_list("path", flat=True)
    files = [(path, _digest(inputs.layout.folder / path)) for path in paths]
    return fingerprint(inputs, files) == snapshot.fingerprint


def _digest(path: Path) -> str:
    try:
        if not path.is_file() or path.stat().st_size > TDL_FILE_BYTES:
            return ""
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return ""
