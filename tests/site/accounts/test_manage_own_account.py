import re

import pytest
from django.test import Client

from wiki.models import ApiToken


def change(client, current="correct horse", new="battery staple", again="battery staple"):
    form = {"current_password": current, "new_password": new, "new_password_again": again}
    return client.post("/account", {"action": "password", **form})


def ask_who(secret):
    return Client().get("/api/v1/account", headers={"Authorization": f"Bearer {secret}"})


def test_a_new_password_ends_the_other_logins(client_as, account):
    here, elsewhere = client_as("reader"), client_as("reader")
    change(here)
    assert account("reader").check_password("battery staple")
    assert here.get("/account").status_code == 200
    assert elsewhere.get("/account").status_code == 302


@pytest.mark.parametrize(
    ("slip", "message"),
    [
        ({"current": "guess"}, "The current password is wrong."),
        ({"again": "battery stable"}, "The two new passwords differ."),
        ({"new": "tiny", "again": "tiny"}, "too short"),
    ],
)
def test_a_slip_is_explained_and_changes_nothing(client_as, account, slip, message):
    assert message in change(client_as("reader"), **slip).text
    assert account("reader").check_password("correct horse")


def test_a_token_is_shown_once_stored_hashed_and_works_until_revoked(client_as):
    client = client_as("editor")
    page = client.post("/account", {"action": "issue", "label": "<b>nightly</b>"}).text
    secret = re.search(r"ltd_[\w-]+", page)[0]
    assert "<b>nightly" not in page
    assert secret not in client.get("/account").text + str(list(ApiToken.objects.values()))
    assert ask_who(secret).json() == {"name": "editor", "role": "editor"}

    revoke = {"action": "revoke", "token": ApiToken.objects.get(label="<b>nightly</b>").pk}
    client_as("reader").post("/account", revoke)
    assert ask_who(secret).status_code == 200
    client.post("/account", revoke)
    assert ask_who(secret).status_code == 401


@pytest.mark.parametrize("label", ["x" * 101, "a\0b"])
def test_a_label_that_cannot_be_stored_is_refused(client_as, label):
    answer = client_as("reader").post("/account", {"action": "issue", "label": label})
    assert answer.status_code == 400
