"""The secondary index of the gold MRSs. NumPy is loaded only once it is used."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from lextypedb.runtime.indexes import SecondaryIndex
from lextypes.aspects import Aspect
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot

if TYPE_CHECKING:
    from treebank.queries.predicates import Predicates
    from treebank.search.semantics import Semantics


def _build(snapshot: Snapshot, folder: Path, progress: Callable[[float], None]) -> None:
    from treebank.queries.corpus import build_semantics

    build_semantics(snapshot, folder, progress)


SEMANTICS = SecondaryIndex("semantics", _build, (Aspect.TREEBANK, Aspect.USED_PREDICATES))


@per_snapshot(keep=3)
def predicates_of(snapshot: Snapshot) -> "Predicates":
    """Returns the index of predicates. Raises NotReadyError while it is being built."""
    from treebank.queries.predicates import Predicates

    return Predicates(snapshot, semantics_of(snapshot))


@per_snapshot(keep=3, key=SEMANTICS.key)
def semantics_of(snapshot: Snapshot) -> "Semantics":
    from treebank.search.semantics import Semantics

    return SEMANTICS.load(snapshot, Semantics.load)
