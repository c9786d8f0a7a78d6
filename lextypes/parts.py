"""Storing the parts that snapshots share, and clearing away those that none has."""

import hashlib
from collections.abc import Callable
from contextlib import suppress

from django.db import models, transaction

from lextypes.blocks import delete_unused_blocks, pool_after
from lextypes.models import Part


def part_digest(sources: object) -> str:
    return hashlib.sha256(repr(sources).encode()).hexdigest()


def stored_part(sources: object, store: Callable[[Part], None], like: Part | None = None) -> Part:
    """The part whose rows follow from `sources`. If there is none yet, `store` writes them.

    `like` is a part that has mostly the same rows.
    """
    digest = part_digest(sources)
    if part := Part.objects.filter(digest=digest).first():
        return part
    part = Part.objects.create(pool=pool_after(like))
    store(part)
    part.digest = digest
    part.save(update_fields=["digest"])
    return part


def delete_unused_parts() -> None:
    # A part may be the last that holds another.
    while [key for key in _unused_parts() if _delete(key)]:
        pass
    delete_unused_blocks()


def _unused_parts() -> set[int]:
    unused = set(Part.objects.values_list("pk", flat=True))
    for holder in Part._meta.get_fields(include_hidden=True):
        if isinstance(holder, models.ManyToOneRel) and holder.on_delete is models.PROTECT:
            keys = holder.field.model._default_manager.values_list(holder.field.name, flat=True)
            unused.difference_update(keys)
    return unused


def _delete(key: int) -> bool:
    # Adding a dictionary does not wait for an import, and may have just taken up this part.
    with suppress(models.ProtectedError), transaction.atomic():
        for part in Part.objects.select_for_update().filter(pk=key):
            part.delete()
            return True
    return False
