import json
import shutil
import urllib.request

import pytest

from lextypedb.site.search import prose_index
from lextypedb.site.search.prose_index import INDEX
from tests.support.homes import Home, answers, opener, wait_for
from tests.support.searching import found, indexed
from wiki import store

TYPES = 'noun-lex := word & """Takes a determiner.""".\nverb-lex := word.'
ROUTE = "/api/v1/grammars/toy/search?q=determiner"


def test_until_it_is_built_the_route_says_so_and_the_page_shows_the_rest(toy, client, caplog):
    toy(TYPES)
    answer = client.get(ROUTE)
    assert (answer.status_code, answer["Retry-After"]) == (503, "2")
    assert caplog.records == []
    page = client.get("/toy/search?q=bark").text
    assert "<progress" in page
    assert "bark_v" in page
    assert found(client, "bark_*") == ["entry:bark_n", "entry:bark_v"]
    assert client.get("/toy/search?q=bark&go=1").status_code == 302


@pytest.mark.parametrize(
    "damage",
    [
        lambda path: shutil.rmtree(path.parent),
        lambda path: path.unlink(),
        lambda path: path.write_bytes(b""),
        lambda path: path.write_bytes(path.read_bytes()[:-40]),
        lambda path: path.write_bytes(path.read_bytes()[:60] + b"xx" + path.read_bytes()[62:]),
    ],
    ids=["no folder", "no file", "empty", "cut short", "changed"],
)
def test_a_damaged_index_is_thrown_away_and_built_again(toy, client, damage):
    scope = indexed(toy(TYPES))
    damage(INDEX.folder(scope.snapshot) / "index.zip")
    assert client.get(ROUTE).status_code == 503
    indexed(scope)
    assert found(client, "determiner") == ["type:noun-lex"]


def test_an_index_that_is_far_behind_is_rebuilt_off_the_request(toy, client, monkeypatch):
    scope = indexed(toy(TYPES))
    monkeypatch.setattr(prose_index, "MOST_DOCUMENTS_BEHIND", 1)
    notes = {name: {"definition": "Noisy."} for name in ("bark_n", "bark_v")}
    store.save_all("toy", "entry", notes, author="editor")
    assert client.get(ROUTE).status_code == 503
    indexed(scope)
    assert sorted(found(client, "noisy")) == ["entry:bark_n", "entry:bark_v"]


def test_two_servers_see_each_others_edits_and_mend_the_index(home, write_grammar, tmp_path):
    home.run("import", write_grammar(TYPES), "--name", "toy")
    token = home.run("user", "add", "robot", "--role", "editor", "--token").stdout.strip()
    # Hosts share a PostgreSQL database and nothing else. On SQLite, workers share the folder.
    shared = home.env["DATABASE_URL"]
    other = Home(tmp_path / "other", shared) if shared else home
    with home.serve() as first, other.serve() as second:
        wait_for(lambda: answers(second + ROUTE), "the index")
        edit = urllib.request.Request(
            f"{first}/api/v1/grammars/toy/discussion/verb-lex",
            json.dumps({"base_revision": 0, "definition": "No determiner."}).encode(),
            {"Authorization": f"Bearer {token}", "Content-Type": "application/json"},
            method="PUT",
        )
        opener.open(edit).close()
        assert json.load(opener.open(second + ROUTE))["count"] == 2
        shutil.rmtree(other.path / "indexes", ignore_errors=True)
        wait_for(lambda: answers(second + ROUTE), "the new index")
        assert json.load(opener.open(second + ROUTE))["count"] == 2
