import pytest

from tests.support.editing import DOCUMENTED, Form, api, edit_form, put

CHANGED = DOCUMENTED.replace("HEAD noun", "HEAD head")


def stale(client):
    pages = api(client, "stale")["items"]
    return [(page["name"], page["tdl_changed"], page["docstring_changed"]) for page in pages]


@pytest.fixture(autouse=True)
def edited(editor):
    put(editor, definition="Names *any* thing.")


def test_a_page_is_flagged_with_the_diff_until_it_is_confirmed(editor, toy):
    toy(CHANGED)
    toy(CHANGED + "other := word.")
    page = editor.get("/toy/types/noun-lex")
    assert "may be stale" in page.text and "HEAD <b>head</b>" in page.text
    assert stale(editor) == [("noun-lex", True, False)]
    Form(page, "was:tdl").send()
    assert stale(editor) == [] and "may be stale" not in editor.get("/toy/types/noun-lex").text
    assert api(editor, "recent-changes")["items"][0]["summary"] == "Confirmed against snapshot 3"


def test_a_changed_docstring_is_flagged_until_the_next_edit(editor, toy):
    toy(DOCUMENTED.replace("a thing", "a person"))
    assert stale(editor) == [("noun-lex", False, True)]
    put(editor, base_revision=1, definition="Names any person.")
    assert stale(editor) == []


def test_layout_and_comments_are_no_change(editor, toy):
    toy(DOCUMENTED.replace("[ SYNSEM", "; why\n   [SYNSEM").replace("Names a", "Names\na"))
    assert stale(editor) == []


def test_a_docstring_that_takes_over_the_wikis_text_is_no_change(editor, toy):
    editor.post("/toy/todo/types/noun-lex", {"text": "Gender"})
    toy(DOCUMENTED.replace("a thing", "*any* thing").replace("- Plurals", "- Plurals\n- Gender"))
    assert stale(editor) == [] and api(editor, "discussion/noun-lex")["edited"] == []


def test_one_cannot_confirm_a_change_that_one_has_not_seen(editor, toy):
    toy(CHANGED)
    form = Form(editor.get("/toy/stale"), "was:tdl")
    toy(DOCUMENTED.replace("HEAD noun", "HEAD verb"))
    assert form.send().status_code == 400 and len(stale(editor)) == 1


def test_an_earlier_snapshot_has_no_flag(editor, toy):
    toy(CHANGED)
    put(editor, base_revision=1, criteria="New.")
    assert "may be stale" not in editor.get("/toy@1/types/noun-lex").text


def test_reverting_a_confirmation_flags_the_page_again(editor, toy):
    toy(CHANGED)
    Form(editor.get("/toy/stale"), "was:tdl").send()
    Form(editor.get(api(editor, "recent-changes")["items"][0]["url"])).send()
    assert stale(editor) == [("noun-lex", True, False)]


def test_an_edit_from_an_earlier_snapshot_is_held_against_todays_tdl(editor, toy):
    toy(CHANGED)
    put(editor, base_revision=1, grammar="toy@1", criteria="Takes an article.")
    assert stale(editor) == []
    edit_form(editor, grammar="toy@1").send(criteria="Has a plural.")
    assert stale(editor) == [] == api(editor, "stale", "toy@1")["items"]
