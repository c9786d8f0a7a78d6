"""One sentence parsed, as the command, the JSON, profiles and the Python API give it."""

from __future__ import annotations

import time
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from typing import TYPE_CHECKING, Any

from lextypedb.reference.parse.service import SnapshotParser, StoppedError, TrialEntry, run_job
from lextypedb.runtime.scope import Scope
from lextypes.errors import LimitError, QueryError
from lextypes.models import Snapshot
from lextypes.paging import Window
from lextypes.translating import translated
from wiki.entry_changes import pending_changes

if TYPE_CHECKING:
    from parsing.parse import Parse, Status


@dataclass(frozen=True, slots=True)
class ParseResult:
    derivation: str
    """In UDF."""
    mrs: str
    """In SimpleMRS; empty if the grammar has no semantics."""
    score: float


@dataclass(frozen=True, slots=True)
class ParsedItem:
    text: str
    status: Status
    readings: int = 0
    results: tuple[ParseResult, ...] = ()
    exact: bool = True
    """False if there are too many readings to count them all: `readings` is an upper bound."""
    unknown: tuple[str, ...] = ()
    """The words that have no entry."""
    message: str = ""
    """Which limit was reached, or what is wrong with the text."""
    edges: int = 0
    unifications: int = 0
    milliseconds: int = 0
    """Of processor time."""

    @property
    def outcome(self) -> str:
        """In a sentence of English."""
        if self.status == "lexical_gap":
            return f"No parse: the lexicon lacks {', '.join(f'“{w}”' for w in self.unknown)}."
        if self.status == "no_parse":
            return f"No parse. {self.message}".strip()
        if self.status == "limit":
            return f"Not decided. {self.message}"
        total = f"{self.readings:,} reading{'s' * (self.readings > 1)}."
        return total if self.exact else f"Up to {total}"


def pending_entries(scope: Scope) -> tuple[TrialEntry, ...]:
    """The open changes to entries that still fit the grammar."""
    changes = pending_changes(scope)
    return tuple(TrialEntry(each.name, each.tdl) for each in changes if not each.obstacle)


def parse_item(
    parser: SnapshotParser, text: str, window: Window, entries: Sequence[TrialEntry] = ()
) -> ParsedItem:
    """A job. A limit that is reached among the results leaves those found so far."""
    started = time.thread_time()
    try:
        parse = parser.parse(text, entries)
    except LimitError as error:
        return ParsedItem(text, "limit", message=translated(error.args[0]))
    except QueryError as error:
        return ParsedItem(text, "no_parse", message=translated(error.args[0]))
    results, limit = _results(parse, window)
    if not limit and results and len(results) < window.limit:
        readings, exact = window.offset + len(results), True
    else:
        readings, exact = parse.readings.count.number, parse.readings.count.is_exact
    return ParsedItem(
        text,
        "limit" if limit else parse.status,
        readings,
        tuple(results),
        exact,
        unknown_words(parse),
        translated(limit or parse.limit),
        parse.edges,
        parse.unifications,
        round(1000 * (time.thread_time() - started)),
    )


def parse_one(
    snapshot: Snapshot, text: str, window: Window, entries: Sequence[TrialEntry], **options: Any
) -> ParsedItem:
    """Takes the options of `run_job`."""
    try:
        return run_job(snapshot, parse_item, text, window, entries, **options)
    except StoppedError as error:
        return ParsedItem(text, "limit", message=str(error))


def unknown_words(parse: Parse) -> tuple[str, ...]:
    return tuple(dict.fromkeys(token.form for token in parse.unknown))


def _results(parse: Parse, window: Window) -> tuple[list[ParseResult], str]:
    results = []
    try:
        for reading in islice(parse.readings, window.span.start, window.span.stop):
            results.append(ParseResult(reading.derivation, reading.mrs, reading.score))
    except LimitError as error:
        return results, error.args[0]
    return results, ""
