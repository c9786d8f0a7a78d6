"""TDL's list notations, as the types and features that they stand for."""

from lextypes.layout import GrammarSettings
from lextypes.limits import PATH_FEATURES
from lextypes.structures.failures import failed
from lextypes.tdl.terms import (
    Avm,
    Conjunction,
    ConsList,
    Constraint,
    Coreference,
    DiffList,
    TypeName,
)

FIRST = "FIRST"
REST = "REST"
LIST = "LIST"
LAST = "LAST"


def spell_list(term: ConsList | DiffList, settings: GrammarSettings, offset: int) -> Conjunction:
    """The same value without list notation at its top. `offset` is where the list stands."""
    if len(term.items) > PATH_FEATURES:
        raise failed("too-deep")
    if isinstance(term, DiffList):
        # No tag of the grammar's has a space in it.
        end = (Coreference(f"end {id(term)}"),)
        items = _chain(term.items, end, settings, offset)
        arcs = (Constraint((LIST,), items, offset), Constraint((LAST,), end, offset))
        return (TypeName(settings.diff_list_type), Avm(arcs))
    end_type = settings.list_type if term.open else settings.null_type
    return _chain(term.items, term.tail or (TypeName(end_type),), settings, offset)


def _chain(
    items: tuple[Conjunction, ...], rest: Conjunction, settings: GrammarSettings, offset: int
) -> Conjunction:
    cons = TypeName(settings.cons_type)
    for item in reversed(items):
        rest = (cons, Avm((Constraint((FIRST,), item, offset), Constraint((REST,), rest, offset))))
    return rest
