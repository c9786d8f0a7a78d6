"""Write items as an [incr tsdb()] profile, or as a skeleton that is yet to be parsed."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

from treebank.items import ItemRecord, Status
from treebank.readers.schema import escape

# The columns of today's [incr tsdb()]. `#` marks an integer, `!` a key and `~` a date.
_TABLES = {
    "item": "i-id#! i-origin i-register i-format i-difficulty# i-category i-input i-tokens i-gloss "
    "i-translation i-wf# i-length# i-comment i-author i-date~",
    "analysis": "i-id#! a-position a-instance a-category a-function a-domain a-tag a-comment",
    "phenomenon": "p-id#! p-name p-supertypes p-presupposition p-interaction p-purpose "
    "p-restrictions p-comment p-author p-date~",
    "parameter": "ip-id#! position attribute value instance pa-comment",
    "set": "s-id#! p-id#! s-author s-date~",
    "item-phenomenon": "ip-id#! i-id#! p-id#! ip-author ip-date~",
    "item-set": "i-id#! s-id#! polarity#",
    "run": "run-id#! run-comment platform protocol# tsdb application environment grammar avms# "
    "sorts# templates# lexicon# lrules# rules# user host os start~ end~ items# status",
    "parse": "parse-id#! run-id#! i-id#! ninputs# p-input ntokens# p-tokens readings# first# "
    "total# tcpu# tgc# treal# words# l-stasks# p-ctasks# p-ftasks# p-etasks# p-stasks# aedges# "
    "pedges# raedges# rpedges# tedges# eedges# ledges# sedges# redges# unifications# copies# "
    "conses# symbols# others# gcs# i-load# a-load# date~ error comment",
    "result": "parse-id#! result-id# time# r-ctasks# r-ftasks# r-etasks# r-stasks# size# "
    "r-aedges# r-pedges# derivation surface tree mrs flags",
    "rule": "parse-id#! rule filtered# executed# successes# actives# passives#",
    "output": "i-id#! o-application o-grammar o-ignore o-wf# o-gc# o-derivation o-surface o-tree "
    "o-mrs o-edges# o-user o-date~",
    "edge": "e-id#! parse-id#! e-label e-type# e-status# e-start# e-end# e-score e-daughters "
    "e-parents e-alternates",
    "tree": "parse-id#! t-version# t-active#! t-confidence# t-author t-start~ t-end~ t-comment",
    "decision": "parse-id#! t-version# d-state# d-type# d-key d-value d-start# d-end# d-date~",
    "preference": "parse-id#! t-version# result-id#",
    "update": "parse-id#! t-version# u-matches# u-mismatches# u-new# u-gin# u-gout# u-pin# "
    "u-pout# u-in# u-out#",
    "score": "parse-id#! result-id# score-start# score-end# score-id# learner rank# score",
}
_FLAGS = {"#": " :integer", "#!": " :integer :key", "~": " :date", "": " :string"}
_COLUMNS = {table: re.findall(r"([\w-]+)(\S*)", columns) for table, columns in _TABLES.items()}

Fields = Mapping[str, object]


def write_profile(folder: Path, items: Iterable[ItemRecord], skeleton: bool = False) -> None:
    """Write the tables into the folder, which is made if need be. A skeleton has only `item`.

    The first result of an item is written as its gold tree, unless the item is unverified.
    """
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "relations").write_text(_relations(), encoding="utf-8", newline="\n")
    with ExitStack() as stack:
        files = {
            table: stack.enter_context((folder / table).open("w", encoding="utf-8", newline="\n"))
            for table in (["item"] if skeleton else _TABLES)
        }
        count = 0
        for item in items:
            count += 1
            for table, fields in _rows(item):
                if table in files:
                    files[table].write(_line(table, fields))
        if not skeleton:
            run = {"run-id": 1, "protocol": 1, "application": "lextypedb", "items": count}
            files["run"].write(_line("run", run))


def profile_zip(name: str, items: Iterable[ItemRecord], skeleton: bool = False) -> bytes:
    """A zip archive that holds the profile as a folder of that name."""
    packed = io.BytesIO()
    with (
        TemporaryDirectory() as scratch,
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
    ):
        write_profile(Path(scratch), items, skeleton)
        for path in sorted(Path(scratch).iterdir()):
            archive.write(path, f"{name}/{path.name}")
    return packed.getvalue()


def _relations() -> str:
    return "\n".join(
        f"{table}:\n" + "".join(f"  {column}{_FLAGS[flags]}\n" for column, flags in columns)
        for table, columns in _COLUMNS.items()
    )


def _line(table: str, fields: Fields) -> str:
    values = (fields.get(column, -1 if "#" in flags else "") for column, flags in _COLUMNS[table])
    # The format has no escape for a carriage return, which readers take for the end of a row.
    return "@".join(escape(re.sub("\r\n?", "\n", str(value))) for value in values) + "\n"


def _rows(item: ItemRecord) -> Iterator[tuple[str, Fields]]:
    texts = {"i-input": item.text, "i-translation": item.translation, "i-comment": item.comment}
    numbers = {"i-difficulty": 1, "i-wf": item.wf, "i-length": len(item.text.split())}
    yield "item", {"i-id": item.id, **texts, **numbers}
    parse = {"parse-id": item.id, "t-version": 1}
    readings = max(item.readings, len(item.results)) if item.results else item.readings
    yield "parse", {**parse, "run-id": 1, "i-id": item.id, "readings": readings}
    accepted = () if item.status is Status.UNVERIFIED else item.results
    for result in item.results:
        texts = {"derivation": result.derivation, "tree": result.tree, "mrs": result.mrs}
        yield "result", {**parse, "result-id": result.id, **texts}
        if accepted:
            yield "preference", {**parse, "result-id": result.id}
    if accepted or item.status is Status.REJECTED:
        texts = {"t-author": item.annotator, "t-start": item.date, "t-end": item.date}
        yield "tree", {**parse, "t-active": len(accepted), **texts}
    for each in item.decisions:
        numbers = {"d-state": each.state, "d-type": each.kind, "d-start": each.start}
        texts = {"d-key": each.key, "d-value": each.value, "d-date": item.date}
        yield "decision", {**parse, **numbers, "d-end": each.end, **texts}
