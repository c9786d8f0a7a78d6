"""The rows of delimited text, one at a time.

Spreadsheets put quotes around some cells, which may then span lines. Other programs, and people,
write a quote as it is: as a word, an inch sign or a ditto mark. Each quote is judged by itself.
"""

import csv
import re
from collections import Counter, deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from crosslinks.readers import limits
from crosslinks.readers.cells import Row, clean_cell
from crosslinks.readers.collector import Collector
from crosslinks.readers.records import DictionaryError, ReadOptions

SAMPLE_LINES = 200
_CELL_LINES = 200
_SEPARATORS = ("\t", ",", ";", "|", "，", "、", ":", " ")
_SEPARATOR_NAMES = {"tab": "\t", "\\t": "\t", "space": " "}
_EXCEL_HINT = re.compile(r'"?sep=(.)"?[ \t,;]*', re.IGNORECASE)
_CLOSING_QUOTE = re.compile(r'(?<!")("")*"(?!")')


def delimited_rows(
    lines: Iterable[str], file: str, options: ReadOptions, collector: Collector
) -> Iterator[Row]:
    """The rows that are not blank. The separator is the one that splits lines most evenly."""
    rest = iter(lines)
    sample = list(islice(rest, SAMPLE_LINES))
    separator = _SEPARATOR_NAMES.get(options.separator.lower(), options.separator)
    if sample and (hint := _EXCEL_HINT.fullmatch(sample[0])):
        separator, sample[0] = separator or hint[1], ""
    if not separator:
        separator = detect_separator(sample)
        name = {"\t": "tabs", " ": "spaces"}.get(separator, repr(separator))
        collector.note(name, f"Cells were split at {name}. --separator names another.")
    if len(separator) != 1 or separator in '"\r\n':
        raise DictionaryError(f"{file}: --separator takes one character, or the word tab or space.")
    csv.field_size_limit(max(csv.field_size_limit(), 2 * limits.ROW_CHARACTERS))
    splitter = _Splitter(chain(sample, rest), file, separator, collector)
    for line, cells in splitter.records(options.plain_quotes):
        if len(cells) > limits.COLUMNS:
            message = f"The row is past the limit of {limits.COLUMNS:,} cells."
            collector.report("dictionary-long-row", file, line, message)
        elif any(cleaned := tuple([cell and clean_cell(cell) for cell in cells])):
            yield Row(line, cleaned)


def detect_separator(sample: Sequence[str]) -> str:
    lines = [re.sub(r'"[^"]*"', "q", line[:2_000]).strip(" ") for line in sample if line.strip()]

    def evenness(separator: str) -> float:
        pattern = " +" if separator == " " else re.escape(separator)
        counts = Counter(len(re.findall(pattern, line)) for line in lines)
        present = sum(rows for count, rows in counts.items() if count)
        even = max((rows for count, rows in counts.items() if count), default=0)
        # Spaces, colons and Japanese commas also stand inside words, categories and titles.
        return (present + even) * (1.0 if separator in "\t,;|" else 0.45)

    return max(_SEPARATORS, key=evenness)


class _Splitter:
    def __init__(self, lines: Iterable[str], file: str, separator: str, collector: Collector):
        self._lines = enumerate(lines, 1)
        self._ahead: deque[tuple[int, str]] = deque()
        self._file, self._separator, self._collector = file, separator, collector
        mark = re.escape(separator)
        self._padding = re.compile(rf'(?<=[^"{mark}]") +(?={mark}|$)', re.MULTILINE)

    def records(self, plain_quotes: bool) -> Iterator[tuple[int, list[str]]]:
        """The cells of each row, with the line in which it starts."""
        while numbered := self._ahead.popleft() if self._ahead else next(self._lines, None):
            number, line = numbered
            is_plain = plain_quotes or '"' not in line
            yield number, self._plain(line) if is_plain else self._with_quotes(number, line)

    def _plain(self, line: str) -> list[str]:
        cells = line.split(self._separator)
        return list(filter(None, cells)) if self._separator == " " else cells

    def _quoted(self, text: str) -> list[str] | None:
        """The cells as a spreadsheet reads them, or None if a quote is out of place."""
        if self._separator == " ":
            text = text.strip(" ")
        elif self._separator != "\t":
            text = self._padding.sub("", text)
        reader = csv.reader([text], delimiter=self._separator, skipinitialspace=True, strict=True)
        try:
            return next(reader)
        except csv.Error:
            return None

    def _with_quotes(self, number: int, line: str) -> list[str]:
        plain, cells = self._plain(line), self._quoted(line)
        is_tabbed = self._separator == "\t"
        if cells is not None and not (is_tabbed and any("\t" in cell for cell in cells)):
            if is_tabbed and cells != plain:
                guess = f"Quotes around a cell, as in line {number}, were taken off."
                self._collector.note("quotes", f"{guess} --plain-quotes keeps them.")
            return cells
        if cells is None and (spanning := self._spanning(line)):
            cells, more = spanning
            rows = [len(self._plain(later)) >= max(2, len(cells)) for later in more]
            if not (all(rows) and len(plain) >= len(cells)) and not (is_tabbed and any(rows[:-1])):
                return self._joined(number, cells, len(more), any(rows))
            self._warn(
                number, line, "A quote may open a cell here, but rows follow.", "It is text."
            )
        elif is_tabbed or any(cell.strip() == '"' for cell in plain):
            guess = f"A quote that encloses no cell, as in line {number}, was read as text."
            self._collector.note("lone quotes", guess)
        else:
            raise DictionaryError(
                f"{self._file}:{number}: a quote does not close at the end of its cell. "
                'Inside a cell, write a quote as "". If no cell is quoted, give --plain-quotes.'
            )
        return plain

    def _spanning(self, line: str) -> tuple[list[str], list[str]] | None:
        """The cells of a row whose quote closes in a later line, and those further lines."""
        if self._quoted(f'{line}"') is None:
            # The line does not end inside a quoted cell, so no later line can mend it.
            return None
        more: list[str] = []
        size, quotes = len(line), line.count('"')
        while len(more) < _CELL_LINES and size <= limits.ROW_CHARACTERS:
            if len(more) == len(self._ahead):
                if (numbered := next(self._lines, None)) is None:
                    return None
                self._ahead.append(numbered)
            more.append(later := self._ahead[len(more)][1])
            size, quotes = size + len(later), quotes + later.count('"')
            if _CLOSING_QUOTE.search(later):
                if cells := self._quoted("\n".join([line, *more])):
                    return cells, more
                if quotes % 2 == 0:
                    return None
        return None

    def _joined(self, number: int, cells: list[str], lines: int, doubtful: bool) -> list[str]:
        for _ in range(lines):
            last, text = self._ahead.popleft()
        if doubtful:
            message = f"A quoted cell runs to line {last}, over what may be other rows."
            self._warn(number, text, message, "It is one cell. If not, give --plain-quotes.")
        else:
            guess = f"A quoted cell may span lines, as from line {number} to {last}."
            self._collector.note("spanning cells", f"{guess} --plain-quotes reads each as a row.")
        return cells

    def _warn(self, number: int, line: str, message: str, action: str) -> None:
        code = "dictionary-quote"
        self._collector.report(code, self._file, number, message, line, action, "warning")
