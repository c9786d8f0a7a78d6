import pytest

from lextypedb.developing.replay import record
from tests.support.grammars import import_folder
from tests.support.structures import PET_LEXICON, PET_TYPES, write_pets
from treebank.replay.stored import replayer_for
from treebank.trees import read_tree

SENTENCES = ["dog barks", "dog bark", "cat bark", "sheep bark", "dog meows"]
API = "/api/v1/grammars/pets/replay"


@pytest.fixture
def pets(db, write_grammar):
    def load(sentences=SENTENCES, **texts):
        return import_folder(write_pets(write_grammar, sentences, **texts), "pets")

    return load


def test_each_tree_is_valid_or_clashes_or_names_something_unknown(pets, client):
    pets()
    found = client.get(API).json()
    assert (found["valid"], found["clash"], found["unknown_name"]) == (2, 1, 2)
    assert [tree["verdict"]["unknown"] for tree in found["items"]] == [[], ["cat"], ["meows"]]
    clash = found["items"][0]["verdict"]["clash"]
    assert (clash["node"], clash["words"]) == ("clause", "dog bark")
    assert (clash["path"], sorted(clash["types"])) == ("ARGS.FIRST.AGR.NUM", ["pl", "sg"])


def test_an_entry_that_does_not_unify_is_itself_the_node_at_fault(pets, client):
    pets(["dog barks"], lexicon=PET_LEXICON + "dog :+ [ PHRASAL + ].")
    clash = client.get(API).json()["items"][0]["verdict"]["clash"]
    assert (clash["node"], clash["path"]) == ("dog", "PHRASAL")


def test_a_rule_with_too_few_or_too_many_daughters_clashes(pets):
    replayer = replayer_for(pets().snapshot, ["dog"])
    dog = '(3 dog 0 0 1 ("dog"))'
    for derivation in (f"(1 clause 0 0 1 (2 np 0 0 1 {dog}))", f"(1 np 0 0 2 {dog} {dog})"):
        clash = replayer.verdict(read_tree(derivation, "dog dog").top).clash
        assert (clash.path, clash.types[0] in ("cons", "null")) == ("ARGS.REST", True)


def test_an_unknown_name_outranks_a_clash(pets, client):
    pets(["dog meows"], lexicon=PET_LEXICON + "dog :+ [ PHRASAL + ].")
    assert client.get(API).json()["unknown_name"] == 1


def test_a_broken_type_is_named_as_the_origin(pets, client):
    pets(["sheep bark"], types=PET_TYPES + "mass-lex :+ [ PHRASAL + ].")
    assert client.get(API).json()["items"][0]["verdict"]["clash"]["origin"] == "mass-lex"
    assert "/pets/types/mass-lex" in client.get("/pets/replay").text


def test_the_pages_group_filter_and_download(pets, client):
    pets([*SENTENCES, "cat barks"])
    causes = client.get(f"{API}/causes").json()["items"]
    assert [(c["name"], c["trees"]) for c in causes] == [("cat", 2), ("clause", 1), ("meows", 1)]
    assert client.get(f"{API}/profiles").json()["items"][0]["unknown_name"] == 3
    assert client.get(API, {"name": "CAT"}).json()["count"] == 2
    assert client.get(API, {"status": "fine"}).status_code == 400
    assert "/pets/sentences/main/4" in client.get("/pets/replay?status=valid").text
    assert "/pets/rules/clause" in client.get("/pets/replay/causes").text
    assert "33%" in client.get("/pets/replay/profiles").text
    assert "main,3,cat bark,unknown_name,cat" in client.get("/pets/replay?format=csv").text


def test_a_grammar_without_trees_says_how_to_get_some(toy, client):
    toy()
    assert "--treebank" in client.get("/toy/replay").text


def test_a_large_treebank_answers_503_until_it_has_been_replayed(pets, client, monkeypatch):
    monkeypatch.setattr(record, "_TOKENS_IN_A_REQUEST", 1)
    snapshot = pets().snapshot
    assert client.get(API).status_code == 503
    record.replay_record(snapshot).now()
    assert client.get(API).json()["valid"] == 2


def test_the_command_uses_several_processes_and_mends_a_damaged_record(home, write_grammar):
    home.run("import", write_pets(write_grammar, SENTENCES * 20), "--name", "pets")
    found = home.json("replay", "pets", "--jobs", 2)
    assert (found["valid"], found["clash"], found["unknown_name"]) == (40, 20, 40)
    assert [tree["id"] for tree in found["failing"][-3:]] == [97, 98, 100]
    [kept] = home.path.glob("indexes/*/replay-2/record.json")
    kept.write_text("[{")
    assert "20  cat is unknown" in home.run("replay", "pets", "--strict", status=1).stdout
