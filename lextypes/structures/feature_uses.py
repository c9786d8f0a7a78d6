"""Where a grammar's TDL gives each feature a value."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from lextypes.layout import GrammarSettings
from lextypes.source import Declaration
from lextypes.structures.claims import Claim, claims_of
from lextypes.structures.nodes import Path


@dataclass(frozen=True, slots=True)
class FeatureUse:
    name: str
    kind: str
    """That of the definition: `type`, `rule`, `instance` or `label`."""
    path: Path
    """It ends in the feature."""
    values: tuple[str, ...]
    """Types, strings and `#tags`."""
    file: str
    line: int


def feature_uses(
    declaration: Declaration, kind: str, settings: GrammarSettings
) -> Iterator[FeatureUse]:
    """A use for each path that is given a type or a tag. A path that only passes by is none."""
    by_place: dict[tuple[Path, str, int], list[Claim]] = defaultdict(list)
    for claim in claims_of(declaration, settings):
        if claim.kind != "feature":
            by_place[claim.path, claim.file, claim.line].append(claim)
    for (path, file, line), claims in by_place.items():
        values = tuple(dict.fromkeys(map(_spell, claims)))
        yield FeatureUse(declaration.name, kind, path, values, file, line)


def _spell(claim: Claim) -> str:
    # The tag at the end of a difference list is made up, and is unique after its first word.
    return f"#{claim.value.partition(' ')[0]}" if claim.kind == "tag" else claim.value
