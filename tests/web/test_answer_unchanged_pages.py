import re

import pytest
from django.test import Client

from lextypedb.developing.health import report
from lextypedb.developing.snapshots import diff
from tests.support.commands import run
from tests.support.editing import put
from tests.support.grammars import LEXICON, TYPES, build_indexes

PAGE = "/toy/types/noun-lex"


@pytest.fixture
def scope(toy):
    return build_indexes(toy())


def held(client, path=PAGE):
    """A function that asks again as a browser with the page in its cache would."""
    tag = client.get(path)["ETag"]
    return lambda who=client, **headers: who.get(path, headers={"If-None-Match": tag, **headers})


@pytest.mark.parametrize("path", [PAGE, f"/api/v1/grammars{PAGE}", "/toy/lexical-types?format=csv"])
def test_an_unchanged_answer_is_not_sent_again(scope, client, client_as, path):
    for reader in (client, client_as("editor")):
        answer = held(reader, path)()
        assert (answer.status_code, answer.content) == (304, b"")
        assert answer["Cache-Control"] == "private, no-cache"


def test_another_login_or_language_gets_its_own_page(scope, client, client_as):
    again = held(client)
    assert again(client_as("editor")).status_code == 200
    assert again(**{"Accept-Language": "ja"}).status_code == 200
    assert held(client_as("editor"))(client).status_code == 200


def test_an_edit_or_an_import_shows_at_once(scope, toy, client, client_as):
    again = held(client)
    put(client_as("editor"), definition="Names a thing.")
    assert "Names a thing." in again().text
    again = held(client)
    toy(lexicon=LEXICON + 'yak_n := noun-lex & [ STEM < "yak" > ].')
    assert "yak" in again().text


def test_a_page_that_waits_for_an_index_is_not_kept(toy, client, monkeypatch):
    monkeypatch.setattr(report, "is_quick_to_expand", lambda snapshot: False)
    toy()
    waiting = client.get("/toy/health")
    assert waiting.status_code == 503 and "ETag" not in waiting
    run("check", "toy")
    assert held(client, "/toy/health")().status_code == 304


def test_a_page_with_a_part_to_come_is_sent_again_once_that_is_ready(toy, client, monkeypatch):
    monkeypatch.setattr(diff, "is_quick_to_expand", lambda snapshot: False)
    toy()
    toy(TYPES + "noun-lex :+ [ STEM cons ].")
    assert "being worked out" in client.get("/toy/diff").text
    again = held(client, "/toy/diff")
    run("diff", "toy", "--replay")
    assert again().status_code == 200


def test_a_kept_form_still_works_and_is_sent_again_when_its_token_would_not(scope, account):
    client = Client(enforce_csrf_checks=True)
    client.force_login(account("editor"))
    page = client.get(PAGE)
    token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', page.text)[1]
    asking = {"If-None-Match": page["ETag"]}
    assert client.get(PAGE, headers=asking).status_code == 304
    assert client.post("/logout", {"csrfmiddlewaretoken": token}).status_code == 302
    client.force_login(account("editor"))
    del client.cookies["lextypedb_csrf"]
    assert client.get(PAGE, headers=asking).status_code == 200


def test_a_grammar_made_private_is_refused_whatever_the_browser_has(scope, client):
    again = held(client)
    scope.grammar.private = True
    scope.grammar.save()
    assert again().status_code not in (200, 304)
