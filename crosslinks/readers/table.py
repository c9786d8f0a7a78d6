"""A table of words and their categories: CSV, TSV or xlsx."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path

from crosslinks.readers.cells import Row
from crosslinks.readers.collector import Collector
from crosslinks.readers.delimited import delimited_rows
from crosslinks.readers.files import opened, read_lines, read_start, report_damage
from crosslinks.readers.records import DictionaryError, ReadOptions
from crosslinks.readers.spreadsheet import is_workbook
from crosslinks.readers.table_columns import TITLE_ROWS, Columns, bare_columns, headed_columns
from crosslinks.readers.workbook import Workbook
from lextypes.spelling import fold_word

_SAMPLE_ROWS = 200
_FREQUENCY = re.compile(r"[0-9]{1,15}(\.[0-9]+)?(e[-+]?[0-9]{1,2})?")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}([.' ][0-9]{3})+")


def read(path: Path, options: ReadOptions, collector: Collector) -> None:
    if is_workbook(read_start(path)):
        with opened(path) as stream:
            rows = _chosen_sheet(Workbook(stream, path.name, collector), options, collector)
            _read_rows(rows, path.name, options, collector, is_text=False)
    else:
        rows = delimited_rows(read_lines(path, options, collector), path.name, options, collector)
        _read_rows(rows, path.name, options, collector, is_text=True)


def _read_rows(
    rows: Iterator[Row], file: str, options: ReadOptions, collector: Collector, is_text: bool
) -> None:
    sample = list(islice(rows, _SAMPLE_ROWS))
    if not sample:
        return
    columns = headed_columns(sample, options) or bare_columns(sample, options, file)
    if header := columns.header:
        width = len(header.cells)
        if not (options.word_column and options.category_column):
            collector.note(
                "columns",
                f"The words are under {header.cell(columns.word)[:50]!r} and their categories "
                f"under {header.cell(columns.category)[:50]!r}. "
                "--word-column and --category-column name others.",
            )
    else:
        width = 0 if options.word_column else max(columns.word, columns.category) + 1
        first = next((row for row in sample if row.filled > 1), sample[0])
        collector.report(
            "dictionary-header",
            file,
            first.line,
            f"No header was recognised, so {first.cell(columns.word)!r} is taken for a word "
            f"and {first.cell(columns.category)!r} for its category.",
            action="If they are headings, give them as --word-column and --category-column.",
            severity="warning",
        )
    # A cell too many in a workbook is a remark; in text it may be half of a split cell.
    _add_rows(chain(sample, rows), columns, width if is_text else 0, file, collector)


def _chosen_sheet(workbook: Workbook, options: ReadOptions, collector: Collector) -> Iterator[Row]:
    headed, filled = [], []
    for name in workbook.sheets:
        if start := list(islice(workbook.rows(name), TITLE_ROWS)):
            filled.append(name)
            headed += [name] if headed_columns(start, options) else []
    if options.sheet and options.sheet not in filled:
        raise DictionaryError(
            f"{workbook.file} has no sheet {options.sheet!r} with cells, only: {', '.join(filled)}."
        )
    if not filled:
        return iter(())
    chosen = options.sheet or (headed[0] if headed else max(filled, key=workbook.size_of))
    if not options.sheet and (others := [name for name in filled if name != chosen]):
        message = f"Only the sheet {chosen!r} was read, and not: {', '.join(others)}."
        action = "Choose another with --sheet."
        collector.report("dictionary-sheet", workbook.file, 0, message, "", action, "warning")
    if workbook.hidden:
        collector.note("hidden", f"Hidden sheets were not read: {', '.join(workbook.hidden)}.")
    return workbook.rows(chosen)


def _add_rows(
    rows: Iterable[Row], columns: Columns, width: int, file: str, collector: Collector
) -> None:
    header = columns.header
    first_lines: dict[str, int] = {}
    for row in rows:
        if header and row.cells == header.cells:
            continue
        word, category = row.cell(columns.word), row.cell(columns.category)
        reading, gloss = row.cell(columns.reading), row.cell(columns.gloss)
        if header and row.line < header.line:
            if word and category:
                message = f"The row stands above the header, which is in line {header.line}."
                action = "It was taken for a title."
                collector.report(
                    "dictionary-header", file, row.line, message, row.excerpt, action, "warning"
                )
            else:
                collector.note(
                    "title", f"What stands above line {header.line} was taken for a title."
                )
        elif "\ufffd" in word + category + reading + gloss:
            report_damage(collector, file, row.line, row.excerpt)
        elif fault := _fault(row, word, category, width):
            collector.report("dictionary-row", file, row.line, fault, row.excerpt)
        else:
            collector.place = file, row.line
            collector.add(word, category, reading, " ".join(gloss.split()))
            first_lines.setdefault(category, row.line)
            if frequency := row.cell(columns.frequency):
                _mark(word, frequency, collector)
    _report_lookalikes(first_lines, file, collector)


def _mark(word: str, frequency: str, collector: Collector) -> None:
    number = fold_word(frequency).replace(",", ".")
    if _THOUSANDS.fullmatch(number):
        number = re.sub("[^0-9]", "", number)
        collector.note("thousands", f"A frequency such as {frequency!r} was read as {number}.")
    if _FREQUENCY.fullmatch(number):
        collector.add_frequency(word, float(number))
    else:
        guess = f"Frequencies that are no numbers, such as {frequency[:30]!r}, were left out."
        collector.note("frequency", guess)


def _report_lookalikes(first_lines: dict[str, int], file: str, collector: Collector) -> None:
    """`NOUN` beside `noun` is mostly a slip, but some tag sets do tell classes apart so."""
    spellings: dict[str, str] = {}
    for category, line in first_lines.items():
        earlier = spellings.setdefault(fold_word(category).removesuffix("."), category)
        if earlier != category:
            message = f"The category {category!r} is nearly the same as {earlier!r}."
            action = "They were kept apart. If they are one, spell them alike."
            collector.report("dictionary-category", file, line, message, "", action, "warning")


def _fault(row: Row, word: str, category: str, width: int) -> str:
    if not word or not category:
        return "The row has no category." if word else "The row has no word."
    if "\n" in word + category:
        return "The word or its category runs over several lines; a quote may be missing."
    if width and any(row.cells[width:]):
        return "The row has more cells than the header; a separator in a cell may need quotes."
    return ""
