import pytest

from tests.support.grammars import import_folder
from tests.support.searching import found, indexed
from wiki.orphans import orphans

API = "/api/v1/grammars/toy"
TYPES = "noun-lex := word.\nverb-lex := word.\nclause := sign & [ {} *top* ].\n"
TEXT = "Marks a main clause. See [[feature:MC]] and [[feature:NONE]]."


@pytest.fixture
def written(db, write_grammar, client_as):
    scope = import_folder(write_grammar(TYPES.format("MC")), "toy")
    given = {"definition": TEXT, "base_revision": 0}
    assert client_as("editor").post("/toy/feature-editor/mc", given).status_code == 302
    return scope


def test_the_definition_is_on_the_page_in_the_list_and_on_hover(written, client):
    for page in ("features/MC", "features", "feature-preview/MC"):
        assert "Marks a main clause." in client.get(f"/toy/{page}").text
    assert '">MC</a>' in client.get("/toy/features/MC").text
    answer = client.get(f"{API}/features/MC").json()
    assert (answer["definition"], answer["revision"]) == (TEXT, 1)
    assert client.get("/toy/feature-preview/NONE").status_code == 404


def test_it_has_history_search_and_dead_links_and_is_no_orphan(written, client):
    assert 'href="/toy/features/MC"' in client.get("/toy/history/feature/MC").text
    indexed(written)
    assert "feature:MC" in found(client, "main clause")
    assert "feature:MC" in found(client, "MC")
    dead = client.get(f"{API}/dead-links").json()["items"]
    assert [each["target"] for each in dead] == ["[[feature:none]]"]
    assert not orphans(written)


def test_a_page_that_links_to_it_is_listed(written, client, client_as):
    edit = {"base_revision": 0, "definition": "Is [[feature:mc]] +."}
    client_as("editor").put(f"{API}/discussion/verb-lex", edit, content_type="application/json")
    assert 'href="/toy/types/verb-lex#discussion"' in client.get("/toy/features/MC").text


def test_a_renamed_feature_leaves_an_orphan_that_can_be_moved(written, write_grammar, client_as):
    scope, editor = import_folder(write_grammar(TYPES.format("MCL")), "toy"), client_as("editor")
    [orphan] = editor.get(f"{API}/orphans").json()["items"]
    assert (orphan["kind"], orphan["suggestions"][0]["name"]) == ("feature", "MCL")
    assert "/toy/move/features/mc" in editor.get("/toy/orphans").text
    assert editor.post("/toy/move/features/mc", {"to": "clause"}).status_code == 404
    assert editor.post("/toy/move/features/mc", {"to": "MCL"}).status_code == 302
    answer = editor.get(f"{API}/features/MCL").json()
    assert (answer["definition"], answer["revision"], orphans(scope)) == (TEXT, 2, [])
