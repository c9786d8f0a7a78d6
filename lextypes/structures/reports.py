"""Problems that concern one declaration."""

from lextypes.problems import Problem, Severity
from lextypes.source import Declaration, Statement


def line_at(statement: Statement, offset: int) -> int:
    """The line of the file that an offset into a statement's text falls on."""
    return statement.line + statement.source.count("\n", statement.start, statement.start + offset)


def problem_in(
    declaration: Declaration, code: str, message: str, action: str, severity: Severity = "error"
) -> Problem:
    """A problem placed at the start of the definition."""
    statement = declaration.statements[0]
    return Problem(
        code, statement.file, statement.line, message, action, severity, name=declaration.name
    )
