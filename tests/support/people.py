"""Accounts of each role, and clients that act as them."""

import pytest
from django.test import Client

from wiki.models import Account, ApiToken


@pytest.fixture
def account(db):
    """`account("editor")` is named after its role, unless it is given a name."""

    def get(role, name=None):
        found = Account.objects.filter(username=name or role).first()
        return found or Account.objects.create_user(name or role, "correct horse", role)

    return get


@pytest.fixture
def client_as(account):
    """A client that is logged in, and sends an API token too."""

    def make(role, name=None):
        person = account(role, name)
        client = Client(headers={"Authorization": f"Bearer {ApiToken.objects.issue(person)}"})
        client.force_login(person)
        return client

    return make
