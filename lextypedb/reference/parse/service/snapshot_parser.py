"""The one place where a snapshot's parser is made."""

from __future__ import annotations

import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from django.utils.translation import gettext as _

from lexicon.models import Entry
from lextypedb.reference.parse.ranking.index import trained_model
from lextypedb.reference.running.grammar import running_grammar
from lextypedb.reference.running.sources import sources_of
from lextypes.errors import LextypedbError, LimitError
from lextypes.expansion import type_system_of
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot
from parsing.limits import Limits
from parsing.morphology.lexemes import Lexeme

if TYPE_CHECKING:
    from lexicon.entries import LexicalEntry
    from parsing.forest.unpacking import Scorer
    from parsing.grammar import CompiledGrammar
    from parsing.parse import Parse
    from parsing.parser import Parser
    from parsing.ranking.quick import QuickModel
    from parsing.ranking.trained import TrainedModel

MOST_CHARACTERS = 2_000
_WARM_UP_LIMITS = Limits(seconds=120, edges=300, megabytes=100)


@dataclass(frozen=True, slots=True)
class TrialEntry:
    """An entry that joins the lexicon for one sentence, in place of any of its name."""

    name: str
    tdl: str
    """Its whole definition. Empty takes the grammar's entry of this name out."""


class SnapshotParser:
    """What a job is given."""

    def __init__(self, snapshot: Snapshot, limits: Limits) -> None:
        self.snapshot = snapshot
        self.limits = limits
        self._loaded = _loaded_for(snapshot)
        self.parser = self._loaded.parser()
        self.quick_model = self._loaded.quick_model()
        self.model = self._loaded.trained_model() or self.quick_model
        """What ranks the readings. None without a treebank."""

    @property
    def grammar(self) -> CompiledGrammar:
        return self.parser.grammar

    def parse(
        self,
        text: str,
        entries: Sequence[TrialEntry] = (),
        limits: Limits | None = None,
        scorer: Scorer | None = None,
    ) -> Parse:
        """The readings are ranked by the `scorer`, or else by the snapshot's best model.

        Raises `LextypedbError` for text that is too long, faulty YY, or a faulty grammar.
        """
        if len(text) > MOST_CHARACTERS:
            message = _("A sentence may have at most %(most)s characters. Shorten it.")
            raise LimitError(message % {"most": f"{MOST_CHARACTERS:,}"})
        limits, scorer = limits or self.limits, scorer or self.model
        extra = [entry for each in entries if (entry := self._read(each))]
        is_first, self._loaded.is_unused = self._loaded.is_unused, False
        started = time.monotonic()
        parse = self.parser.parse(text, limits, extra, scorer)
        if is_first and parse.status == "limit" and time.monotonic() - started >= limits.seconds:
            # The time may have gone on expanding types, which the second try finds done.
            parse = self.parser.parse(text, limits, extra, scorer)
        return parse

    def _read(self, trial: TrialEntry) -> LexicalEntry | None:
        sources = sources_of(self.snapshot)
        if trial.tdl:
            return sources.read_entry(Lexeme(trial.name, "", "", (trial.tdl,)).declaration())
        entry = sources.entry(trial.name)
        return replace(entry, orthography=(), word="") if entry else None


class _Loaded:
    def __init__(self, snapshot: Snapshot) -> None:
        self.is_unused = True
        self._snapshot = snapshot
        self._parser: Parser | None = None
        self._trained: TrainedModel | None = None
        self._lock = threading.Lock()

    def parser(self) -> Parser:
        grammar = running_grammar(self._snapshot)
        # The parser holds these. If they seemed idle and were dropped, they would be loaded twice.
        sources_of(self._snapshot)
        type_system_of(self._snapshot)
        with self._lock:
            if self._parser is None or self._parser.grammar is not grammar:
                self._parser, self._trained = _make_parser(self._snapshot, grammar), None
            return self._parser

    def quick_model(self) -> QuickModel | None:
        from lextypedb.reference.parse.ranking.counts import quick_model

        return quick_model(self._snapshot)

    def trained_model(self) -> TrainedModel | None:
        """It is taken up as soon as its index is there."""
        quick = self.quick_model()
        with self._lock:
            if quick and self._parser and not self._trained:
                self._trained = trained_model(self._snapshot, self._parser.grammar, quick)
            return self._trained


@per_snapshot(keep=3)
def _loaded_for(snapshot: Snapshot) -> _Loaded:
    return _Loaded(snapshot)


def _make_parser(snapshot: Snapshot, grammar: CompiledGrammar) -> Parser:
    from parsing.parser import Parser

    parser = Parser(grammar)
    _warm_up(parser, snapshot)
    return parser


def _warm_up(parser: Parser, snapshot: Snapshot) -> None:
    """Compiles the kernel and loads the tokenizer, which no user's sentence is to be timed for."""
    entries = Entry.objects.of(snapshot).filter(generic=False).exclude(word="")
    words = [word for word in entries.values_list("word", flat=True)[:2] if len(word) < 40]
    for text in (" ".join(words), "".join(words)):
        try:
            parse = parser.parse(text, _WARM_UP_LIMITS)
        except LextypedbError:
            # A fault of the grammar is raised again by the sentence that was asked for.
            return
        # So short a text may pack no edge, and leave this function uncompiled.
        for item in parse.lattice.items[:1]:
            parser.grammar.kernel.subsumes(item.structure, item.structure)
