"""A rule as the parser uses it: its structure, and a slot for each daughter."""

from dataclasses import dataclass, field

from lextypes.structures.lists import REST
from lextypes.structures.nodes import Path
from lextypes.structures.rules import ARGS, daughter_path
from parsing.kernel import Dag, Kernel, Node

_KEY_FEATURE, _KEY_VALUES = "KEY-ARG", ("+", "true")
_HEAD_DAUGHTER_FEATURES = ("HEAD-DTR", "HD-DTR")


@dataclass(slots=True, eq=False)
class Rule:
    name: str
    type: str
    dag: Dag = field(repr=False)
    is_lexical: bool
    paths: tuple[Path, ...] = field(repr=False)
    """Where each daughter goes, from left to right."""
    key: int
    """The daughter to look for first, because it says most about the others."""

    @property
    def arity(self) -> int:
        return len(self.paths)


def make_rule(kernel: Kernel, name: str, dag: Dag, is_lexical: bool) -> Rule | None:
    """None for a rule that has no daughters."""
    mother = kernel.view(dag)
    arguments = mother.get(ARGS)
    daughters = list(arguments.items()) if arguments else []
    if not daughters:
        return None
    paths = tuple(map(daughter_path, range(len(daughters))))
    closed = with_arity(kernel, dag, len(paths))
    if closed is None:
        return None
    return Rule(name, mother.type, closed, is_lexical, paths, _key_daughter(mother, daughters))


def with_arity(kernel: Kernel, dag: Dag, arity: int) -> Dag | None:
    """The rule with its list of daughters closed after so many. None if it cannot end there."""
    end, null = (ARGS, *[REST] * arity), kernel.memory.settings.null_type
    if kernel.type_at(dag, end) == null or null not in kernel.memory.system.hierarchy:
        return dag
    return kernel.build({(): dag, end: null})


def _key_daughter(mother: Node, daughters: list[Node]) -> int:
    """The one that the grammar marks as the key, or else the head, or else the first."""
    for index, daughter in enumerate(daughters):
        if (mark := daughter.get(_KEY_FEATURE)) and mark.type in _KEY_VALUES:
            return index
    heads = [mother.get(feature) for feature in _HEAD_DAUGHTER_FEATURES]
    return next((index for index, daughter in enumerate(daughters) if daughter in heads), 0)
