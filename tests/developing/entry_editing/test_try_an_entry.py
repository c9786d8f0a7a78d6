import re

import pytest

from lextypedb.developing.entry_editing.substitution import substitutions
from tests.support.edited_sample import EditedSample
from tests.support.editing import api
from tests.support.grammars import import_folder
from tests.support.inflecting import FILES
from tests.support.inputs import write
from tests.support.profiles import add_profiles, item

NOUN = {"word": "狐", "type": "ordinary-nohon-n-lex", "predicate": "_kitsune_n_rel"}
UNUSED = """
beast-lex := ordinary-nohon-n-lex.
mute-lex := sign & [ INFLECTED - ].
"""
WORDS = """
kitsune_n := beast-lex & [ STEM < "狐" >, SYNSEM.LKEYS.KEYREL.PRED "_kitsune_n_rel" ].
tanuki_n := mute-lex & [ STEM < "狸" > ].
"""


@pytest.fixture
def editor(sample, client_as):
    return client_as("editor")


def trials(editor, sentence="", **entry):
    body = {"action": "add", **NOUN, **entry, "sentence": sentence}
    url = "/api/v1/grammars/sample/entry-changes/new_1"
    return editor.put(url, body, "application/json").json()["parses"]


def test_a_word_is_inflected_as_the_one_whose_place_it_takes(db, tmp_path):
    sentences = [
        item(1, "(s (plural puppy_n:puppies) (past stop_v:stopped))", "Puppies stopped."),
        item(2, "(s honey_n:honey (past (again tie_v:retied)))"),
        item(3, "(s honey_n:honey go_v:go)", wf=0),
    ]
    folder = add_profiles(write(tmp_path / "g", FILES), main=sentences)
    snapshot = import_folder(folder, "g").snapshot
    nouns = {each.text for each in substitutions(snapshot, "noun-lex", ["sea", "lily"])}
    assert nouns == {"Sea lilies stopped.", "sea lily retied"}
    verbs = {each.text for each in substitutions(snapshot, "verb-lex", ["wrap"])}
    assert verbs == {"Puppies wrapped.", "honey rewrapped"}


@pytest.mark.parametrize(
    ("sentence", "outcome"),
    [
        ("狐が走る。", "used"),
        ("犬が走る。", "unused"),
        ("が狐走る", "no_parse"),
        ("狐" * 2001, "limit"),
    ],
    ids=["used", "unused", "no_parse", "limit"],
)
def test_a_reading_of_the_typed_sentence_must_use_the_entry(editor, sentence, outcome):
    typed, *gold = trials(editor, sentence)
    assert (typed["text"], typed["outcome"], typed["profile"]) == (sentence, outcome, "")
    assert [(each["outcome"], "狐" in each["text"]) for each in gold] == [("used", True)] * 3


def test_gold_sentences_show_that_an_entry_is_too_constrained(editor):
    found = trials(
        editor, type="ga-wo-ni-p-lex", predicate="", constraints="SYNSEM.LOCAL.CAT.HEAD.CASE to"
    )
    assert len(found) == 3 and "used" not in {each["outcome"] for each in found}


def test_the_form_tries_the_entry_before_it_is_saved(editor):
    page = editor.post("/sample/new-entry", {**NOUN, "sentence": "狐が走る。", "check": ""}).text
    assert page.count("parses with it") == 4 and page.count("constructed from") == 3
    assert "(N 狐)" in page
    assert "<mark>狐</mark>が走る。" in page and 'value="狐が走る。"' in page
    assert api(editor, "entry-changes", "sample")["count"] == 0


def test_an_accepted_word_gets_the_same_trial(editor):
    form = {"word": "狐", "choice": NOUN["type"], "sentence": "狐が走る。", "accept": 0}
    page = editor.post("/sample/missing-words/settle", form).text
    assert page.count("parses with it") == 2 and "pending=1" in page


def test_an_unused_type_gets_a_constructed_example_on_demand(db, tmp_path, client):
    copy = EditedSample(tmp_path)
    copy.edit("types/nouns.tdl", "", UNUSED).edit("lexicon/nouns.tdl", "", WORDS).save()
    assert "Constructed example" not in client.get("/copy/types/ordinary-nohon-n-lex").text
    link = re.search('href="(/copy/constructed-[^"]+)', client.get("/copy/types/beast-lex").text)
    assert "<mark>狐</mark>" in client.get(link[1]).text
    page = client.get("/copy/types/beast-lex").text
    assert "<mark>狐</mark>" in page and "nobody has judged it" in page
    (example,) = api(client, "constructed-example/beast-lex", "copy")["items"]
    assert (example["entry"], example["model_type"]) == ("kitsune_n", "ordinary-nohon-n-lex")
    assert api(client, "constructed-example/mute-lex", "copy")["count"] == 0


def test_no_example_is_not_kept_as_the_answer_if_time_ran_out(db, tmp_path, client, monkeypatch):
    copy = EditedSample(tmp_path)
    copy.edit("types/nouns.tdl", "", UNUSED).edit("lexicon/nouns.tdl", "", WORDS).save()
    address = "/copy/constructed-example/beast-lex"
    for limit in ("_SECONDS_FOR_GOLD", "_SECONDS_FOR_ONE"):
        with monkeypatch.context() as patch:
            patch.setattr(f"lextypedb.developing.entry_editing.sentence_trials.{limit}", -1)
            assert "reached a limit before it found" in client.get(address).text
    assert "<mark>狐</mark>" in client.get(address).text
