"""The columns that types, rules and entries have in common."""

import json

from lextypes.source import Declaration

STATED_FIELDS = (
    *("name", "parents", "docstring", "file", "line", "text", "comment", "error"),
    "other_statements",
)


def stated_values(declaration: Declaration) -> tuple[str, str, str, str, int, str, str, str, str]:
    """The values of `STATED_FIELDS`."""
    first = declaration.statements[0]
    source, start = first.source, first.start
    parents, docstring, comment, others = first.supertypes, "", "", ""
    if len(declaration.statements) > 1 or declaration.replaced:
        parents, others = declaration.supertypes, _other_statements(declaration)
    # Most entries have nothing to look into.
    if others or first.docstring_spans or not source[first.after : start].isspace():
        docstring, comment = declaration.docstring, first.comment
    return (
        first.name,
        " ".join(parents),
        docstring,
        first.file,
        first.line,
        source[start : first.end],
        comment,
        first.error,
        others,
    )


def _other_statements(declaration: Declaration) -> str:
    fields = ("file", "line", "text", "comment", "is_addendum", "error")
    others = [
        {**{field: getattr(statement, field) for field in fields}, "replaced": replaced}
        for replaced, some in ((False, declaration.statements[1:]), (True, declaration.replaced))
        for statement in some
    ]
    return json.dumps(others, ensure_ascii=False)
