import pytest

from crosslinks import store
from crosslinks.linking import link_snapshot
from crosslinks.models import Dictionary, Headword, Link
from crosslinks.readers.records import DictionaryError, Provenance, ReadOptions
from crosslinks.store import DictionaryRequest, add_dictionary
from tests.support.dictionary_files import two_wordnets

PARTICLES = {"助詞": "が を に へ"}


def links(ask, name):
    return [(k["dictionary"], k["pos"], k["shared"]) for k in ask(f"types/{name}")["links"]]


def test_a_type_lists_its_links_by_falling_dice(hub, ask):
    first, second, third = ask("types/verbal-noun-lex")["links"]
    assert (first["pos"], first["dice"], first["proposed"]) == ("vs", 6 / 7, True)
    assert (second["pos"], second["type_coverage"], second["pos_coverage"]) == (
        "名詞-サ変接続",
        1,
        0.75,
    )
    assert (third["pos"], third["proposed"]) == ("n", False)


def test_links_exist_when_the_dictionary_came_first(add_table, japanese, ask):
    add_table("fine", PARTICLES)
    japanese()
    assert links(ask, "wo-ni-lex") == [("fine", "助詞", 2)]


def test_a_supertype_pools_the_words_of_its_subtypes(hub, ask, client):
    assert links(ask, "particle-lex") == [("fine", "助詞", 3)]
    assert "As a class" in client.get("/toy/types/particle-lex").text


def test_a_one_word_type_keeps_its_link_whatever_the_threshold(hub, ask):
    store.set_threshold("fine", 0.9)
    assert links(ask, "ga-lex") == [("fine", "助詞", 1)]
    assert ("fine", "動詞", 1) not in links(ask, "noun-lex")
    assert ("coarse", "v", 1) in links(ask, "noun-lex")


def test_a_dictionary_of_another_language_stays_away(japanese, add_table, ask, client):
    japanese()
    add_table("chinese", {"n": "山 川"}, language="cmn")
    assert links(ask, "noun-lex") == ask("lookup", word="山")["dictionaries"] == []
    assert client.get("/toy/dictionaries/chinese").status_code == 404


def test_a_grammar_of_no_known_language_takes_any_dictionary(toy, add_table, ask):
    toy()
    add_table("english", {"noun": "dog"}, language="eng")
    assert links(ask, "noun-lex") == [("english", "noun", 1)]


def test_adding_again_replaces_the_words_and_keeps_the_settings(japanese, add_table, ask):
    japanese()
    add_table("fine", PARTICLES, threshold=0.2, credit="Someone")
    again = add_table("fine", {"格助詞": "が"})
    assert links(ask, "ga-lex") == [("fine", "格助詞", 1)]
    assert (again.threshold, again.credit, Headword.objects.count()) == (0.2, "Someone", 1)


def test_a_replacement_that_fails_changes_nothing(japanese, add_table, ask, monkeypatch):
    japanese()
    add_table("fine", PARTICLES)
    with pytest.raises(DictionaryError):
        add_table("fine", {})
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        patch.setattr(store, "link_dictionary", lambda dictionary: 1 / 0)
        add_table("fine", {"格助詞": "が"})
    assert links(ask, "ga-lex") == [("fine", "助詞", 1)]
    assert [found["pos"] for found in ask("lookup", word="が")["dictionaries"]] == ["助詞"]
    store.remove_dictionary("fine")
    assert not any(model.objects.exists() for model in (Dictionary, Headword, Link))


def test_linking_costs_one_query_without_a_dictionary(sample, django_assert_num_queries):
    with django_assert_num_queries(1):
        link_snapshot(sample.snapshot)


def test_the_command_adds_lists_and_removes(home, write_grammar, tmp_path):
    home.run("import", write_grammar())
    table = tmp_path / "my words.csv"
    table.write_text("word;class\ndog;N\nbark;\n")
    added = home.run("dictionary", "add", "Mine", table, "--licence", "CC0", "--strict", status=1)
    assert "my words.csv:3: The row has no category." in added.stdout
    home.run("dictionary", "threshold", "mine", "0.5")
    [listed] = home.json("dictionary", "list")
    assert (listed["licence"], listed["threshold"], listed["grammars"]) == ("CC0", 0.5, ["toy"])
    home.run("dictionary", "remove", "mine")
    assert "no dictionary “mine”" in home.run("dictionary", "remove", "mine", status=1).stderr


def test_adding_another_lexicon_of_the_same_file_keeps_nothing_of_the_first(db, tmp_path):
    path = tmp_path / "wn.xml"
    path.write_text(two_wordnets())
    add_dictionary(DictionaryRequest("wn", path, provenance=Provenance(credit="Us")))
    again = add_dictionary(DictionaryRequest("wn", path, ReadOptions(lexicon="fi")))
    assert (again.title, again.language, again.licence, again.credit) == (
        "Suomi",
        "fi",
        "CC0",
        "Us",
    )
    assert "'fi-1' (Suomi, fi) was read" in again.notes
