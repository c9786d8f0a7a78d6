"""Whoosh. An index lives in memory and only grows; on disk it is one zip file."""

import json
import zipfile
from collections.abc import Callable, Sequence
from dataclasses import astuple
from pathlib import Path

from whoosh import analysis, fields, query
from whoosh.filedb.filestore import RamStorage

from lextypedb.site.search.passages import Passage
from lextypedb.site.search.terms import ProseQuery, index_terms

_CONTENTS = "contents.json"
_TITLE_WEIGHT = 4.0
_COMMENT_WEIGHT = 0.3


class _Storage(RamStorage):  # type: ignore[misc]
    def temp_storage(self, name: str | None = None) -> RamStorage:
        """Whoosh's own is one folder for all processes, which each deletes when it is done."""
        return RamStorage()


class Engine:
    """A full-text index. Only one thread may use it at a time."""

    def __init__(self, files: dict[str, bytes] | None = None) -> None:
        self._storage = _Storage()
        # Whoosh numbers documents in the order of their arrival, as long as it merges nothing.
        self._passages: list[Passage] = []
        self.versions: set[str] = set()
        """Of the wiki's documents that were added, whether they had any text or not."""
        if files is None:
            # The terms arrive ready made, so the analyser is never run.
            terms = fields.TEXT(analysis.IDAnalyzer(), phrase=False)
            schema = fields.Schema(title=terms, text=fields.TEXT(terms.analyzer, phrase=False))
            self._index = self._storage.create_index(schema)
        else:
            contents = json.loads(files.pop(_CONTENTS))
            self._passages = [Passage(*each) for each in contents["passages"]]
            self.versions = set(contents["versions"])
            self._storage.files = files
            self._index = self._storage.open_index()
        self._searcher = self._index.searcher()

    @classmethod
    def load(cls, path: Path) -> "Engine | None":
        """Loads an index, or returns None if its file is missing or fails its checksums."""
        try:
            with zipfile.ZipFile(path) as archive:
                return cls({name: archive.read(name) for name in archive.namelist()})
        except Exception:  # Damage in a header can surface as nearly any error.
            return None

    def save(self, path: Path) -> None:
        contents = {"passages": list(map(astuple, self._passages)), "versions": [*self.versions]}
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            archive.writestr(_CONTENTS, json.dumps(contents))
            for name, data in self._storage.files.items():
                archive.writestr(name, data)

    def add(
        self, passages: Sequence[Passage], progress: Callable[[float], None] | None = None
    ) -> None:
        if not passages:
            return
        writer = self._index.writer(compound=False, limitmb=1024)
        for done, passage in enumerate(passages):
            writer.add_document(title=index_terms(passage.title), text=index_terms(passage.text))
            if progress and done % 200 == 0:
                # Writing the postings takes as long again.
                progress(done / len(passages) / 2)
        writer.commit(merge=False)
        self._passages += passages
        self._searcher = self._index.searcher()

    def find(self, wanted: ProseQuery) -> list[Passage]:
        """All that match, best first."""
        if not wanted.terms:
            return []
        everywhere = query.And(
            [
                query.Or([query.Term("title", term, _TITLE_WEIGHT), query.Term("text", term)])
                for term in sorted(wanted.terms)
            ]
        )
        scored = []
        for number, score in self._searcher.search(everywhere, limit=None).items():
            passage = self._passages[number]
            if wanted.has_phrases(f"{passage.title}\0{passage.text}"):
                weight = _COMMENT_WEIGHT if passage.source == "tdl-comment" else 1.0
                scored.append((-score * weight, number))
        return [self._passages[number] for _score, number in sorted(scored)]
