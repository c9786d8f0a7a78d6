"""An item of the treebank, with its gold analysis."""

from collections.abc import Sequence
from functools import cached_property
from html import escape
from typing import TYPE_CHECKING, Literal

from lextypedb.library.display import marked_html
from lextypedb.library.picture import Picture, draw
from lextypedb.library.source import Source
from lextypes.errors import LextypedbError
from treebank.highlights import Span

if TYPE_CHECKING:
    from delphin.derivation import Derivation
    from delphin.mrs import MRS

    from lextypedb.reference.sentences.analysis import Analysis, Word
    from treebank.queries import sentences
    from treebank.queries.examples import Example
    from treebank.replay.replayer import Verdict


class Sentence:
    """A notebook shows it with its derivation tree."""

    def __init__(
        self, source: Source, item: "sentences.Sentence", spans: Sequence[Span] = ()
    ) -> None:
        self._source, self._item = source, item
        self.profile: str = item.profile
        self.id: int = item.id
        self.text: str = item.text
        self.translation: str = item.translation
        self.comment: str = item.comment
        self.status: str = item.status.value
        """`gold` or `unverified` if it has a tree; otherwise it says why not."""
        self.wellformed: bool = item.wf != 0
        self.spans: list[tuple[int, int]] = [(span.start, span.end) for span in spans]
        """The characters that show the name, or match the query, that led to it."""

    def __repr__(self) -> str:
        return f"<Sentence {self.profile}/{self.id}: {self.text!r}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sentence) and other._key() == self._key()

    def __hash__(self) -> int:
        return hash(self._key())

    @cached_property
    def derivation(self) -> "Derivation | None":
        """The gold derivation, as PyDelphin's object. None for an item without a tree."""
        from treebank.delphin_objects import derivation_of

        return derivation_of(self._item.results[0]) if self._item.results else None

    @cached_property
    def mrs(self) -> "MRS | None":
        """The gold MRS, as PyDelphin's object. None if the profile stores none."""
        from treebank.delphin_objects import mrs_of

        return mrs_of(self._item.results[0]) if self._item.results else None

    def tokens(self) -> list["Word"]:
        """The leaves of the gold tree, each with `form`, `start`, `end`, `entry` and `type`."""
        with self._source.reading():
            return list(self._analysis.words)

    def verdict(self) -> "Verdict | None":
        """Whether the grammar still builds the gold tree: `status`, `unknown`, `clash`, `flaws`."""
        with self._source.reading():
            return self._analysis.verdict

    def draw(
        self, view: Literal["derivation", "tree", "mrs", "dmrs", "eds"] = "derivation"
    ) -> Picture:
        """One picture of the sentence's page. `tree` is the phrase structure tree."""
        return draw(self._source, self._analysis, view, [Span(*span) for span in self.spans])

    def _repr_html_(self) -> str:
        try:
            tree = self.draw()._repr_html_()
        except LextypedbError as error:
            tree = f"<p><em>{escape(str(error))}</em></p>"
        return f"<p>{self._text_html()}</p>{tree}"

    def _text_html(self) -> str:
        spans = [Span(*span) for span in self.spans]
        text = marked_html(self.text, spans, self._source.scope.language)
        translation = f"<br><small>{escape(self.translation)}</small>" if self.translation else ""
        unverified = " <small>(unverified)</small>" if self.status == "unverified" else ""
        return f"{'' if self.wellformed else '*'}{text}{unverified}{translation}"

    @cached_property
    def _analysis(self) -> "Analysis":
        from lextypedb.reference.sentences.analysis import Analysis

        return Analysis(self._source.scope, self._item)

    def _key(self) -> tuple[str, str, int]:
        return self._source.token, self.profile, self.id


def sentences_for(source: Source, examples: Sequence["Example"]) -> list[Sentence]:
    """The whole items behind some examples. The source must be being read."""
    from treebank.queries.sentences import sentences_by_id

    items = sentences_by_id(source.scope.snapshot, [(each.profile, each.id) for each in examples])
    return [Sentence(source, items[each.profile, each.id], each.spans) for each in examples]
