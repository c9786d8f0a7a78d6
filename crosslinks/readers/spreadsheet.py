"""The cells of a table, from delimited text or a workbook, as spreadsheets save them."""

import csv
import io
import re
import unicodedata
import warnings
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from xml.etree.ElementTree import ParseError

from crosslinks.readers.records import DictionaryError
from lextypes.errors import LimitError
from lextypes.limits import TABLE_ROW_BYTES

WORKBOOK_BYTES = 1024 * 1024 * 1024
SAMPLE_LINES = 200
# zipfile answers an encrypted or oddly packed member with a RuntimeError.
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError),
    *(ParseError, LookupError, TypeError, ValueError),
)
_SEPARATORS = ("\t", ",", ";", "|", "，", "、", ":", " ")
_SEPARATOR_NAMES = {"tab": "\t", "\\t": "\t", "space": " "}
_EXCEL_HINT = re.compile(r'"?sep=(.)"?[ \t,;]*\n', re.IGNORECASE)
_TEXT_FORMULA = re.compile(r'="([^"]*)"')


@dataclass(frozen=True, slots=True)
class Row:
    line: int
    cells: tuple[str, ...]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    @property
    def filled(self) -> int:
        return sum(map(bool, self.cells))


def is_workbook(start: bytes) -> bool:
    """Whether the bytes open a zip archive, as xlsx does, or the container of Excel 97."""
    return start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def clean_cell(value: object) -> str:
    """The cell's text, without the padding and the invisible marks that editing leaves."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    text = "" if value is None else str(value)
    text = unicodedata.normalize("NFC", text.replace("\xa0", " ").strip().strip("\ufeff\u200b\x1a"))
    return formula[1] if (formula := _TEXT_FORMULA.fullmatch(text)) else text.strip()


def text_rows(text: str, file: str, separator: str = "") -> list[Row]:
    """The rows that are not blank. The separator is the one that splits lines most evenly."""
    if hint := _EXCEL_HINT.match(text):
        separator, text = separator or hint[1], text[hint.end() - 1 :]
    separator = _SEPARATOR_NAMES.get(separator.lower(), separator) or _detect_separator(text)
    if len(separator) != 1 or separator in '"\r\n':
        raise DictionaryError("--separator takes one character, or the word tab or space.")
    if separator == " ":
        text = re.sub(r"(?m)^ +", "", text)
    csv.field_size_limit(max(csv.field_size_limit(), TABLE_ROW_BYTES))
    try:
        return list(_parse(text, file, separator, quoted=True))
    except DictionaryError:
        # Programs that write tab-separated text seldom quote, so there a quote may be a word.
        if separator != "\t":
            raise
        return list(_parse(text, file, separator, quoted=False))


def _parse(text: str, file: str, separator: str, quoted: bool) -> Iterator[Row]:
    if separator not in " \t":
        text = re.sub(
            rf'(?m)(?<=[^"{re.escape(separator)}]") +(?={re.escape(separator)}|$)', "", text
        )
    reader = csv.reader(
        io.StringIO(text),
        delimiter=separator,
        quoting=csv.QUOTE_MINIMAL if quoted else csv.QUOTE_NONE,
        skipinitialspace=True,
        strict=True,
    )
    line = 1
    try:
        for cells in reader:
            row = Row(line, tuple(map(clean_cell, cells)))
            if row.filled:
                yield row
            line = reader.line_num + 1
    except csv.Error as error:
        if "field limit" in str(error):
            raise LimitError(f"{file}:{line}: the row is past the limit of 64 MB.") from error
        raise DictionaryError(
            f"{file}:{line}: a quote does not close at the end of its cell. "
            'Inside a cell, write a quote as "".'
        ) from error


def _detect_separator(text: str) -> str:
    lines = [line for line in text[:200_000].split("\n") if line.strip()][:SAMPLE_LINES]
    lines = [re.sub(r'"[^"]*"', "q", line).strip(" ") for line in lines]

    def evenness(separator: str) -> float:
        pattern = " +" if separator == " " else re.escape(separator)
        counts = Counter(len(re.findall(pattern, line)) for line in lines)
        present = sum(rows for count, rows in counts.items() if count)
        even = max((rows for count, rows in counts.items() if count), default=0)
        # Spaces, colons and Japanese commas also stand inside words, categories and titles.
        return (present + even) * (1.0 if separator in "\t,;|" else 0.45)

    return max(_SEPARATORS, key=evenness)


def workbook_sheets(data: bytes, file: str) -> dict[str, list[Row]]:
    """The rows that are not blank, for each visible sheet that has any."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > WORKBOOK_BYTES:
                raise LimitError(f"{file} unpacks to more than the limit of 1 GB for a workbook.")
        # openpyxl warns of styles and extensions that it drops, none of which holds cells.
        with warnings.catch_warnings(action="ignore"):
            workbook = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = {}
            for sheet in workbook.worksheets:
                # Some programs record a size of one cell, whatever the sheet holds.
                sheet.reset_dimensions()
                cells = enumerate(sheet.iter_rows(values_only=True), 1)
                rows = [Row(line, tuple(map(clean_cell, values))) for line, values in cells]
                if sheet.sheet_state == "visible" and any(row.filled for row in rows):
                    sheets[sheet.title] = [row for row in rows if row.filled]
    except _DAMAGE as error:
        raise DictionaryError(
            f"{file} is not an xlsx workbook that can be read (.xls and .ods are not). "
            "Save it as .xlsx or CSV."
        ) from error
    return sheets
