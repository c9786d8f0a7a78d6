"""What the grammar and the wiki say of several types."""

from collections.abc import Collection
from dataclasses import dataclass

from lextypedb.runtime.scope import Scope
from lextypes.models import Definition, Kind
from lextypes.summaries import opening_sentence
from wiki.discussion import Discussion, discussions_of


@dataclass(frozen=True, slots=True)
class Description:
    definition: Definition
    discussion: Discussion

    @property
    def summary(self) -> str:
        return opening_sentence(self.discussion.definition)


def descriptions_of(scope: Scope, names: Collection[str]) -> dict[str, Description]:
    """Returns what is written about each name that is a type. It takes two queries."""
    rows = list(Definition.objects.of(scope.snapshot, Kind.TYPE).filter(name__in=names))
    discussions = discussions_of(scope, rows)
    return {row.name: Description(row, discussions[row.name]) for row in rows}
