"""A list of words, pasted or uploaded: one on each line, a column of a table, or a single row."""

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice

from crosslinks.readers.cells import Row, clean_cell
from crosslinks.readers.collector import Collector
from crosslinks.readers.delimited import delimited_rows
from crosslinks.readers.encodings import decode_for_language
from crosslinks.readers.records import DictionaryError, ReadOptions
from crosslinks.readers.spreadsheet import is_workbook
from crosslinks.readers.table_columns import TITLE_ROWS, WORD_HEADINGS, find_heading
from crosslinks.readers.workbook import Workbook
from lextypes.codec_names import familiar_name
from lextypes.decoding import BINARY
from lextypes.errors import LimitError
from lextypes.spelling import is_unspaced
from lextypes.wording import N_

UPLOAD_BYTES = 1_000_000
_UNPACKED_BYTES = 8 * 2**20
_MOST_ROWS = 50_000
_NUMBER = re.compile(r"[\d.,]*")


@dataclass(frozen=True, slots=True)
class WordList:
    words: Sequence[str]
    notes: Sequence[str] = ()
    """What was guessed or left out, each as a `Wording`."""


def pasted_words(text: str) -> list[str]:
    """The words of `read_pasted`."""
    return list(read_pasted(text).words)


def uploaded_words(data: bytes, file: str) -> list[str]:
    """The words of `read_uploaded`."""
    return list(read_uploaded(data, file).words)


def read_pasted(text: str) -> WordList:
    """The first cell of each line. A single line is split at commas instead."""
    lines = [line for line in re.split(r"[\r\n]", text.replace("\0", "")) if line.strip()]
    notes = []
    if len(lines) == 1:
        cells = re.split(r"[,;、，\s]" if is_unspaced(lines[0]) else r"[,;\t]", lines[0])
    else:
        rows = [line.strip().split("\t") for line in lines]
        cells = [row[0] for row in rows]
        if any(len(row) > 1 for row in rows):
            notes.append(_only_column(0))
    return WordList(list(filter(None, map(clean_cell, cells))), notes)


def read_uploaded(data: bytes, file: str, language: str = "", encoding: str = "") -> WordList:
    """The column with a heading such as `word`, or else the first that is not of numbers."""
    if len(data) > UPLOAD_BYTES:
        raise LimitError(N_("%(file)s is past the limit of 1 MB for a word list.", file=file))
    notes: list[str] = []
    if is_workbook(data):
        return WordList(_words(_sheet_rows(data, file, notes), file, notes), notes)
    text = uploaded_text(data, file, language, encoding, notes)
    lines = text.split("\n")
    filled = [line for line in lines if line.strip()]
    is_table = file.lower().endswith((".csv", ".tsv"))
    if len(filled) == 1 and not is_table:
        return WordList(pasted_words(text), notes)
    # A list of one column has no separator, and its words may have spaces or a comma.
    shares = {mark: sum(mark in line for line in filled) for mark in "\t,;|"}
    separator = max(shares, key=shares.__getitem__)
    if 2 * shares[separator] <= len(filled):
        separator = "\t"
    options = ReadOptions(separator="" if text.lower().startswith("sep=") else separator)
    collector = Collector()
    words = _words(delimited_rows(lines, file, options, collector), file, notes)
    notes += [
        N_("Line %(line)s has a stray quote or is too long. Check its words.", line=problem.line)
        for problem in collector.problems[:3]
    ]
    return WordList(words, notes)


def uploaded_text(data: bytes, file: str, language: str, encoding: str, notes: list[str]) -> str:
    """The decoded file. A guess, and any damage, is added to the notes."""
    decoded = decode_for_language(data, file, encoding, language)
    if decoded.encoding == BINARY:
        raise DictionaryError(N_("%(file)s is not text. Send a text file, CSV or xlsx.", file=file))
    name = familiar_name(decoded.encoding)
    if any(problem.code == "encoding-guessed" for problem in decoded.problems):
        notes.append(
            N_(
                "%(file)s is not UTF-8, and %(encoding)s is a guess. "
                "If the words look wrong, name the encoding.",
                file=file,
                encoding=name,
            )
        )
    if line := next((problem.line for problem in decoded.problems if problem.line), 0):
        notes.append(
            N_("Line %(line)s has bytes that are not %(encoding)s.", line=line, encoding=name)
        )
    return decoded.text


def _sheet_rows(data: bytes, file: str, notes: list[str]) -> Iterator[Row]:
    """Of the first sheet with a heading for words, or else the first with cells."""
    workbook = Workbook(io.BytesIO(data), file, Collector(), _UNPACKED_BYTES)
    starts = {name: list(islice(workbook.rows(name), TITLE_ROWS)) for name in workbook.sheets}
    filled = [name for name in starts if starts[name]]
    if not filled:
        return iter(())
    chosen = next((name for name in filled if _header(starts[name])), filled[0])
    if len(filled) > 1 or workbook.hidden:
        notes.append(N_("Only the sheet “%(sheet)s” was read.", sheet=chosen))
    return workbook.rows(chosen)


def _header(rows: Sequence[Row]) -> tuple[Row, int] | None:
    # Further down in a single column, `word` is a word.
    for place, row in enumerate(rows):
        column = find_heading(row, WORD_HEADINGS)
        if column is not None and not any(above.filled >= row.filled for above in rows[:place]):
            return row, column
    return None


def _words(rows: Iterator[Row], file: str, notes: list[str]) -> list[str]:
    start = list(islice(rows, TITLE_ROWS))
    if len(start) <= 1:
        if not start or find_heading(start[0], WORD_HEADINGS[:1]) is not None:
            notes.append(
                N_("%(file)s has no more than one row. Check that it is whole.", file=file)
            )
        return [cell for row in start for cell in row.cells if cell]
    if found := _header(start):
        header, column = found
        heading = header.cell(column)
        notes.append(N_("The words under the heading “%(heading)s” were read.", heading=heading))
        start = [row for row in start if row.line > header.line]
        return _column(
            (row for row in chain(start, rows) if row.cells != header.cells), column, file, notes
        )
    body = [row for row in start if row.filled > 1] or start
    used = sorted({place for row in body for place, cell in enumerate(row.cells) if cell})
    worded = (at for at in used if not all(_NUMBER.fullmatch(row.cell(at)) for row in body[1:]))
    return _column(chain(start, rows), next(worded, used[0]), file, notes, is_guess=True)


def _column(
    rows: Iterable[Row], column: int, file: str, notes: list[str], is_guess: bool = False
) -> list[str]:
    words: list[str] = []
    empty, has_others = [], False
    for count, row in enumerate(rows, 1):
        if count > _MOST_ROWS:
            most = f"{_MOST_ROWS:,}"
            raise LimitError(
                N_("%(file)s is past the limit of %(most)s rows.", file=file, most=most)
            )
        if word := row.cell(column):
            words += filter(None, map(str.strip, word.split("\n")))
            has_others = has_others or row.filled > 1
        else:
            empty.append(row.line)
    if is_guess and has_others:
        notes.append(_only_column(column))
    if empty:
        notes.append(
            N_(
                "Rows with nothing in that column: %(count)s, the first in line %(line)s.",
                count=len(empty),
                line=empty[0],
            )
        )
    return words


def _only_column(column: int) -> str:
    return N_(
        "Only column %(column)s was read. To choose another, upload a table in which it is "
        "headed “word”.",
        column=column + 1,
    )
