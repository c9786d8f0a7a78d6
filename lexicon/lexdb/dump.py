"""A `.rev` dump: PostgreSQL's tab-separated `COPY` text, which does not name its columns."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from lexicon.lexdb.mappings import FieldMapping, companion, mappings_beside, usual_mappings
from lexicon.lexdb.table import Revision, RevisionTable
from lextypes import limits
from lextypes.discovery.files import ConfigFiles, Place
from lextypes.errors import LextypedbError
from lextypes.file_names import locate

_BUILT_IN = ("name", "userid", "modstamp", "dead")
_ESCAPE = re.compile(r"\\(.)")
_ESCAPED_SPACES = "bfnrtv"
_ADVICE = "--lexdb takes a .rev dump, or a URL such as postgresql://localhost/lexicon."


def read_dump(path: Path, files: ConfigFiles) -> RevisionTable:
    found = locate(path)
    if found is None:
        raise LextypedbError(f"There is no file {path}. {_ADVICE}")
    lines = files.read(found, limits.TDL_FILE_BYTES).split("\n")
    rows = [(number, line) for number, line in enumerate(lines, 1) if _is_row(line)]
    widths = Counter(line.count("\t") + 1 for _, line in rows if line.count("\t") >= 2)
    if not widths:
        cause = next((p.message for p in files.problems if p.severity == "error"), "")
        cause = cause or "It has no rows with tabs between their fields."
        raise LextypedbError(f"{path} is no LexDB dump. {cause} {_ADVICE}")
    width = widths.most_common(1)[0][0]
    first = next(line for _, line in rows if line.count("\t") + 1 == width).lower().split("\t")
    mappings = mappings_beside(found, files)
    if first[0] == "name" and "type" in first:
        columns = tuple(first)
        rows = [(number, line) for number, line in rows if line.lower().split("\t") != first]
    else:
        columns = _columns(first, mappings, found, files)
    mappings = mappings or usual_mappings(columns, found, files)
    used = {"name", "modstamp", "dead", *(mapping.field for mapping in mappings)}
    wanted = {index: column for index, column in enumerate(columns) if column in used}
    return RevisionTable(found, _revisions(rows, width, wanted, found, files), mappings)


def _is_row(line: str) -> bool:
    is_comment = line.startswith(";") or (line.startswith(("#", "--")) and "\t" not in line)
    return not is_comment and line.strip() not in ("", "\\.")


def _revisions(
    rows: list[tuple[int, str]], width: int, wanted: dict[int, str], path: Path, files: ConfigFiles
) -> Iterator[Revision]:
    for number, line in rows:
        values = line.split("\t", width)
        if len(line) > limits.TABLE_ROW_BYTES:
            message = f"The row is past the limit of {limits.TABLE_ROW_BYTES >> 20} MB."
        elif len(values) != width:
            message = f"The row has {line.count(chr(9)) + 1} fields, and the others {width}."
        else:
            cells = ((column, values[i].strip()) for i, column in wanted.items() if i < width)
            fields = {column: _unescaped(cell) for column, cell in cells if cell != "\\N"}
            yield Revision(number, {column: text for column, text in fields.items() if text})
            continue
        files.report("lexdb-row", Place(path, number), message, "It was left out.", "error")


def _unescaped(cell: str) -> str:
    if "\\" in cell:
        cell = _ESCAPE.sub(lambda match: " " if match[1] in _ESCAPED_SPACES else match[1], cell)
    return cell.strip()


def _columns(
    row: Sequence[str], mappings: Sequence[FieldMapping], path: Path, files: ConfigFiles
) -> tuple[str, ...]:
    """The names of the dump's columns, from whichever description has as many as a row."""
    fld = companion(path, ".fld", files)
    listed = _first_words(files.read(fld)) if fld else ()
    # Only a LexDB for several users keeps dead entries, and says so in its fourth column.
    has_dead = len(row) > 3 and row[3] in ("t", "f", "true", "false", "0", "1")
    built_in = _BUILT_IN if has_dead else _BUILT_IN[:3]
    expected = listed if listed[:1] == ("name",) else built_in + listed
    if listed and len(expected) == len(row):
        return expected
    for described in _other_descriptions(path, files):
        if len(described) == len(row):
            return described
    essential = {mapping.field for mapping in mappings if mapping.is_orthography} | {"type"}
    if fld is None or not listed:
        message = "No .fld file names the dump's columns."
        expected = (*built_in, "type", min(essential - {"type"}, default="orthography"))
    else:
        message = f"The rows have {len(row)} fields, but {files.name(fld)} makes {len(expected)}."
    action = "Only names, types and orthography were read. List every column in a .fld file."
    files.report("lexdb-columns", Place(path), message, action, "error")
    sure = {*_BUILT_IN, *essential, "orth", "orthography"}
    return tuple(column if column in sure else "" for column in expected)


def _other_descriptions(path: Path, files: ConfigFiles) -> Iterator[tuple[str, ...]]:
    """A single user's LexDB has no use for its `.fld`, and is described by its SQL or README."""
    for name in ("su-init.sql", "README"):
        if described := locate(path.parent / name):
            text = files.read(described)
            for block in re.finditer(r"^[ \t]*name\b.*(?:\n[ \t]*[\w\"-].*)+", text, re.M):
                names = _first_words(block[0])
                yield names[: names.index("primary")] if "primary" in names else names


def _first_words(text: str) -> tuple[str, ...]:
    return tuple(re.findall(r'^[ \t]*"?(\w+)', text.lower(), re.M))
