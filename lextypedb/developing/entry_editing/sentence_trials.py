"""Does an entry work? Parsing sentences with it, where a reading must use it."""

from __future__ import annotations

import re
import time
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from lextypedb.developing.entry_editing.substitution import Phrase, Substitution, substitutions
from lextypedb.reference.parse.items import unknown_words
from lextypedb.reference.parse.service import SnapshotParser, TrialEntry
from lextypedb.reference.parse.trees import labelled_brackets
from lextypes.errors import LimitError, QueryError
from lextypes.translating import translated
from treebank.highlights import Segment, Span, segments

if TYPE_CHECKING:
    from parsing.forest.nodes import Node

_SECONDS_FOR_ONE = 4
_SECONDS_FOR_GOLD = 8
_MOST_TRIED = 12
_QUOTED = re.compile(r'\("((?:[^"\\]|\\.)*)"(\))?')


@dataclass(frozen=True, slots=True)
class SentenceTrial:
    text: str
    outcome: str = "unchecked"
    """`used`; `unused` if it parses only without the entry; or the status of a failed parse."""
    unknown: tuple[str, ...] = ()
    message: str = ""
    """Which limit was reached, or what is wrong with the text."""
    span: Span | None = None
    """Of the entry's word."""
    brackets: str = ""
    """The best reading that uses the entry, if the grammar has node labels."""
    profile: str = ""
    id: int | None = None
    """Of the gold sentence that it was made from."""

    @property
    def segments(self) -> list[Segment]:
        return segments(self.text, [self.span] if self.span else [])


@dataclass(frozen=True, slots=True)
class EntryOnTrial:
    name: str
    types: tuple[str, ...]
    orthography: tuple[str, ...]


def try_sentences(
    parser: SnapshotParser,
    entry: EntryOnTrial,
    pending: Sequence[TrialEntry],
    typed: str,
    most_gold: int,
) -> list[SentenceTrial]:
    """A job. Tries the typed sentence, if any, and then gold sentences of the entry's type."""
    trials = [try_sentence(parser, typed, entry.name, pending)] if typed else []
    made = (
        each
        for name in entry.types
        for each in substitutions(parser.snapshot, name, entry.orthography)[:_MOST_TRIED]
    )
    offered = (
        trial
        for each, trial in try_substitutions(parser, made, entry.name, pending)
        if trial.outcome == "used" or _is_fair(parser, each, trial)
    )
    return trials + [trial for _, trial in zip(range(most_gold), offered, strict=False)]


def try_substitutions(
    parser: SnapshotParser,
    made: Iterable[Substitution],
    name: str,
    pending: Sequence[TrialEntry] = (),
    same_phrase: bool = False,
) -> Iterator[tuple[Substitution, SentenceTrial]]:
    """Parses one at a time, and starts none after a few seconds: the next ends it with `limit`.

    With `same_phrase`, a reading counts only if the word is in the phrase of the gold tree.
    """
    deadline = time.thread_time() + _SECONDS_FOR_GOLD
    for each in made:
        if time.thread_time() > deadline:
            yield each, SentenceTrial(each.text, "limit")
            return
        phrase = each.phrase if same_phrase else None
        trial = try_sentence(parser, each.text, name, pending, each.span, phrase)
        yield each, replace(trial, profile=each.profile, id=each.id)


def try_sentence(
    parser: SnapshotParser,
    text: str,
    name: str,
    pending: Sequence[TrialEntry] = (),
    span: Span | None = None,
    phrase: Phrase | None = None,
) -> SentenceTrial:
    """With a span, the entry must be used there. Such a sentence is ours, and gets less time."""

    def is_entry(node: Node) -> bool:
        is_there = not span or (node.cfrom < span.end and span.start < node.cto)
        return node.name == name and not node.expansions[0] and is_there

    limits = replace(parser.limits, seconds=_SECONDS_FOR_ONE) if span else None
    try:
        parse = parser.parse(text, pending, limits)
        if parse.status != "parsed":
            limit = translated(parse.limit)
            return SentenceTrial(text, parse.status, unknown_words(parse), limit, span)
        readings = parse.readings.having(is_entry)
        if phrase:
            readings = readings.having(lambda n: Phrase(n.name, Span(n.cfrom, n.cto)) == phrase)
        best = readings.best(1)
    except (LimitError, QueryError) as error:
        status = "limit" if isinstance(error, LimitError) else "no_parse"
        return SentenceTrial(text, status, message=translated(error.args[0]), span=span)
    if not best:
        return SentenceTrial(text, "unused", span=span)
    node = next(each.node for each in best[0].tree.walk() if is_entry(each.node))
    brackets = _readable(labelled_brackets(parser.grammar, best[0].tree))
    found = Span(node.cfrom, node.cto) if node.cfrom >= 0 else None
    return SentenceTrial(text, "used", span=span or found, brackets=brackets)


def _readable(brackets: str) -> str:
    """Makes `("NP" ("she"))` into `(NP she)`."""
    return _QUOTED.sub(lambda found: found[1] if found[2] else f"({found[1]}", brackets)


def _is_fair(parser: SnapshotParser, made: Substitution, trial: SentenceTrial) -> bool:
    """A failure tells against the entry only if the sentence parses with its own word."""
    if trial.outcome == "limit":
        return False
    whole = Span(0, len(made.original))
    return try_sentence(parser, made.original, made.replaced, span=whole).outcome == "used"
