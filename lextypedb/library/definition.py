"""What types, entries and rules have in common."""

from collections.abc import Iterable
from html import escape
from typing import TYPE_CHECKING, ClassVar, Generic, Self, TypeVar, cast

from lextypedb.library.display import code_html
from lextypedb.library.sentence import Sentence, sentences_for
from lextypedb.library.sentences import Sentences
from lextypedb.library.source import Source
from lextypedb.library.structure import Structure
from lextypes.errors import NotFoundError
from lextypes.paging import Window

if TYPE_CHECKING:
    from lextypedb.library.type import Type
    from lextypedb.reference.descriptions.queries import Derived
    from wiki.discussion import Discussion
    from wiki.subjects import Subject

Row = TypeVar("Row", bound="Subject")

_NEAR = 3


class Definition(Generic[Row]):
    """Attributes are at hand; methods ask the database."""

    kind: ClassVar[str]

    def __init__(self, source: Source, row: Row) -> None:
        self._source, self._row = source, row
        self.name: str = row.name
        self.tokens: int = row.tokens
        """How often the gold trees use it."""
        self.docstring: str = row.docstring
        self.file: str = row.file
        self.line: int = row.line

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Definition) and other._key() == self._key()

    def __hash__(self) -> int:
        return hash(self._key())

    @property
    def tdl(self) -> str:
        """The definition in force and its addenda, as the grammar writes them."""
        return "\n\n".join(statement.text for statement in self._row.tdl if statement.text)

    def supertypes(self) -> list["Type"]:
        """The types that its definition names, in that order."""
        from lextypedb.library.type import Type

        return Type._in_order(self._source, self._row.supertypes)

    def structure(self) -> Structure:
        """The fully expanded feature structure. Raises UnificationError if there is none."""
        return Structure(self._source, self._row)

    def discussion(self) -> "Discussion":
        """Its names, definition, criteria, examples and TODOs: the wiki's, else the docstring's."""
        from wiki.discussion import discussion_of

        with self._source.reading() as scope:
            return discussion_of(scope, self._row)

    def description(self) -> "Derived | None":
        """What is derived of a lexical type or a rule: its `text`, `line` and `frame`."""
        from lextypedb.reference.descriptions.queries import description_of

        with self._source.reading() as scope:
            return description_of(scope.snapshot, self.name, self.kind)

    def examples(self) -> Sentences:
        """All the sentences whose gold trees use it, the best first, with its words marked."""
        return Sentences(self._row.sentences, self._examples)

    def _repr_html_(self) -> str:
        discussion, derived = self.discussion(), self.description()
        names = escape(" · ".join(discussion.names.values()))
        parts = [f"<b>{code_html(self.name)}</b> {names}", escape(discussion.definition)]
        if derived:
            text = escape(derived.text.replace("`", ""))
            parts.append(f"<small>Derived:</small> {code_html(derived.line)} {text}")
        prose = "".join(f"<p>{part}</p>" for part in parts if part)
        return f"{prose}<details><summary>TDL</summary><pre>{escape(self.tdl)}</pre></details>"

    def _examples(self, window: Window) -> list[Sentence]:
        from treebank.queries.examples import examples

        with self._source.reading() as scope:
            found = examples(scope.snapshot, self.kind, self.name, window.offset, window.limit)
            return sentences_for(self._source, found.items)

    def _key(self) -> tuple[str, str, str]:
        return self._source.token, self.kind, self.name

    @classmethod
    def _find(cls, source: Source, name: str) -> Self:
        from lextypedb.reference.browse.names import find_subject

        with source.reading() as scope:
            try:
                return cls(source, cast(Row, find_subject(scope, cls.kind, name)))
            except NotFoundError as error:
                # A page lists the near names itself. A traceback has only the message.
                near = ", ".join(f"the {kind} {other}" for kind, other in error.near[:_NEAR])
                hint = f" Did you mean {near}?" if near else ""
                raise NotFoundError(f"{error}{hint}", error.near) from None

    @classmethod
    def _by_name(cls, source: Source, rows: Iterable[Row]) -> list[Self]:
        """Sorted here, since the two databases collate names differently."""
        return [cls(source, row) for row in sorted(rows, key=lambda row: row.name)]

    @classmethod
    def _in_order(cls, source: Source, names: Iterable[str]) -> list[Self]:
        """Those of the names that the snapshot has."""
        from wiki.references import Target
        from wiki.subjects import find_subjects

        targets = [Target(name, cls.kind) for name in names]
        with source.reading() as scope:
            rows = find_subjects(scope.snapshot, targets)
        return [cls(source, cast(Row, rows[target])) for target in targets if target in rows]
