"""Why a feature structure could not be built."""

from dataclasses import dataclass
from typing import Literal

from lextypes.errors import LextypedbError
from lextypes.limits import STRUCTURE_NODES
from lextypes.structures.literals import spell_type
from lextypes.structures.nodes import Path, split_path

PATH_FEATURES = 2_000
"""The longest path that a structure may have. Each item of a list adds one feature."""

FailureKind = Literal["clash", "cycle", "endless", "too-large", "too-deep"]


@dataclass(frozen=True, slots=True)
class Failure:
    kind: FailureKind
    path: Path = ()
    types: tuple[str, ...] = ()
    """The two types that clash, or the types that lead an endless expansion back to its start."""
    origin: str = ""
    """The type whose own constraint fails, if any. The path then starts from that type."""

    def __str__(self) -> str:
        place = f"at {'.'.join(self.path)}" if self.path else "at the top"
        match self.kind:
            case "clash":
                return f"{place}, {' and '.join(map(spell_type, self.types))} do not unify"
            case "cycle":
                return f"{place}, a value contains itself"
            case "endless":
                return f"its expansion never ends: {' needs '.join(self.types)}"
            case "too-large":
                return f"it passes the limit of {STRUCTURE_NODES:,} nodes in one structure"
            case "too-deep":
                return f"it passes the limit of {PATH_FEATURES:,} features in one path"

    def explain(self, name: str) -> str:
        """A sentence about the type or instance that could not be built for this reason."""
        if self.origin in ("", name):
            return f"{name} cannot be expanded: {self}"
        return f"{name} needs {self.origin}, which cannot be expanded: {self}"


class UnificationError(LextypedbError):
    def __init__(self, failure: Failure) -> None:
        super().__init__(failure)
        self.failure = failure


def failed(kind: FailureKind, path: str = "", *types: str) -> UnificationError:
    return UnificationError(Failure(kind, split_path(path), types))
