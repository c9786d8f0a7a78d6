"""A lexical entry."""

from typing import TYPE_CHECKING

from lextypedb.library.definition import Definition
from lextypedb.library.inflection import Inflection
from lextypedb.library.source import Source

if TYPE_CHECKING:
    from lexicon import models
    from lextypedb.library.type import Type


class Entry(Definition["models.Entry"]):
    """An instance with the status `lex-entry` or `generic-lex-entry`."""

    kind = "entry"

    def __init__(self, source: Source, row: "models.Entry") -> None:
        super().__init__(source, row)
        self.word: str = row.word
        self.predicate: str = row.predicate
        """In lower case and without `_rel`; empty if it has none."""
        self.generic: bool = row.generic

    def __repr__(self) -> str:
        return f"<Entry {self.name}: {self.word!r}, {' & '.join(self._row.supertypes)}>"

    def type(self) -> "Type":
        """Its lexical type. Of the few entries with several, `supertypes()` has them all."""
        from lextypedb.library.type import Type

        return Type._find(self._source, self._row.type)

    def homonyms(self) -> list["Entry"]:
        """The other entries with the same word, the commonest first."""
        with self._source.reading():
            return [Entry(self._source, row) for row in self._row.homonyms()]

    def forms(self) -> list[Inflection]:
        """Its paradigm: each way in which the grammar's lexical rules make a form of it."""
        from lextypedb.reference.browse.paradigms import stored_entry_forms
        from lextypedb.reference.running.availability import require_running

        with self._source.reading() as scope:
            require_running(scope.snapshot)
            forms = stored_entry_forms(scope.snapshot, self._row).forms
        return [Inflection(each.form, self, chain) for each in forms for chain in each.chains]

    def attested_forms(self) -> dict[str, int]:
        """The forms in which the treebank shows it, with their tokens, the commonest first."""
        from treebank.queries.usage import forms_of

        with self._source.reading() as scope:
            uses = forms_of(scope.snapshot, [self.name])[self.name]
        return {use.form: use.tokens for use in uses}
