"""The columns that types, rules and entries have in common."""

import json
from typing import NamedTuple

from lextypes.source import Declaration


class StatedValues(NamedTuple):
    """See `lextypes.models.Stated`. The defaults are those of a name that nothing defines."""

    name: str
    parents: str = ""
    docstring: str = ""
    file: str = ""
    line: int = 0
    text: str = ""
    comment: str = ""
    error: str = ""
    other_statements: str = ""


STATED_FIELDS = StatedValues._fields


def stated_values(declaration: Declaration) -> StatedValues:
    first = declaration.statements[0]
    has_others = len(declaration.statements) > 1 or declaration.replaced
    return StatedValues(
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
