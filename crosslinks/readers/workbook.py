"""The rows of an xlsx workbook, one at a time.

openpyxl makes an object for each empty cell up to the last formatted one, and loads a workbook's
strings and styles whatever their size. So the XML is read here, and it only converts values.
"""

import lzma
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from io import BufferedIOBase
from itertools import dropwhile, islice
from xml.etree.ElementTree import Element

from crosslinks.readers import limits
from crosslinks.readers.cells import Row, clean_cell
from crosslinks.readers.collector import Collector
from crosslinks.readers.records import DictionaryError
from crosslinks.readers.xml_stream import stream_elements
from lextypes.errors import LimitError
from lextypes.wording import N_

# zipfile answers an encrypted or oddly packed member with a RuntimeError.
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, RuntimeError),
    *(DictionaryError, LookupError, OverflowError, ValueError),
)
_MOST_PARTS = 1_000
_ESCAPE = re.compile(r"_x(000[9AD]|005F)_")


class Workbook:
    def __init__(
        self,
        stream: BufferedIOBase,
        file: str,
        collector: Collector,
        most_bytes: int = limits.FILE_BYTES,
    ) -> None:
        self.file, self._collector, self._most_bytes, self._bytes = file, collector, most_bytes, 0
        self.sheets: dict[str, str] = {}
        """The part of the archive that holds each visible sheet."""
        self.hidden: list[str] = []
        self._strings: list[str] = []
        self._date_styles: set[str] = set()
        with self._reading():
            self._archive = zipfile.ZipFile(stream)
            main = next(
                (part for kind, part in self._related("").values() if kind == "officeDocument"), ""
            )
            self._read_contents(main)

    def size_of(self, sheet: str) -> int:
        return self._archive.getinfo(self.sheets[sheet]).file_size

    def rows(self, sheet: str) -> Iterator[Row]:
        """Those that are not blank, each up to its last filled cell."""
        line = 0
        with self._reading():
            for row in self._elements(self.sheets[sheet], "row"):
                line = min(abs(int(row.get("r", line + 1))), limits.ROWS)
                self._collector.count_row(self.file, line)
                cells: list[str] = []
                column = -1
                for cell in row:
                    letters = cell.get("r", "").rstrip("0123456789")
                    column = _column_number(letters) if letters else column + 1
                    if len(cell) and (text := clean_cell(self._value(cell))):
                        cells += [""] * (column + 1 - len(cells))
                        cells[column] = text
                if cells:
                    # The file leaves out the blank cells between filled ones, but a row has them.
                    self._count_bytes(len(cells))
                    yield Row(line, tuple(cells))

    def _read_contents(self, main: str) -> None:
        related = self._related(main)
        for sheet in self._elements(main, "sheet"):
            key = next((value for name, value in sheet.items() if name.endswith("}id")), "")
            if sheet.get("state", "visible") != "visible":
                self.hidden.append(sheet.attrib["name"])
            elif related[key][0] == "worksheet":
                self.sheets[sheet.attrib["name"]] = related[key][1]
            if len(self.sheets) + len(self.hidden) > _MOST_PARTS:
                raise LimitError(f"{self.file} is past the limit of {_MOST_PARTS:,} sheets.")
        parts = dict(related.values())
        if "styles" in parts:
            self._read_styles(parts["styles"])
        for item in (
            self._elements(parts["sharedStrings"], "si") if "sharedStrings" in parts else ()
        ):
            self._collector.count_row(self.file, 0)
            self._strings.append(text := _text_of(item))
            self._collector.count_text(len(text) + 20)

    def _read_styles(self, part: str) -> None:
        from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

        formats = {str(number): code for number, code in BUILTIN_FORMATS.items()}
        for group in self._elements(part, "numFmts"):
            formats |= {each.attrib["numFmtId"]: each.get("formatCode", "") for each in group}
        dates = {key for key, code in formats.items() if is_date_format(code[:200])}
        # A cell names its style by its place among the `xf` elements that follow `<cellXfs>`.
        styles = stream_elements(self._blocks(part), self.file, {"xf"}, {"cellXfs"})
        of_cells = dropwhile(lambda element: element.tag != "cellXfs", styles)
        for number, style in enumerate(islice(of_cells, 1, None)):
            if style.get("numFmtId") in dates:
                self._date_styles.add(str(number))
                self._collector.count_text(40)

    def _value(self, cell: Element) -> object:
        kind, value = cell.get("t", "n"), cell.findtext("v")
        if kind == "inlineStr":
            return "".join(map(_text_of, cell.findall("is")))
        if not value or kind not in ("s", "b", "n"):
            return value
        if kind != "n":
            return self._strings[int(value)] if kind == "s" else value == "1"
        if cell.get("s") in self._date_styles and 0 <= float(value) < 1e6:
            from openpyxl.utils.datetime import from_excel

            guess = "Some cells are dates, which the spreadsheet may have made of words like 1-2."
            self._collector.note("dates", guess)
            return from_excel(float(value))
        return value if value.isdecimal() else float(value)

    def _related(self, part: str) -> dict[str, tuple[str, str]]:
        """By id, the kind and the name of each part to which a part refers."""
        folder, name = posixpath.split(part)
        related = {}
        for link in self._elements(posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship"):
            target = posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/")
            related[link.attrib["Id"]] = posixpath.basename(link.attrib["Type"]), target
            self._collector.count_text(len(target) + 200)
        return related

    def _elements(self, part: str, name: str) -> Iterator[Element]:
        return stream_elements(self._blocks(part), self.file, {name})

    def _blocks(self, part: str) -> Iterator[bytes]:
        with self._archive.open(part) as stream:
            while block := stream.read(64 * 1024):
                self._count_bytes(len(block))
                yield block

    def _count_bytes(self, size: int) -> None:
        self._bytes += size
        if self._bytes > self._most_bytes:
            raise LimitError(
                N_(
                    "%(file)s unpacks to more than the limit of %(size)s MB.",
                    file=self.file,
                    size=self._most_bytes // 2**20,
                )
            )

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except _DAMAGE as error:
            raise DictionaryError(
                f"{self.file} is not an xlsx workbook that can be read (.xls and .ods are not). "
                "Save it as .xlsx or CSV."
            ) from error


def _text_of(item: Element) -> str:
    """Of a string with its runs of formatting, without the furigana that Excel keeps beside it."""
    text = "".join(each.text or "" for each in (*item.findall("t"), *item.findall("r/t")))
    return _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text) if "_x" in text else text


@lru_cache(maxsize=1024)
def _column_number(letters: str) -> int:
    from openpyxl.utils import column_index_from_string

    return int(column_index_from_string(letters)) - 1
