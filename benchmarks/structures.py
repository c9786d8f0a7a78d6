"""Unification: expanding types, replaying trees, and derived labels against Jacy's stored ones."""

import gc
import re
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from benchmarks.bench import Bench, report
from lexicon.entries import read_entries
from lextypes.discovery import find_grammar
from lextypes.loading import load_grammar
from lextypes.source import LoadedGrammar
from lextypes.structures.labels import UNLABELLED, Labeller
from lextypes.structures.summary import summarise_types
from lextypes.structures.system import TypeSystem
from treebank.readers.find import find_profiles
from treebank.readers.profile import ProfileReader
from treebank.readers.schema import unescape
from treebank.readers.tables import ProfileTables
from treebank.replay.phrases import label_derivation
from treebank.replay.replayer import Replayer
from treebank.trees import Node, read_tree

_REPLAY_EVERY = 20
_LABEL_EVERY = 5
# In `("N" ("dog"))` a label is followed by a bracket, and a word is not.
_STORED_LABEL = re.compile(r'\("([^"]*)" (?=\()')


def run(bench: Bench) -> None:
    for name in ("jacy", "erg"):
        grammar = load_grammar(find_grammar(bench.corpora / name))
        gc.freeze()
        seconds = bench.median(lambda grammar=grammar: _expansion_seconds(grammar))
        report(f"{name}: expanding lexical types and rules", seconds, "s CPU", bench.baseline(name))
        trees = list(_trees(grammar, bench.corpora / name))
        replayer = Replayer(TypeSystem(grammar.types, grammar.settings), grammar.instances)
        sample = [top for top, _ in trees[::_REPLAY_EVERY]]
        start = time.process_time()
        replayed = sum(replayer.verdict(top).status != "unknown_name" for top in sample)
        each = 1000 * (time.process_time() - start) / replayed
        report(f"{name}: replaying a tree, mean of {replayed}", each, "ms CPU")
        if labelled := [(top, stored) for top, stored in trees if stored][::_LABEL_EVERY]:
            _compare_labels(replayer, Labeller(replayer.system, grammar.labels.values()), labelled)


def _expansion_seconds(grammar: LoadedGrammar) -> float:
    names = {name for entry in read_entries(grammar) for name in entry.supertypes}
    gc.disable()
    start = time.process_time()
    summarise_types(grammar, names)
    seconds = time.process_time() - start
    gc.enable()
    return seconds


def _trees(grammar: LoadedGrammar, folder: Path) -> Iterator[tuple[Node, list[str]]]:
    """Each gold derivation, with the labels of the stored phrase structure tree in preorder."""
    metadata = grammar.layout.metadata
    for profile in find_profiles(folder, metadata.tsdb_roots, metadata.profiles).profiles:
        for result in ProfileReader(ProfileTables(profile.folder)).results():
            if result.gold:
                derivation, stored = map(unescape, result.fields[1:3])
                yield read_tree(derivation, result.item.text).top, _STORED_LABEL.findall(stored)


def _compare_labels(
    replayer: Replayer, labeller: Labeller, trees: list[tuple[Node, list[str]]]
) -> None:
    counts: dict[str, Counter[str]] = {"valid": Counter(), "other": Counter()}
    for top, stored in trees:
        own = counts["valid" if replayer.verdict(top).status == "valid" else "other"]
        derived = [phrase.label for phrase in label_derivation(replayer, labeller, top).walk()]
        same = sum(a.upper() == b.upper() for a, b in zip(stored, derived, strict=False))
        own.update(trees=1, nodes=len(stored), same=same, whole=int(same == len(stored)))
        own.update(unlabelled=derived.count(UNLABELLED))
    for kind, own in counts.items():
        what = f"  {own['trees']:,} {kind} trees, {own['nodes']:,} nodes"
        report(f"{what}: the stored label", 100 * own["same"] / own["nodes"], "%")
        report(f"{what}: no label", 100 * own["unlabelled"] / own["nodes"], "%")
        report(f"{what}: whole trees equal", 100 * own["whole"] / own["trees"], "%")
