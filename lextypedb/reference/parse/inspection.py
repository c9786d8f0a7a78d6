"""The jobs behind the parse page."""

from __future__ import annotations

import threading
import time
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from django.utils.translation import gettext as _

from lextypedb.reference.parse.choices import Differences, differences
from lextypedb.reference.parse.diagnosis import Diagnosis, diagnose, find_phrase
from lextypedb.reference.parse.items import unknown_words
from lextypedb.reference.parse.question import Decision, Question
from lextypedb.reference.parse.service import SnapshotParser
from lextypedb.reference.parse.trees import labelled_brackets, words_of
from lextypes.errors import LimitError, NotFoundError
from lextypes.structures.nodes import Structure
from lextypes.translating import translated
from treebank.highlights import Segment, Span, segments
from treebank.items import Result

if TYPE_CHECKING:
    from parsing.forest.readings import Readings
    from parsing.forest.unpacking import Tree
    from parsing.lexical import LexicalItem
    from parsing.parse import Parse, Status
    from parsing.ranking.quick import QuickModel
    from parsing.ranking.trained import TrainedModel

_COMPARED = 500
_FEWEST = 50
_COMPARING_SECONDS = 2
_KEPT_SECONDS = 120
_KEPT_EDGES = 20_000

_last = threading.local()


@dataclass(frozen=True, slots=True)
class Total:
    number: int = 0
    is_exact: bool = True


@dataclass(frozen=True, slots=True)
class Inspection:
    status: Status
    limit: str = ""
    unknown: tuple[str, ...] = ()
    """The words that have no entry, or else those for which a generic entry stands in."""
    edges: int = 0
    total: Total = Total()
    remaining: Total = Total()
    """The readings that agree with the decisions."""
    decided: tuple[tuple[Decision, str], ...] = ()
    """Each decision, with the words that it is about."""
    result: Result | None = None
    """The reading or phrase that is shown."""
    marks: tuple[Span, ...] = ()
    """The words that have what the readings must use."""
    differences: Differences | None = None
    diagnosis: Diagnosis | None = None
    model: str = ""
    """What put the readings in order, if anything did: `quick` or `trained`."""
    gaps: tuple[Segment, ...] = ()
    """The text with the words that have no entry marked, if those stopped the parser."""


def inspect(parser: SnapshotParser, question: Question, whole: bool = True) -> Inspection:
    """A job. Unless `whole`, it leaves out the choices and the diagnosis, as a download may."""
    try:
        parse = _parsed(parser, question)
        found = Inspection(parse.status, translated(parse.limit), unknown_words(parse), parse.edges)
        if parse.status == "parsed":
            return _with_readings(found, parser, parse, question, whole)
        if parse.status == "no_parse":
            return _with_phrases(found, parser, parse, question, whole)
        if parse.status == "lexical_gap":
            spans = (Span(token.cfrom, token.cto) for token in parse.unknown)
            return replace(found, gaps=tuple(segments(question.text, spans)))
    except LimitError as error:
        _last.kept = None
        return Inspection("limit", translated(error.args[0]))
    return found


def node_sign(parser: SnapshotParser, question: Question, number: int) -> tuple[str, Structure]:
    """The derivation that the page shows, and the structure of its node of a number, from 0."""
    from parsing.forest.derivations import write_derivation

    parse, kernel = _parsed(parser, question), parser.grammar.kernel
    if question.phrase:
        tops = [find_phrase(parse, question.phrase)]
    else:
        tops = [each.tree for each in _narrowed(parse, question).best(1, question.rank)]
    trees = [tree for top in tops for tree in top.walk()]
    if not 0 <= number < len(trees):
        raise NotFoundError(_("The tree has no node with that number."))
    return write_derivation(kernel, trees[0]), kernel.to_structure(trees[number].sign)


def _parsed(parser: SnapshotParser, question: Question) -> Parse:
    """Each click on the page asks about the same sentence, so its chart is kept for a while."""
    model = _model(parser, question)
    key = (
        parser.snapshot.token,
        parser.parser,
        model,
        parser.limits,
        question.text,
        question.entries,
    )
    kept: tuple[object, float, Parse] | None = getattr(_last, "kept", None)
    if kept and kept[0] == key and time.monotonic() < kept[1]:
        return kept[2]
    kept = _last.kept = None
    parse = parser.parse(question.text, question.entries, scorer=model)
    if parse.status != "limit" and parse.edges <= _KEPT_EDGES:
        _last.kept = key, time.monotonic() + _KEPT_SECONDS, parse
    return parse


def _model(parser: SnapshotParser, question: Question) -> QuickModel | TrainedModel | None:
    return parser.quick_model if question.quick else parser.model


def _narrowed(parse: Parse, question: Question) -> Readings:
    from parsing.forest.narrowing import Choice

    readings = parse.readings.using(question.using) if question.using else parse.readings
    choices = [Choice(d.start, d.end, d.label, d.wanted) for d in question.decisions]
    return readings.chosen(choices) if choices else readings


def _with_readings(
    found: Inspection, parser: SnapshotParser, parse: Parse, question: Question, whole: bool
) -> Inspection:
    readings, compared = _narrowed(parse, question), []
    if shown := next(iter(readings.best(1, question.rank)), None):
        brackets = labelled_brackets(parser.grammar, shown.tree)
        result = Result(question.rank, shown.derivation, brackets, shown.mrs)
        leaves = (tree.node.item for tree in shown.tree.walk() if tree.node.item)
        found = replace(found, unknown=stood_in_for(parse, leaves))
        found = replace(found, result=result, marks=_marks(parser, shown.tree, question.using))
    if not whole:
        return found
    # A limit here only leaves fewer readings to compare.
    enough = time.monotonic() + _COMPARING_SECONDS
    with suppress(LimitError):
        for reading in readings:
            compared.append(reading)
            if len(compared) == _COMPARED or (
                len(compared) >= _FEWEST and time.monotonic() > enough
            ):
                break
    total, remaining = (Total(c.number, c.is_exact) for c in (parse.readings.count, readings.count))
    forest = readings.nodes if len(compared) < remaining.number else ()
    words = {(node.start, node.end): words_of(node, parse.text) for node in parse.readings.nodes}
    return replace(
        found,
        total=total,
        remaining=remaining if compared else Total(),
        decided=tuple((each, words.get((each.start, each.end), "")) for each in question.decisions),
        differences=differences(parse.text, compared, shown.tree, forest) if shown else None,
        model=model.kind if (model := _model(parser, question)) else "",
    )


def stood_in_for(parse: Parse, items: Iterable[LexicalItem]) -> tuple[str, ...]:
    """The words of the generic entries among the items, but for those that the lexicon has too."""
    native = [each.entry for each in parse.lattice.items if not each.entry.generic]
    known = {at for e in native for token in e.tokens for at in range(token.cfrom, token.cto)}
    tokens = (token for each in items if each.entry.generic for token in each.entry.tokens)
    spans = sorted((t.cfrom, t.cto) for t in tokens if not known >= {*range(t.cfrom, t.cto)})
    return tuple(dict.fromkeys(filter(None, (parse.text[start:end] for start, end in spans))))


def _marks(parser: SnapshotParser, top: Tree, name: str) -> tuple[Span, ...]:
    grammar = parser.grammar
    is_type = name in grammar.sources.system.hierarchy
    return tuple(
        Span(node.cfrom, node.cto)
        for node in (tree.node for tree in top.walk())
        if node.name == name or (is_type and grammar.kernel.glb(name, node.type) == node.type)
    )


def _with_phrases(
    found: Inspection, parser: SnapshotParser, parse: Parse, question: Question, whole: bool
) -> Inspection:
    from parsing.forest.derivations import write_derivation

    grammar = parser.grammar
    found = replace(found, unknown=stood_in_for(parse, parse.lattice.items))
    if question.phrase:
        tree = find_phrase(parse, question.phrase)
        derivation = write_derivation(grammar.kernel, tree)
        found = replace(found, result=Result(0, derivation, labelled_brackets(grammar, tree)))
    return replace(found, diagnosis=diagnose(grammar, parse, question)) if whole else found
