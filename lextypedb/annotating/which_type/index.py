"""The ranking model as a secondary index. NumPy is loaded only once it is used."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from lextypedb.runtime.indexes import SecondaryIndex
from lextypes.aspects import Aspect
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot

if TYPE_CHECKING:
    from treebank.tagging.model import Model


def _build(snapshot: Snapshot, folder: Path, progress: Callable[[float], None]) -> None:
    from treebank.queries.tagging import tagged_text_of, word_list_of
    from treebank.tagging.model import train

    text = tagged_text_of(snapshot)
    progress(0.3)
    train(text, word_list_of(snapshot).spellings).rounded().save(folder)


RANKING = SecondaryIndex(
    "ranking-2", _build, (Aspect.TREEBANK, Aspect.LEXICAL_TYPES, Aspect.ATTESTED)
)


@per_snapshot(keep=3, key=RANKING.key)
def model_of(snapshot: Snapshot) -> "Model":
    """Returns the ranking model. Raises NotReadyError while it is being built."""
    from treebank.tagging.model import Model

    return RANKING.load(snapshot, Model.load)
