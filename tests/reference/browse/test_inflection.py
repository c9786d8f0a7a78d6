import re

import pytest

from lextypedb.reference.browse import paradigms
from lextypedb.reference.browse.paradigms import plainest_first
from lextypedb.reference.running.morphology import INFLECTION
from lextypedb.web.addresses import address
from lextypes.models import Definition
from parsing.morphology.paradigms import Paradigm
from tests.support.commands import run
from tests.support.grammars import import_folder
from tests.support.inflecting import write_inflecting
from tests.support.inputs import profile


@pytest.fixture
def inflecting(db, tmp_path):
    return import_folder(write_inflecting(tmp_path, profile("puppies", "puppy_n")), "toy")


def ask(client, path, grammar="toy", **query):
    return client.get(f"/api/v1/grammars/{grammar}/{path}", query).json()


def ways(found):
    return [(each["entry"], each["type"], each["rules"]) for each in found["analyses"]]


def text_of(response):
    return " ".join(re.sub("<[^>]+>", "", response.text).split())


def test_lookup_names_the_entry_and_the_rule_and_links_to_each(inflecting, client):
    found = ask(client, "lookup", word="tying")
    assert ways(found) == [("tie_v", "verb-lex", ["participle"])]
    assert [each["name"] for each in found["as_form"]] == ["verb-lex"]
    page = client.get("/toy/lookup?word=tying").text
    assert 'href="/toy/entries/tie_v"' in page and 'href="/toy/rules/participle"' in page
    assert "as a form of tie by participle" in run("lookup", "toy", "tying").output


@pytest.mark.parametrize(("phrase", "entry"), [("went on", "go_on_v"), ("go up", "go_up_v")])
def test_a_phrase_leads_to_the_entries_that_select_its_particle(inflecting, client, phrase, entry):
    found = ask(client, "lookup", word=phrase)
    assert [each["entry"] for each in found["phrase"][0]["analyses"]] == [entry]
    assert [member["name"] for member in found["selecting"][0]["members"]] == [entry]


def test_unspaced_text_is_cut_into_a_stem_and_its_ending(sample, client):
    phrase = ask(client, "lookup", "sample", word="読んだ")["phrase"]
    assert [each["form"] for each in phrase] == ["読ん", "だ"]
    assert ways(phrase[0]) == [("yomu_v", "v-trans-lex", ["d-stem-infl-rule"])]
    assert "読む + だ" in text_of(client.get("/sample/lookup?word=読んだ"))


def test_the_search_box_takes_a_form_or_a_phrase_but_not_mere_prose(inflecting, client):
    def status(query):
        return client.get("/toy/search", {"q": query, "go": ""}).status_code

    assert [status(query) for query in ("tying", "went on", "honey tie")] == [302, 302, 200]
    assert "verb-lex" in client.get("/toy/search?q=tying").text


def test_a_word_list_leads_from_a_form_to_its_word(inflecting, client):
    (report,) = ask(client, "word-list", words="tying")["items"]
    assert (report["word"], report["match"], report["rules"]) == ("tie", "form", ["participle"])
    assert [each["name"] for each in report["types"]] == ["verb-lex"]
    assert "/toy/rules/participle" in client.get("/toy/word-list?words=tying").text


def test_an_entry_has_its_paradigm_with_the_counts_of_the_treebank(inflecting, client):
    forms = ask(client, "entries/puppy_n")["forms"]
    assert [(each["form"], each["rules"], each["tokens"]) for each in forms] == [
        ("puppies", ["plural"], 1),
        ("puppy", [], 0),
        ("puppy's", ["definite", "genitive"], 0),
    ]
    assert "puppies plural 1" in text_of(client.get("/toy/entries/puppy_n"))


@pytest.mark.parametrize(
    ("page", "section", "row"),
    [
        ("entries/puppy_n", "forms", "puppies,plural,1"),
        ("types/noun-lex", "lexical-rules", "plural,,puppy,puppies"),
        ("rules/plural", "spelling", "puppy → puppies"),
    ],
)
def test_each_table_of_inflection_downloads(inflecting, client, page, section, row):
    query = f"?format=csv&section={section}"
    assert query.replace("&", "&amp;") in client.get(f"/toy/{page}").text
    assert row in client.get(f"/toy/{page}{query}").text


def test_the_entry_form_shows_the_paradigm_before_saving(inflecting, client_as):
    page = client_as("editor").get(
        address("new-entry", grammar="toy"), {"word": "vie", "type": "verb-lex"}
    )
    assert "vying participle 0" in text_of(page)


def test_a_rule_shows_each_pattern_with_a_word_that_it_spells(inflecting, client):
    page = text_of(client.get("/toy/rules/past"))
    assert "(e ed) tie → tied" in page and "(!v!c !v!c!ced) stop → stopped" in page
    assert "(* ed) none found" in page and "go → went" in page


def test_a_type_lists_the_rules_that_its_words_take(inflecting, client):
    page = text_of(client.get("/toy/types/noun-lex"))
    assert "puppy → puppies" in page and "genitive after definite" in page
    assert "participle" not in page


def test_a_damaged_memo_costs_no_answer(inflecting, client):
    path = INFLECTION.ensure(inflecting.snapshot).with_suffix(".sqlite3")
    assert INFLECTION.memo(inflecting.snapshot).get("any past") == []
    path.write_bytes(b"not a database" * 1_000)
    assert ways(ask(client, "lookup", word="tied")) == [("tie_v", "verb-lex", ["past"])]


def test_a_tree_that_is_opened_from_lookup_marks_the_word(sample, client):
    page = client.get("/sample/lookup?word=読む").text
    link = re.search(r'href="(/sample/sentences/[^"]*\?mark=[^"]*)"', page)[1]
    panel = client.get(f"{link}&format=panel").text
    assert panel.count("leaf marked") == 1 and "<mark>読" in panel


def test_each_word_of_a_phrase_has_its_type_and_what_that_is(sample, client):
    assert "d-stem-infl-rule" in (page := text_of(client.get("/sample/lookup?word=読んだ")))
    name = ask(client, "lookup", "sample", word="読む")["types"][0]["names"]["en"]
    assert f"v-trans-lex {name} yomu_v" in page
    assert "d-stem-infl-rule (v-trans-lex)" in run("lookup", "sample", "読んだ").output


def test_a_type_is_listed_once_where_a_word_is_both_an_entry_and_a_form(db, tmp_path, client):
    folder = write_inflecting(tmp_path)
    with (folder / "lexicon.tdl").open("a") as file:
        file.write('tied_v := verb-lex & [ STEM < "tied" > ].\n')
    import_folder(folder, "toy")
    page = client.get("/toy/lookup?word=tied")
    assert page.text.count("<article") == 1 and "tied_v, tie_v (tie) + past" in text_of(page)


def test_looking_up_everywhere_finds_a_stem_and_a_phrasal_verb(inflecting, client):
    def found(path, **query):
        return [
            (each["word"], [entry for use in each["types"] for entry in use["entries"]])
            for each in ask(client, path, **query)["items"]
        ]

    assert found("cross-lookup", word="puppies") == [("puppy", ["puppy_n"])]
    assert found("cross-lookup", word="go up") == [("go up", ["go_up_v"])]
    assert found("word-list", words="go on,go on puppy") == [
        ("go on", ["go_on_v"]),
        ("go on puppy", []),
    ]
    assert "/toy/rules/plural" in client.get("/toy/cross-lookup?word=puppies").text


def test_the_rules_of_a_type_are_not_kept_if_time_ran_out(inflecting, monkeypatch):
    with monkeypatch.context() as patch:
        late = Paradigm((), 0, is_complete=False, is_out_of_time=True)
        patch.setattr(paradigms, "paradigm_of", lambda snapshot, entry: late)
        hurried = paradigms.rules_of_type(inflecting.snapshot, "noun-lex")

    assert {each.example for each in hurried} == {None}
    whole = paradigms.rules_of_type(inflecting.snapshot, "noun-lex")
    assert ("puppy", "puppies") in [each.example for each in whole]


def test_a_phrasal_verb_that_has_an_entry_is_no_missing_word(inflecting, client, tmp_path):
    (path := tmp_path / "verbs.csv").write_text("word,pos\ngo up,verb\ngo off,verb\n")
    run("dictionary", "add", "verbs", path)
    listed = ask(client, "missing-words", dictionary="verbs")["items"]
    assert [each["word"] for each in listed] == ["go off"]


def test_the_plainest_way_to_a_form_comes_first():
    rules = {name: Definition(tokens=count) for name, count in {"past": 9, "psp": 2}.items()}
    chains = [("past", "psp"), ("psp",), ("past",)]
    assert plainest_first(chains, rules) == chains[::-1]


def test_lookup_says_when_it_left_stems_out(inflecting, client, monkeypatch):
    assert ask(client, "lookup", word="puppies")["all_stems_tried"] is True
    monkeypatch.setattr("parsing.morphology.spelling._MOST_STEMS", 1)
    assert ask(client, "lookup", word="tying")["all_stems_tried"] is False
    assert "too many stems" in client.get("/toy/lookup?word=tying").text
    assert "too many stems" in run("lookup", "toy", "tying").output
