"""The index of a snapshot's prose, and how each process keeps up with the wiki.

The file on disk has the grammar's text, and the wiki's as it was when the file was built. Nobody
writes to it again. Before each search a process asks the database what has changed since, and adds
that to its own copy in memory. So there is no writer to wait for, and no host to tell.
"""

import threading
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from lextypedb.runtime.indexes import SecondaryIndex
from lextypedb.site.search.passages import (
    Passage,
    grammar_passages,
    wiki_mark,
    wiki_passages,
    wiki_versions,
)
from lextypedb.site.search.terms import ProseQuery
from lextypedb.writing.topics.topic import starters
from lextypes.aspects import Aspect
from lextypes.errors import NotReadyError
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot
from wiki.subjects import digest

if TYPE_CHECKING:
    from lextypedb.site.search.engine import Engine

# More than this would keep a request waiting for seconds, so the file is built anew.
MOST_DOCUMENTS_BEHIND = 500
MOST_CHARACTERS_BEHIND = 400_000
# Each catching up adds a segment, and each segment slows a search.
_MOST_SEGMENTS = 20
_FILE = "index.zip"


def find_prose(snapshot: Snapshot, query: ProseQuery) -> list[Passage]:
    """Returns the matches, best first. Raises NotReadyError while the index is built."""
    copy = _copy_of(snapshot)
    with copy.lock:
        found = copy.engine_now(snapshot).find(query)
        return [each for each in found if not each.version or each.version in copy.current]


class _Copy:
    """This process's copy of the index, with the wiki's later edits added."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.current: dict[str, int | str] = {}
        self._engine: Engine | None = None
        self._mark = ""
        self._segments = 0

    def engine_now(self, snapshot: Snapshot) -> "Engine":
        from lextypedb.site.search.engine import Engine

        # Read first: an edit that slips in below is then seen by the next search.
        mark = wiki_mark(snapshot)
        try:
            folder = INDEX.folder(snapshot)
        except NotReadyError:
            self._engine = None
            raise
        if self._engine and mark == self._mark:
            return self._engine
        self.current = wiki_versions(snapshot)
        engine, self._engine = self._engine, None
        if not (engine and self._segments < _MOST_SEGMENTS and self._catch_up(snapshot, engine)):
            engine, self._segments = Engine.load(folder / _FILE), 0
            if not (engine and self._catch_up(snapshot, engine)):
                raise INDEX.damaged(snapshot)
        self._engine, self._mark = engine, mark
        return engine

    def _catch_up(self, snapshot: Snapshot, engine: "Engine") -> bool:
        """Adds the wiki's new text to the index. Returns False if it is too far behind."""
        fresh = {new: key for new, key in self.current.items() if new not in engine.versions}
        if len(fresh.keys() - _starter_versions()) > MOST_DOCUMENTS_BEHIND:
            return False
        passages = wiki_passages(snapshot, fresh)
        if sum(len(passage.text) for passage in passages) > MOST_CHARACTERS_BEHIND:
            return False
        engine.add(passages)
        engine.versions.update(fresh)
        self._segments += 1
        return True


@per_snapshot(keep=32)
def _copy_of(snapshot: Snapshot) -> _Copy:
    return _Copy()


def _starter_versions() -> set[str]:
    return {digest(name, fields) for name, fields in starters().items()}


def _build(snapshot: Snapshot, folder: Path, progress: Callable[[float], None]) -> None:
    from lextypedb.site.search.engine import Engine

    # Whether a starter is shown depends on the whole grammar, so catching up adds those.
    shipped = _starter_versions()
    engine = Engine()
    versions = {new: key for new, key in wiki_versions(snapshot).items() if new not in shipped}
    engine.add([*grammar_passages(snapshot), *wiki_passages(snapshot, versions)], progress)
    engine.versions.update(versions)
    engine.save(folder / _FILE)


INDEX = SecondaryIndex("search", _build, (Aspect.PROSE,))
