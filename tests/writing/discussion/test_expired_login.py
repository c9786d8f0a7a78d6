import re

import pytest
from django.contrib.staticfiles import finders
from django.test import Client

from lextypes.models import Grammar
from tests.support.editing import Form, api, edit_form


@pytest.mark.parametrize("private", [False, True])
def test_the_text_waits_for_the_next_login(editor, account, private):
    Grammar.objects.filter(name="toy").update(private=private)
    form = edit_form(editor)
    editor.logout()
    held = form.send(definition="\nAn hour's <work>.")
    assert "your login has expired" in held.text and "An hour&#39;s &lt;work&gt;." in held.text
    editor.force_login(account("editor", "aki"))
    assert Form(held).send().status_code == 302
    page = api(editor, "discussion/noun-lex")
    assert (page["definition"], page["edited"]) == ("An hour's <work>.", ["definition"])


def test_the_page_that_holds_the_text_finds_its_style_sheets(editor):
    form = edit_form(editor)
    editor.logout()
    sheets = re.findall(r'/static/([^"?]+\.css)', form.send(definition="Kept.").text)
    assert sheets and all(map(finders.find, sheets))


def test_a_form_from_before_a_new_login_can_be_sent_again(editor, account):
    browser = Client(enforce_csrf_checks=True, headers={"Origin": "http://testserver"})
    browser.force_login(account("editor", "aki"))
    held = edit_form(browser).send(definition="Kept.", csrfmiddlewaretoken="x" * 64)
    assert held.status_code == 403
    Form(held).send()
    assert api(editor, "types/noun-lex")["definition"] == "Kept."


def test_another_sites_form_is_not_offered_for_sending(editor, account):
    browser = Client(enforce_csrf_checks=True, headers={"Origin": "http://elsewhere.invalid"})
    browser.force_login(account("editor", "aki"))
    refused = edit_form(browser).send(definition="Planted.")
    assert refused.status_code == 403 and "Planted." not in refused.text


def test_a_conflict_over_a_contrast_note_shows_both_texts(editor):
    first, second = (Form(editor.get("/toy/edit-contrast?type=word&type=sign")) for _ in "12")
    first.send(text="Theirs.")
    held = second.send(text="Mine.")
    assert held.status_code == 409 and "<pre>Theirs.</pre>" in held.text
    Form(held).send()
    assert api(editor, "discussion/word")["contrasts"] == {"sign": "Mine."}


def test_a_button_leads_to_a_page_after_the_login(editor):
    editor.logout()
    address = "/toy/confirm/types/noun-lex"
    assert editor.post(address, {"next": "/toy/stale"})["Location"] == "/login?next=/toy/stale"
    assert editor.post(address)["Location"] == "/login?next=/toy"
