from xml.etree import ElementTree

from django.db import connection
from django.test.utils import CaptureQueriesContext

from lextypes.models import Grammar
from tests.support.editing import Form, api, put
from wiki import store
from wiki.diffs import diff_lines

ATOM = "{http://www.w3.org/2005/Atom}"


def changes(client, query=""):
    return api(client, f"recent-changes{query}")["items"]


def test_a_change_has_its_author_summary_and_a_diff_from_the_docstring(editor):
    put(editor, definition="Names a person.", summary="Narrower")
    [change] = changes(editor)
    assert (change["author"], change["summary"], change["fields"]) == (
        "aki",
        "Narrower",
        ["Definition"],
    )
    diff = editor.get(change["url"]).text
    assert "Names a <b>thing</b>." in diff and "Names a <b>person</b>." in diff


def test_any_two_revisions_can_be_compared(editor):
    for number, text in enumerate(["One", "Two", "Three"]):
        put(editor, base_revision=number, criteria=text)
    [field] = api(editor, f"revisions/{changes(editor)[0]['id']}?since=1")["fields"]
    assert (field["before"], field["after"]) == ("One", "Three")


def test_the_latest_change_is_undone_and_an_earlier_one_restored(editor):
    put(editor, definition="First.")
    Form(editor.get(changes(editor)[0]["url"])).send()
    assert api(editor, "types/noun-lex")["definition"] == "Names a thing."
    Form(editor.get(changes(editor)[1]["url"])).send()
    page = api(editor, "types/noun-lex")
    assert (page["definition"], page["revision"]) == ("First.", 3)


def test_a_revert_does_not_wipe_out_a_change_that_it_never_saw(editor):
    put(editor, definition="First.")
    undo = Form(editor.get(changes(editor)[0]["url"]))
    put(editor, base_revision=1, definition="Second.")
    undo.send()
    assert api(editor, "types/noun-lex")["definition"] == "Second."


def test_each_kind_says_who_may_revert_it(editor, client_as):
    put(editor, definition="First.")
    editor.post("/toy/todo/types/noun-lex", {"text": "Mass nouns"})
    annotator, form = client_as("annotator"), {"to": 0, "base_revision": 1}
    statuses = [
        annotator.post(f"{each['url']}/revert", form).status_code for each in changes(editor)
    ]
    assert statuses == [302, 403]


def test_the_history_of_a_page_has_all_its_notes_and_changes_can_be_filtered(editor, client_as):
    put(editor, definition="First.")
    put(editor, "verb-lex", definition="Elsewhere.")
    client_as("annotator", "bo").post("/toy/comment/types/noun-lex", {"text": "Why?"})
    assert [c["kind"] for c in api(editor, "history/type/noun-lex")["items"]] == ["comment", "type"]
    assert [len(changes(editor, q)) for q in ("?author=bo", "?kind=discussion")] == [1, 2]
    assert "Comment" in editor.get("/toy/history/type/noun-lex").text
    assert editor.get("/toy/recent-changes?format=csv").text.count("\n") == 4


def test_a_document_of_an_unknown_kind_has_history_too(client_as):
    key, editor = store.Key("sample", "note", "a/b"), client_as("editor")
    store.save(key, {"rows": [{"n": 1}]}, author="aki")
    [change] = editor.get("/api/v1/grammars/sample/history/note/a/b").json()["items"]
    assert change["url"] in editor.get("/sample/history/note/a/b").text
    Form(editor.get(change["url"])).send()
    assert store.load(key).is_empty


def test_the_feed_is_atom_whatever_a_summary_holds(editor, client):
    put(editor, definition="x", summary="<b>bold</b> \x01")
    [entry] = ElementTree.fromstring(client.get("/toy/recent-changes.atom").content).iter(
        f"{ATOM}entry"
    )
    assert entry.findtext(f"{ATOM}title") == "toy: noun-lex (Discussion)"
    assert entry.findtext(f"{ATOM}summary") == "&lt;b&gt;bold&lt;/b&gt; \ufffd"
    assert entry.findtext(f"{ATOM}author/{ATOM}name") == "aki"


def test_a_private_grammar_is_in_no_feed_or_list_for_strangers(editor, client):
    put(editor, definition="x")
    id = changes(editor)[0]["id"]
    Grammar.objects.filter(name="toy").update(private=True)
    for path in ("/recent-changes", "/recent-changes.atom", "/api/v1/recent-changes"):
        assert "noun-lex" in editor.get(path).text and "noun-lex" not in client.get(path).text
    for path in ("/toy/recent-changes.atom", f"/toy/revisions/{id}", f"/sample/revisions/{id}"):
        assert client.get(path).status_code == 404
    assert client.get("/api/v1/grammars/toy/history/type/noun-lex").status_code == 404


def test_recent_changes_take_as_many_queries_for_many_as_for_few(editor, client):
    def queries_after(*names):
        for name in names:
            put(editor, name, definition="x")
        client.get("/toy/recent-changes")
        with CaptureQueriesContext(connection) as queries:
            client.get("/toy/recent-changes")
        return len(queries)

    assert queries_after("dog_n") == queries_after("bark_n", "bark_v", "word", "sign")


def test_a_diff_skips_what_is_far_from_a_change_and_marks_single_characters():
    lines = [str(number) for number in range(20)]
    diff = diff_lines("\n".join([*lines, "犬が走る"]), "\n".join([*lines, "猫が走る"]))
    assert [line.change for line in diff] == ["skipped", *["same"] * 3, "removed", "added"]
    assert [part.text for part in diff[-1].stretches if part.changed] == ["猫"]
