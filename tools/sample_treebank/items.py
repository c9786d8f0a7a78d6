"""From a sketch to an item of a profile: its chosen readings, and the decisions that chose them."""

from collections.abc import Iterator, Sequence
from itertools import count, groupby
from pathlib import Path

from parsing.forest.readings import Reading
from parsing.forest.unpacking import Tree
from parsing.grammar import CompiledGrammar
from parsing.parser import Parser
from parsing.sources import GrammarSources
from tools.sample_treebank.source import Requirement, Sketch, Word, read_sketches
from treebank.items import Decision, ItemRecord, Result

_DATE = "20-dec-2026"
_CHOSEN, _INFERRED_CHOSEN, _INFERRED_REJECTED = 1, 3, 4
_LEXICAL_TYPE, _CONSTITUENT = 2, 3


class Annotator:
    def __init__(self, sources: GrammarSources) -> None:
        self._parser = Parser(CompiledGrammar(sources))

    def items(self, source: Path) -> list[ItemRecord]:
        """ValueError if a sketch does not leave exactly one reading."""
        groups = groupby(read_sketches(source), key=lambda sketch: sketch.id)
        return [self._item(list(sketches)) for _, sketches in groups]

    def _item(self, sketches: Sequence[Sketch]) -> ItemRecord:
        first = sketches[0]
        readings = list(self._parser.parse(_as_yy(first.words)).readings)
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
            results=tuple(_result(number, each, first) for number, each in enumerate(chosen)),
            decisions=tuple(self._decisions(first, chosen, readings)) if chosen else (),
        )

    def _decisions(
        self, sketch: Sketch, chosen: Sequence[Reading], readings: Sequence[Reading]
    ) -> Iterator[Decision]:
        """The lexical types that tell the readings apart, and the constituents in the sketch."""
        kept = [_lexical_types(reading) for reading in chosen]
        every = [_lexical_types(reading) for reading in readings]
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
                rule = next(t.node.name for t in chosen[0].tree.walk() if _fits(t, wanted))
                words = _yield(sketch, wanted.start, wanted.end)
                yield Decision(_CHOSEN, _CONSTITUENT, rule, words, wanted.start, wanted.end)


def _as_yy(words: Sequence[Word]) -> str:
    """The parser is given the sketch's own cut, so that its vertices count these words."""
    return " ".join(
        f'({n}, {n}, {n + 1}, <{word.start}:{word.end}>, 1, "{word.form}", 0, "null")'
        for n, word in enumerate(words)
    )


def _result(number: int, reading: Reading, sketch: Sketch) -> Result:
    derivation = f"({reading.root} {_udf(reading.tree, sketch.words, count(1))})"
    return Result(number, derivation, mrs=reading.mrs)


def _lexical_types(reading: Reading) -> set[tuple[int, int, str]]:
    leaves = (tree.node for tree in reading.tree.walk() if not tree.daughters)
    return {(leaf.start, leaf.end, leaf.type) for leaf in leaves}


def _choose(sketch: Sketch, readings: Sequence[Reading]) -> Reading:
    left = [
        reading
        for reading in readings
        if all(any(_fits(tree, r) for tree in reading.tree.walk()) for r in sketch.requirements)
    ]
    if len(left) != 1:
        shown = "".join(f"\n  {_outline(reading.tree)}" for reading in left or readings)
        raise ValueError(f"Item {sketch.id} keeps {len(left)} of {len(readings)} readings.{shown}")
    return left[0]


def _fits(tree: Tree, wanted: Requirement) -> bool:
    return (
        (tree.node.start, tree.node.end) == (wanted.start, wanted.end)
        and wanted.name in ("", tree.node.name)
        and wanted.lexical != bool(tree.daughters)
    )


def _outline(tree: Tree) -> str:
    below = " ".join(map(_outline, tree.daughters))
    return f"[{tree.node.name} {below} ]" if len(tree.daughters) > 1 else below or tree.node.name


def _yield(sketch: Sketch, start: int, end: int) -> str:
    return " ".join(word.form for word in sketch.words[start:end])


def _udf(tree: Tree, words: Sequence[Word], ids: Iterator[int]) -> str:
    """Unlike the parser's own UDF for this grammar, it gives each token's characters."""
    node = f"{next(ids)} {tree.node.name} 0 {tree.node.start} {tree.node.end}"
    if tree.daughters:
        return f"({node} {' '.join(_udf(daughter, words, ids) for daughter in tree.daughters)})"
    own = words[tree.node.start : tree.node.end]
    tokens = (rf'{next(ids)} "token [ +FROM \"{word.start}\" +TO \"{word.end}\" ]"' for word in own)
    return f'({node} ("{" ".join(word.form for word in own)}" {" ".join(tokens)}))'
