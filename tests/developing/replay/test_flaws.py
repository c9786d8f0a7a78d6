import json
import re

import pytest

from lextypedb.developing.replay.entry_change import try_entry
from lextypedb.developing.replay.record import replay_record
from lextypedb.reference.running.replaying import ChangedEntry
from lextypedb.runtime.indexes import SecondaryIndex
from tests.developing.replay.conftest import LEXICON, TREES
from tests.support.commands import run, run_json
from tests.support.profiles import item, udf
from treebank.items import ItemRecord, Result

API = "/api/v1/grammars/toy"


def make_old(scope):
    del scope.snapshot.parameters["running"]
    scope.snapshot.save()


def test_sound_trees_have_no_flaw_whatever_their_case(swimmers):
    swimmers()
    found = run_json("replay", "toy", "--fail-on-flaws")
    assert (found["valid"], found["flawed"], found["unchecked"]) == (2, [], {})


def test_a_tree_that_meets_no_root_is_valid_with_a_flaw_that_says_where(swimmers, client):
    swimmers(head="noun")
    found = client.get(f"{API}/replay?flaw=root").json()
    assert (found["valid"], found["flaws"]) == (2, {"root": 2, "spelling": 0})
    verdict = found["items"][0]["verdict"]
    (flaw,) = verdict["flaw_details"]
    assert (verdict["flaws"], flaw["root"]) == (["root"], "start")
    assert (flaw["path"], {*flaw["types"]}) == ("SYNSEM.LOCAL.CAT.HEAD", {"verb", "noun"})
    assert "some have flaws" in client.get("/toy/replay").text
    assert "It meets no root" in client.get("/toy/replay/causes").text
    assert client.get(f"{API}/replay?flaw=other").status_code == 400
    run("replay", "toy", "--strict")
    assert "It meets no root" in run("replay", "toy", "--fail-on-flaws", status=1).stdout


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"irregular": "swum"}, "swim + past spells “swum”, not “swam”"),
        ({"suffix": "t"}, "walk + past spells “walkt”, not “walked”"),
        ({"lexicon": LEXICON.replace('"walk"', '"wander"')}, "“wandered”, not “walked”"),
    ],
)
def test_a_change_of_spelling_breaks_just_the_trees_with_that_word(swimmers, change, message):
    swimmers()
    swimmers(**change)
    replay = run_json("diff", "toy", "--replay")["replay"]
    (tree,) = replay["broken"]
    assert tree["after"]["flaws"] == ["spelling"]
    assert message in run("diff", "toy", "--replay").stdout
    swimmers()
    said = run("diff", "toy", "--replay").stdout
    assert "0 broken, 1 mended" in said and "mended  Before: " in said


@pytest.mark.parametrize(
    "change", [{"head": "noun"}, {"types": "goal :+ [ STEM null, STEM cons ]."}]
)
def test_a_change_to_the_root_or_its_type_breaks_every_tree(swimmers, change):
    swimmers()
    swimmers(**change)
    assert "2 broken, 0 mended" in run("diff", "toy", "--replay").stdout


def test_a_stem_in_the_derivation_is_checked_by_the_word_in_the_text(swimmers):
    sketch = "(clause kim:kim (past swim:swim))"
    swimmers(trees=[item(1, sketch, "Kim swam"), item(2, sketch, "Kim swim")])
    assert [tree["id"] for tree in run_json("replay", "toy")["flawed"]] == [2]


def test_an_old_snapshot_replays_and_says_that_spelling_is_not_checked(swimmers, client):
    make_old(swimmers(head="noun", irregular="swum"))
    found = run_json("replay", "toy")
    assert (found["flaws"]["root"], [*found["unchecked"]]) == (2, ["spelling"])
    assert "Spelling is not checked" in run("replay", "toy").stdout
    for page in ("/toy/replay", "/toy/sentences/main/1"):
        assert "Spelling is not checked" in client.get(page).text
    assert run_json("check", "toy")["unchecked"] == ["irregular-rule", "irregular-stem"]
    assert "Not checked" in client.get("/toy/health/irregular-rule").text
    swimmers(head="noun", irregular="swom")
    said = run("diff", "toy", "--replay").stdout
    assert "0 broken" in said and "Spelling is not checked" in said


def test_verdicts_recorded_before_there_were_flaws_are_not_read(swimmers):
    snapshot = swimmers(head="noun").snapshot
    stale = [{"profile": "main", "id": 1, "text": "", "verdict": {"status": "valid"}}]
    old = SecondaryIndex("replay", lambda *_: None).ensure(snapshot)
    (old / "record.json").write_text(json.dumps(stale))
    assert [tree.verdict.flaws for tree in replay_record(snapshot).now()] == [("root",)] * 2


def test_a_trees_page_marks_the_node_of_each_flaw_and_of_a_clash(swimmers, client):
    swimmers(head="noun", irregular="swum", trees=[TREES[0], "(clause swim:swim kim:kim)"])
    flawed, clashing = (client.get(f"/toy/sentences/main/{n}").text for n in (1, 2))
    faulty = re.compile(r'faulty"[^>]*><title>([^<]*)')
    root, spelling = faulty.findall(flawed)
    assert "meets no root" in root and "“swum”" in spelling
    assert "do not unify" in faulty.findall(clashing)[0]
    assert client.get(f"{API}/sentences/main/1").json()["verdict"]["flaws"] == ["root", "spelling"]


def test_every_node_opens_its_structure_with_the_clash_shaded(swimmers, client):
    swimmers(trees=["(clause swim:swim (past walk:walked))", "(clause gone:it walk:walk)"])
    links = re.findall(r'class="opener" href="([^"]*)"', client.get("/toy/sentences/main/1").text)
    top, subject, rule, _entry = (client.get(link).text for link in links)
    assert "cannot be built" in top
    assert re.search(r'fs-row own"><a[^>]*>HEAD</a>.*?>verb<', subject)
    assert ">verb<" in rule and "fs-row own" not in rule
    assert "A node below cannot be built" in client.get("/toy/sentences/main/2?node=1").text
    assert client.get("/toy/sentences/main/1?node=5").status_code == 404
    assert "opener" not in client.get("/toy/sentences/main/1?format=svg").text


@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        ({"type": "noun-lex", "check": ""}, "do not unify"),
        ({"word": "wander", "save": ""}, "spells “wandered”, not “walked”"),
        ({"remove": ""}, "Unknown name"),
    ],
)
def test_the_entry_form_names_the_trees_that_a_change_breaks(swimmers, client_as, typed, reason):
    swimmers()
    page = client_as("editor").post("/toy/edit-entry/walk", typed).text
    broken = page[page.index("Gold trees that it would break") : page.index("sentences affected")]
    assert reason in broken and "main/2" in broken and "main/1" not in broken


def test_a_trial_that_runs_out_of_time_says_how_far_it_came(swimmers):
    trial = try_entry(swimmers().snapshot, ChangedEntry("kim", None), seconds=0)
    assert (trial.trees, trial.replayed, len(trial.broken)) == (2, 1, 1)


def test_a_tree_whose_own_root_is_no_longer_in_use_says_so(swimmers):
    result = Result(0, f"(fragment {udf('kim:kim')})")
    swimmers(trees=[ItemRecord(1, "kim", results=(result,))])
    assert "its own, fragment, is not among" in run("replay", "toy", "--list").stdout
