"""Tokens against ACE's records in the ERG's profiles, and cuts against those of Jacy's treebank.

`python -m benchmarks.tokens FOLDER` runs it without the other benchmarks' set-up.
"""

import re
import sys
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from delphin import derivation, tsdb

from benchmarks.bench import Bench, report
from benchmarks.gold_trees import has_row
from parsing.grammar import CompiledGrammar
from parsing.kernel import Node
from parsing.lexical import Lexer
from parsing.sources import sources_from_folder
from parsing.tokens import Tokenizer
from parsing.tokens.yy import read_yy

ERG_PROFILES, JACY_PROFILE = ("esd", "rondane", "ws204"), "tc-014"
SENTENCES = 150
_PIECE = re.compile(r'"(?:[^"\\]|\\.)*"|\S+')

Values = frozenset[tuple[tuple[str, ...], str]]


def run(bench: Bench) -> None:
    measure(bench.corpora)


def measure(corpora: Path) -> None:
    grammar = CompiledGrammar(sources_from_folder(corpora / "erg"))
    lexer = Lexer(grammar)
    outcomes = [
        outcome
        for name in ERG_PROFILES
        for outcome in agreements(grammar, lexer, corpora / "erg/tsdb/gold" / name, SENTENCES)
    ]
    for what in outcomes[0]:
        share = 100 * sum(outcome[what] for outcome in outcomes) / len(outcomes)
        report(f"erg: of {len(outcomes)} sentences, with ACE's {what}", share, "%")
    for use_mecab in (True, False):
        cuts(corpora / "jacy", use_mecab)


def agreements(
    grammar: CompiledGrammar, lexer: Lexer, folder: Path, most: int
) -> Iterator[dict[str, bool]]:
    """For each sentence that has a tree, which of ACE's records the lexer agrees with."""
    profile = tsdb.Database(folder)
    texts = dict(profile.select_from("item", ["i-id", "i-input"]))
    trees = dict(profile.select_from("result", ["parse-id", "derivation"]))
    rows = profile.select_from("parse", ["parse-id", "i-id", "p-input", "p-tokens"])
    for parse, item, before, after in [row for row in rows if row[0] in trees and row[2]][:most]:
        ours, theirs = lexer.tokenizer.tokens(texts[item]), read_yy(before)
        mapped = lexer.lattice(texts[item], time.monotonic() + 600).tokens
        made = {frozenset(_values(grammar.kernel.view(token.structure))) for token in mapped}
        terminals = derivation.from_string(trees[parse]).terminals()
        yield {
            "forms": [t.form for t in ours] == [t.form for t in theirs],
            "tags": [t.tags for t in ours] == [t.tags for t in theirs],
            "spans": [(t.cfrom, t.cto) for t in ours] == [(t.cfrom, t.cto) for t in theirs],
            "mapped forms": Counter(t.form for t in mapped)
            == Counter(t.form for t in read_yy(after)),
            "token structures": all(
                _recorded_values(token.tfs) in made for leaf in terminals for token in leaf.tokens
            ),
        }


def cuts(folder: Path, use_mecab: bool) -> None:
    """Of the sentences whose words are all known, how many keep their cut without the spaces."""
    tokenizer = Tokenizer(sources_from_folder(folder), use_mecab=use_mecab)
    items = tsdb.Database(folder / "tsdb/gold" / JACY_PROFILE).select_from("item", ["i-input"])
    kept = []
    for (text,) in list(items)[: 2 * SENTENCES]:
        words = [word.form for word in tokenizer.words(text)]
        if all(map(tokenizer.vocabulary.knows, words)):
            tokens = tokenizer.tokens(text.replace(" ", ""))
            kept.append(has_row(tokens, words, max(token.end for token in tokens)))
    what = f"jacy: of {len(kept)} cuts, in the lattice {'with' if use_mecab else 'without'} MeCab"
    report(what, 100 * sum(kept) / len(kept), "%")


def _values(node: Node, path: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], str]]:
    yield path, node.type
    for feature, below in node.arcs().items():
        yield from _values(below, (*path, feature))


def _recorded_values(text: str) -> Values:
    """Of a structure such as `token [ +FORM \\"a\\" ]`, which is escaped once more in a tree."""
    pieces = iter(_PIECE.findall(_unescaped(text)))
    values, path = {((), next(pieces))}, []
    for piece in pieces:
        if piece == "[":
            path.append("")
        elif piece == "]":
            path.pop()
        else:
            path[-1] = piece
            values.add((tuple(path), _unescaped(next(pieces))))
    return frozenset(values)


def _unescaped(text: str) -> str:
    return re.sub(r"\\(.)", r"\1", text)


if __name__ == "__main__":
    measure(Path(sys.argv[1]))
