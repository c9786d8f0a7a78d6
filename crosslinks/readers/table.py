"""A table of words and their categories: CSV, TSV or xlsx."""

from collections.abc import Sequence
from pathlib import Path

from crosslinks.readers.collector import Collector
from crosslinks.readers.files import read_bytes, read_start, read_text, report_damage
from crosslinks.readers.records import DictionaryError, ReadOptions
from crosslinks.readers.spreadsheet import Row, is_workbook, text_rows, workbook_sheets
from crosslinks.readers.table_columns import Columns, bare_columns, headed_columns
from lextypes.spelling import fold_word


def read(path: Path, options: ReadOptions, collector: Collector) -> None:
    if is_workbook(read_start(path)):
        rows = _chosen_sheet(path, options, collector)
    else:
        rows = text_rows(read_text(path, options, collector), path.name, options.separator)
    if not rows:
        return
    columns = headed_columns(rows, options) or bare_columns(rows, options, path.name)
    if columns.header is None:
        first = next((row for row in rows if row.filled > 1), rows[0])
        collector.report(
            "dictionary-header",
            path.name,
            first.line,
            f"No header was recognised, so {first.cell(columns.word)!r} is taken for a word "
            f"and {first.cell(columns.category)!r} for its category.",
            action="If they are headings, give them as --word-column and --category-column.",
            severity="warning",
        )
    _add_rows(rows, columns, path.name, collector)


def _chosen_sheet(path: Path, options: ReadOptions, collector: Collector) -> list[Row]:
    sheets = workbook_sheets(read_bytes(path), path.name)
    if options.sheet:
        if options.sheet not in sheets:
            raise DictionaryError(
                f"{path.name} has no sheet {options.sheet!r} with cells, only: {', '.join(sheets)}."
            )
        return sheets[options.sheet]
    if not sheets:
        return []
    headed = [name for name, rows in sheets.items() if headed_columns(rows, options)]
    chosen = headed[0] if headed else max(sheets, key=lambda name: len(sheets[name]))
    if others := [name for name in sheets if name != chosen]:
        message = f"Only the sheet {chosen!r} was read, and not: {', '.join(others)}."
        action = "Choose another with --sheet."
        collector.report("dictionary-sheet", path.name, 0, message, "", action, "warning")
    return sheets[chosen]


def _add_rows(rows: Sequence[Row], columns: Columns, file: str, collector: Collector) -> None:
    header = columns.header
    first_lines: dict[str, int] = {}
    for row in rows:
        if header and row.cells == header.cells:
            continue
        word, category = row.cell(columns.word), row.cell(columns.category)
        excerpt = " | ".join(row.cells)
        if header and row.line < header.line:
            if word and category:
                message = f"The row stands above the header, which is in line {header.line}."
                action = "It was taken for a title."
                collector.report(
                    "dictionary-header", file, row.line, message, excerpt, action, "warning"
                )
        elif "\ufffd" in excerpt:
            report_damage(collector, file, row.line, excerpt)
        elif fault := _fault(row, word, category, header):
            collector.report("dictionary-row", file, row.line, fault, excerpt)
        else:
            gloss = " ".join(row.cell(columns.gloss).split())
            collector.add(word, category, row.cell(columns.reading), gloss)
            first_lines.setdefault(category, row.line)
    _report_lookalikes(first_lines, file, collector)


def _report_lookalikes(first_lines: dict[str, int], file: str, collector: Collector) -> None:
    """`NOUN` beside `noun` is mostly a slip, but some tag sets do tell classes apart so."""
    spellings: dict[str, str] = {}
    for category, line in first_lines.items():
        earlier = spellings.setdefault(fold_word(category).removesuffix("."), category)
        if earlier != category:
            message = f"The category {category!r} is nearly the same as {earlier!r}."
            action = "They were kept apart. If they are one, spell them alike."
            collector.report("dictionary-category", file, line, message, "", action, "warning")


def _fault(row: Row, word: str, category: str, header: Row | None) -> str:
    if not word or not category:
        return "The row has no category." if word else "The row has no word."
    if "\n" in word + category:
        return "The word or its category runs over several lines; a quote may be missing."
    if header and any(row.cells[len(header.cells) :]):
        return "The row has more cells than the header; a separator in a cell may need quotes."
    return ""
