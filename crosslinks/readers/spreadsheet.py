"""The cells of a table, from delimited text or a workbook, as spreadsheets save them."""

import io

from crosslinks.readers import limits
from crosslinks.readers.cells import Row, clean_cell
from crosslinks.readers.collector import Collector
from crosslinks.readers.delimited import SAMPLE_LINES, delimited_rows
from crosslinks.readers.records import ReadOptions
from crosslinks.readers.workbook import Workbook

__all__ = ["SAMPLE_LINES", "Row", "clean_cell", "is_workbook", "text_rows", "workbook_sheets"]

WORKBOOK_BYTES = limits.FILE_BYTES


def is_workbook(start: bytes) -> bool:
    """Whether the bytes open a zip archive, as xlsx does, or the container of Excel 97."""
    return start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def text_rows(text: str, file: str, separator: str = "") -> list[Row]:
    """All of `delimited_rows` at once, for a small table."""
    options = ReadOptions(separator=separator)
    return list(delimited_rows(text.split("\n"), file, options, Collector()))


def workbook_sheets(data: bytes, file: str) -> dict[str, list[Row]]:
    """The rows that are not blank, for each visible sheet of a small workbook that has any."""
    workbook = Workbook(io.BytesIO(data), file, Collector())
    return {name: rows for name in workbook.sheets if (rows := list(workbook.rows(name)))}
