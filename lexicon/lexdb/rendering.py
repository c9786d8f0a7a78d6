"""Writing a LexDB's current entries as TDL, each on the line that its row has in the dump."""

import re
from collections.abc import Sequence
from dataclasses import replace

from lexicon.lexdb.mappings import FieldMapping, is_name
from lexicon.lexdb.table import Revision, RevisionTable, current_revisions
from lextypes.problems import Problem
from lextypes.quoting import is_quoted
from lextypes.tdl.syntax import quote

_ITEM = re.compile(r'"[^"]*"|\S+')


class _NotANameError(Exception):
    pass


def render_entries(
    table: RevisionTable, file: str, orth_path: tuple[str, ...]
) -> tuple[str, list[Problem]]:
    """The TDL of the living entries, and what could not be written as TDL."""
    problems: list[Problem] = []
    mappings = [_at_orth_path(mapping, orth_path, file, problems) for mapping in table.mappings]
    mappings.sort(key=lambda mapping: not mapping.is_orthography)
    lines: list[str] = []
    for revision in current_revisions(table.revisions):
        lines += [""] * (revision.line - len(lines) - 1)
        lines.append(_entry(revision, mappings, file, problems))
    return "\n".join(lines) + "\n", problems


def _at_orth_path(
    mapping: FieldMapping, orth_path: tuple[str, ...], file: str, problems: list[Problem]
) -> FieldMapping:
    """Mappings are seldom updated when a grammar renames its orthography feature."""
    if not mapping.is_orthography or not orth_path or mapping.path[:1] == orth_path[:1]:
        return mapping
    old, new = ".".join(mapping.path), ".".join(orth_path)
    message = f"The LexDB maps orthography to {old}, but the grammar has it at {new}."
    problems.append(Problem("lexdb-mapping", file, 0, message, f"It was put at {new}.", "note"))
    if orth_path[-1] == "FIRST":
        return replace(mapping, path=orth_path[:-1], kind="str-lst")
    return replace(mapping, path=orth_path, kind="str-lst")


def _entry(
    revision: Revision, mappings: Sequence[FieldMapping], file: str, problems: list[Problem]
) -> str:
    name = revision.fields.get("name", "")

    def report(message: str, action: str) -> None:
        row = " | ".join(revision.fields.values())[:300]
        problems.append(Problem("lexdb-row", file, revision.line, message, action, excerpt=row))

    if not is_name(name):
        report(f"{name[:80]!r} cannot be the name of an entry.", "The row was left out.")
        return ""
    supertypes, constraints = [], []
    for mapping in mappings:
        if (text := revision.fields.get(mapping.field)) is None:
            continue
        try:
            if mapping.path:
                constraints.append(f"{'.'.join(mapping.path)} {_value(text, mapping)}")
            else:
                supertypes += [_symbol(part) for part in text.replace("&", " ").split()]
        except _NotANameError as error:
            message = f"The {mapping.field} of {name}, {str(error)[:80]!r}, is no type name."
            report(message, "The entry was read without it.")
    terms = [*supertypes, f"[ {', '.join(constraints)} ]" if constraints else "[ ]"]
    return f"{name} := {' & '.join(terms)}."


def _value(text: str, mapping: FieldMapping) -> str:
    if mapping.kind == "sym":
        return _symbol(text)
    if mapping.kind == "str":
        return quote(text[1:-1] if is_quoted(text) else text)
    if mapping.kind == "mixed":
        return _mixed(text)
    if mapping.kind.startswith("str-"):
        items = [quote(word) for word in text.split(" ") if word]
    else:
        items = [_item(item, mapping) for item in _ITEM.findall(text)]
    listed = ", ".join(items)
    return f"<! {listed} !>" if mapping.kind.endswith("dlst") else f"< {listed} >"


def _item(text: str, mapping: FieldMapping) -> str:
    if text.lower() == mapping.blank:
        return "[ ]"
    value = _mixed(text)
    return f"[ {'.'.join(mapping.item_path)} {value} ]" if mapping.item_path else value


def _mixed(text: str) -> str:
    return quote(text[1:-1]) if is_quoted(text) else _symbol(text)


def _symbol(text: str) -> str:
    if not is_name(text):
        raise _NotANameError(text)
    return text
