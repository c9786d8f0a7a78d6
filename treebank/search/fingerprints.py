"""Semantic fingerprints, such as `_chase_v_1[ARG2 x] x:_cat_n_1`."""

import re
from dataclasses import dataclass

from lextypes.wording import N_
from treebank.search.syntax import Cursor, Value

LABEL = "LBL"
_VARIABLE = r"[A-Za-z][A-Za-z0-9]*"
_PREDICATE = r'(?:[^\s\[\]()|"\\]|\\.)+'
_MOST_PREDICATIONS = 20


@dataclass(frozen=True, slots=True)
class Argument:
    role: str
    """In upper case. `LABEL` stands for the predication's own label."""
    variable: str


@dataclass(frozen=True, slots=True)
class Term:
    """What one elementary predication must be like."""

    predicates: tuple[Value, ...]
    """Any one of these; none for any predicate that is not a quantifier."""
    arguments: tuple[Argument, ...] = ()
    constant: Value | None = None


def parse_fingerprint(text: str) -> tuple[Term, ...]:
    """QueryError points at the first thing that cannot be read."""
    cursor = Cursor(text)
    terms = [_term(cursor)]
    while not cursor.at_end:
        if len(terms) == _MOST_PREDICATIONS:
            cursor.fail(N_("The query is past the limit of 20 predications."))
        terms.append(_term(cursor))
    return tuple(terms)


def written_predicate(name: str) -> str:
    """The name as it stands in a fingerprint."""
    return re.sub(r'[\s\[\]()|"\\:]', r"\\\g<0>", name)


def _term(cursor: Cursor) -> Term:
    arguments = []
    while prefix := cursor.take(rf"({_VARIABLE}):"):
        variable = prefix[1].lower()
        arguments.append(Argument(LABEL if variable.startswith("h") else "ARG0", variable))
    predicates = [] if cursor.sees(r"\[") else _predicates(cursor)
    constant = None
    if cursor.take(r"\("):
        constant = _constant(cursor)
        cursor.expect(r"\)", N_("Expected ) after the constant."))
    if cursor.take(r"\["):
        while not cursor.take(r"\]"):
            message = N_("Expected a role such as ARG1, or ] to close the list.")
            role = cursor.expect(r"[A-Za-z][\w-]*", message)[0].upper()
            cursor.take(":")
            if role == "CARG":
                constant = _constant(cursor)
            else:
                message = N_("Expected a variable such as x after the role.")
                arguments.append(Argument(role, cursor.expect(_VARIABLE, message)[0].lower()))
            cursor.take(",")
    any_predicate = predicates == [Value("*")]
    return Term(() if any_predicate else tuple(predicates), tuple(arguments), constant)


def _predicates(cursor: Cursor) -> list[Value]:
    message = N_("Expected a predicate such as _dog_n_1, or * for any.")
    found: list[Value] = []
    while not found or cursor.take(r"\|"):
        quoted = cursor.take_quoted() if cursor.sees('"') else None
        found.append(quoted or Value(cursor.expect(_PREDICATE, message)[0]))
    return found


def _constant(cursor: Cursor) -> Value:
    return cursor.take_quoted() or cursor.fail(N_('Put the constant in quotes: named("Abrams").'))
