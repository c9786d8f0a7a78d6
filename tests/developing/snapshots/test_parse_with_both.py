import pytest

from lextypedb.developing.snapshots.parse_changes import _changes
from lextypedb.developing.snapshots.parse_summaries import ParseSummary
from tests.support.commands import run, run_json
from tests.support.edited_sample import EditedSample
from tests.support.profiles import write_tables

ITEMS = "1@犬が走る。@1\n2@猫が走る。@1\n3@太郎が本を読んだ。@1\n4@が犬走る@0\n"
HOUND = 'inu_n2 := ordinary-nohon-n-lex & [ STEM < "犬" >, SYNSEM.LKEYS.KEYREL.PRED "_inu_n_rel" ].'


@pytest.fixture
def copy(db, tmp_path):
    return EditedSample(tmp_path)


@pytest.fixture
def suite(tmp_path):
    return "--profile", write_tables(tmp_path / "suite", item=ITEMS), "--jobs", 1


def ids(items):
    return [item["id"] for item in items]


def test_a_lost_parse_is_put_down_to_the_edit_and_is_a_gain_the_other_way(copy, suite):
    copy.edit("types/phrases.tdl", "", "argument-phrase :+ [ HEAD-DTR.SYNSEM.LEX + ].").save()
    found = run_json("diff", "copy", *suite)["parse"]
    assert (found["total"], found["parsed_before"], found["parsed_after"]) == (4, 3, 2)
    assert ids(found["lost"]) == [3] and not found["gained"]
    (group,) = found["groups"]
    assert {"kind": "rule", "name": "head-subj-rule", "edit": "argument-phrase"} in group[
        "involved"
    ]
    printed = run("diff", "copy", "--from", 2, "--to", 1, *suite).stdout
    assert "Gained a parse: 1" in printed and "head-subj-rule (edited)" not in printed
    assert "太郎が本を読んだ。  (no parse → 1 reading)" in printed


def test_readings_and_the_best_mrs_are_compared(copy, suite):
    copy.edit("lexicon/nouns.tdl", "", HOUND).edit("lexicon/nouns.tdl", "_neko_n", "_cat_n").save()
    found = run_json("diff", "copy", *suite)["parse"]
    assert [
        (i["id"], i["before"]["readings"], i["after"]["readings"]) for i in found["readings"]
    ] == [(1, 1, 2)]
    (cat,) = found["mrs"]
    assert (cat["id"], cat["predicates_lost"], cat["predicates_gained"]) == (
        2,
        ["_neko_n"],
        ["_cat_n"],
    )
    groups = {g["change"]: [each["name"] for each in g["involved"]] for g in found["groups"]}
    assert groups == {"readings": ["inu_n2"], "mrs": ["neko_n"]}


def test_a_limit_is_never_a_loss():
    parsed, stopped = ParseSummary("parsed", readings=3), ParseSummary("limit")
    assert _changes(parsed, stopped) == _changes(stopped, parsed) == ["undecided"]
    assert _changes(parsed, ParseSummary("parsed", readings=900, exact=False)) == ["undecided"]
    assert _changes(parsed, ParseSummary("parsed", readings=2, exact=False)) == ["readings"]


def test_renamed_variables_are_the_same_mrs():
    mrs = "[ LTOP: h0 RELS: < [ _rain_v<0:4> LBL: h1 ARG0: e2 ] > HCONS: < h0 qeq h1 > ]"
    before, after = (
        ParseSummary("parsed", readings=1, mrs=each) for each in (mrs, mrs.replace("e2", "e7"))
    )
    assert _changes(before, after) == []


def test_a_profile_is_chosen_by_name_and_an_unknown_one_is_refused(copy):
    copy.edit("lexicon/nouns.tdl", "", "; a comment").save()
    printed = run("diff", "copy", "--profile", "second", "--jobs", 1).stdout
    assert "None has changed." in printed
    assert "has: main, second" in run("diff", "copy", "--profile", "x", status=1).stderr


def test_a_loss_through_the_tokenizer_is_put_down_to_the_words_that_are_gone(copy, suite):
    (copy.folder / "main.rpp").write_text(":[ ]+\n!。\t\t \n!走る\t\t走\n")
    copy.edit("ace/config.tdl", "", 'preprocessor := "../main.rpp".')
    assert "Files added: main.rpp" in copy.save("--on-save")
    found = run_json("diff", "copy", *suite)["parse"]
    assert ids(found["lost"]) == [1, 2]
    involved = found["lost"][0]["involved"]
    assert "nonpast-infl-rule" in [each["name"] for each in involved]
    assert not any(each["edit"] for each in involved)
