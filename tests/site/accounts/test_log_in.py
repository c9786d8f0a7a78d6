import pytest
from django.test import Client

from lextypedb.site.accounts.people import set_active


def log_in(client, name="editor", password="correct horse", **more):
    return client.post("/login", {"username": name, "password": password, **more})


def is_logged_in(client):
    return client.get("/account").status_code == 200


def test_logging_in_leads_back_to_the_page_that_asked(client, account):
    account("editor")
    assert client.get("/account")["Location"] == "/login?next=/account"
    assert log_in(client, next="/account")["Location"] == "/account"
    assert is_logged_in(client)


@pytest.mark.parametrize("typed", ["Editor", " editor ", "ｅｄｉｔｏｒ"])
def test_the_name_may_be_typed_in_any_case_and_width(client, account, typed):
    account("editor")
    log_in(client, typed)
    assert is_logged_in(client)


@pytest.mark.parametrize("name", ["editor", "nobody", "", "a\0b"])
def test_a_wrong_password_and_an_unknown_name_look_alike(client, account, name):
    account("editor")
    assert "The name or the password is wrong." in log_in(client, name, "guess").text
    assert not is_logged_in(client)


@pytest.mark.parametrize(
    "elsewhere", ["https://example.invalid/", "//example.invalid", "/\\example.invalid", "account"]
)
def test_next_never_leads_off_the_site(client, account, elsewhere):
    account("editor")
    assert log_in(client, next=elsewhere)["Location"] == "/"


def test_a_deactivated_account_is_logged_out_and_stays_out(client, account):
    editor = account("editor")
    log_in(client)
    set_active(editor, False)
    assert not is_logged_in(client)
    log_in(client)
    assert not is_logged_in(client)


def test_only_a_post_logs_out(client, account):
    account("editor")
    log_in(client)
    client.get("/logout")
    assert is_logged_in(client)
    client.post("/logout")
    assert not is_logged_in(client)


def test_the_chosen_language_is_remembered(db):
    client = Client(enforce_csrf_checks=True)
    answer = client.post("/account/language", {"language": "ja", "next": "/login"}, follow=True)
    assert answer.redirect_chain == [("/login", 302)]
    assert '<html lang="ja">' in answer.text
    client.post("/account/language", {"language": "xx"})
    assert '<html lang="ja">' in client.get("/login").text
