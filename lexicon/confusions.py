"""The stored homonyms of a lexical type."""

from django.db.models import QuerySet

from lexicon.homonyms import Confusable
from lexicon.models import Confusion
from lextypes.models import Snapshot
from lextypes.prepared import prepared


def confusable_with(snapshot: Snapshot, name: str) -> list[Confusable]:
    """Those that matter most in the treebank first."""
    return [other for row in _stored(snapshot, name) for other in row.confusable()]


@prepared
def _stored(snapshot: Snapshot, name: str) -> QuerySet[Confusion]:
    return Confusion.objects.within(snapshot).filter(type=name)
