import pytest

from tests.support.grammars import LEXICON


def look_up(client, word, grammar="toy"):
    return client.get(f"/api/v1/grammars/{grammar}/lookup", {"word": word}).json()


def names(readings):
    return [reading["name"] for reading in readings]


@pytest.mark.parametrize("typed", ["bark", "BARK", "ｂａｒｋ", " bark　"])
def test_case_width_and_spaces_around_do_not_matter(toy, client, typed):
    toy()
    assert names(look_up(client, typed)["types"]) == ["noun-lex", "verb-lex"]


def test_the_exact_spelling_comes_first(toy, client):
    toy(lexicon='m1 := noun-lex & [ STEM < "May" > ].\nm2 := verb-lex & [ STEM < "may" > ].')
    assert names(look_up(client, "may")["types"]) == ["verb-lex", "noun-lex"]
    assert names(look_up(client, "May")["types"]) == ["noun-lex", "verb-lex"]


def test_a_multiword_entry_is_found_as_its_script_writes_it(toy, client):
    toy(
        lexicon='a := noun-lex & [ STEM < "hot", "dog" > ].\n'
        'b := verb-lex & [ STEM < "に", "よる" > ].'
    )
    assert names(look_up(client, "hot  dog")["types"]) == ["noun-lex"]
    assert names(look_up(client, "による")["types"]) == ["verb-lex"]
    assert names(look_up(client, "に よる")["types"]) == ["verb-lex"]


def test_an_inflected_form_is_found_through_the_treebank(sample, client):
    found = look_up(client, "読ん", "sample")
    assert found["types"] == []
    assert names(found["as_form"]) == ["v-trans-lex"]
    assert found["as_form"][0]["members"][0]["word"] == "読む"


def test_each_use_of_ni_comes_with_its_definition_and_sentences(sample, client):
    found = look_up(client, "に", "sample")["types"]
    assert len(found) == 4
    assert all(each["definition"] and each["sentences"] for each in found)
    assert [each["tokens"] for each in found] == sorted((e["tokens"] for e in found), reverse=True)


@pytest.mark.parametrize(("typed", "meant"), [("dgo", "dog"), ("park", "bark"), ("いぬ", "イヌ")])
def test_a_word_that_is_not_there_gets_near_matches(toy, client, typed, meant):
    toy(lexicon=LEXICON + 'inu := noun-lex & [ STEM < "イヌ" > ].')
    assert look_up(client, typed)["near"][0] == meant


def test_a_form_that_no_tree_has_leads_to_its_analysis(toy, client):
    toy()
    link = 'href="/toy/analyse?text='
    assert f'{link}barkings"' in client.get("/toy/lookup", {"word": "barkings"}).text
    assert link not in client.get("/toy/lookup", {"word": "bark"}).text


def test_a_query_past_the_limit_is_refused_by_name(sample, client):
    response = client.get("/sample/lookup", {"word": "x" * 2001})
    assert response.status_code == 400
    assert "2000 characters" in response.text
