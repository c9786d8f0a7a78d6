"""Parsing the items of a skeleton or profile into a new [incr tsdb()] profile."""

import os
import tempfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import TextIO

from lextypedb import __version__
from lextypedb.reference.parse.items import ParsedItem
from lextypedb.reference.parse.profile_schema import ITEM_TABLES, RELATIONS, SCHEMA
from lextypedb.runtime.outputs import check_output
from lextypes.errors import LextypedbError
from lextypes.models import Snapshot
from treebank.readers.schema import escape, schema_file, unescape
from treebank.readers.tables import ProfileTables

Row = Mapping[str, object]


class Skeleton:
    """The tables of a profile that describe its items, with their fields still escaped."""

    def __init__(self, folder: Path) -> None:
        if not schema_file(folder):
            raise LextypedbError(f"{folder} is no skeleton or profile: it has no relations file.")
        tables = ProfileTables(folder)
        self.tables = {name: list(_rows(tables, name)) for name in ITEM_TABLES}
        # Parsing only the rows that could be read would lose items without a trace.
        for problem in tables.problems:
            if problem.severity == "error":
                place = f"{folder / problem.file}:{problem.line}"
                raise LextypedbError(f"{place}: {problem.message} Nothing was written.")
        if not self.tables["item"]:
            raise LextypedbError(f"{folder} has no items.")
        self.ids = [int(row["i-id"]) for row in self.tables["item"]]
        self.texts = [unescape(row["i-input"]) for row in self.tables["item"]]
        if len(set(self.ids)) < len(self.ids):
            twice = Counter(self.ids).most_common(1)[0][0]
            raise LextypedbError(f"{folder / 'item'}: two items have the i-id {twice}.")


def check_new_profile(out: Path) -> None:
    """Raises unless the folder is new or empty, since a profile may hold someone's annotations."""
    check_output(out)
    if out.exists() and (not out.is_dir() or any(out.iterdir())):
        raise LextypedbError(f"{out} is there already. Give a new or empty folder.")


def write_profile(
    out: Path, snapshot: Snapshot, skeleton: Skeleton, items: Iterable[ParsedItem]
) -> Counter[str]:
    """Returns how many items have each status. The folder appears only once it is whole."""
    statuses: Counter[str] = Counter()
    started = _now()
    with _new_tables(out) as add:
        for table, rows in skeleton.tables.items():
            for row in rows:
                add(table, row)
        for number, item in zip(skeleton.ids, items, strict=True):
            statuses[item.status] += 1
            add("parse", _parse_row(number, item))
            for rank, result in enumerate(item.results):
                texts = {"derivation": escape(result.derivation), "mrs": escape(result.mrs)}
                flags = f"((:ascore . {result.score:.6f}))"
                add("result", {"parse-id": number, "result-id": rank, "flags": flags, **texts})
        add("run", {**_run_row(snapshot), "start": started, "items": len(skeleton.ids)})
    return statuses


def _rows(tables: ProfileTables, table: str) -> Iterator[dict[str, str]]:
    keys = ("i-id", "i-input") if table == "item" else ()
    others = [name for name in SCHEMA[table] if name not in keys]
    for fields in tables.rows(table, keys, others) if keys or table in tables.schema else ():
        if not keys or tables.identifier(fields[0], "i-id") is not None:
            given = zip((*keys, *others), fields, strict=True)
            yield {name: field for name, field in given if name in tables.schema[table]}


@contextmanager
def _new_tables(out: Path) -> Iterator[Callable[[str, Row], None]]:
    target = Path(os.path.realpath(out))
    target.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=target.parent, prefix=".lextypedb-") as beside:
        (draft := Path(beside, "profile")).mkdir()
        (draft / "relations").write_text(RELATIONS, encoding="utf-8")
        with ExitStack() as stack:
            files: dict[str, TextIO] = {
                name: stack.enter_context((draft / name).open("w", encoding="utf-8", newline=""))
                for name in SCHEMA
            }

            def add(table: str, row: Row) -> None:
                fields = (str(row.get(name, empty)) for name, empty in SCHEMA[table].items())
                files[table].write("@".join(fields) + "\n")

            yield add
        if target.exists():
            target.rmdir()
        draft.rename(target)


def _parse_row(number: int, item: ParsedItem) -> Row:
    is_undecided = item.status == "limit" and not item.results
    return {
        "parse-id": number,
        "run-id": 0,
        "i-id": number,
        "readings": -1 if is_undecided else item.readings,
        "total": item.milliseconds,
        "tcpu": item.milliseconds,
        "pedges": item.edges,
        "unifications": item.unifications,
        "date": _now(),
        "error": escape(item.message or _gap(item.unknown)),
        "comment": "" if item.exact else '(:readings . "upper bound")',
    }


def _gap(words: Sequence[str]) -> str:
    return f"lexical gap: {', '.join(words)}" if words else ""


def _run_row(snapshot: Snapshot) -> Row:
    counts = snapshot.counts
    return {
        "run-id": 0,
        "protocol": 1,
        "application": f"lextypedb {__version__}",
        "grammar": escape(snapshot.version or str(snapshot)),
        "avms": counts["types"],
        "lexicon": counts["entries"],
        "lrules": counts["lexical_rules"],
        "rules": counts["rules"],
        "end": _now(),
        "status": "complete",
    }


def _now() -> str:
    return datetime.now(UTC).strftime("%d-%m-%Y %H:%M:%S")
