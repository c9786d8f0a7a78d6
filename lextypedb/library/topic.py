"""A page of the wiki about a group of lexical types."""

from typing import TYPE_CHECKING

from lextypedb.library.sentence import Sentence
from lextypedb.library.source import Source
from lextypedb.library.type import Type

if TYPE_CHECKING:
    from lextypedb.writing.topics import topic


class Topic:
    """Its `text` is Markdown."""

    def __init__(self, source: Source, written: "topic.Topic") -> None:
        self._source, self._fields = source, written.fields
        self.name: str = written.name
        self.title: str = written.fields.title
        self.text: str = written.fields.text

    def __repr__(self) -> str:
        return f"<Topic {self.name}: {self.title}>"

    def types(self) -> list[Type]:
        """The lexical types that it selects, in the order of its page."""
        from lextypedb.writing.topics.members import member_table

        with self._source.reading() as scope:
            members = member_table(scope.snapshot, self._fields).members
        return Type._in_order(self._source, [member.name for member in members])

    def sentences(self) -> dict[str, list[Sentence]]:
        """Its lists of gold sentences, by heading. The first call replays the treebank."""
        from lextypedb.writing.topics.sentence_lists import sentence_lists
        from treebank.queries.sentences import sentence

        with self._source.reading() as scope:
            return {
                each.heading: [
                    Sentence(
                        self._source, sentence(scope.snapshot, tree.profile, tree.id), tree.spans
                    )
                    for tree in each.trees
                ]
                for each in sentence_lists(scope.snapshot, self._fields)
            }
