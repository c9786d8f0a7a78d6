"""`lextypedb export --format patch`."""

from pathlib import Path

from lextypedb.developing.patches.next_import import import_command
from lextypedb.developing.patches.patch import make_patch
from lextypedb.runtime.scope import Scope
from lextypes.file_replacing import replacing


def export(scope: Scope, out: Path) -> str:
    """Writes the patch, and says what is in it and what is not."""
    folder = Path(scope.snapshot.folder)
    patch = make_patch(scope)
    left_out = [f"Left out {each.name}: {each.reason}" for each in patch.omissions]
    with replacing(out) as draft:
        draft.write_bytes(patch.data)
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
