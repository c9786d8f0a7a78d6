"""Reading a grammar in a worker. It needs no Django, and so can start before Django has."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

from lexicon.rows import Columns, PackedLexicon
from lextypedb.importing.entry_aspects import lexicon_digests
from lextypedb.importing.git_source import is_git_url
from lextypedb.importing.request import ImportRequest, find_layout
from lextypedb.runtime.workers import core_count, in_worker
from lextypes.errors import LextypedbError
from lextypes.layout import GrammarLayout, GrammarSettings
from lextypes.problems import Problem
from lextypes.rows import PackedGrammar
from lextypes.source import LoadedGrammar
from lextypes.spelling import language_of_script


@dataclass(frozen=True, slots=True)
class Outline:
    """What is known of a grammar before any type is expanded."""

    digests: list[tuple[str, str]]
    """Of each file, after its path."""
    settings: GrammarSettings
    language: str
    counts: dict[str, int]
    problems: list[Problem]
    lexicon: PackedLexicon
    aspects: dict[str, str]
    """The hashes of those that follow from the lexicon alone."""


@dataclass(frozen=True, slots=True)
class Reading:
    """Each of the three parts can be taken once, and in this order."""

    layout: GrammarLayout
    parts: Iterator[Any]

    def outline(self) -> Outline:
        outline: Outline = next(self.parts)
        return outline

    def definitions(self) -> PackedGrammar:
        packed: PackedGrammar = next(self.parts)
        return packed

    def run_problems(self) -> list[Problem]:
        """Those of the REPP and VPM, which the worker checks while the definitions are stored."""
        problems: list[Problem] = next(self.parts)
        return problems


@contextmanager
def start_reading(layout: GrammarLayout, encoding: str | None, fork: bool) -> Iterator[Reading]:
    with in_worker(partial(_read, layout, encoding), fork) as parts:
        yield Reading(layout, parts)


@contextmanager
def read_ahead(request: ImportRequest) -> Iterator[Reading | None]:
    """Start on a local grammar, before it is known whether it has changed."""
    layout = None
    if core_count() > 1 and not (request.lexdb or is_git_url(request.source)):
        # The import itself says what is wrong.
        with suppress(LextypedbError, OSError):
            layout = find_layout(request)
    if layout is None:
        yield None
        return
    with start_reading(layout, request.codec, fork=True) as reading:
        yield reading


def _read(
    layout: GrammarLayout, encoding: str | None
) -> Iterator[Outline | PackedGrammar | list[Problem]]:
    """Each module is loaded when its turn comes: the other process needs none, and is waiting."""
    gc.disable()
    from lexicon.skimming import load_skimmed
    from lextypes.run_files import with_run_files

    grammar, skimmed = load_skimmed(layout, encoding)
    grammar = with_run_files(grammar, encoding)
    outline = _outline(grammar, skimmed)
    lexical_types = outline.lexicon.lexical_types
    yield outline
    # The packed lexicon is large, and the other process has it now.
    del outline
    from lextypes.packing import pack_grammar

    yield pack_grammar(grammar, lexical_types)
    from parsing.run_problems import run_problems

    texts = {file.path: file.text for file in grammar.files}
    yield list(run_problems(grammar.settings.running, lambda file: texts.get(file, "")))


def _outline(grammar: LoadedGrammar, skimmed: Columns) -> Outline:
    from lexicon.entries import entry_problems, read_entries
    from lexicon.packing import entry_columns, pack_lexicon

    entries = read_entries(grammar)
    columns = entry_columns(skimmed, entries)
    lexicon = pack_lexicon(columns)
    language = grammar.layout.metadata.language or language_of_script(columns["word"])
    statuses = [instance.status for instance in grammar.rules().values()]
    counts = {
        "types": len(grammar.types),
        "lexical_types": len(lexicon.lexical_types),
        "entries": sum(columns["is_first"]),
        "rules": statuses.count("rule"),
        "lexical_rules": statuses.count("lex-rule"),
    }
    return Outline(
        [(file.path, file.digest) for file in grammar.files],
        grammar.settings,
        language,
        counts,
        [*grammar.layout.problems, *grammar.problems, *entry_problems(grammar, entries)],
        lexicon,
        lexicon_digests(columns, lexicon.lexical_types),
    )
