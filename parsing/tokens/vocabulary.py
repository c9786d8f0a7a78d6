"""Which entries a form may belong to, by spelling alone."""

import copy
import math
import time
from collections.abc import Iterable, Sequence
from typing import Self

from lexicon.entries import LexicalEntry
from lextypes.errors import LimitError
from lextypes.wording import N_
from parsing.morphology.routes import Routes, Words
from parsing.morphology.sized_cache import SizedCache
from parsing.morphology.spelling import Spelling
from parsing.sources import GrammarSources


class Vocabulary:
    """Case is ignored. Whether the rules of a route unify with an entry is not asked here."""

    def __init__(self, sources: GrammarSources, spelling: Spelling | None = None) -> None:
        self.spelling = spelling or Spelling(sources)
        self._routes = SizedCache(self.spelling.routes, _bytes_of)
        self._sources = sources
        self._extra: dict[str, LexicalEntry] = {}

    def routes(self, form: str | Words) -> Routes:
        return self._routes[form]

    def with_entries(self, extra: Sequence[LexicalEntry]) -> Self:
        """With these entries too. Each takes the place of the grammar's entry of its name."""
        wider = copy.copy(self)
        wider._extra = {entry.name: entry for entry in extra}
        return wider

    def starting(
        self, forms: Iterable[str], deadline: float = math.inf
    ) -> dict[str, list[LexicalEntry]]:
        """For each form, the entries whose first or only word it may be."""
        stems = {}
        for form in set(forms):
            if time.monotonic() > deadline:
                raise LimitError(N_("Time ran out while the words were being looked up."))
            stems[form] = [stem for (stem,) in self.routes(form).steps]
        wanted = {stem for each in stems.values() for stem in each}
        stored = self._sources.entries_starting(wanted)
        by_stem: dict[str, list[LexicalEntry]] = {}
        for entry in (*(e for e in stored if e.name not in self._extra), *self._extra.values()):
            if entry.orthography and not entry.generic:
                by_stem.setdefault(entry.orthography[0].lower(), []).append(entry)
        return {
            form: [entry for stem in each for entry in by_stem.get(stem, ())]
            for form, each in stems.items()
        }

    def knows(self, form: str) -> bool:
        return bool(self.starting([form])[form])

    def may_be(self, form: str, stem: str) -> bool:
        return (stem,) in self.routes(form).steps


def _bytes_of(form: str | Sequence[str], routes: Routes) -> int:
    """Roughly. A stem is about as long as its form."""
    for_stem = 350 + 2 * sum(map(len, routes.form))
    return (1 + len(routes.steps)) * for_stem + 80 * sum(map(len, routes.steps.values()))


def stem_of(entry: LexicalEntry) -> Words:
    return tuple(word.lower() for word in entry.orthography)
