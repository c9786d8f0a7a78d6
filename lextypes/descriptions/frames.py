"""What a description is made of: a frame and clauses."""

from collections.abc import Iterable
from dataclasses import dataclass

from lextypes.structures.nodes import Path
from lextypes.wording import Wording


@dataclass(frozen=True, slots=True)
class Argument:
    category: str
    """One of the grammar's labels, a choice such as `PP|AP`, or else a head type."""
    optional: bool = False
    details: tuple[str, ...] = ()
    """Its case, form or marker, such as `acc` or `to`."""
    is_any: bool = False
    """Whether the category says nothing. The frame's line then has `XP`."""

    def __str__(self) -> str:
        name = "XP" if self.is_any else self.category
        written = f"{name}[{', '.join(self.details)}]" if self.details else name
        return f"({written})" if self.optional else written


@dataclass(frozen=True, slots=True)
class Frame:
    category: str = ""
    """Empty for a type without a head."""
    subject: tuple[Argument, ...] = ()
    specifier: tuple[Argument, ...] = ()
    complements: tuple[Argument, ...] = ()
    modifies: tuple[Argument, ...] = ()
    complete: bool = True
    """False where the type leaves open whether there are more complements."""

    def __str__(self) -> str:
        """`V: NP ⟨NP, (PP[to])⟩`, and then any `SPR ⟨…⟩` and `MOD ⟨…⟩`."""
        if not self.category:
            return ""
        parts = [f"{self.category}:", *map(str, self.subject)]
        parts.append(bracketed(self.complements, self.complete))
        named = (("SPR", self.specifier), ("MOD", self.modifies))
        parts += [f"{name} {bracketed(members)}" for name, members in named if members]
        return " ".join(parts)


@dataclass(frozen=True, slots=True)
class Clause:
    """One sentence. Names and values stand between backticks."""

    topic: str
    """`category`, `valency`, `modification`, `semantics`, `contrast` or `treebank`."""
    text: Wording
    path: Path = ()
    """Where the structure says so. Empty for what the treebank shows."""


@dataclass(frozen=True, slots=True)
class Production:
    mother: str
    daughters: tuple[str, ...]
    head: int | None
    """Counted from 0."""

    def __str__(self) -> str:
        """`VP → V[head] NP`. An only daughter needs no mark."""
        head = self.head if len(self.daughters) > 1 else None
        marked = (f"{name}[head]" if n == head else name for n, name in enumerate(self.daughters))
        return f"{self.mother} → {' '.join(marked)}"


@dataclass(frozen=True, slots=True)
class Description:
    clauses: tuple[Clause, ...]
    frame: Frame = Frame()
    """Of a lexical type."""
    production: Production | None = None
    """Of a rule."""


def bracketed(members: Iterable[object], complete: bool = True) -> str:
    """`⟨NP, PP⟩`, or `⟨NP, …⟩` for a list whose end is open."""
    return f"⟨{', '.join([*map(str, members), *([] if complete else ['…'])]) or ' '}⟩"
