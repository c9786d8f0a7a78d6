"""Writing a backup."""

import json
from collections import Counter
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from typing import Any

from django.db import connection, models, transaction
from django.utils import timezone

from lextypes.errors import LextypedbError
from lextypes.file_replacing import replacing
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
    """Returns how many records of each kind it wrote. An older file stays until this is whole."""
    counts: Counter[str] = Counter()
    # Only its owner can read the file, which holds password hashes.
    with replacing(path, mode=0o600) as draft:
        with draft.open("w", encoding="utf-8", newline="\n") as file:
            for record in _records(counts):
                print(json.dumps(record, ensure_ascii=False, default=datetime.isoformat), file=file)
        # Neither kind is ever deleted, so a home that has none is not the one that was backed up.
        for kind in ("document", "account"):
            if not counts[kind] and _has_record(path, kind):
                raise LextypedbError(
                    f"{path} is a backup with {kind}s, and this database has none, so the file "
                    "was kept. Check LEXTYPEDB_HOME and DATABASE_URL, or give another FILE."
                )
    return counts


def _has_record(path: Path, kind: str) -> bool:
    if not path.is_file():
        return False
    start = f'{{"record": "{kind}"'.encode()
    with path.open("rb") as file:
        return any(line.startswith(start) for line in file)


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
