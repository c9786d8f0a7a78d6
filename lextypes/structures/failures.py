"""Why a feature structure could not be built."""

from dataclasses import dataclass
from typing import Literal

from lextypes.errors import LextypedbError
from lextypes.limits import PATH_FEATURES, REGEX_SECONDS, STRUCTURE_NODES
from lextypes.structures.literals import spell_type
from lextypes.structures.nodes import Path, split_path
from lextypes.wording import N_, Wording

FailureKind = Literal["clash", "cycle", "endless", "too-large", "too-deep", "slow-regex"]


@dataclass(frozen=True, slots=True)
class Failure:
    kind: FailureKind
    path: Path = ()
    types: tuple[str, ...] = ()
    """The two types that clash, or the types that lead an endless expansion back to its start."""
    origin: str = ""
    """The type whose own constraint fails, if any. The path then starts from that type."""

    def __str__(self) -> str:
        return str(self.cause())

    def cause(self) -> Wording:
        place = N_("at %(path)s", path=".".join(self.path)) if self.path else N_("at the top")
        match self.kind:
            case "clash":
                first, second = map(spell_type, self.types)
                return N_(
                    "%(place)s, %(first)s and %(second)s do not unify",
                    place=place,
                    first=first,
                    second=second,
                )
            case "cycle":
                return N_("%(place)s, a value contains itself", place=place)
            case "endless":
                chain = " needs ".join(self.types)
                return N_("its expansion never ends: %(chain)s", chain=chain)
            case "too-large":
                most = f"{STRUCTURE_NODES:,}"
                return N_("it passes the limit of %(most)s nodes in one structure", most=most)
            case "too-deep":
                most = f"{PATH_FEATURES:,}"
                return N_("it passes the limit of %(most)s features in one path", most=most)
            case "slow-regex":
                most = f"{REGEX_SECONDS:g}"
                return N_(
                    "the regular expression %(pattern)s passes the limit of %(most)s s on %(text)s",
                    pattern=self.types[0][:200],
                    most=most,
                    text=self.types[1][:200],
                )

    def explain(self, name: str) -> Wording:
        """A sentence about the type or instance that could not be built for this reason."""
        if self.origin in ("", name):
            return N_("%(name)s cannot be expanded: %(cause)s", name=name, cause=self.cause())
        return N_(
            "%(name)s needs %(origin)s, which cannot be expanded: %(cause)s",
            name=name,
            origin=self.origin,
            cause=self.cause(),
        )


class UnificationError(LextypedbError):
    def __init__(self, failure: Failure) -> None:
        super().__init__(failure)
        self.failure = failure


def failed(kind: FailureKind, path: str = "", *types: str) -> UnificationError:
    return UnificationError(Failure(kind, split_path(path), types))
