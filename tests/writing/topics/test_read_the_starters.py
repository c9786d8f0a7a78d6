from lextypedb.writing.topics.topic import faults_in, starters

SHON = "SYNSEM.LOCAL.CAT.HEAD.FORMAL.SHON"


def test_the_starters_are_valid_and_say_who_wrote_them():
    assert list(starters()) == ["honorifics", "ing-forms", "particles", "that", "verb-particles"]
    for fields in starters().values():
        assert faults_in(fields) == {}
        assert "Model-written" in fields.text


def test_they_are_live_only_where_they_match(client, sample, toy):
    toy()
    assert client.get("/api/v1/grammars/sample/topics").json()["count"] == 2
    assert client.get("/api/v1/grammars/toy/topics").json()["count"] == 0
    assert client.get("/toy/topics/particles").status_code == 404


def test_the_particles_table_has_the_four_uses_of_ni(client, sample):
    words = client.get("/api/v1/grammars/sample/topics/particles").json()["words"]
    assert {name for name in words if "に" in words[name]} == {
        "ga-wo-ni-p-lex",
        "adv-p-lex-1",
        "adv-p-lex-6",
        "naadj2adv-end-lex",
    }


def test_every_table_downloads(client, sample):
    def download(name, table=""):
        return client.get(f"/sample/topics/{name}?format=csv&table={table}").text

    assert "\nに,adv-p-lex-6," in download("particles", "words")
    assert f"\nおっしゃる,{SHON},'+,missing" in download("honorifics", "checks")
    assert "\nv-trans-shon-lex," in download("honorifics")


def test_members_are_paged_with_examples(client, sample):
    page = client.get("/sample/topics/particles?limit=1").text
    assert "<mark>が</mark>" in page
    assert 'rel="next"' in page


def test_the_overview_links_to_the_topics(client, sample):
    assert 'href="/sample/topics/particles"' in client.get("/sample").text


def test_the_two_come_in_japanese(client, sample):
    for name, opening in (("particles", "日本語の助詞は"), ("honorifics", "日本語の語形は")):
        page = client.get(f"/sample/topics/{name}", headers={"Accept-Language": "ja"}).text
        assert page.index(opening) < page.index('class="other-language"')
        assert "モデルが書いた" in page and "{{" not in page
