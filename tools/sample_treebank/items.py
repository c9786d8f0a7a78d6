"""From a sketch to an item of a profile: its chosen readings, and the decisions that chose them."""

from collections.abc import Iterator, Sequence
from itertools import count, groupby
from pathlib import Path

from lextypes.source import LoadedGrammar
from lextypes.structures.graph import unfold
from tools.sample_treebank.chart import Edge, Parser
from tools.sample_treebank.semantics import bag, simple_mrs
from tools.sample_treebank.source import Requirement, Sketch, Word, read_sketches
from treebank.items import Decision, ItemRecord, Result

_DATE = "20-dec-2026"
_CHOSEN, _INFERRED_CHOSEN, _INFERRED_REJECTED = 1, 3, 4
_LEXICAL_TYPE, _CONSTITUENT = 2, 3


class Annotator:
    def __init__(self, grammar: LoadedGrammar) -> None:
        self._grammar = grammar
        self._parser = Parser(grammar)

    def items(self, source: Path) -> list[ItemRecord]:
        """ValueError if a sketch does not leave exactly one reading."""
        groups = groupby(read_sketches(source), key=lambda sketch: sketch.id)
        return [self._item(list(sketches)) for _, sketches in groups]

    def _item(self, sketches: Sequence[Sketch]) -> ItemRecord:
        first = sketches[0]
        readings = self._parser.parse([word.form for word in first.words])
        chosen = [_choose(sketch, readings) for sketch in sketches if sketch.wellformed]
        return ItemRecord(
            first.id,
            first.text,
            first.translation,
            first.comment,
            wf=int(first.wellformed),
            readings=len(readings),
            annotator="model",
            date=_DATE,
            results=tuple(self._result(number, edge, first) for number, edge in enumerate(chosen)),
            decisions=tuple(self._decisions(first, chosen, readings)) if chosen else (),
        )

    def _result(self, number: int, top: Edge, sketch: Sketch) -> Result:
        derivation = f"({self._parser.root} {_udf(top, sketch.words, count(1))})"
        sign = unfold(self._parser.system, top.sign)
        return Result(number, derivation, mrs=simple_mrs(sign, self._sources(top, sketch)))

    def _sources(self, edge: Edge, sketch: Sketch) -> list[Word]:
        """The text behind each relation. A phrase lists its daughters' relations before its own."""
        below = [word for daughter in edge.daughters for word in self._sources(daughter, sketch)]
        start, end = sketch.words[edge.start].start, sketch.words[edge.end - 1].end
        own = len(bag(unfold(self._parser.system, edge.sign), "RELS")) - len(below)
        return below + [Word(sketch.text[start:end], start, end)] * own

    def _decisions(
        self, sketch: Sketch, chosen: Sequence[Edge], readings: Sequence[Edge]
    ) -> Iterator[Decision]:
        """The lexical types that tell the readings apart, and the constituents in the sketch."""
        kept = [self._lexical_types(reading) for reading in chosen]
        every = [self._lexical_types(reading) for reading in readings]
        named = {(r.start, r.end) for r in sketch.requirements if r.lexical and r.name}
        for start, end, name in sorted(set.union(*every) - set.intersection(*every)):
            holders = sum((start, end, name) in types for types in kept)
            if holders == len(kept):
                state = _CHOSEN if (start, end) in named else _INFERRED_CHOSEN
            elif holders == 0:
                state = _INFERRED_REJECTED
            else:
                continue
            yield Decision(state, _LEXICAL_TYPE, name, _yield(sketch, start, end), start, end)
        for wanted in sketch.requirements:
            if not wanted.lexical:
                rule = next(edge.name for edge in chosen[0].walk() if _fits(edge, wanted))
                words = _yield(sketch, wanted.start, wanted.end)
                yield Decision(_CHOSEN, _CONSTITUENT, rule, words, wanted.start, wanted.end)

    def _lexical_types(self, reading: Edge) -> set[tuple[int, int, str]]:
        leaves = (edge for edge in reading.walk() if not edge.daughters)
        return {(e.start, e.end, self._grammar.instances[e.name].supertypes[0]) for e in leaves}


def _choose(sketch: Sketch, readings: Sequence[Edge]) -> Edge:
    left = [
        reading
        for reading in readings
        if all(any(_fits(edge, r) for edge in reading.walk()) for r in sketch.requirements)
    ]
    if len(left) != 1:
        shown = "".join(f"\n  {_outline(reading)}" for reading in left or readings)
        raise ValueError(f"Item {sketch.id} keeps {len(left)} of {len(readings)} readings.{shown}")
    return left[0]


def _fits(edge: Edge, wanted: Requirement) -> bool:
    return (
        (edge.start, edge.end) == (wanted.start, wanted.end)
        and wanted.name in ("", edge.name)
        and wanted.lexical != bool(edge.daughters)
    )


def _outline(edge: Edge) -> str:
    below = " ".join(map(_outline, edge.daughters))
    return f"[{edge.name} {below} ]" if len(edge.daughters) > 1 else below or edge.name


def _yield(sketch: Sketch, start: int, end: int) -> str:
    return " ".join(word.form for word in sketch.words[start:end])


def _udf(edge: Edge, words: Sequence[Word], ids: Iterator[int]) -> str:
    node = f"{next(ids)} {edge.name} 0 {edge.start} {edge.end}"
    if edge.daughters:
        return f"({node} {' '.join(_udf(daughter, words, ids) for daughter in edge.daughters)})"
    own = words[edge.start : edge.end]
    tokens = (rf'{next(ids)} "token [ +FROM \"{word.start}\" +TO \"{word.end}\" ]"' for word in own)
    return f'({node} ("{" ".join(word.form for word in own)}" {" ".join(tokens)}))'
