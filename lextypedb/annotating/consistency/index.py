"""The likely slips as a secondary index. NumPy is loaded only once it is used."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from lextypedb.runtime.indexes import SecondaryIndex
from lextypes.aspects import Aspect
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot

if TYPE_CHECKING:
    from treebank.tagging.slips import Slips


def _build(snapshot: Snapshot, folder: Path, progress: Callable[[float], None]) -> None:
    from treebank.queries.tagging import tagged_text_of, word_list_of
    from treebank.tagging.slips import find_slips

    find_slips(tagged_text_of(snapshot), word_list_of(snapshot).spellings, progress).save(folder)


SLIPS = SecondaryIndex("slips-2", _build, (Aspect.TREEBANK, Aspect.LEXICAL_TYPES, Aspect.ATTESTED))


@per_snapshot(keep=3, key=SLIPS.key)
def slips_of(snapshot: Snapshot) -> "Slips":
    """Returns the likely slips. Raises NotReadyError while their index is being built."""
    from treebank.tagging.slips import Slips

    return SLIPS.load(snapshot, Slips.load)
