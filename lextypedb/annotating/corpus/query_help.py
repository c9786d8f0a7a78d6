"""The worked examples that the search page offers for each language."""

from typing import TYPE_CHECKING

from lextypedb.annotating.corpus.index import SEMANTICS, semantics_of
from lextypes.errors import NotReadyError
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot

if TYPE_CHECKING:
    from treebank.queries.worked_examples import WorkedExample


def worked_examples(snapshot: Snapshot) -> dict[str, list["WorkedExample"]]:
    """By language. The key `fingerprints` is absent until the index of semantics is built."""
    from treebank.queries.worked_examples import syntactic_examples

    examples = syntactic_examples(snapshot)
    if not SEMANTICS.is_ready(snapshot):
        return examples
    try:
        return {**examples, "fingerprints": _fingerprint_examples(snapshot)}
    except NotReadyError:
        return examples


@per_snapshot(keep=8)
def _fingerprint_examples(snapshot: Snapshot) -> list["WorkedExample"]:
    from treebank.queries.worked_examples import fingerprint_examples

    return fingerprint_examples(snapshot, semantics_of(snapshot))
