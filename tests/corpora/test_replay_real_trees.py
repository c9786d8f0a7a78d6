"""Replay and node labels on the real treebanks."""

import json
import re
import shutil
from dataclasses import asdict
from itertools import islice

import pytest

from lexicon.models import Entry
from lextypedb.developing.replay.changes import ChangeReach
from lextypedb.developing.replay.record import replay_record
from lextypedb.developing.replay.report import tally
from lextypedb.reference.running.replaying import tree_checker
from lextypes.expansion import type_system_of
from lextypes.structures.faults import type_problems
from tests.support.grammars import import_folder
from tests.support.replay_oracle import disagreement
from treebank.queries.sentences import iter_sentences
from treebank.queries.trees import iter_trees
from treebank.replay.stored import phrase_tree, replayer_for


@pytest.mark.parametrize("real_grammar", ["indra", "krg", "porgram"], indirect=True)
def test_the_verdicts_are_those_of_a_separate_program(real_grammar, corpora, db):
    facts = json.loads((corpora / "expected" / "facts.json").read_text(encoding="utf-8"))
    counts = asdict(tally(replay_record(real_grammar.snapshot).now()))
    assert {status: n for status, n in counts.items() if n} == facts[real_grammar.name]["replay"]


@pytest.mark.parametrize("real_grammar", ["erg", "indra", "jacy", "krg", "porgram"], indirect=True)
def test_the_kernel_builds_what_the_plain_unifier_builds(real_grammar, db):
    trees = list(iter_trees(real_grammar.snapshot))
    sample = [each.tree for each in trees[:: 1 + len(trees) // 40]]
    entries = (token.entry for tree in sample for token in tree.tokens)
    replayer = tree_checker(real_grammar.snapshot, entries).replayer
    assert [disagreement(replayer, tree) for tree in sample] == [""] * len(sample)
    assert any(replayer.verdict(tree).status == "valid" for tree in sample)


@pytest.mark.parametrize("real_grammar", ["porgram"], indirect=True)
def test_making_masculine_nouns_singular_breaks_just_the_trees_with_their_plurals(
    real_grammar, corpora, db, tmp_path
):
    before = real_grammar.snapshot
    folder = shutil.copytree(corpora / "porgram", tmp_path / "copy", copy_function=shutil.copyfile)
    with (folder / "my-portuguese.tdl").open("a", encoding="utf-8") as file:
        file.write("\nmasc-noun-lex :+ [ SYNSEM.LOCAL.CONT.HOOK.INDEX.PNG.NUM singular ].\n")
    after = import_folder(folder, "tighter", treebanks=(str(folder / "tsdb/work"),)).snapshot

    nouns = set(Entry.objects.of_type(before, "masc-noun-lex").values_list("name", flat=True))
    uses = [(tree, t) for tree in iter_trees(before) for t in tree.tokens if t.entry in nouns]
    plurals = {(tree.profile, tree.id) for tree, token in uses if token.parent == "n-pl-suffix"}
    change = ChangeReach(before, after, ["masc-noun-lex"], []).replay()

    assert {(tree.profile, tree.id) for tree in change.broken} == plurals
    assert 0 < len(plurals) < change.reached < change.trees
    assert {frozenset(tree.after.clash.types) for tree in change.broken} == {
        frozenset({"singular", "plural"})
    }
    failing = [tree for tree in replay_record(after).now() if tree.verdict.status != "valid"]
    assert {(tree.profile, tree.id) for tree in failing} == plurals


def test_derived_labels_are_those_that_jacy_stores(jacy, db):
    compared = 0
    for sentence in islice(iter_sentences(jacy.snapshot, "tc-006"), 60):
        if not (tree := sentence.tree):
            continue
        replayer = replayer_for(jacy.snapshot, (token.entry for token in tree.tokens))
        if replayer.verdict(tree.top).status == "valid":
            stored = re.findall(r'\("([^"]*)" (?=\()', sentence.results[0].tree)
            derived = [phrase.label for phrase in phrase_tree(jacy.snapshot, tree.top).walk()]
            assert [label.upper() for label in derived] == stored
            compared += 1
    assert compared > 10


def test_every_type_of_jacy_unifies(jacy, db):
    assert type_problems(type_system_of(jacy.snapshot)) == []
