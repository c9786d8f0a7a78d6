"""`lextypedb export --format patch`."""

from pathlib import Path

from lextypedb.developing.patches.next_import import import_command
from lextypedb.developing.patches.patch import make_patch
from lextypedb.runtime.scope import Scope
from lextypes.errors import LextypedbError
from lextypes.models import SourceFile


def export(scope: Scope, out: Path) -> str:
    """Writes the patch, and says what is in it and what is not."""
    folder = Path(scope.snapshot.folder)
    sources = SourceFile.objects.filter(snapshot=scope.snapshot).values_list("path", flat=True)
    if out.resolve() in {(folder / path).resolve() for path in sources}:
        raise LextypedbError(f"{out} is one of the grammar's own files. Give another --out.")
    patch = make_patch(scope)
    left_out = [f"Left out {each.name}: {each.reason}" for each in patch.omissions]
    out.write_bytes(patch.data)
    if patch.data:
        lines = [
            f"Wrote {out}. Docstrings: {patch.docstrings}; entries: {patch.entries}; "
            f"files: {patch.files}.",
            f"Apply it with `git apply` in {folder}, and then run there:",
            f"  {import_command(scope.snapshot)}",
        ]
    elif left_out:
        lines = [f"{out} is empty: none of the changes could be written."]
    else:
        lines = [f"{out} is empty: the grammar already says all that its docstrings can take."]
    return "\n".join([*lines, *left_out])
