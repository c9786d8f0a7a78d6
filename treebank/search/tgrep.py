"""Tree patterns in the manner of TGrep2, such as `head-comp < (verb-lex $. noun-phrase)`."""

import re
from dataclasses import dataclass

from lextypes.wording import N_
from treebank.search.cql import Condition, take_token
from treebank.search.syntax import Cursor, Value

PREFIX = r"(?i)tree:(?=\s)"
"""Says outright that a tree pattern follows."""
NAME = r"""(?:[^\s()\[\]<>|&!$.,"“'\\]|\\.)+"""
# Longer signs come first. `<2` takes no digit from a name, as in `<2sg-rule`.
_SIGN = r"<<[,-]?|>>[,-]?|[<>](?:-?[1-9][0-9]?(?![\w-])|[,:-])?|\$?(?:\.\.?|,,?)|\$"
_SYNONYMS = {"<,": "<1", "<-": "<-1", ">,": ">1", ">-": ">-1"}
# Each level holds a few arrays as long as the corpus has nodes.
_DEEPEST = 20


@dataclass(frozen=True, slots=True)
class Node:
    """A node that fits any of the labels or, if `negated`, none of them."""

    labels: tuple[Value | Condition, ...]
    """Names, and conditions on the token of an entry."""
    negated: bool = False
    links: "Links | None" = None


@dataclass(frozen=True, slots=True)
class Link:
    sign: str
    other: Node


@dataclass(frozen=True, slots=True)
class Without:
    links: "Links"


@dataclass(frozen=True, slots=True)
class Every:
    parts: tuple["Links", ...]


@dataclass(frozen=True, slots=True)
class Some:
    parts: tuple["Links", ...]


Links = Link | Without | Every | Some


def parse_tree_pattern(text: str) -> Node:
    """QueryError points at the first thing that cannot be read."""
    cursor = Cursor(text)
    cursor.take(PREFIX)
    pattern = _linked_node(cursor, 0)
    if cursor.sees(r"\)"):
        cursor.fail(N_("This parenthesis closes nothing."))
    if not cursor.at_end:
        cursor.fail(N_("Expected a relation, such as <, <<, >, . or $."))
    return pattern


def written_name(name: str) -> str:
    """The label that stands for this name."""
    return re.sub(r"""[\s()\[\]<>|&!$.,"“'\\]""", r"\\\g<0>", name)


def first_name(text: str) -> Value | None:
    """The name that a pattern starts with, if the prefix or a sign of dominance goes with it."""
    cursor = Cursor(text)
    is_declared = cursor.take(PREFIX)
    cursor.take(r"[\s(!]*")
    name = cursor.take(NAME)
    return Value(name[0]) if name and (is_declared or re.search(r"[<>]", text)) else None


def _linked_node(cursor: Cursor, depth: int) -> Node:
    node = _node(cursor, depth)
    if not _sees_link(cursor):
        return node
    links = _some(cursor, depth)
    return Node(node.labels, node.negated, Every((node.links, links)) if node.links else links)


def _node(cursor: Cursor, depth: int) -> Node:
    _check_depth(cursor, depth)
    if cursor.take(r"\("):
        node = _linked_node(cursor, depth + 1)
        cursor.expect(r"\)", N_("Expected ) to close the group."))
        return node
    negated = bool(cursor.take("!"))
    labels = [_label(cursor)]
    # A bar stands between labels, unless a relation follows it.
    while cursor.take(rf"\|(?![\s!\[]*(?:{_SIGN}))"):
        labels.append(_label(cursor))
    return Node(tuple(Value("*") if each == Value("__") else each for each in labels), negated)


def _label(cursor: Cursor) -> Value | Condition:
    message = N_("Expected the name of a rule, type or entry, a word in quotes, or * for any node.")
    return take_token(cursor) or Value(cursor.expect(NAME, message)[0])


def _sees_link(cursor: Cursor) -> bool:
    return bool(cursor.sees(rf"[\s!\[]*(?:{_SIGN})"))


def _some(cursor: Cursor, depth: int) -> Links:
    parts = [_every(cursor, depth)]
    while cursor.take(r"\|"):
        parts.append(_every(cursor, depth))
    return Some(tuple(parts)) if len(parts) > 1 else parts[0]


def _every(cursor: Cursor, depth: int) -> Links:
    parts = [_link(cursor, depth)]
    while cursor.take("&") or _sees_link(cursor):
        parts.append(_link(cursor, depth))
    return Every(tuple(parts)) if len(parts) > 1 else parts[0]


def _link(cursor: Cursor, depth: int) -> Links:
    _check_depth(cursor, depth)
    if cursor.take("!"):
        return Without(_link(cursor, depth + 1))
    if cursor.take(r"\["):
        group = _some(cursor, depth + 1)
        cursor.expect(r"\]", N_("Expected ] to close the group of relations."))
        return group
    sign = cursor.expect(_SIGN, N_("Expected a relation, such as <, <<, >, . or $."))[0]
    return Link(_SYNONYMS.get(sign, sign), _node(cursor, depth))


def _check_depth(cursor: Cursor, depth: int) -> None:
    if depth > _DEEPEST:
        cursor.fail(N_("The tree pattern is nested past the limit of 20 levels."))
