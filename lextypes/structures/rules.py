"""How many daughters a rule has, and which of them is its head."""

from dataclasses import dataclass
from pathlib import Path as FilePath

from lextypes.decoding import decode
from lextypes.problems import Problem
from lextypes.spelling import fold_name
from lextypes.structures.lists import FIRST, REST
from lextypes.structures.nodes import Path, Structure
from lextypes.structures.paths import Place, follow
from lextypes.structures.system import TypeSystem

ARGS = "ARGS"
_HEAD_DAUGHTER_FEATURES = ("HEAD-DTR", "HD-DTR")


@dataclass(frozen=True, slots=True)
class RuleShape:
    arity: int
    head: int | None
    """The head daughter, counted from 0; None for a rule without one."""


def daughter_path(index: int) -> Path:
    return (ARGS, *[REST] * index, FIRST)


def rule_shape(system: TypeSystem, rule: Structure) -> RuleShape:
    """The head is the only daughter, the `HEAD-DTR`, or the one that shares the mother's head."""
    daughters: list[Place] = []
    while place := follow(system, rule, daughter_path(len(daughters))):
        daughters.append(place)
    arity = len(daughters)
    if arity == 1:
        return RuleShape(1, 0)
    for feature in _HEAD_DAUGHTER_FEATURES:
        if (place := follow(system, rule, (feature,))) and place in daughters:
            return RuleShape(arity, daughters.index(place))
    head_path = system.settings.head_path
    head = follow(system, rule, head_path)
    sharing = [
        index
        for index in range(arity)
        if head and follow(system, rule, daughter_path(index) + head_path) == head
    ]
    return RuleShape(arity, sharing[0] if len(sharing) == 1 else None)


def read_rule_heads(path: FilePath, shown_as: str) -> tuple[dict[str, RuleShape], list[Problem]]:
    """The rows `name arity head` of a table such as `rules.hds`, and the faults in it."""
    action = "The shape was derived from the rule itself."
    try:
        data = path.read_bytes()
    except OSError as error:
        message = f"cannot be read: {error.strerror}"
        return {}, [Problem("rule-heads", shown_as, 0, message, action, "warning")]
    decoded = decode(data, shown_as)
    shapes, problems = {}, list(decoded.problems)
    for number, line in enumerate(decoded.text.split("\n"), 1):
        fields = line.partition(";")[0].split()
        if shape := _read_shape(fields[1:]):
            shapes[fold_name(fields[0])] = shape
        elif fields:
            message = "expected a rule's name, its arity, and its head daughter counted from 0"
            excerpt = line[:200]
            problems.append(
                Problem("rule-heads", shown_as, number, message, action, "warning", excerpt=excerpt)
            )
    return shapes, problems


def _read_shape(fields: list[str]) -> RuleShape | None:
    try:
        arity, head = map(int, fields)
    except ValueError:
        return None
    if not -1 <= head < arity <= 100:
        return None
    return RuleShape(arity, head if head >= 0 else None)
