API = "/api/v1/grammars/toy/features"


def test_a_feature_says_where_it_is_introduced_and_who_constrains_it(toy, client):
    toy(rules="unary := sign & [ ARGS < [ SYNSEM.LOCAL.CAT.HEAD noun ] > ].")
    found = client.get(f"{API}/head").json()
    assert [(p["type"], p["value"], p["file"]) for p in found["introduced"]] == [
        ("cat", "head", "base.tdl")
    ]
    assert [(use["name"], use["values"]) for use in found["items"]] == [
        ("cat", ["head"]),
        ("noun-lex", ["noun"]),
        ("verb-lex", ["verb"]),
        ("unary", ["noun"]),
    ]
    assert found["values"][0] == {"value": "noun", "count": 2}


def test_the_page_narrows_to_one_value_and_downloads(toy, client):
    toy()
    html = client.get("/toy/features/HEAD?value=verb").text
    assert "/toy/types/verb-lex" in html
    assert "/toy/types/noun-lex" not in html
    assert "verb-lex,type,SYNSEM.LOCAL.CAT.HEAD,verb,types.tdl,2" in (
        client.get("/toy/features/HEAD?format=csv").text
    )


def test_the_list_has_the_features_that_no_type_introduces(toy, client):
    toy("noun-lex := word & [ SYNSEM.LOKAL.CAT cat ]. verb-lex := word.")
    found = client.get(API, {"q": "lo"}).json()["items"]
    assert [(f["name"], len(f["introduced"])) for f in found] == [("LOCAL", 1), ("LOKAL", 0)]
    assert "No type introduces" in client.get("/toy/features/LOKAL").text
    assert "/toy/features/LOKAL" in client.get("/toy/features").text


def test_an_unknown_feature_gets_near_names(toy, client):
    toy()
    response = client.get(f"{API}/HEADS")
    assert (response.status_code, "HEAD." in response.json()["detail"]) == (404, True)
