"""What parsing an example shows, whichever way the example is judged."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from treebank.highlights import Span

Status = Literal[
    "used", "unused", "no_parse", "no_word", "unknown_word", "limit", "fault", "untestable"
]
"""`no_word`: none of its words has the entry or the lexical type. `fault`: in grammar or text.
`untestable`: the name is not of a kind that a reading can use."""


class Case(NamedTuple):
    """An example's text, with the type, rule, entry or root that gives it."""

    kind: str
    name: str
    text: str


@dataclass(frozen=True, slots=True)
class Trial:
    status: Status
    sentence: str
    """The example as it was parsed."""
    marks: tuple[Span, ...] = ()
    """What has the name in the best reading that uses it: characters of the unmarked example."""
    unknown: tuple[str, ...] = ()
    """The words that the lexicon lacks."""
    message: str = ""
    values: dict[str, str] = field(default_factory=dict)
    """The limit or the fault, as a message of the catalogue and the values of its places."""
    left_out: tuple[str, ...] = ()
    """With `no_word`: the entries that would do, but do not get past the lexical stages."""
    clashing: tuple[str, ...] = ()
    """Where no reading was found: the entries of its words that cannot be expanded."""
    forms: tuple[str, ...] = ()
    """The forms that were looked up in the lexicon."""
    rules: tuple[str, ...] = ()
    """The rules of the reading that was found. They and `forms` tell what can affect the trial."""
