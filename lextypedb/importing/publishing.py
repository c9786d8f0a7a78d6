"""The end of an import: switch the one pointer, and clear away what nothing points to."""

from django.db import transaction
from django.db.models import Max

from lextypes.bulk import settle_log
from lextypes.models import Grammar, Snapshot, SourceBlob
from lextypes.parts import delete_unused_parts
from treebank.store import delete_unused_profiles


def publish(snapshot: Snapshot) -> None:
    with transaction.atomic():
        siblings = Snapshot.objects.filter(grammar=snapshot.grammar_id)
        snapshot.number = (siblings.aggregate(last=Max("number"))["last"] or 0) + 1
        snapshot.save()
        Grammar.objects.filter(name=snapshot.grammar_id).update(current=snapshot)


def clear_debris() -> None:
    """Delete what failed imports and pruned snapshots left. The caller holds the import lock."""
    for snapshot in Snapshot.objects.filter(number=None):
        snapshot.delete()
    delete_unused_parts()
    delete_unused_profiles()
    SourceBlob.objects.filter(files=None).only("digest").delete()
    settle_log()
