"""A list of words, pasted or uploaded: one on each line, or a column of a table."""

import re
from collections.abc import Sequence

from crosslinks.readers.records import DictionaryError
from crosslinks.readers.spreadsheet import (
    Row,
    clean_cell,
    is_workbook,
    text_rows,
    workbook_sheets,
)
from crosslinks.readers.table_columns import TITLE_ROWS, WORD_HEADINGS, find_heading
from lextypes.decoding import BINARY, decode
from lextypes.errors import LimitError
from lextypes.spelling import is_unspaced
from lextypes.wording import N_

UPLOAD_BYTES = 1_000_000


def pasted_words(text: str) -> list[str]:
    """The first cell of each line. A single line is split at commas instead."""
    lines = [line for line in re.split(r"[\r\n]", text.replace("\0", "")) if line.strip()]
    if len(lines) == 1:
        cells = re.split(r"[,;、，\s]" if is_unspaced(lines[0]) else r"[,;\t]", lines[0])
    else:
        cells = [line.strip().split("\t")[0] for line in lines]
    return list(filter(None, map(clean_cell, cells)))


def uploaded_words(data: bytes, file: str) -> list[str]:
    """The column with a heading such as `word`, or else the first."""
    if len(data) > UPLOAD_BYTES:
        raise LimitError(N_("%(file)s is past the limit of 1 MB for a word list.", file=file))
    if is_workbook(data):
        return _column(next(iter(workbook_sheets(data, file).values()), []))
    decoded = decode(data, file)
    if decoded.encoding == BINARY:
        raise DictionaryError(N_("%(file)s is not text. Send a text file, CSV or xlsx.", file=file))
    if not file.lower().endswith((".csv", ".tsv")):
        return pasted_words(decoded.text)
    # A list of one column has no separator, and its words may have spaces.
    return _column(text_rows(decoded.text, file, max("\t,;", key=decoded.text.count)))


def _column(rows: Sequence[Row]) -> list[str]:
    # Further down in a single column, `word` is a word.
    for place, row in enumerate(rows[:TITLE_ROWS]):
        column = find_heading(row, WORD_HEADINGS)
        if column is not None and not any(above.filled >= row.filled for above in rows[:place]):
            return [word for below in rows[place + 1 :] if (word := below.cell(column))]
    return [next(filter(None, row.cells)) for row in rows]
