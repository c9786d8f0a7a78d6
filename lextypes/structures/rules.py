"""How many daughters a rule has, and which of them is its head."""

from dataclasses import dataclass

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
