"""The command that takes a patched grammar in again."""

import shlex
from dataclasses import replace
from pathlib import Path

from lextypedb.importing.request import ImportRequest
from lextypes.models import Snapshot


def import_command(snapshot: Snapshot) -> str:
    """Returns the command, with all its options, that imports the grammar from its folder."""
    request = ImportRequest(**snapshot.arguments)
    source, folder = Path(request.source), Path(snapshot.folder)
    below = source.relative_to(folder) if source.is_relative_to(folder) else source
    # The address of a live LexDB is not stored, as it may hold a password.
    lexdb = "URL" if "://" in (request.lexdb or "") else request.lexdb
    *options, source_argument = replace(request, source=str(below), lexdb=lexdb).arguments()
    return shlex.join(["lextypedb", "import", source_argument, *options])
