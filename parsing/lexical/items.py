"""What the lexical stages hand to the chart."""

from dataclasses import dataclass, field

from parsing.kernel import Dag
from parsing.tokens import Token


@dataclass(frozen=True, slots=True, eq=False)
class LexicalItem:
    """An entry over its tokens, or a lexical rule over another item."""

    name: str
    start: int
    end: int
    structure: Dag = field(repr=False)
    daughter: "LexicalItem | None" = None
    tokens: tuple[Token, ...] = ()
    """Only an entry has them."""
    generic: bool = False
    """Whether it is a generic entry, which stands in for a word that the lexicon lacks."""

    @property
    def entry(self) -> "LexicalItem":
        """The item at the bottom of the chain of rules."""
        item = self
        while item.daughter:
            item = item.daughter
        return item

    @property
    def cost(self) -> float:
        """How unlikely its word is as a cut of unspaced text."""
        return sum(token.cost for token in self.entry.tokens)


@dataclass(frozen=True, slots=True)
class Lattice:
    items: tuple[LexicalItem, ...]
    """Each is fully spelt, and comes after its daughter if that is here too."""
    end: int
    """The last vertex. The first is 0."""
    tokens: tuple[Token, ...]
    """As token mapping left them."""
    unknown: tuple[Token, ...]
    """The words that have no item, where that leaves no way from the start to the end."""
