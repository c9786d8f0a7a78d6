import re

import pytest
from django.test import Client

from lextypedb.commands.user import ROLE
from lextypes.models import Grammar
from wiki.models import Account, Role


def link_on(page):
    return re.search(r"http://testserver/login/[^<]+", page.text)[0]


@pytest.mark.parametrize("path", ["/admin/accounts", "/admin/accounts/editor", "/admin/grammars"])
def test_the_admin_pages_are_for_admins(client, client_as, path):
    editor = client_as("editor")
    assert client.get(path).status_code == 302
    assert editor.get(path).status_code == editor.post(path).status_code == 403
    assert client_as("admin").get(path).status_code == 200


def test_a_newcomer_follows_a_link_and_chooses_a_password(client_as, client):
    added = client_as("admin").post("/admin/accounts", {"name": "注釈者", "role": "annotator"})
    assert client.post(link_on(added))["Location"] == "/account"
    chosen = {"new_password": "two words", "new_password_again": "two words"}
    client.post("/account", {"action": "password", **chosen})
    newcomer = Account.objects.get(username="注釈者")
    assert newcomer.role == "annotator"
    assert newcomer.check_password("two words")


@pytest.mark.parametrize(
    ("name", "role"),
    [("ADMIN", "reader"), ("", "reader"), ("a/b", "reader"), ("..", "reader"), ("new", "root")],
)
def test_a_taken_or_unusable_name_or_an_unknown_role_is_refused(client_as, name, role):
    answer = client_as("admin").post("/admin/accounts", {"name": name, "role": role})
    assert answer.status_code == 400
    assert Account.objects.count() == 1


def test_a_reset_ends_the_old_password_and_its_logins(client_as, account):
    reader = client_as("reader")
    reset = client_as("admin").post("/admin/accounts/reader", {"action": "reset"})
    assert not account("reader").has_usable_password()
    assert reader.get("/account").status_code == 302
    assert Client().post(link_on(reset)).status_code == 302


@pytest.mark.parametrize(("ticked", "status"), [({"revoke_tokens": "on"}, 401), ({}, 200)])
def test_a_reset_offers_to_revoke_the_tokens(client_as, ticked, status):
    admin, person = client_as("admin"), client_as("reader")
    assert "Revoke the API tokens too (1)" in admin.get("/admin/accounts/reader").text
    admin.post("/admin/accounts/reader", {"action": "reset", **ticked})
    assert person.get("/api/v1/account").status_code == status


def test_a_change_of_role_or_access_holds_at_once_for_tokens_too(client_as):
    admin, person = client_as("admin"), client_as("reader")
    admin.post("/admin/accounts/reader", {"action": "role", "role": "editor"})
    assert person.get("/api/v1/account").json()["role"] == "editor"
    admin.post("/admin/accounts/reader", {"action": "deactivate"})
    assert person.get("/api/v1/account").status_code == 401
    listed = admin.get("/api/v1/admin/accounts").json()["items"]
    assert [(p["name"], p["active"]) for p in listed] == [("admin", True), ("reader", False)]


def test_admins_cannot_shut_themselves_out(client_as, account):
    answer = client_as("admin").post("/admin/accounts/admin", {"action": "deactivate"})
    assert answer.status_code == 400
    assert account("admin").is_active


def test_a_private_grammar_needs_a_login(toy, client, client_as):
    toy()
    client_as("admin").post("/admin/grammars", {"grammar": "toy", "access": "private"})
    assert client.get("/toy").status_code == 404
    assert client_as("reader").get("/toy").status_code == 200
    client_as("admin").post("/admin/grammars", {"grammar": "toy", "access": "public"})
    assert client.get("/toy").status_code == 200


def test_a_stranger_who_sees_no_grammar_is_told_to_log_in(toy, client, client_as):
    toy()
    Grammar.objects.update(private=True)
    assert "Log in to see any private ones" in client.get("/").text
    assert "Log in to see any private ones" not in client_as("reader").get("/").text


def test_the_command_offers_every_role():
    assert list(ROLE.choices) == Role.values
