"""Which columns of a table hold the word, its category, its reading and its gloss."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from crosslinks.readers.cells import Row
from crosslinks.readers.records import DictionaryError, ReadOptions
from lextypes.spelling import fold_word

TITLE_ROWS = 20
# In order of preference, as `heading_key` gives them.
WORD_HEADINGS = (
    *("word", "words", "lemma", "headword", "baseform", "lexeme", "lexicalunit", "lu"),
    *("orthography", "orth", "spelling", "stem", "term"),
    *("見出し語", "見出し", "単語", "語", "基本形", "原形", "表記", "form", "entry"),
)
_CATEGORY_HEADINGS = (
    *("category", "categories", "pos", "partofspeech", "wordclass", "cat", "supertag", "frame"),
    *("品詞", "品詞名", "カテゴリ", "カテゴリー", "分類", "class", "type", "tag"),
)
_READING_HEADINGS = ("reading", "kana", "yomi", "pronunciation", "読み", "よみ", "読み方")
_GLOSS_HEADINGS = ("gloss", "meaning", "definition", "translation", "english", "意味", "訳", "語義")
_FREQUENCY_HEADINGS = ("frequency", "freq", "count", "頻度")


@dataclass(frozen=True, slots=True)
class Columns:
    word: int
    category: int
    reading: int | None = None
    gloss: int | None = None
    header: Row | None = None
    frequency: int | None = None


def heading_key(heading: str) -> str:
    """A heading without its case, spaces, punctuation and notes in brackets."""
    return re.sub(r"\(.*\)|[\W_]", "", fold_word(heading[:200])) if heading else ""


def find_heading(row: Row, headings: Sequence[str]) -> int | None:
    keys = [heading_key(cell) for cell in row.cells]
    return next((keys.index(heading) for heading in headings if heading in keys), None)


def headed_columns(rows: Sequence[Row], options: ReadOptions) -> Columns | None:
    """The columns that a header among the first rows names, if there is one."""
    if options.word_column.isdecimal() and options.category_column.isdecimal():
        word, category = int(options.word_column) - 1, int(options.category_column) - 1
        for row in rows[:TITLE_ROWS]:
            if heading_key(row.cell(word)) in WORD_HEADINGS:
                return _under(row, word, category)
        return None
    for row in rows[:TITLE_ROWS]:
        word_at = _column(row, options.word_column, WORD_HEADINGS)
        category_at = _column(row, options.category_column, _CATEGORY_HEADINGS)
        if word_at is not None and category_at is not None and word_at != category_at:
            return _under(row, word_at, category_at)
    return None


def bare_columns(rows: Sequence[Row], options: ReadOptions, file: str) -> Columns:
    """The columns of a table with no header that is known: those given by number, or its two."""
    given = options.word_column, options.category_column
    if all(number.isdecimal() and int(number) for number in given):
        return Columns(int(given[0]) - 1, int(given[1]) - 1)
    body = [row for row in rows if row.filled > 1]
    used = sorted({place for row in body for place, cell in enumerate(row.cells) if cell})
    if len(used) == 2 and not any(given):
        return _half_known_header(body, *used) or Columns(used[0], used[1])
    first = (body or rows)[0]
    cells = ", ".join(repr(cell[:30]) for cell in first.cells[:12] if cell)
    advice = (
        "Name them with --word-column and --category-column, by heading or by number from 1."
        if body
        else "No row has two cells: if they are there, name what parts them with --separator."
    )
    raise DictionaryError(
        f"{file}:{first.line}: the columns of the word and of its category were not found "
        f"among {cells}. {advice}"
    )


def _half_known_header(body: Sequence[Row], left: int, right: int) -> Columns | None:
    """Of two columns, one heading is enough, unless the row's category is used further down."""
    first = body[0]
    for word, category in ((left, right), (right, left)):
        named = find_heading(first, WORD_HEADINGS), find_heading(first, _CATEGORY_HEADINGS)
        is_used = any(row.cell(category) == first.cell(category) for row in body[1:])
        if (named[0] == word or named[1] == category) and not is_used:
            return Columns(word, category, header=first)
    return None


def _column(row: Row, given: str, headings: Sequence[str]) -> int | None:
    if given.isdecimal():
        return int(given) - 1 if int(given) else None
    return find_heading(row, [heading_key(given)] if given else headings)


def _under(header: Row, word: int, category: int) -> Columns:
    reading = find_heading(header, _READING_HEADINGS)
    gloss = find_heading(header, _GLOSS_HEADINGS)
    frequency = find_heading(header, _FREQUENCY_HEADINGS)
    return Columns(word, category, reading, gloss, header, frequency)
