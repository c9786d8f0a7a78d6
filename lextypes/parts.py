"""Storing the parts that snapshots share, and clearing away those that none has."""

import hashlib
from collections.abc import Callable

from lextypes.models import Part, Snapshot


def stored_part(sources: object, store: Callable[[Part], None]) -> Part:
    """The part whose rows follow from `sources`. If there is none yet, `store` writes them."""
    digest = hashlib.sha256(repr(sources).encode()).hexdigest()
    if part := Part.objects.filter(digest=digest).first():
        return part
    part = Part.objects.create()
    store(part)
    part.digest = digest
    part.save()
    return part


def delete_unused_parts() -> None:
    used = {key for keys in Snapshot.objects.values_list("lexicon", "usage") for key in keys}
    for part in Part.objects.all():
        if part.pk not in used:
            part.delete()
