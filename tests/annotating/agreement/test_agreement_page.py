import pytest

from tests.support.annotated import item, with_profiles

API = "/api/v1/grammars/sample/agreement"
VERB = "(pair dog_n:dogs bark_v:bark)"
NOUN = "(pair dog_n:dogs bark_n:bark)"


def test_the_only_pair_of_profiles_is_compared_unasked(client, sample):
    found = client.get(API).json()
    assert (found["measures"]["items"], found["measures"]["identical"]) == (20, 13)
    assert found["confusions"][0] == {
        "first": "ga-wo-ni-p-lex",
        "second": "adv-p-lex-1",
        "tokens": 2,
        "words": ["に"],
    }
    page = client.get("/sample/agreement").text
    assert "65.0%" in page and page.count('<svg class="drawing"') == 2 * 7


@pytest.mark.parametrize(
    ("kinds", "ids"),
    [
        ("segmentation", [400]),
        ("lexical-type", [160, 180, 260]),
        ("attachment", [880, 890]),
        ("attachment,lexical-type", [450]),
    ],
)
def test_sentences_are_listed_by_their_kinds_of_difference(client, sample, kinds, ids):
    found = client.get(API, {"kinds": kinds}).json()["differing"]
    assert [each["first_id"] for each in found["items"]] == ids


@pytest.mark.parametrize(
    ("table", "row"),
    [
        ("measures", "exact_match,0.65"),
        ("combinations", "lexical-type attachment,1"),
        ("confusions", "ga-wo-ni-p-lex,adv-p-lex-1,2,に"),
        ("", "260,260,電車が駅に着いた。,lexical-type,に (ga-wo-ni-p-lex),に (adv-p-lex-1)"),
    ],
)
def test_each_table_downloads(client, sample, table, row):
    assert row in client.get("/sample/agreement", {"table": table, "format": "csv"}).text


def test_items_pair_by_text_and_a_repeated_text_by_id(client, toy, tmp_path):
    first = [item(1, "dogs bark", VERB), item(2, "dogs bark", NOUN), item(3, "dogs", "dog_n:dogs")]
    second = [
        item(2, "dogs bark", NOUN),
        item(7, "dogs  bark", VERB),
        item(3, "bark", "bark_v:bark"),
    ]
    with_profiles(toy, tmp_path, {"a": first, "b": second})
    found = client.get("/api/v1/grammars/toy/agreement?first=a&second=b").json()
    assert found["pairs"] == [
        {"first": "a", "second": "b", "items": 2, "only_first": 1, "only_second": 1}
    ]
    assert found["measures"]["exact_match"] == 1


def test_with_several_pairs_the_page_lists_them(client, toy, tmp_path):
    with_profiles(toy, tmp_path, {name: [item(1, "dogs bark", VERB)] for name in "abc"})
    page = client.get("/toy/agreement").text
    assert page.count('href="/toy/agreement?first=') == 3


def test_a_grammar_without_a_second_annotation_says_how_to_get_one(client, toy):
    toy()
    assert "Annotate a copy of a profile" in client.get("/toy/agreement").text


@pytest.mark.parametrize(
    ("query", "status"), [("first=main", 400), ("first=main&second=x", 404), ("kinds=x", 400)]
)
def test_a_wrong_query_is_refused(client, sample, query, status):
    assert client.get(f"/sample/agreement?{query}").status_code == status
    assert client.get(f"{API}?{query}").status_code == status
