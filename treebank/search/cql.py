"""Token patterns in the Corpus Query Language, such as `[type="noun-lex"] []{0,2} "barks"`."""

from dataclasses import dataclass

from lextypes.wording import N_
from treebank.search.syntax import Cursor, Value

ATTRIBUTES = ("word", "lemma", "entry", "type", "isa", "parent")
_DEEPEST = 50


@dataclass(frozen=True, slots=True)
class Has:
    attribute: str
    value: Value


@dataclass(frozen=True, slots=True)
class Not:
    condition: "Condition"


@dataclass(frozen=True, slots=True)
class AllOf:
    """With no conditions, any token."""

    conditions: tuple["Condition", ...]


@dataclass(frozen=True, slots=True)
class AnyOf:
    conditions: tuple["Condition", ...]


Condition = Has | Not | AllOf | AnyOf


@dataclass(frozen=True, slots=True)
class InTurn:
    parts: tuple["Pattern", ...]


@dataclass(frozen=True, slots=True)
class Either:
    parts: tuple["Pattern", ...]


@dataclass(frozen=True, slots=True)
class Repeated:
    part: "Pattern"
    least: int
    most: int | None


Pattern = Condition | InTurn | Either | Repeated


@dataclass(frozen=True, slots=True)
class TokenQuery:
    pattern: Pattern
    within: tuple[Value, ...] = ()
    """A match lies inside a node of each of these rules or types."""


def parse_cql(text: str) -> TokenQuery:
    """QueryError points at the first thing that cannot be read."""
    cursor = Cursor(text)
    pattern = _alternatives(cursor, 0)
    within = []
    while cursor.take(r"(?i)within\b"):
        message = N_("After within, name a rule like this: <head-comp-rule/>.")
        cursor.expect("<", message)
        within.append(Value(cursor.expect(r"[^\s<>]+?(?=\s*/?\s*>)", message)[0]))
        cursor.expect(r"/?\s*>", message)
    cursor.take(";")
    if cursor.sees(r"\)"):
        cursor.fail(N_("This parenthesis closes nothing."))
    if not cursor.at_end:
        cursor.fail(N_('Expected a token in square brackets, or a word in quotes: "dog".'))
    return TokenQuery(pattern, tuple(within))


def _alternatives(cursor: Cursor, depth: int) -> Pattern:
    _check_depth(cursor, depth)
    parts = [_sequence(cursor, depth)]
    while cursor.take(r"\|"):
        parts.append(_sequence(cursor, depth))
    return Either(tuple(parts)) if len(parts) > 1 else parts[0]


def _sequence(cursor: Cursor, depth: int) -> Pattern:
    parts = []
    while part := _element(cursor, depth):
        parts.append(_repetition(cursor, part))
    if not parts:
        cursor.fail(N_('Expected a token in square brackets, or a word in quotes: "dog".'))
    return InTurn(tuple(parts)) if len(parts) > 1 else parts[0]


def take_token(cursor: Cursor, depth: int = 0) -> Condition | None:
    """The token in square brackets, or the word in quotes, that stands at the cursor."""
    if cursor.take(r"\["):
        condition = AllOf(()) if cursor.sees(r"\]") else _any_of(cursor, depth)
        cursor.expect(r"\]", N_("Expected ] to close the token, or & or | and another condition."))
        return condition
    word = cursor.take_quoted()
    return Has("word", word) if word else None


def _element(cursor: Cursor, depth: int) -> Pattern | None:
    if cursor.take(r"\("):
        group = _alternatives(cursor, depth + 1)
        cursor.expect(r"\)", N_("Expected ) to close the group."))
        return group
    return take_token(cursor, depth)


def _repetition(cursor: Cursor, part: Pattern) -> Pattern:
    if sign := cursor.take(r"[?*+]"):
        return Repeated(part, int(sign[0] == "+"), 1 if sign[0] == "?" else None)
    if not cursor.sees(r"\{"):
        return part
    bounds = cursor.expect(
        r"\{\s*(?!,?\s*\})([0-9]{0,3})\s*(?:(,)\s*([0-9]{0,3})\s*)?\}",
        N_("Write a repetition as {2}, {0,2} or {2,}, with numbers below 1,000."),
    )
    least = int(bounds[1] or 0)
    most = (int(bounds[3]) if bounds[3] else None) if bounds[2] else least
    if most is not None and most < least:
        cursor.fail(N_("The smaller number of a repetition comes first."), bounds.start())
    return Repeated(part, least, most)


def _any_of(cursor: Cursor, depth: int) -> Condition:
    parts = [_all_of(cursor, depth)]
    while cursor.take(r"\|"):
        parts.append(_all_of(cursor, depth))
    return AnyOf(tuple(parts)) if len(parts) > 1 else parts[0]


def _all_of(cursor: Cursor, depth: int) -> Condition:
    parts = [_test(cursor, depth)]
    while cursor.take("&"):
        parts.append(_test(cursor, depth))
    return AllOf(tuple(parts)) if len(parts) > 1 else parts[0]


def _test(cursor: Cursor, depth: int) -> Condition:
    _check_depth(cursor, depth)
    if cursor.take("!"):
        return Not(_test(cursor, depth + 1))
    if cursor.take(r"\("):
        group = _any_of(cursor, depth + 1)
        cursor.expect(r"\)", N_("Expected ) to close the group."))
        return group
    attribute = cursor.expect(
        rf"(?ai)(?:{'|'.join(ATTRIBUTES)})(?![\w-])",
        N_("Expected an attribute: word, lemma, entry, type, isa or parent."),
    )
    sign = cursor.expect("!=|==?", N_("Expected = or != after the attribute."))
    value = cursor.take_quoted() or cursor.fail(N_('Put the value in quotes, as in word="dog".'))
    test = Has(attribute[0].lower(), value)
    return Not(test) if sign[0] == "!=" else test


def _check_depth(cursor: Cursor, depth: int) -> None:
    if depth > _DEEPEST:
        cursor.fail(N_("The query is nested past the limit of 50 levels."))
