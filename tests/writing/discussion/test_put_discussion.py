import pytest

from tests.support.editing import api, put


def test_a_put_answers_with_the_new_revision(editor):
    assert put(editor, definition='Say "\\x".\n').json() == {"revision": 1}
    page = api(editor, "types/noun-lex")
    assert (page["definition"], page["revision"]) == ('Say "\\x".\n', 1)


def test_a_put_from_an_old_revision_merges_or_conflicts(editor):
    put(editor, definition="First.")
    assert put(editor, criteria="Second.").json() == {"revision": 2}
    conflict = put(editor, definition="Third.")
    assert (conflict.status_code, conflict.json()["revision"]) == (409, 2)
    assert conflict.json()["conflicts"] == [
        {"field": "definition", "base": "Names a thing.", "theirs": "First.", "yours": "Third."}
    ]


def test_an_empty_text_hides_the_docstring_and_null_brings_it_back(editor):
    put(editor, definition="", names={"ja": "名詞"}, examples=[{"text": "Dogs."}])
    page = api(editor, "types/noun-lex")
    assert (page["definition"], page["names"]) == ("", {"en": "Noun", "ja": "名詞"})
    assert [(each["text"], each["judgement"]) for each in page["examples"]] == [("Dogs.", "good")]
    put(editor, base_revision=1, definition=None)
    assert api(editor, "types/noun-lex")["definition"] == "Names a thing."


def test_only_an_editor_with_a_token_may_put(editor, client, client_as):
    assert put(client, definition="x").status_code == 401
    assert put(client_as("annotator"), definition="x").status_code == 403


@pytest.mark.parametrize(
    ("request_", "status"),
    [
        ({"name": "nothing", "definition": "x"}, 404),
        ({"base_revision": None, "definition": "x"}, 422),
        ({"base_revision": 10**30, "definition": "x"}, 409),
        ({"definition": "x" * 200_001}, 400),
        ({"definition": "a\0b"}, 400),
        ({"names": {"not a code": "x"}}, 400),
        ({"definition": "x", "summary": "x" * 501}, 400),
    ],
)
def test_a_faulty_put_changes_nothing(editor, request_, status):
    assert put(editor, **request_).status_code == status
    assert api(editor, "recent-changes")["count"] == 0


def test_the_api_description_tells_an_edit_conflict_from_a_clash_in_replay(client, db):
    schemas = client.get("/api/v1/openapi.json").json()["components"]["schemas"]
    name = schemas["Conflict"]["properties"]["conflicts"]["items"]["$ref"].rpartition("/")[2]
    assert "theirs" in schemas[name]["properties"] and "node" in schemas["Clash"]["properties"]
