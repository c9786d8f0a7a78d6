"""The stored homonyms of a lexical type."""

from lexicon.homonyms import Confusable
from lexicon.models import Confusion
from lextypes.models import Snapshot


def confusable_with(snapshot: Snapshot, name: str) -> list[Confusable]:
    """Those that matter most in the treebank first."""
    rows = Confusion.objects.within(snapshot).filter(type=name)
    return [other for row in rows for other in row.confusable()]
