import re

import pytest
from django.db import connection
from django.test import Client

from lextypedb.reference.browse.views import subjects
from lextypedb.runtime.background import run_in_background
from lextypedb.runtime.indexes import SecondaryIndex
from lextypedb.runtime.inputs import recorded_inputs
from lextypedb.web import kept_pages
from lextypedb.writing.examples.store import add_trials
from lextypedb.writing.examples.trials import Case, Trial
from tests.support.editing import put
from wiki.models import Account

PAGE = "/toy/types/noun-lex"


@pytest.fixture
def scope(toy):
    return toy()


@pytest.fixture
def drawn(monkeypatch):
    """The name of each page that has been drawn, rather than sent again."""
    names, fill = [], subjects.fill_sections

    def counted(scope, kind, subject):
        names.append(subject.name)
        return fill(scope, kind, subject)

    monkeypatch.setattr(subjects, "fill_sections", counted)
    # The first page of a process compiles its templates.
    monkeypatch.setattr(kept_pages, "_SLOWEST_SECONDS", 60)
    return names


def test_strangers_share_a_page_with_the_same_headers(scope, drawn):
    first, second = Client().get(PAGE), Client().get(PAGE)

    assert (first.content, first.headers) == (second.content, second.headers)
    assert Client().get(PAGE, headers={"If-None-Match": first["ETag"]}).status_code == 304
    assert drawn == ["noun-lex"]


def test_an_edit_redraws_only_the_pages_that_read_it(scope, drawn, client, client_as):
    pages = [PAGE, "/toy/types/verb-lex", "/toy/types/sign"]
    for page in pages:
        client.get(page)
    drawn.clear()

    put(client_as("editor"), definition="Unlike [[verb-lex]].")

    own, linked, _other = (client.get(page).text for page in pages)
    assert "Unlike" in own and "What links here" in linked
    assert drawn == ["noun-lex", "verb-lex"]


def test_a_new_name_shows_in_the_list(scope, drawn, client, client_as):
    client.get("/toy/lexical-types")
    put(client_as("editor"), names={"en": "Substantive"})

    assert "Substantive" in client.get("/toy/lexical-types").text


def test_a_change_that_this_process_did_not_make_shows_at_once(scope, drawn, client):
    client.get(PAGE)
    with connection.cursor() as cursor:
        cursor.execute("UPDATE lextypes_grammar SET private = %s", [True])

    assert client.get(PAGE).status_code != 200


def test_no_reader_gets_the_page_or_the_token_of_another(scope, drawn, client, client_as):
    def token(reader):
        *_, page = (reader.get(PAGE).text for _ in range(3))
        return re.findall(r'name="csrfmiddlewaretoken" value="(\w+)"', page)[:1]

    laptop, phone = client_as("editor", "ann"), client_as("editor", "ann")
    assert token(laptop) not in ([], token(phone))
    assert len(drawn) == 4
    assert token(client) == []

    bob = client_as("editor", "bob")
    for each in client, bob:
        each.cookies["lextypedb_csrf"] = laptop.cookies["lextypedb_csrf"].value
    assert ">bob<" in bob.get(PAGE).text and ">ann<" not in client.get(PAGE).text


def test_a_lost_role_or_login_shows_at_once(scope, drawn, client_as):
    scope.grammar.private = True
    scope.grammar.save()
    ann = client_as("editor", "ann")
    *_, before = (ann.get(PAGE).text for _ in range(2))

    Account.objects.update(role="annotator")
    assert before.count("/edit") > ann.get(PAGE).text.count("/edit")
    Account.objects.update(is_active=False)
    assert ann.get(PAGE).status_code != 200


def test_each_language_of_the_text_has_its_own_page(scope, drawn, client, client_as):
    put(client_as("editor"), definition="{{lang en}}\nThing\n{{lang fr}}\nChose")

    for language, first, second in ("en", "Thing", "Chose"), ("fr", "Chose", "Thing"):
        page = client.get(PAGE, headers={"Accept-Language": language}).text
        assert page.index(f"<p>{first}") < page.index(f"<p>{second}")


def test_a_message_is_shown_once(scope, drawn, client_as):
    ann = client_as("editor")
    for _ in range(2):
        ann.get(PAGE)
    ann.post("/toy/edit/types/noun-lex", {"definition": "A thing.", "base_revision": 0})

    assert ['role="status">Saved' in ann.get(PAGE).text for _ in range(2)] == [True, False]


@pytest.mark.parametrize("limit", ["_SLOWEST_SECONDS", "_KEPT_SECONDS", "_ALL_BYTES"])
def test_a_page_past_a_limit_is_drawn_again(scope, drawn, client, monkeypatch, limit):
    monkeypatch.setattr(kept_pages, limit, 0)
    for _ in range(2):
        client.get(PAGE)

    assert len(drawn) == 2


def test_a_long_address_counts_towards_the_memory_of_a_short_page(scope, drawn, client):
    page = client.get("/toy/preview/types/noun-lex", {"unused": "x" * 100_000})

    assert page.status_code == 200 and len(page.content) < 10_000
    assert kept_pages._pages()._size > 100_000


def test_an_index_that_is_finished_is_a_changed_input(scope):
    index = SecondaryIndex("empty", lambda snapshot, folder, progress: None)
    with recorded_inputs() as inputs:
        assert not index.is_ready(scope.snapshot)
    assert inputs.are_unchanged()

    index.ensure(scope.snapshot)
    assert not inputs.are_unchanged()


def test_the_outcome_of_an_example_shows_as_soon_as_it_is_known(scope, drawn, client, client_as):
    put(client_as("editor"), examples=[{"text": "dog", "judgement": "good"}])
    assert client.get(PAGE).text == client.get(PAGE).text
    assert len(drawn) == 1

    add_trials(scope.snapshot, {Case("type", "noun-lex", "dog"): Trial("no_parse", "dog")})

    client.get(PAGE)
    assert len(drawn) == 2


def test_work_that_writes_or_starts_a_command_is_not_repeatable(scope):
    for work in scope.grammar.save, lambda: run_in_background(("index",)):
        with recorded_inputs() as inputs:
            work()

        assert not inputs.is_repeatable
