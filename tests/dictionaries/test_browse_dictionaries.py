import pytest

from lextypes.models import Grammar

LINK = "type=noun-lex&dictionary=fine&pos=名詞-一般"
PAGES = {
    "dictionaries": "It has 100% of the grammar’s words.",
    "dictionaries/fine": "heat-4 mapped",
    "dictionaries/fine?view=pos": "名詞-サ変接続",
    "dictionaries/fine?view=types": "ga-lex",
    "dictionaries/fine?view=problems": "Every row of its files was read.",
    "part-of-speech?dictionary=fine&pos=助詞": "wo-ni-lex",
    "part-of-speech?dictionary=fine&pos=助詞&pooled=1": "particle-lex",
    "translate?dictionary=fine&pos=動詞": "verb-lex",
    "mappings?q=GA-": "ga-lex",
    "mappings/review": "Editors confirm and reject links.",
    f"mappings/link?{LINK}": "Only in the type (1)",
    "cross-lookup?word=ねこ": "by reading",
    "word-list?words=犬,空": "Not in the grammar.",
    "suggest?word=報告": "3 of 3 such words have this type",
    "missing-words?dictionary=fine": "眠る",
    "disagreements": "走り",
}


def test_every_page_shows_its_facts_with_credit_and_has_json_and_csv(hub, client):
    for path, fact in PAGES.items():
        page = client.get(f"/toy/{path}").text
        assert (fact in page, "The Fine Society" in page) == (True, True), path
        assert client.get(f"/api/v1/grammars/toy/{path}").status_code == 200, path
        if path != "dictionaries":
            table = client.get(f"/toy/{path}{'&' if '?' in path else '?'}format=csv")
            assert table["Content-Type"].startswith("text/csv"), path


def test_with_no_dictionary_each_page_says_how_to_add_one(japanese, client):
    japanese()
    paths = "dictionaries translate mappings mappings/review mappings/link cross-lookup word-list"
    for path in [*paths.split(), "suggest", "missing-words", "disagreements", "types/noun-lex"]:
        assert "lextypedb dictionary add" in client.get(f"/toy/{path}").text, path


def test_a_private_grammar_shows_on_no_dictionary_page(hub, client, client_as):
    Grammar.objects.filter(name="toy").update(private=True)
    for path in PAGES:
        for root in ("/toy", "/api/v1/grammars/toy"):
            assert client.get(f"{root}/{path}").status_code == 404, path
    for path in ("/dictionaries", "/api/v1/dictionaries"):
        assert "toy" not in client.get(path).text
        assert "toy" in client_as("reader").get(path).text
    assert "verbal-noun-lex" not in client.get("/sample/mappings").text


def test_coverage_is_given_in_both_directions(hub, ask):
    overview = ask("dictionaries/coarse")
    assert (overview["of_grammar"]["shared"], overview["of_grammar"]["words"]) == (10, 14)
    assert (overview["of_dictionary"]["shared"], overview["of_dictionary"]["words"]) == (10, 12)
    assert overview["parts_of_speech"][0]["mapped"] == ["noun-lex"]


@pytest.mark.parametrize(
    ("side", "words"), [("", {"犬", "猫", "山", "川"}), ("type", {"走り"}), ("pos", {"海", "空"})]
)
def test_a_link_lists_the_words_of_each_side(hub, ask, side, words):
    found = ask("mappings/link", type="NOUN-lex", dictionary="fine", pos="名詞-一般", side=side)
    assert set(found["items"]) == words


def test_the_mapping_table_downloads_whole(hub, client, ask):
    whole = client.get("/toy/mappings", {"format": "json", "limit": 1}).json()
    assert len(whole["items"]) == ask("mappings", limit=1)["count"] > 1
    assert {"name": "fine", "credit": "The Fine Society", "licence": "CC0"} in whole["credits"]


def test_markup_in_a_dictionary_stays_text(japanese, add_table, client):
    japanese()
    add_table("odd", {"<i>S/NP": "犬 <i>w"}, credit="<i>me", title="<i>t")
    for path in ("dictionaries/odd", "mappings", "missing-words", "suggest?word=<i>w", "translate"):
        page = client.get(f"/toy/{path}").text
        assert ("&lt;i&gt;" in page, "<i>" in page) == (True, False), path
