import csv
import io
import zipfile

from delphin import itsdb

from tests.support.profiles import Read

API = "/api/v1/grammars/toy"


def rows(response):
    return list(csv.reader(io.StringIO(response.content.decode("utf-8-sig"))))


def test_the_route_lists_each_sentence_once_with_all_its_matches(chases, client):
    answer = client.get(f"{API}/sentences", {"q": '[type="noun-lex"]', "limit": 1}).json()
    assert (answer["count"], answer["matches"]) == (4, 6)
    spans = [{"start": 0, "end": 4}, {"start": 11, "end": 15}]
    assert answer["items"] == [
        {"profile": "a", "id": 1, "text": "Dogs chase cats.", "spans": spans}
    ]
    assert client.get(f"{API}/sentences").json()["count"] == 5
    assert client.get(f"{API}/sentences", {"profile": "nowhere"}).status_code == 404


def test_every_view_of_the_matches_is_a_page_a_csv_and_json(chases, client):
    for group in ("analyses", "type", "entry", "form", "parent", "profile", "predicate"):
        given = {"q": "[] []", "group": group}
        listed = client.get(f"{API}/sentences", given).json()
        count = listed["analyses" if group == "analyses" else "groups"]["count"]
        assert len(rows(client.get("/toy/sentences", {**given, "format": "csv"}))) == count + 1
        assert f"of {count}" in client.get("/toy/sentences", given).text


def test_a_fault_is_marked_on_the_page_and_numbered_in_json(chases, client):
    page = client.get("/toy/sentences", {"q": "[word=<b>]"})
    assert page.status_code == 400
    assert "[word=<mark>&lt;</mark>b&gt;]" in page.text
    assert client.get(f"{API}/sentences", {"q": "[word=<b>]"}).json()["position"] == 6


def test_the_concordance_downloads_whole_and_inert(chases, client):
    table = rows(client.get("/toy/sentences", {"q": '[entry="gone"]', "format": "csv"}))
    assert table[1] == ["b", "2", "in front of ", "'=1", " , dogs", "gone", ""]


def test_the_sentences_download_as_a_profile_that_pydelphin_opens(chases, client, tmp_path):
    download = client.get("/toy/sentences", {"q": "chase", "format": "tsdb"})
    zipfile.ZipFile(io.BytesIO(download.content)).extractall(tmp_path)
    suite = itsdb.TestSuite(tmp_path / "toy-search")
    assert [(row["i-id"], row["i-comment"]) for row in suite["item"]] == [(1, "a/1"), (2, "b/1")]
    tops = [each.result(0).derivation().entity for each in suite.processed_items()]
    assert tops == ["subj", "subj"]
    assert Read(tmp_path / "toy-search").statuses == {1: "gold", 2: "gold"}


def test_the_empty_page_offers_queries_from_this_treebank(chases, client):
    assert "[type=&#34;noun-lex&#34;]" in client.get("/toy/sentences").text


def test_a_grammar_without_trees_says_how_to_get_some(toy, client):
    scope = toy()
    assert "--treebank" in client.get("/toy/sentences").text
    assert "--treebank" in client.get("/toy/profiles").text
    for query in ("dog", "[]+ within <r/>"):
        for group in ("analyses", "type"):
            given = {"q": query, "group": group, "sort": "left"}
            assert (
                client.get(f"/api/v1/grammars/{scope.name}/sentences", given).json()["count"] == 0
            )


def test_profiles_list_their_items(chases, client):
    assert [each["name"] for each in client.get(f"{API}/profiles").json()["items"]] == ["a", "b"]
    listed = client.get(f"{API}/profiles/b", {"status": "gold", "offset": 2}).json()
    assert (listed["count"], listed["items"][0]["text"]) == (3, "犬が吠えた。")
    assert "/toy/sentences/b/3" in client.get("/toy/profiles/b").text
    assert len(rows(client.get("/toy/profiles", {"format": "csv"}))) == 3
    assert len(rows(client.get("/toy/profiles/b", {"format": "csv"}))) == 4


def test_unresolved_tokens_are_listed_by_entry(chases, client):
    listed = client.get(f"{API}/unresolved").json()
    assert listed["count"] == 6
    assert listed["items"][1] == {"name": "ga", "tokens": 1, "sentences": 1, "forms": ["が"]}
    assert "entry%3D%22ga%22" in client.get("/toy/unresolved").text
