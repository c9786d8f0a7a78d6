"""A snapshot's grammar on the kernel. Numba is loaded only when one is asked for."""

import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from django.db.models.functions import Length

from lextypedb.reference.running.availability import can_run
from lextypedb.reference.running.sources import sources_of
from lextypedb.runtime.indexes import SecondaryIndex
from lextypes.aspects import Aspect
from lextypes.errors import LextypedbError
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot
from parsing.limits import Limits
from treebank.models import Item

if TYPE_CHECKING:
    from parsing.grammar import CompiledGrammar

_PRACTICE_SENTENCES = 40
_PRACTICE_SECONDS = 4


@dataclass
class _Slot:
    grammar: "CompiledGrammar | None" = None
    lock: threading.Lock = field(default_factory=threading.Lock)


def running_grammar(snapshot: Snapshot) -> "CompiledGrammar":
    """The grammar that this process shares between its threads. Ask again for each task.

    It never waits for the index: without one, each type is expanded when it is first needed.
    A snapshot that cannot be run (see `can_run`) still has its rules, roots and entries.
    """
    slot = _slot_of(snapshot)
    with slot.lock:
        if slot.grammar is None or slot.grammar.is_worn_out:
            slot.grammar = _load(snapshot)
        return slot.grammar


@per_snapshot(keep=3)
def _slot_of(snapshot: Snapshot) -> _Slot:
    return _Slot()


def _load(snapshot: Snapshot) -> "CompiledGrammar":
    from lextypes.array_files import UnreadableError
    from parsing.grammar import CompiledGrammar

    sources = sources_of(snapshot)
    if COMPILED.is_ready(snapshot):
        try:
            return CompiledGrammar(sources, COMPILED.folder(snapshot))
        except UnreadableError:
            COMPILED.damaged(snapshot)
    return CompiledGrammar(sources)


def _build(snapshot: Snapshot, folder: Path, progress: Callable[[float], None]) -> None:
    """Expands what nearly every task needs: the rules, the roots and the lexical types."""
    from parsing.grammar import CompiledGrammar
    from parsing.morphology.lexemes import Lexeme

    grammar = CompiledGrammar(sources_of(snapshot))
    _ = grammar.rules, grammar.roots
    names = list(snapshot.lexical_types().exclude(text="").values_list("name", flat=True))
    for done, name in enumerate(names):
        grammar.kernel.expand(Lexeme.of_type(name).declaration())
        if done % 100 == 0:
            progress(done / len(names))
    if can_run(snapshot):
        _practise(grammar, snapshot)
    grammar.save(folder)


def _practise(grammar: "CompiledGrammar", snapshot: Snapshot) -> None:
    """Parses sentences of the treebank for a few seconds, which teaches the quick check."""
    from parsing.parser import Parser

    items = Item.objects.of(snapshot).with_trees().annotate(length=Length("text"))
    texts = list(items.filter(length__gte=8, length__lte=60).values_list("text", flat=True))
    with suppress(LextypedbError):  # A fault of the grammar is reported when a user parses.
        parser = Parser(grammar)
        end = time.thread_time() + _PRACTICE_SECONDS
        for text in texts[:: len(texts) // _PRACTICE_SENTENCES + 1]:
            parser.parse(text, Limits(edges=3_000))
            if time.thread_time() > end:
                break


COMPILED = SecondaryIndex(
    "compiled-grammar", _build, (Aspect.GRAMMAR, Aspect.LEXICAL_TYPES, Aspect.TREEBANK)
)
"""It holds no entry. Those that `_practise` met only chose which types are expanded already."""
