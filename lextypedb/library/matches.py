"""What a corpus query finds."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from lextypedb.library.sentence import Sentence
from lextypedb.library.sentences import Sentences
from lextypedb.library.source import Source
from lextypes.errors import QueryError
from lextypes.paging import EVERYTHING, Window

if TYPE_CHECKING:
    from lextypedb.annotating.corpus.searching import Grouping
    from treebank.queries.search import Found
    from treebank.search.concordance import Line


class Matches(Sentences):
    """The sentences that match, each once, with all its matches in `spans`."""

    def __init__(self, source: Source, found: "Found", marked: bool) -> None:
        super().__init__(found.sentence_count, self._sentences)
        self._source, self._found, self._marked = source, found, marked
        self.total: int = len(found.matches)
        """How many matches there are. A sentence may have several."""
        self.unknown: list[str] = [each.value for each in found.unknown]
        """The values in the query that match nothing anywhere, and so may be misspelled."""

    def concordance(self) -> list["Line"]:
        """A line for each match, with `profile`, `id`, `text`, `keyword`, `entries` and `types`."""
        return list(self._found.lines(EVERYTHING))

    def count_by(self, what: "Grouping") -> dict[str, int]:
        """The matches of each type, entry, form, parent, profile or predicate, commonest first."""
        from lextypedb.annotating.corpus.searching import GROUPINGS

        if what not in GROUPINGS:
            raise QueryError(f"Matches are counted by one of: {', '.join(GROUPINGS)}.")
        return {group.key: group.matches for group in self._found.groups(what, EVERYTHING).items}

    def _sentences(self, window: Window) -> list[Sentence]:
        from treebank.queries.sentences import iter_by_serial

        hits = self._found.sentences(window).items
        with self._source.reading() as scope:
            items = iter_by_serial(scope.snapshot, [hit.serial for hit in hits])
            return [
                Sentence(self._source, item, hit.spans if self._marked else ())
                for item, hit in zip(items, hits, strict=True)
            ]

    def _summary(self) -> str:
        if not self._marked:
            return super()._summary()
        unknown = f" (nothing is called {', '.join(self.unknown)})" if self.unknown else ""
        return f"{self.total:,} match{'es' * (self.total != 1)} in {super()._summary()}{unknown}"


def search(source: Source, query: str, profiles: str | Iterable[str], sort: str) -> Matches:
    """With no query, every sentence matches, and nothing in it is marked."""
    from lextypedb.annotating.corpus.searching import find
    from treebank.search.matches import ORDERS

    if sort and sort.removeprefix("-") not in ORDERS:
        raise QueryError(f"Matches are sorted by one of: {', '.join(ORDERS)}.")
    names = [profiles] if isinstance(profiles, str) else list(profiles)
    with source.reading() as scope:
        return Matches(source, find(scope.snapshot, query, names, sort), bool(query.strip()))
