"""What a statement says, as plain values that no comment, docstring or layout changes."""

from lextypes.source import Statement
from lextypes.tdl.canonical import canonical_form
from lextypes.tdl.terms import Avm, Conjunction, ConsList, DiffList, Term, TypeName


def meaning_of(statement: Statement) -> object:
    """Far quicker than `canonical_form`, since the statement is parsed already."""
    if statement.error:
        return statement.text
    # The terms leave out the patterns of a spelling rule.
    patterns = canonical_form([statement.text], docstrings=False) if "%" in statement.text else ""
    return statement.is_addendum, statement.supertypes, patterns, _conjunction(statement.body)


def _conjunction(terms: Conjunction) -> list[object]:
    return [*map(_term, terms)]


def _term(term: Term) -> object:
    if isinstance(term, TypeName):
        return term.name
    if isinstance(term, Avm):
        return [(each.path, _conjunction(each.value)) for each in term.constraints]
    if isinstance(term, ConsList):
        return "<", [*map(_conjunction, term.items)], term.open, _conjunction(term.tail or ())
    if isinstance(term, DiffList):
        return "<!", [*map(_conjunction, term.items)]
    return term
