"""A LexDB's table of revisions, wherever it came from."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import lru_cache
from pathlib import Path

from lexicon.lexdb.mappings import FieldMapping
from lextypes.spelling import fold_name

_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec"
# As `date` prints it: `Tue Nov 18 11:26:49 JST 2008`.
_UNIX_DATE = re.compile(r"\w{3} (\w{3}) +(\d\d?) (\d\d:\d\d:\d\d)(?: \S+)? (\d{4})")


@dataclass(frozen=True, slots=True)
class Revision:
    line: int
    fields: Mapping[str, str]
    """By column, without those that are null or empty."""

    @property
    def is_dead(self) -> bool:
        return self.fields.get("dead", "").lower() in ("t", "true", "1")


@dataclass(frozen=True, slots=True)
class RevisionTable:
    path: Path
    """The dump, or the file name under which a database's entries are shown."""
    revisions: Iterable[Revision]
    mappings: tuple[FieldMapping, ...]


def current_revisions(revisions: Iterable[Revision]) -> list[Revision]:
    """The latest revision of each entry that is not dead, by line.

    Where two have the same time, or one that cannot be read, the later line counts.
    """
    latest: dict[str, Revision] = {}
    for revision in revisions:
        name = fold_name(revision.fields.get("name", "")) or f"line {revision.line}"
        if name not in latest or not _is_older(revision, latest[name]):
            latest[name] = revision
    living = (revision for revision in latest.values() if not revision.is_dead)
    return sorted(living, key=lambda revision: revision.line)


def _is_older(revision: Revision, other: Revision) -> bool:
    first, second = (_time(each.fields.get("modstamp", "")) for each in (revision, other))
    return first is not None and second is not None and first < second


@lru_cache(maxsize=4096)
def _time(stamp: str) -> datetime | None:
    if (date := _UNIX_DATE.fullmatch(stamp)) and date[1].lower() in _MONTHS:
        month = _MONTHS.index(date[1].lower()) // 4 + 1
        stamp = f"{date[4]}-{month:02}-{date[2]:0>2} {date[3]}"
    try:
        time = datetime.fromisoformat(stamp)
    except ValueError:
        return None
    return time if time.tzinfo else time.replace(tzinfo=UTC)
