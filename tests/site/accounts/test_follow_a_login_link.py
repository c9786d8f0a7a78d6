from datetime import timedelta

import pytest
from django.test import Client

from lextypedb.site.accounts import login_links
from lextypedb.site.accounts.login_links import local_login_link
from lextypedb.site.accounts.people import find_account, set_active


@pytest.fixture
def link(db):
    return local_login_link("http://testserver/")


def is_admin(client):
    return client.get("/admin/accounts").status_code == 200


def test_a_previewer_neither_logs_in_nor_spoils_the_link(link, client):
    previewer = Client()
    assert "Log in as local" in previewer.get(link).text
    assert not is_admin(previewer)
    client.post(link)
    assert is_admin(client)


def test_a_second_use_lets_nobody_in_and_logs_nobody_out(link, client):
    client.post(link)
    other = Client()
    assert other.post(link).status_code == 410
    assert not is_admin(other)
    assert client.get(link)["Location"] == "/"
    assert is_admin(client)


def test_each_start_prints_a_link_that_works(link, client):
    client.post(link)
    other = Client()
    other.post(local_login_link("http://testserver"))
    assert is_admin(other)
    assert is_admin(client)


def test_an_old_link_is_refused(link, client, monkeypatch):
    monkeypatch.setattr(login_links, "LIFETIME", timedelta(seconds=-1))
    assert client.post(link).status_code == 410


def test_a_miscopied_link_is_refused(link, client):
    for wrong in (link[:-1], "/login/x", "/login/²:a:b", f"/login/{'9' * 30}:a:b"):
        assert client.post(wrong).status_code == 410


def test_deactivating_the_local_account_ends_its_links(link, client):
    set_active(find_account("local"), False)
    assert client.post(link).status_code == 410
    assert local_login_link("http://testserver") is None


def test_in_the_browser_one_logs_in_by_link_and_out_by_the_menu(site, page):
    site.home.run("user", "add", "linked", "--token")
    page.goto(site.home.run("user", "link", "linked", "--site", site.url).stdout.strip())
    page.get_by_role("button", name="Log in as linked").click()
    page.click(".account-menu summary")
    page.get_by_role("button", name="Log out").click()
    page.get_by_role("link", name="Log in", exact=True).click()
    assert page.input_value("#username") == ""
