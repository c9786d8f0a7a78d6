"""Sentences to offer on an empty parse page."""

from django.db.models.functions import Length

from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot
from lextypes.spelling import is_unspaced
from treebank.models import Item

_SHOWN = 5
_LOOKED_AT = 100


@per_snapshot(keep=8)
def starting_sentences(snapshot: Snapshot) -> list[str]:
    """A few short sentences with gold trees, whose entries the lexicon still has."""
    items = Item.objects.of(snapshot).with_trees().filter(wf=1).annotate(size=Length("text"))
    found: list[str] = []
    # Transcripts of speech start in lower case, and are full of fragments.
    written = items.filter(size__gte=10, size__lte=32).exclude(text__regex="^[a-z]").order_by("pk")
    for item in written[:_LOOKED_AT] or items.order_by("pk")[:_LOOKED_AT]:
        tree = item.tree()
        names = {token.entry for token in tree.tokens} if tree else set()
        if names and item.entries(snapshot).values("name").distinct().count() == len(names):
            # A treebank of Japanese has its words cut, which nobody needs to do for the parser.
            joined = "".join(item.text.split())
            found.append(joined if is_unspaced(joined) else item.text)
        if len(found) == _SHOWN:
            break
    return list(dict.fromkeys(found))
