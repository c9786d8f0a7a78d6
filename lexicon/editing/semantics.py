"""Reading and changing the predicate and constant argument that an entry's own TDL gives."""

from collections.abc import Container, Iterator, Mapping

from lexicon.entries import key_relations
from lextypes.layout import GrammarSettings
from lextypes.source import Statement
from lextypes.spelling import fold_name
from lextypes.tdl.edits import Edit, tokens_of
from lextypes.tdl.spans import Span
from lextypes.tdl.syntax import quote
from lextypes.tdl.terms import Avm, Conjunction, Constraint, String, TypeName

Path = tuple[str, ...]
FEATURES = ("PRED", "CARG")


def written_semantics(statement: Statement, settings: GrammarSettings) -> dict[str, str]:
    """The value of each of the `FEATURES`; empty where the entry gives none."""
    values = dict.fromkeys(FEATURES, "")
    for path, constraint in _key_constraints(statement, settings).items():
        values[path[-1]] = _plain_value(constraint) or ""
    return values


def _plain_value(constraint: Constraint) -> str | None:
    """None for all but one string or one type, such as a value with a tag."""
    match constraint.value:
        case (String(text) | TypeName(text),):
            return text
    return None


def has_semantics(
    statement: Statement, settings: GrammarSettings, values: Mapping[str, str]
) -> bool:
    """A predicate is the same in any case, and a constant argument is not."""
    written = written_semantics(statement, settings)
    return all(
        written[feature].lower() == value.lower()
        if feature == "PRED"
        else written[feature] == value
        for feature, value in values.items()
    )


def semantic_edits(
    statement: Statement,
    settings: GrammarSettings,
    values: Mapping[str, str],
    types: Container[str],
) -> list[Edit]:
    """Sets each feature to its value, or with an empty one, takes the constraint out.

    A value that is not plain is left alone, for `has_semantics` to find unchanged.
    """
    tokens, edits = tokens_of(statement), []
    constraints = _key_constraints(statement, settings)
    key = next(iter(constraints), settings.pred_path)[:-1]
    for feature, value in values.items():
        text = value if feature == "PRED" and fold_name(value) in types else quote(value)
        if constraint := constraints.get((*key, feature)):
            if _plain_value(constraint) is None:
                continue
            start = statement.start + constraint.offset
            first = next(n for n, token in enumerate(tokens) if token.start == start)
            last = first + 2 * len(constraint.path) - 1
            span = (tokens[last].start, tokens[last].end) if value else _extent(tokens, first, last)
            edits.append(Edit(statement.file, *span, text if value else ""))
        elif value:
            edits += _addition(statement, tokens, f"{'.'.join(key)}.{feature} {text}")
    return edits


def _extent(tokens: list[Span], first: int, last: int) -> tuple[int, int]:
    """Of a constraint with one of its commas."""
    if tokens[first - 1].text == ",":
        return tokens[first - 1].start, tokens[last].end
    has_next = tokens[last + 1].text == ","
    return tokens[first].start, tokens[last + 2].start if has_next else tokens[last].end


def _addition(statement: Statement, tokens: list[Span], constraint: str) -> list[Edit]:
    """Puts a constraint last in the entry's AVM, under its first feature."""
    features = [token for token in tokens if token.kind == "feature"]
    closing = max((n for n, token in enumerate(tokens) if token.text == "]"), default=0)
    if not features or not closing:
        return []
    source, start = statement.source, features[0].start
    before = source[source.rfind("\n", 0, start) + 1 : start]
    indent = "".join(character if character == "\t" else " " for character in before)
    end = tokens[closing - 1].end
    return [Edit(statement.file, end, end, f",\n{indent}{constraint}")]


def _key_constraints(statement: Statement, settings: GrammarSettings) -> dict[Path, Constraint]:
    keys = key_relations(settings)
    return {
        path: constraint
        for path, constraint in _constraints(statement.body, ())
        if path[-1] in FEATURES and path[:-1] in keys
    }


def _constraints(terms: Conjunction, above: Path) -> Iterator[tuple[Path, Constraint]]:
    for term in terms:
        if isinstance(term, Avm):
            for constraint in term.constraints:
                yield above + constraint.path, constraint
                yield from _constraints(constraint.value, above + constraint.path)
