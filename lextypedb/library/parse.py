"""A parsed sentence and its readings."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from html import escape
from typing import TYPE_CHECKING, Literal, overload

from lextypedb.library.display import marked_html
from lextypedb.library.picture import Picture, draw
from lextypedb.library.source import Source
from lextypes.errors import LextypedbError, QueryError
from lextypes.paging import EVERYTHING, Window
from parsing.limits import Limits
from treebank.items import Result

if TYPE_CHECKING:
    from delphin.derivation import Derivation
    from delphin.mrs import MRS

    from lextypedb.reference.parse.items import ParsedItem, ParseResult
    from lextypedb.reference.sentences.analysis import Analysis, Word


class Reading:
    """One analysis of a sentence. A notebook shows its derivation tree."""

    def __init__(self, source: Source, text: str, rank: int, result: "ParseResult") -> None:
        self._source = source
        self._result = Result(rank, result.derivation, mrs=result.mrs)
        self.text: str = text
        self.score: float = result.score
        """Higher is better. It is 0 where there is no model to rank by."""

    def __repr__(self) -> str:
        return f"<Reading {self._result.id + 1} of {self.text!r}>"

    @cached_property
    def derivation(self) -> "Derivation":
        """As PyDelphin's object."""
        from treebank.delphin_objects import derivation_of

        return derivation_of(self._result)

    @cached_property
    def mrs(self) -> "MRS | None":
        """As PyDelphin's object. None if the grammar has no semantics."""
        from treebank.delphin_objects import mrs_of

        return mrs_of(self._result)

    def tokens(self) -> list["Word"]:
        """The leaves, each with `form`, `start`, `end`, `entry` and `type`."""
        with self._source.reading():
            return list(self._analysis.words)

    def draw(
        self, view: Literal["derivation", "tree", "mrs", "dmrs", "eds"] = "derivation"
    ) -> Picture:
        """One picture of the parse page. `tree` is the phrase structure tree."""
        return draw(self._source, self._analysis, view)

    def _repr_html_(self) -> str:
        try:
            return self.draw()._repr_html_()
        except LextypedbError as error:
            return f"<p><em>{escape(str(error))}</em></p>"

    @cached_property
    def _analysis(self) -> "Analysis":
        from lextypedb.reference.sentences.analysis import Analysis
        from treebank.queries.sentences import Sentence

        return Analysis(self._source.scope, Sentence(0, self.text, results=(self._result,)))


class Parse(Sequence[Reading]):
    """A sequence of its `results`, and so false without any. A notebook shows the best."""

    def __init__(self, source: Source, item: "ParsedItem") -> None:
        self._source, self._item = source, item
        self.text: str = item.text
        self.status: str = item.status
        """`parsed`, `no_parse`, `lexical_gap` or `limit`."""
        self.readings: int = item.readings
        """The total, of which `results` has as many as were asked for."""
        self.exact: bool = item.exact
        """False if `readings` is an upper bound."""
        self.unknown: list[str] = list(item.unknown)
        self.message: str = item.message
        """Which limit was reached, or what is wrong with the text."""
        self.results: list[Reading] = [
            Reading(source, item.text, rank, each) for rank, each in enumerate(item.results)
        ]

    def __len__(self) -> int:
        return len(self.results)

    @overload
    def __getitem__(self, index: int) -> Reading: ...
    @overload
    def __getitem__(self, index: slice) -> list[Reading]: ...
    def __getitem__(self, index: int | slice) -> Reading | list[Reading]:
        return self.results[index]

    def __iter__(self) -> Iterator[Reading]:
        return iter(self.results)

    def __repr__(self) -> str:
        return f"<Parse of {self.text!r}: {self._item.outcome.rstrip('.')}>"

    def _repr_html_(self) -> str:
        text = marked_html(self.text, (), self._source.scope.language)
        best = "".join(each._repr_html_() for each in self.results[:1])
        return f"<p>{text}<br><small>{escape(self._item.outcome)}</small></p>{best}"


def parse(source: Source, text: str, results: int | None, pending: bool, limits: Limits) -> Parse:
    from lextypedb.reference.parse.items import parse_one, pending_entries

    if results is not None and results < 0:
        raise QueryError("results is a number from 0, or None for all.")
    window = EVERYTHING if results is None else Window(results)
    with source.reading() as scope:
        entries = pending_entries(scope) if pending else ()
        return Parse(source, parse_one(scope.snapshot, text, window, entries, limits=limits))
