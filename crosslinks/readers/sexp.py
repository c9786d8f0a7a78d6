"""The S-expression `.dic` files of ChaSen and Juman.

ChaSen: `(品詞 (名詞 一般)) ((見出し語 (本 3000)) (読み ホン))`, two forms in a row.
Juman: `(名詞 (普通名詞 ((見出し語 本 (ほん 1.6)) (読み ほん))))`, with entries inside their levels.
"""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from crosslinks.readers import limits
from crosslinks.readers.collector import Collector
from crosslinks.readers.files import read_lines, report_damage
from crosslinks.readers.mecab import juman_classes, juman_lemma, pos_name
from crosslinks.readers.records import ReadOptions
from lextypes.limits import DEFINITION_DEPTH
from lextypes.quoting import is_quoted, unquote

Form = list["str | Form"]

# The ideographic space is a word in both dictionaries, so only ASCII spaces separate.
_TOKEN = re.compile(r'[()]|"(?:[^"\\]|\\.)*"|;.*|[^ \t()]+')
_POS_KEYS = ("品詞", "POS")
_WORD_KEYS = ("見出し語", "LEX")
_COLLOCATION = "連語"


def recognises(text: str) -> bool:
    return re.search(r"^[^;\n]*\((見出し語|LEX)\s", text, re.MULTILINE) is not None


def read(path: Path, options: ReadOptions, collector: Collector) -> None:
    lines = read_lines(path, options, collector)
    levels: tuple[str, ...] = ()
    for line, form in _forms(lines, path.name, collector):
        if form and form[0] in _POS_KEYS:
            levels = tuple(_atoms(form[1:]))
        elif not _add(form, levels if form and isinstance(form[0], list) else (), collector):
            message = "The entry has no part of speech, or no 見出し語."
            collector.report("dictionary-row", path.name, line, message)


def _forms(lines: Iterable[str], file: str, collector: Collector) -> Iterator[tuple[int, Form]]:
    """Each top-level form, with the line on which it starts."""
    stack: list[Form] = []
    start, size, damaged = 0, 0, False

    def unbalanced(line: int, message: str) -> None:
        collector.report("dictionary-syntax", file, line, message)
        stack.clear()

    for number, line in enumerate(lines, 1):
        size = size + len(line) if stack else 0
        if size > limits.ROW_CHARACTERS:
            unbalanced(
                start, f"The entry is past the limit of {limits.ROW_CHARACTERS:,} characters."
            )
        # An entry with a bracket missing would swallow the rest of the file.
        if stack and line.startswith("(") and line[1:2] not in ("(", "") and not _is_field(line):
            unbalanced(start, "A bracket of this entry is never closed.")
        for token in _TOKEN.findall(line):
            if token == "(":
                if not stack:
                    start, size, damaged = number, 0, False
                stack.append([])
                if len(stack) > DEFINITION_DEPTH:
                    unbalanced(start, f"Brackets nest past the limit of {DEFINITION_DEPTH}.")
                    break
            elif token[0] == ";":
                break
            elif not stack:
                unbalanced(number, f"{token[:40]!r} stands outside any entry.")
                break
            elif token != ")":
                damaged = damaged or "\ufffd" in token
                stack[-1].append(unquote(token) if is_quoted(token) else token)
            elif len(stack) > 1:
                stack[-2].append(stack.pop())
            elif damaged:
                report_damage(collector, file, start, line)
                stack.clear()
            else:
                yield start, stack.pop()
    if stack:
        unbalanced(start, "A bracket of this entry is never closed.")


def _is_field(line: str) -> bool:
    return line.startswith(("見出し語", "読み", "発音", "活用", "意味情報", "原形"), 1)


def _atoms(form: Form) -> Iterator[str]:
    for item in form:
        if isinstance(item, str):
            yield item
        else:
            yield from _atoms(item)


def _add(form: Form, levels: tuple[str, ...], collector: Collector) -> bool:
    """Collects the entries in a form, and says whether each was whole."""
    if not form:
        return False
    head = form[0]
    if isinstance(head, str):
        if head == _COLLOCATION:
            parts = form[1] if len(form) > 1 and isinstance(form[1], list) else []
        else:
            parts, levels = form[1:], (*levels, head)
        added = [_add(part, levels, collector) for part in parts if isinstance(part, list)]
        return bool(added) and all(added)
    fields = {f[0]: f[1:] for f in form if isinstance(f, list) and f and isinstance(f[0], str)}
    spellings = fields.get("原形") or next((fields[k] for k in _WORD_KEYS if k in fields), [])
    # A spelling may stand in brackets with its cost.
    words = [word for item in spellings if (word := next(_atoms([item]), ""))]
    pos = pos_name(levels)
    if not words or not pos:
        return False
    reading = next(_atoms(fields.get("読み") or fields.get("READING", [])), "")
    readings = reading[1:-1].split("/") if re.fullmatch(r"\{.+\}", reading) else [reading]
    notes = " ".join(_atoms(fields.get("意味情報", [])))
    traits = (*_atoms(fields.get("活用型") or fields.get("CTYPE", [])), *juman_classes(notes))
    for word in words:
        for reading in readings:
            collector.count_row(*collector.place)
            collector.add(word, pos, reading, traits=traits)
            if lemma := juman_lemma(notes):
                collector.add_lemma(word, pos, reading, lemma)
    return True
