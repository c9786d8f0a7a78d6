"""Reading grammars and dictionaries into a home, as the commands do."""

import gc
import os
from collections.abc import Callable, Iterable
from pathlib import Path

from crosslinks.readers.mecab import LAYOUTS
from lextypedb.library.dictionary import Dictionary, dictionary_of
from lextypedb.library.grammar import Grammar
from lextypedb.library.home import Folder, Home
from lextypedb.library.source import Source
from lextypes.errors import LextypedbError


def import_grammar(
    source: Folder,
    name: str | None = None,
    *,
    home: Folder | None = None,
    treebanks: Folder | Iterable[Folder] = (),
    lexdb: Folder | None = None,
    encoding: str | None = None,
    unverified: bool = False,
    progress: Callable[[str, int, int], None] = lambda task, done, total: None,
) -> Grammar:
    """Read a grammar's folder, entry file or git URL, with the options of `lextypedb import`.

    It makes no new snapshot if nothing has changed. Whatever could not be read is in the grammar's
    `problems()`. Raises NoGrammarError if there is nothing to read.
    """
    place = Home(home)
    place.prepare(create=True)
    from lextypedb.importing import pipeline
    from lextypedb.importing.request import ImportRequest
    from lextypedb.runtime.scope import find_scope

    roots = [treebanks] if isinstance(treebanks, str | os.PathLike) else treebanks
    request = ImportRequest(
        _spelled_out(source),
        name,
        tuple(map(_spelled_out, roots)),
        _spelled_out(lexdb) if lexdb else None,
        encoding,
        unverified,
    )
    was_frozen = gc.get_freeze_count()
    with place.active():
        try:
            snapshot = pipeline.import_grammar(request, progress).snapshot
        finally:
            # An import exempts all objects from collection, which suits only a short-lived command.
            if not was_frozen:
                gc.unfreeze()
        return Grammar(Source(place, find_scope(snapshot.grammar_id)))


def add_dictionary(
    name: str,
    path: Folder | None = None,
    *,
    home: Folder | None = None,
    language: str = "",
    title: str = "",
    licence: str = "",
    credit: str = "",
    threshold: float | None = None,
    format: str = "",
    encoding: str = "",
    layout: str = "",
    separator: str = "",
    sheet: str = "",
    word_column: str = "",
    category_column: str = "",
    lexicon: str = "",
    plain_quotes: bool = False,
) -> Dictionary:
    """Read a dictionary and link it to the grammars, as `lextypedb dictionary add` does.

    Without a path, the name is that of an installed one, such as `ipadic`.
    """
    if threshold is not None and not 0 <= threshold <= 1:
        raise LextypedbError("The threshold is a Dice coefficient, which lies between 0 and 1.")
    if layout and layout not in LAYOUTS:
        raise LextypedbError(f"The layout is one of: {', '.join(LAYOUTS)}.")
    place = Home(home)
    place.prepare(create=True)
    from crosslinks.readers.records import Provenance, ReadOptions
    from crosslinks.store import DictionaryRequest
    from lextypedb.dictionaries.managing import add_in_turn

    options = ReadOptions(
        format=format,
        encoding=encoding,
        layout=layout,
        separator=separator,
        sheet=sheet,
        word_column=word_column,
        category_column=category_column,
        lexicon=lexicon,
        plain_quotes=plain_quotes,
    )
    provenance = Provenance(title, language, licence, credit)
    file = Path(path).expanduser() if path else None
    with place.active():
        added = add_in_turn(DictionaryRequest(name, file, options, provenance, threshold))
        return dictionary_of(added)


def _spelled_out(path: Folder) -> str:
    """With `~` expanded, as a shell would have done. It may be a URL, so it is made no `Path`."""
    return os.path.expanduser(path)  # noqa: PTH111
