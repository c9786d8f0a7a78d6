import pytest

from lextypedb.reference.running.grammar import COMPILED, running_grammar
from lextypedb.reference.running.sources import sources_of
from lextypes.models import Snapshot
from parsing.grammar import CompiledGrammar
from tests.support.commands import run, run_json
from tests.support.grammars import import_folder
from tests.support.inflecting import FILES, LEXICON, inflecting_sources, write_inflecting

WITH_VPM = {
    "ace/config.tdl": FILES["ace/config.tdl"] + 'variable-property-mapping := "../semi.vpm".',
    "semi.vpm": "event <> e\n",
}


@pytest.fixture
def load(db, tmp_path):
    return lambda files=None: import_folder(write_inflecting(tmp_path, files), "toy").snapshot


def test_a_changed_irregular_form_makes_a_snapshot_whose_diff_names_it(load, client):
    load()
    assert load({"irregs.tab": "gaed past go\ntied past tie\n"}).number == 2
    assert run_json("diff", "toy")["irregular_forms"] == [
        {"change": "changed", "stem": "go", "rule": "past", "before": ["went"], "after": ["gaed"]},
        {"change": "added", "stem": "tie", "rule": "past", "before": [], "after": ["tied"]},
    ]
    assert "went → gaed" in client.get("/toy/diff").text


def test_the_diff_has_the_other_files_and_the_letter_sets(load, client):
    load(WITH_VPM)
    rules = FILES["rules.tdl"].replace("aeiou", "aeiouy")
    load({**WITH_VPM, "semi.vpm": "event <> <b>\n", "rules.tdl": rules})
    diff = run_json("diff", "toy")
    assert diff["files"] == [{"change": "changed", "name": "semi.vpm"}]
    assert [(each["name"], each["after"]) for each in diff["settings"]] == [
        ("letter-set !v", "aeiouy")
    ]
    assert "event" in client.get("/toy/diff/files").text
    assert "event &lt;&gt; &lt;b&gt;" in client.get("/toy/source?file=semi.vpm").text


def test_a_snapshot_without_them_says_so_and_is_replaced_by_the_next_import(load, client):
    old = load()
    del old.parameters["running"]
    Snapshot.objects.update(parameters=old.parameters, fingerprint="older", token="older")
    assert "Import the grammar again" in client.get("/toy/lookup?word=tying").text
    assert "Import the grammar again" in client.get("/toy/entries/tie_v").text
    assert "verb-lex" in run("lookup", "toy", "tie").output
    assert load().number == 2
    assert run_json("diff", "toy")["irregular_forms"] is None


def test_a_snapshot_gives_the_entries_that_its_folder_does(load, tmp_path):
    more = 'a := noun-lex & [ STEM < "に", "よる" > ].\nb := noun-lex & [ STEM < "によって" > ].'
    files = {"lexicon.tdl": LEXICON + more}
    for sources in (sources_of(load(files)), inflecting_sources(tmp_path, files)):
        found = sources.entries_starting(["HOT", "に", "ti"])
        assert [each.orthography for each in found] == [("hot", "dog"), ("に", "よる")]
        assert list(sources.instances("lex-rule"))[:2] == ["plural", "past"]


def test_the_running_grammar_is_shared_and_outlives_a_damaged_index(load):
    snapshot = load()
    for file in COMPILED.ensure(snapshot).iterdir():
        file.write_bytes(b"damaged")
    grammar = running_grammar(snapshot)
    assert grammar is running_grammar(snapshot)
    assert grammar.apply(grammar.rules["past"], [grammar.entry("go_v")]) is not None


def test_a_saved_grammar_goes_on_from_a_bound_that_no_type_declares(tmp_path):
    types = """
a := *top*. b := *top*. c := *top*. abc := a & b & c. ab := a & b.
both-lex := noun-lex & [ CLASS a & b ].
"""
    lexicon = 'x := both-lex & [ STEM < "x" > ].\ny := both-lex & [ STEM < "y" >, CLASS c ].'
    files = {"types.tdl": FILES["types.tdl"] + types, "lexicon.tdl": lexicon}
    first = CompiledGrammar(inflecting_sources(tmp_path, files))
    first.entry("x")
    first.save(tmp_path / "saved")
    second = CompiledGrammar(inflecting_sources(tmp_path, files), tmp_path / "saved")
    assert second.kernel.type_at(second.entry("y"), ("CLASS",)) == "abc"


def test_an_import_reports_the_place_of_a_fault_in_the_repp_or_the_vpm(db, tmp_path):
    files = {
        "ace/config.tdl": WITH_VPM["ace/config.tdl"] + '\npreprocessor := "../top.rpp".',
        "semi.vpm": "event <> e\nref-ind x\n",
        "top.rpp": ":[ ]+\n<more.rpp\n",
        "more.rpp": "; A comment\n\n!(a\tb\n",
    }
    said = run("import", write_inflecting(tmp_path, files), "--name", "toy").output
    assert "more.rpp:3: warning: The REPP is faulty: the pattern (a is faulty: missing )" in said
    assert "semi.vpm:2: warning: The VPM is faulty: expected 1 and 1 values" in said
