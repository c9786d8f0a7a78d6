from urllib.parse import unquote

import pytest

from lextypedb.site.accounts.privacy import set_private
from tests.support.searching import indexed


def suggested(client, typed, place="/api/v1/grammars/sample"):
    return [hit["name"] for hit in client.get(f"{place}/search/suggestions", {"q": typed}).json()]


@pytest.mark.parametrize(
    ("typed", "destination"),
    [
        ("に", "/sample/lookup?word=に"),
        ("読ん", "/sample/lookup?word=読ん"),
        ("Case-P-Lex", "/sample/types/case-p-lex"),
        ("inu_n", "/sample/entries/inu_n"),
    ],
)
def test_enter_leads_straight_to_a_word_or_a_name(client, sample, typed, destination):
    assert unquote(client.get("/sample/search", {"q": typed, "go": 1})["Location"]) == destination
    assert client.get("/sample/search", {"q": typed}).status_code == 200


def test_an_unused_word_that_is_also_a_term_of_grammar_lists_both(client, toy):
    indexed(toy('noun-lex := word & """<name lang="en">dog word""".\nverb-lex := word.'))
    page = client.get("/toy/search?q=dog&go=1").text
    assert "/toy/lookup?word=dog" in page
    assert "<mark>dog</mark> word" in page


def test_suggestions_complete_words_names_predicates_and_topics(client, sample):
    assert suggested(client, "に")[0] == "に"
    assert "召し上がる" in suggested(client, "召し")
    assert "ga-wo-ni-p-lex" in suggested(client, "wo-ni")
    assert "ga-wo-ni-p-lex" in suggested(client, "格助詞")
    assert "_inu_n" in suggested(client, "_inu")
    assert "honorifics" in suggested(client, "敬語")


def test_the_whole_site_is_searched_but_no_private_grammar(client, client_as, sample, toy):
    indexed(sample)
    indexed(toy())
    assert client.get("/search?q=bark&go=1")["Location"] == "/toy/lookup?word=bark"
    set_private("toy", True)
    for address in ("/search?q=bark&go=1", "/api/v1/search?q=bark", "/search?q=bark&format=csv"):
        answer = client.get(address)
        assert answer.status_code == 200
        assert "toy" not in answer.text
    assert suggested(client, "bark", "/api/v1") == []
    assert suggested(client_as("reader"), "bark", "/api/v1") == ["bark"]


def test_a_word_of_two_grammars_lists_both(client, toy):
    toy()
    toy(name="other")
    page = client.get("/search?q=bark&go=1").text
    assert "/toy/lookup?word=bark" in page
    assert "/other/lookup?word=bark" in page


def test_by_keyboard_a_word_is_one_enter_away(site, page):
    page.goto(f"{site.url}/sample")
    page.keyboard.press("/")
    page.keyboard.insert_text("に")
    page.keyboard.press("Enter")
    page.wait_for_url("**/sample/lookup?word=*")
    assert "ga-wo-ni-p-lex" in page.inner_text("main")


def test_arrow_keys_choose_a_suggestion_and_escape_closes_them(site, page):
    page.goto(f"{site.url}/sample")
    page.keyboard.press("/")
    page.keyboard.insert_text("ga-wo-ni")
    page.get_by_role("listbox").wait_for()
    page.keyboard.press("Escape")
    assert page.get_by_role("combobox").get_attribute("aria-expanded") == "false"
    page.keyboard.press("ArrowDown")
    page.get_by_role("listbox").wait_for()
    page.keyboard.press("ArrowDown")
    assert "ga-wo-ni-p-lex" in page.get_by_role("option", selected=True).inner_text()
    page.keyboard.press("Enter")
    page.wait_for_url("**/sample/types/ga-wo-ni-p-lex")
