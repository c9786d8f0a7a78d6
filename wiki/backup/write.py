"""Writing a backup."""

import json
import os
import tempfile
from collections import Counter
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from typing import Any

from django.db import connection, models, transaction
from django.utils import timezone

from lextypes.models import Grammar
from wiki.backup.records import FORMAT, RECORDS, VERSION
from wiki.models import Account, ApiToken, Document, Revision

MODELS: dict[str, type[models.Model]] = {
    "grammar": Grammar,
    "account": Account,
    "token": ApiToken,
    "document": Document,
    "revision": Revision,
}


def write_backup(path: Path) -> Counter[str]:
    """How many records of each kind it has. An older file there stays until this one is whole."""
    counts: Counter[str] = Counter()
    # Only its owner can read the file, which holds password hashes.
    descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
    try:
        with os.fdopen(descriptor, "w", encoding="utf-8", newline="\n") as file:
            for record in _records(counts):
                print(json.dumps(record, ensure_ascii=False, default=datetime.isoformat), file=file)
            file.flush()
            os.fsync(descriptor)
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)
    return counts


def _records(counts: Counter[str]) -> Iterator[dict[str, Any]]:
    yield {"format": FORMAT, "version": VERSION, "created": timezone.now()}
    is_outermost = not connection.in_atomic_block
    # All the tables are read as they were at one moment.
    with transaction.atomic():
        if connection.vendor == "postgresql" and is_outermost:
            with connection.cursor() as cursor:
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        for kind, fields in RECORDS.items():
            for row in MODELS[kind]._default_manager.order_by("pk").values(*fields).iterator():
                counts[kind] += 1
                yield {"record": kind, **row}
    yield {"record": "end", "count": counts.total()}
