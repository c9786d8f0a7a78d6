"""A type, and the lexical types that it is confused with."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from lextypedb.library.definition import Definition
from lextypedb.library.display import some_of
from lextypedb.library.entry import Entry
from lextypedb.library.sentences import Sentences
from lextypedb.library.source import Source

if TYPE_CHECKING:
    from crosslinks.queries.links import TypeLink
    from lextypes import models
    from lextypes.models.definition import DefinitionQuerySet


class Type(Definition["models.Definition"]):
    """A type of the hierarchy. Only a lexical type has a head and tokens of its own."""

    kind = "type"

    def __init__(self, source: Source, row: "models.Definition") -> None:
        super().__init__(source, row)
        # The row's own joins would each fetch it again.
        row.snapshot = source.scope.snapshot
        self.is_lexical: bool = row.is_lexical
        self.head: str = row.head
        self.valency: str = row.valency
        self.content: str = row.content

    def __repr__(self) -> str:
        words = f": {some_of(self._row.words, self._row.entries)}" if self._row.words else ""
        return f"<Type {self.name}{words}>"

    def examples(self) -> Sentences:
        """Its sentences, the best first. Without entries, those of the entries and rules below."""
        from lextypedb.reference.browse.usage import inherited_usage

        with self._source.reading() as scope:
            below = inherited_usage(scope, self._row)
        return Sentences(below.sentences, self._examples) if below else super().examples()

    def subtypes(self) -> list["Type"]:
        """The types that name this one as a supertype, by name."""
        return self._related(self._row.direct_subtypes)

    def ancestors(self) -> list["Type"]:
        """All the types above it, by name."""
        return self._related(self._row.ancestors)

    def descendants(self) -> list["Type"]:
        """All the types below it, by name."""
        return self._related(self._row.descendants)

    def entries(self, inherited: bool = False) -> list[Entry]:
        """Its entries, the commonest first. With `inherited`, those of its subtypes too."""
        from lexicon.models import Entry as Row

        with self._source.reading():
            return [Entry(self._source, row) for row in Row.objects.for_type(self._row, inherited)]

    def confusable(self) -> list["Confusable"]:
        """The lexical types that have entries for the same words, those that matter most first."""
        from lexicon.models import Confusion

        with self._source.reading():
            others = Confusion.objects.for_type(self._row)
            notes = self.discussion().contrasts
        types = Type._in_order(self._source, [other.type for other in others])
        return [
            Confusable(type_, each.words, each.contested, each.decisions, notes.get(each.type, ""))
            for type_, each in zip(types, others, strict=True)
        ]

    def links(self) -> list["TypeLink"]:
        """Its links to the dictionaries' parts of speech, by falling Dice."""
        from lextypedb.dictionaries.verdicts import type_links

        with self._source.reading() as scope:
            return type_links(scope, self.name)

    def _related(self, join: Callable[[], "DefinitionQuerySet"]) -> list["Type"]:
        with self._source.reading():
            return Type._by_name(self._source, join())


@dataclass(frozen=True, repr=False)
class Confusable:
    """Another lexical type, as it stands to the one that was asked."""

    type: Type
    words: list[str]
    """Those that both have, the most contested first."""
    contested: int
    """Tokens of the rarer of the two types, summed over the words."""
    decisions: int
    """How often annotators chose one of the two over the other."""
    note: str
    """What the wiki says about telling them apart."""

    @property
    def name(self) -> str:
        return self.type.name

    def __repr__(self) -> str:
        return f"<Confusable {self.name}: {some_of(self.words)}>"
