"""How many inflected gold forms lookup leads to their entry, when no tree has shown them to it.

The grammar is imported with only its `mrs` profile, and the forms are those of another.
`python -m benchmarks.morphology G H` tries the forms of H's treebank on G, in `LEXTYPEDB_HOME`.
"""

import subprocess
import sys
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from functools import cache
from typing import NamedTuple

from benchmarks.bench import Bench, report
from lextypes.spelling import fold_word
from parsing.morphology.analyser import Analyser
from parsing.morphology.lexemes import Lexeme
from parsing.morphology.plain_signs import PlainSigns
from treebank.trees import Node

TEST_PROFILES = {"jacy": "tc-015", "erg": "ws204"}
_SHOWN = 8
_STALE_STEM = "the tree's own rules do not spell the form from the word that the lexicon has"
_STALE_TYPE = "the tree's own rules do not unify with the entry that the lexicon has"
_MISSED = "the tree's own rules make the form, and lookup missed it"


class Leaf(NamedTuple):
    entry: str
    form: str
    rules: tuple[str, ...]
    """The lexical rules above it."""


def run(bench: Bench) -> None:
    for grammar, profile in TEST_PROFILES.items():
        home, folder = bench.empty_home(), bench.corpora / grammar
        for name, own in ((grammar, "mrs"), (profile, profile)):
            home.run("import", folder, "--name", name, "--treebank", folder / "tsdb/gold" / own)
        subprocess.run([sys.executable, "-m", __name__, grammar, profile], env=home.env, check=True)


def leaves(node: Node, lexical: Collection[str], above: tuple[str, ...] = ()) -> Iterator[Leaf]:
    if node.token:
        yield Leaf(node.name, node.token.form, above)
    for daughter in node.daughters:
        yield from leaves(daughter, lexical, (node.name, *above) if node.name in lexical else ())


def cause(analyser: Analyser, signs: PlainSigns, entry: Lexeme, leaf: Leaf) -> str:
    spelt = tuple(rule for rule in leaf.rules if rule in analyser.spelling.rules)
    candidates = analyser.candidates([leaf.form])[leaf.form]
    stems = [stem for own, stem in candidates.stems if own.name == entry.name]
    if not any(candidates.routes.spells(stem, spelt) for stem in stems):
        return _STALE_STEM
    sign = signs.of_entry(entry)
    for rule in leaf.rules:
        sign = sign and signs.apply(rule, sign)
    return _MISSED if sign else _STALE_TYPE


def main(grammar: str, other: str) -> None:
    from lextypedb.runtime.database import open_database

    open_database()
    from lexicon.models import Entry
    from lextypedb.reference.browse.lookup import look_up
    from lextypedb.reference.running.morphology import analyser_of
    from lextypedb.reference.running.sources import lexemes_of
    from lextypedb.runtime.scope import find_scope
    from treebank.models import Item

    scope = find_scope(grammar)
    analyser = analyser_of(scope.snapshot)
    signs, lexical = PlainSigns(analyser.sources), analyser.sources.instances("lex-rule")
    rows = Entry.objects.of(scope.snapshot).filter(generic=False)
    entries = {entry.name: entry for entry in lexemes_of(rows)}
    trees = (item.tree() for item in Item.objects.of(find_scope(other).snapshot).with_trees())
    inflected = Counter(
        leaf
        for tree in filter(None, trees)
        for leaf in leaves(tree.top, lexical)
        if leaf.entry in entries and not analyser.spelling.rules.keys().isdisjoint(leaf.rules)
    )

    @cache
    def found(form: str) -> set[str]:
        return {each.entry for each in look_up(scope, form).analyses}

    missed: defaultdict[str, list[Leaf]] = defaultdict(list)
    for leaf, _ in inflected.most_common():
        if leaf.entry not in found(leaf.form):
            missed[cause(analyser, signs, entries[leaf.entry], leaf)].append(leaf)

    def score(what: str, among: Collection[Leaf]) -> None:
        total = sum(inflected[leaf] for leaf in among)
        hits = sum(inflected[leaf] for leaf in among if leaf.entry in found(leaf.form))
        report(f"{grammar} on {other}: {total:,} tokens {what}", 100 * hits / total, "%")

    score("under a spelling rule", inflected)
    changed = [e for e in inflected if fold_word(e.form) != fold_word(entries[e.entry].word)]
    score("that differ from their word too", changed)
    for why, own in missed.items():
        print(f"  {sum(inflected[leaf] for leaf in own)} tokens: {why}")
        for leaf in own[:_SHOWN]:
            way = " + ".join((f"{leaf.entry} ({entries[leaf.entry].word})", *leaf.rules))
            print(f"    {inflected[leaf]} {leaf.form}: {way}")


if __name__ == "__main__":
    main(*sys.argv[1:])
