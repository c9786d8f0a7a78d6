"""The types with no definition and the pairs with no note, ranked by the tokens they concern."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from lexicon.models import Confusion
from lextypedb.runtime.scope import Scope
from lextypes.models import Definition, Snapshot
from lextypes.snapshot_cache import per_snapshot
from wiki.contrasts import CONTRAST
from wiki.discussion import discussions_of
from wiki.models import Document

NeedKind = Literal["definition", "contrast"]

_WORDS = 5


@dataclass(frozen=True, slots=True)
class Need:
    kind: NeedKind
    types: tuple[str, ...]
    """One for a definition, and two for a contrast note."""
    tokens: int
    """Of a type, all. Of a pair, `decisions` or `contested`, whichever is more."""
    words: tuple[str, ...]
    """A few of the type's, or of those that the two share."""
    entries: int = 0
    decisions: int = 0
    """How often annotators chose one of the two over the other."""
    contested: int = 0
    """Tokens of the rarer of the two types, summed over the words that they share."""


def needs_of(scope: Scope, kind: str = "") -> list[Need]:
    """The most pressing first. Types that no tree uses come last, by their entries."""
    needs = [
        *(_undefined_types(scope) if kind != "contrast" else ()),
        *(_pairs_without_note(scope) if kind != "definition" else ()),
    ]
    return sorted(needs, key=lambda need: (-need.tokens, -need.entries, need.types))


def _undefined_types(scope: Scope) -> Iterator[Need]:
    rows = list(Definition.objects.lexical_types(scope.snapshot).exclude(text=""))
    written = discussions_of(scope, rows)
    for row in rows:
        if not (written[row.name].definition or written[row.name].criteria):
            words = tuple(row.words[:_WORDS])
            yield Need("definition", (row.name,), row.tokens, words, row.entries)


def _pairs_without_note(scope: Scope) -> Iterator[Need]:
    notes = Document.objects.of(scope.name, CONTRAST)
    noted = {note.name for note in notes if not note.is_empty}
    return (pair for pair in _contested_pairs(scope.snapshot) if " ".join(pair.types) not in noted)


@per_snapshot(keep=4)
def _contested_pairs(snapshot: Snapshot) -> list[Need]:
    return [
        Need(
            "contrast",
            (row.type, other.type),
            max(other.decisions, other.contested),
            tuple(other.words[:_WORDS]),
            decisions=other.decisions,
            contested=other.contested,
        )
        for row in Confusion.objects.within(snapshot)
        for other in row.confusable()
        if row.type < other.type and (other.decisions or other.contested)
    ]
