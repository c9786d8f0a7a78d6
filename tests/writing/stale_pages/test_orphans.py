import pytest

from lextypes.models import Definition, Snapshot
from tests.support.commands import run
from tests.support.editing import DOCUMENTED, Form, api, put
from tests.support.grammars import LEXICON
from wiki.pins import Pin, pin, pins_in
from wiki.references import Target
from wiki.subjects import documents_about


@pytest.fixture
def renamed(editor, toy):
    """`noun-lex` had notes of every sort, and is now called `thing-word`."""
    put(editor, definition="Mine, unlike [[verb-lex]].")
    editor.post("/toy/comment/types/noun-lex", {"text": "Why?"})
    Form(editor.get("/toy/todos")).send(state="started")
    Form(editor.get("/toy/edit-contrast?type=noun-lex&type=verb-lex")).send(text="Plurals.")
    toy(*(text.replace("noun-lex", "thing-word") for text in (DOCUMENTED, LEXICON)))


def orphans(client):
    found = api(client, "orphans")["items"]
    return {each["name"]: [rename["name"] for rename in each["suggestions"]] for each in found}


def test_the_notes_on_a_renamed_type_move_to_the_suggested_name(editor, renamed):
    assert orphans(editor) == {"noun-lex": ["thing-word"]}
    page = editor.get("/toy/orphans")
    assert "Mine, unlike" in page.text
    Form(page, "to").send()
    moved = api(editor, "discussion/thing-word")
    assert (moved["definition"], moved["comments"][0]["text"]) == (
        "Mine, unlike [[verb-lex]].",
        "Why?",
    )
    assert api(editor, "discussion/verb-lex")["contrasts"] == {"thing-word": "Plurals."}
    assert [(t["name"], t["state"]) for t in api(editor, "todos")["items"]] == [
        ("thing-word", "started")
    ]
    assert api(editor, "history/type/thing-word")["count"] == 8
    assert (orphans(editor), api(editor, "stale")["count"]) == ({}, 0)


def test_no_list_links_to_the_page_of_a_name_that_is_gone(editor, renamed):
    for path in ("recent-changes", "todos", "types/verb-lex", "history/type/noun-lex"):
        page = editor.get(f"/toy/{path}")
        assert page.status_code == 200 and 'href="/toy/types/noun-lex' not in page.text


def test_the_notes_come_back_with_the_name(editor, renamed, toy):
    toy(DOCUMENTED + "other := word.")
    assert orphans(editor) == {}
    assert api(editor, "types/noun-lex")["definition"] == "Mine, unlike [[verb-lex]]."


def test_a_move_that_would_overwrite_text_moves_nothing(editor, renamed):
    put(editor, "thing-word", definition="Already here.")
    assert Form(editor.get("/toy/orphans"), "to").send().status_code == 400
    assert len(api(editor, "orphans")["items"][0]["notes"]) == 4


def test_a_rename_is_suggested_from_the_page_alone_when_old_snapshots_are_gone(editor, renamed):
    Definition.objects.filter(snapshot=Snapshot.objects.get(grammar="toy", number=1)).delete()
    assert "thing-word" in orphans(editor)["noun-lex"]


def test_discarded_notes_stay_in_the_history(editor, renamed):
    Form(editor.get("/toy/orphans"), "to").send(discard="")
    assert orphans(editor) == {} and api(editor, "history/type/noun-lex")["count"] == 8


def test_a_renamed_entry_is_found_by_its_word(editor, toy):
    put(editor, "bark_n", definition="Of a tree.")
    toy(DOCUMENTED, LEXICON.replace("bark_n", "rind_1"))
    assert orphans(editor)["bark_n"][0] == "rind_1"


def test_a_mistaken_move_can_be_reverted(editor, renamed):
    Form(editor.get("/toy/orphans"), "to").send(to="sign")
    for change in api(editor, "recent-changes?limit=4")["items"]:
        Form(editor.get(change["url"])).send()
    assert len(api(editor, "orphans")["items"][0]["notes"]) == 4
    assert api(editor, "history/type/sign")["count"] == 0


def test_a_move_to_another_kind_is_reverted_to_the_old_kind(editor, toy):
    put(editor, "verb-lex", definition="Of actions.")
    toy(*(text.replace("verb-lex", "act-word") for text in (DOCUMENTED, LEXICON)))
    Form(editor.get("/toy/orphans"), "to").send(to="entry:dog_n")
    Form(editor.get(api(editor, "recent-changes")["items"][0]["url"])).send()
    assert [(o["kind"], o["name"]) for o in api(editor, "orphans")["items"]] == [
        ("type", "verb-lex")
    ]


def todo_states(client):
    return {todo["name"]: todo["state"] for todo in api(client, "todos?state=all")["items"]}


def test_a_todo_is_not_moved_over_the_same_one_in_another_state(editor, renamed):
    form = Form(editor.get("/toy/types/thing-word"), "state")
    form.send(state="done")
    refused = Form(editor.get("/toy/orphans"), "to").send()
    assert refused.status_code == 400 and "TODO: State" in refused.text
    assert len(api(editor, "orphans")["items"][0]["notes"]) == 4


def test_a_name_that_returns_takes_no_moved_note_back(editor, renamed, toy):
    old, new = Target("noun-lex", "type"), Target("thing-word", "type")
    sentence = Pin("main", 1, "dogs bark")
    pin("toy", old, sentence, author="aki")
    Form(editor.get("/toy/orphans"), "to").send()
    toy(DOCUMENTED + "thing-word := word.")

    pin("toy", old, sentence, author="aki")
    Form(editor.get("/toy/types/noun-lex"), "state").send(state="done")
    notes = documents_about("toy", [old, new])
    assert pins_in(notes[old]) == pins_in(notes[new]) == [sentence]
    assert todo_states(editor) == {"noun-lex": "done", "thing-word": "started"}


def test_notes_on_a_new_name_are_no_orphans_of_an_earlier_snapshot(editor, toy):
    toy(DOCUMENTED + "later := word.")
    put(editor, "later", definition="New.")
    assert "New." not in editor.get("/toy@1/orphans").text
    assert editor.post("/toy@1/move/types/later", {"discard": ""}).status_code == 404
    assert api(editor, "types/later")["definition"] == "New."


def test_the_page_of_the_old_name_tells_of_its_notes_and_the_likely_new_name(editor, renamed):
    answer = editor.get("/api/v1/grammars/toy/types/noun-lex").json()
    assert "Orphans" in answer["detail"] and answer["near"][0]["name"] == "thing-word"


def test_an_import_tells_of_the_notes_that_it_leaves_behind(editor, write_grammar):
    put(editor, "verb-lex", definition="Of actions.")
    texts = (text.replace("verb-lex", "act-word") for text in (DOCUMENTED, LEXICON))
    assert "names that are gone: verb-lex." in run("import", write_grammar(*texts)).stdout
