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
    has_others = len(declaration.statements) > 1 or declaration.replaced
    return (
        first.name,
        " ".join(declaration.supertypes),
        declaration.docstring,
        first.file,
        first.line,
        first.text,
        first.comment,
        first.error,
        _other_statements(declaration) if has_others else "",
    )


def _other_statements(declaration: Declaration) -> str:
    fields = ("file", "line", "text", "comment", "is_addendum", "error")
    others = [
        {**{field: getattr(statement, field) for field in fields}, "replaced": replaced}
        for replaced, some in ((False, declaration.statements[1:]), (True, declaration.replaced))
        for statement in some
    ]
    return json.dumps(others, ensure_ascii=False)
