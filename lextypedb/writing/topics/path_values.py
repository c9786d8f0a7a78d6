"""The value that each lexical type inherits at a feature path.

Expanding all the types takes seconds, so each path's values are kept in a file. `lextypedb index`
writes those by which topics select, and a page that needs another adds it.
"""

import json
import secrets
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from pathlib import Path

from django.db.models import Q

from lextypedb.runtime.indexes import SecondaryIndex
from lextypedb.runtime.work_limit import check_work
from lextypedb.writing.topics.remembered import remembered
from lextypedb.writing.topics.topic import all_topics
from lextypes.aspects import Aspect
from lextypes.catalogue import catalogue_of
from lextypes.models import Definition, Kind, Snapshot, Stated
from lextypes.snapshot_cache import per_snapshot
from wiki.subjects import digest

Values = Mapping[str, str]

# A page that needs only so many types does not wait for all the others.
_FEW = 100


def type_values(snapshot: Snapshot, path: str, names: Collection[str]) -> Values:
    """Returns the value at the path for each of these lexical types that has it."""
    if not names or not may_occur(snapshot, path):
        return {}
    known = _known(snapshot)
    if path not in known and INDEX.is_ready(snapshot):
        with suppress(OSError, ValueError):
            known[path] = dict(json.loads(_file(INDEX.folder(snapshot), path).read_bytes()))
    if path in known:
        return known[path]
    if len(names) <= _FEW:
        return {name: value_at(snapshot, name, path) for name in names}
    with suppress(OSError):
        _write(snapshot, path, INDEX.ensure(snapshot))
    return _computed(snapshot, path)


def value_at(snapshot: Snapshot, subject: str | Stated, path: str) -> str:
    """Returns the value at the path in an entry or named type; "" if it lacks the path."""
    from lextypes.expansion import values_at

    check_work()
    if not may_occur(snapshot, path):
        return ""
    return values_at(snapshot, subject, [tuple(path.split("."))])[0]


@per_snapshot(keep=8)
def _known(snapshot: Snapshot) -> dict[str, Values]:
    return {}


def _computed(snapshot: Snapshot, path: str) -> Values:
    known = _known(snapshot)
    if path not in known:
        names = catalogue_of(snapshot).lexical_types
        known[path] = {name: value_at(snapshot, name, path) for name in names}
    return known[path]


@remembered
def may_occur(snapshot: Snapshot, path: str) -> bool:
    """False if no type's TDL mentions the path's last feature. Then none needs expanding."""
    feature = path.rpartition(".")[2]
    spelled = Q(text__icontains=feature) | Q(other_statements__icontains=feature)
    rows = Definition.objects.of(snapshot, Kind.TYPE).filter(spelled)
    # SQLite ignores the case of ASCII letters only.
    return not feature.isascii() or rows.exists()


def _file(folder: Path, path: str) -> Path:
    return folder / f"{digest(path)}.json"


def _write(snapshot: Snapshot, path: str, folder: Path) -> None:
    values = _computed(snapshot, path)
    if snapshot.still_exists():
        draft = folder / f"{secrets.token_hex(8)}.new"
        draft.write_text(json.dumps(values))
        draft.replace(_file(folder, path))


def _build(snapshot: Snapshot, folder: Path, progress: Callable[[float], None]) -> None:
    topics = all_topics(snapshot.grammar_id)
    paths = {path for topic in topics for path in topic.fields.selecting_paths}
    for done, path in enumerate(paths, 1):
        if may_occur(snapshot, path):
            _write(snapshot, path, folder)
        progress(done / len(paths))


INDEX = SecondaryIndex("topics", _build, (Aspect.GRAMMAR, Aspect.LEXICAL_TYPES))
