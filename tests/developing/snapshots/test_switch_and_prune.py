import pytest
from django.db import connection

from lexicon.models import Entry
from lextypedb.importing.pipeline import IMPORT_LOCK
from lextypedb.runtime.index_folders import folder_of
from lextypedb.runtime.locks import exclusive
from tests.support.commands import run, run_json
from tests.support.editing import api, put
from tests.support.grammars import TYPES, import_folder
from tests.support.profiles import add_profiles
from treebank.models import StoredProfile


@pytest.fixture
def three(db, write_grammar):
    folders = (
        add_profiles(write_grammar(TYPES + f"only{n} := word."), main=["dog_n:dog"] * n)
        for n in (1, 2, 3)
    )
    return [import_folder(folder, "toy").snapshot for folder in folders]


def numbers():
    listed = run_json("snapshots", "list", "toy")
    return " ".join(f"{each['number']}{'*' * each['current']}" for each in listed)


def test_each_snapshot_is_listed_with_a_permanent_address(three, client):
    page = client.get("/toy/snapshots").text
    assert 'href="/toy@1"' in page and "Make current" not in page
    assert [each["url"] for each in api(client, "snapshots")["items"]][:2] == ["/toy@3", "/toy@2"]
    assert len(client.get("/toy/snapshots?format=csv").text.splitlines()) == 4
    assert "current" in run("snapshots", "list", "toy").stdout.splitlines()[0]


def test_only_an_admin_switches_or_prunes(three, client, client_as):
    editor = client_as("editor")
    for action in ("switch", "prune"):
        assert client.post(f"/toy/snapshots/{action}", {"number": 1}).status_code == 403
        assert editor.post(f"/toy/snapshots/{action}", {"number": 1}).status_code == 403
        address, body = f"/api/v1/grammars/toy/snapshots/{action}", {"number": 1, "numbers": [1]}
        assert client.post(address, body, "application/json").status_code == 401
        assert editor.post(address, body, "application/json").status_code == 403
    assert numbers() == "3* 2 1"


def test_an_admin_switches_back_and_forth(three, client_as):
    admin = client_as("admin")
    assert "is now current" in admin.post("/toy/snapshots/switch", {"number": 1}, follow=True).text
    assert admin.get("/toy/types/only1").status_code == 200
    switch = "/api/v1/grammars/toy/snapshots/switch"
    assert admin.post(switch, {"number": 2}, "application/json").status_code == 204
    assert admin.post(switch, {"number": 9}, "application/json").status_code == 404
    assert numbers() == "3 2* 1"


def test_pruning_frees_what_a_snapshot_alone_had_and_keeps_what_people_wrote(three, client_as):
    admin = client_as("admin")
    run("snapshots", "switch", "toy", 1)
    put(admin, "only1", definition="Worth keeping.")
    run("check", "toy")
    run("snapshots", "switch", "toy", 3)
    profiles, records = StoredProfile.objects.count(), folder_of(three[0])
    assert "for good" in admin.get("/toy/snapshots/prune?number=1").text and records.exists()
    assert "Pruned: 1" in admin.post("/toy@1/snapshots/prune", {"number": 1}, follow=True).text
    assert (numbers(), StoredProfile.objects.count()) == ("3* 2", profiles - 1)
    assert not records.exists() and not Entry.objects.within(three[0]).exists()
    assert admin.get("/toy@1").status_code == 404
    assert "only1" in admin.get("/toy/orphans").text


def test_the_current_and_the_newest_snapshot_are_never_pruned(three):
    run("snapshots", "switch", "toy", 1)
    assert "current" in run("snapshots", "prune", "toy", 2, 1, status=1).stderr
    assert "newest" in run("snapshots", "prune", "toy", 2, 3, status=1).stderr
    run("snapshots", "prune", "toy", status=2)
    assert numbers() == "3 2 1*"
    run("snapshots", "prune", "toy", "--keep", 1)
    assert numbers() == "3 1*"


def test_the_site_does_not_wait_for_a_running_import(three, client_as):
    if connection.vendor != "sqlite":
        pytest.skip("a connection to PostgreSQL may take its own lock twice")
    with exclusive(IMPORT_LOCK):
        response = client_as("admin").post("/toy/snapshots/prune", {"number": 1})
    assert "An import is running" in response.text
    assert numbers() == "3* 2 1"
