from dataclasses import replace

import pytest

from lextypedb.writing.topics.topic import load_topic, save_topic, starters
from tests.support.logins import log_in
from wiki import store

FORM = {"title": "Barkers", "text": "Who barks?", "selection": "words bark", "base_revision": 1}


@pytest.fixture
def editor(toy, client_as):
    toy()
    client = client_as("editor")
    assert client.post("/toy/topic-editor", {**FORM, "name": "Bark"})["Location"].endswith("/bark")
    return client


def edit(client, **changes):
    return client.post("/toy/topic-editor/bark", {**FORM, **changes})


def test_only_editors_write_topics(editor, client, client_as):
    assert edit(client_as("annotator"), text="Mine").status_code == 403
    edit(client, text="Mine")
    assert load_topic("toy", "bark").fields.text == "Who barks?"


def test_changes_to_different_fields_merge(editor, client_as):
    edit(editor, text="Dogs do.")
    edit(client_as("editor", "other"), selection="words dog")
    fields = load_topic("toy", "bark").fields
    assert (fields.text, fields.selection) == ("Dogs do.", "words dog")


def test_a_conflict_shows_both_texts_and_keeps_the_others_other_changes(editor, client_as):
    edit(editor, text="Dogs do.", title="Their title")
    answer = edit(client_as("editor", "other"), text="Seals do.")
    assert answer.status_code == 409
    for kept in ("Dogs do.", "Seals do.", 'value="Their title"', 'name="base_revision" value="2"'):
        assert kept in answer.text


def test_a_fault_or_a_preview_saves_nothing_and_loses_nothing(editor):
    refused = edit(editor, text="Long work", selection="bark")
    assert (refused.status_code, "Line 1" in refused.text) == (400, True)
    previewed = edit(editor, text="Long *work*", action="preview")
    assert "Long work" in refused.text
    assert "Long <em>work</em>" in previewed.text
    assert "2 types" in previewed.text
    assert load_topic("toy", "bark").document.revision == 1


@pytest.mark.parametrize("name", ["bark", "", "a/b", "a\0b", "x" * 3000])
def test_a_new_topic_needs_a_free_and_usable_name(editor, name):
    answer = editor.post("/toy/topic-editor", {**FORM, "name": name, "text": "Long work"})
    assert answer.status_code == 400
    assert "Long work" in answer.text


def test_a_deleted_topic_comes_back_from_its_history(editor):
    edit(editor, action="delete")
    assert editor.get("/toy/topics/bark").status_code == 404
    store.revert(store.Key("toy", "topic", "bark"), 1, author="editor")
    assert "Who barks?" in editor.get("/toy/topics/bark").text


def test_markup_stays_text(editor):
    markup = "<script>alert(1)</script>"
    edit(editor, title=markup, text=markup, selection=f"# {markup}\nwords bark", word_table="on")
    for address in ("topics", "topics/bark", "topic-editor/bark", "types/noun-lex"):
        assert "<script>alert" not in editor.get(f"/toy/{address}").text


def test_editing_a_starter_stores_only_the_change_and_only_for_that_grammar(sample, toy):
    toy()
    save_topic(
        "sample", "particles", replace(starters()["particles"], title="助詞"), author="editor"
    )
    assert load_topic("sample", "particles").document.fields == {"title": "助詞"}
    assert load_topic("toy", "particles").is_starter


def test_a_topic_is_written_in_the_browser(site, page):
    log_in(page, site, "editor")
    page.goto(f"{site.url}/sample/topics")
    page.get_by_role("link", name="New topic").click()
    page.wait_for_load_state()
    page.fill("#name", "uses-of-to")
    page.fill("#title", "The uses of と")
    page.fill("#selection", "words と")
    with page.expect_event("dialog") as leaving:
        page.once("dialog", lambda dialog: dialog.dismiss())
        page.evaluate("() => { setTimeout(() => location.assign('/')); }")
    assert leaving.value.type == "beforeunload"
    page.get_by_role("button", name="Save").click()
    page.wait_for_url("**/topics/uses-of-to")
    assert "comp-quot-lex" in page.inner_text("table.members")
