"""Whether a snapshot has what running needs. Version 0.1.0 kept only the TDL."""

from django.utils.translation import gettext as _

from lextypes.errors import LextypedbError
from lextypes.models import Snapshot


class ImportAgainError(LextypedbError):
    """The snapshot is from before the files for running were kept."""

    old_snapshot: Snapshot | None = None


def can_run(snapshot: Snapshot) -> bool:
    return "running" in snapshot.parameters


def import_again_message() -> str:
    return _(
        "An earlier version of lextypedb made this snapshot, without the files that are needed "
        "to inflect words and to parse. Import the grammar again."
    )


def require_running(snapshot: Snapshot) -> None:
    """Raises `ImportAgainError` unless the snapshot can be run."""
    if not can_run(snapshot):
        error = ImportAgainError(import_again_message())
        error.old_snapshot = snapshot
        raise error
