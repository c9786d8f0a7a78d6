"""`lextypedb export --format patch`."""

from pathlib import Path

from lextypedb.developing.patches.next_import import import_command
from lextypedb.developing.patches.patch import make_patch
from lextypedb.runtime.home import data_home
from lextypedb.runtime.scope import Scope
from lextypes.file_replacing import replacing
from lextypes.models import Snapshot


def export(scope: Scope, out: Path) -> str:
    """Writes the patch, and says what is in it and what is not."""
    patch = make_patch(scope)
    left_out = [f"Left out {each.name}: {each.reason}" for each in patch.omissions]
    with replacing(out) as draft:
        draft.write_bytes(patch.data)
    if patch.data:
        lines = [
            f"Wrote {out}. Docstrings: {patch.docstrings}; entries: {patch.entries}; "
            f"files: {patch.files}.",
            _next_step(scope.snapshot),
        ]
    elif left_out:
        lines = [f"{out} is empty: none of the changes could be written."]
    else:
        lines = [f"{out} is empty: the grammar already says all that its docstrings can take."]
    return "\n".join([*lines, *left_out])


def _next_step(snapshot: Snapshot) -> str:
    folder = Path(snapshot.folder)
    # The next fetch would undo whatever was applied to our own clone.
    if folder.resolve().is_relative_to(data_home().resolve() / "clones"):
        return "Apply it with `git apply` in your own clone, push it, and import the URL again."
    command = import_command(snapshot)
    return f"Apply it with `git apply` in {folder}, and then run there:\n  {command}"
