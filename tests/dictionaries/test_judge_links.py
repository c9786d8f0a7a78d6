from urllib.parse import urlencode

import pytest

from crosslinks.store import remove_dictionary
from lextypedb.dictionaries.verdicts import KIND
from tests.dictionaries.conftest import TYPES
from tests.support.editing import Form
from tests.support.logins import log_in
from wiki.models import Document

LINK = {"type": "noun-lex", "dictionary": "fine", "pos": "名詞-一般"}


@pytest.fixture
def judge(hub, client_as):
    editor = client_as("editor")

    def post(decision, **changes):
        return editor.post("/toy/mappings/verdict", {**LINK, "decision": decision, **changes})

    return post


def status(ask, pos="名詞-一般"):
    return [(k["status"], k["note"]) for k in ask("types/noun-lex")["links"] if k["pos"] == pos]


def test_a_confirmed_link_leaves_the_queue_and_comes_back_when_withdrawn(judge, ask):
    waiting = ask("mappings/review")["count"]
    judge("confirmed", note="Plain nouns.")
    assert status(ask) == [("confirmed", "Plain nouns.")]
    assert ask("mappings/review")["count"] == waiting - 1
    judge("")
    assert (status(ask), ask("mappings/review")["count"]) == ([("proposed", "")], waiting)


def test_an_editor_adds_a_link_between_sides_that_share_no_word(judge, ask):
    judge("confirmed", pos="助詞", note="For the sake of argument.")
    assert status(ask, "助詞") == [("confirmed", "For the sake of argument.")]
    assert ask("mappings", status="confirmed")["items"][0]["dice"] == 0


def test_the_mappings_of_a_type_begin_with_the_surest(judge, ask):
    judge("confirmed", pos="助詞")
    links = ask("mappings", q="noun-lex", dictionary="fine")["items"]
    own = [link for link in links if link["type"] == "noun-lex"]
    assert own[0]["pos"] == "助詞" and own[0]["dice"] < own[1]["dice"]


def test_verdicts_survive_new_imports_of_both_sides(judge, japanese, add_table, ask):
    judge("rejected", note="No.")
    japanese({"noun-lex": "犬 猫"})
    remove_dictionary("fine")
    add_table("fine", {"名詞-一般": "犬"})
    assert status(ask) == [("rejected", "No.")]


def test_a_moved_verdict_overrules_none_and_is_withdrawn_with_its_twin(
    judge, japanese, client_as, ask
):
    judge("rejected")
    judge("confirmed", type="verbal-noun-lex")
    japanese({"verbal-noun-lex": ""}, TYPES.replace("verbal-noun-lex", "other-lex"))
    move = Form(client_as("editor").get("/toy/orphans"), "to")
    assert move.send(to="noun-lex").status_code == 400
    assert status(ask) == [("rejected", "")]
    judge("confirmed")
    assert move.send(to="noun-lex").status_code == 302
    judge("")
    assert status(ask) == [("proposed", "")]


def test_each_verdict_is_a_revision(judge, hub, client):
    judge("confirmed", note="First thought.")
    judge("rejected", note="Second thought.")
    document = Document.objects.get(kind=KIND)
    assert (document.revision, document.author) == (2, "editor")
    assert "History" in client.get("/toy/mappings/link", LINK).text
    assert "noun-lex ↔ fine 名詞-一般" in client.get(hub.url("changes")).text


def test_the_second_of_two_editors_who_disagree_is_told(hub, client_as, ask):
    address = f"/api/v1/grammars/toy/mappings/link?{urlencode(LINK)}"

    def put(name, decision):
        body = {"decision": decision, "base_revision": 0}
        return client_as("editor", name).put(address, body, content_type="application/json")

    assert put("ann", "confirmed").json() == {"revision": 1}
    assert put("bo", "rejected").status_code == 409
    assert status(ask) == [("confirmed", "")]


def test_only_editors_judge_and_only_what_exists(judge, client_as):
    posted = {**LINK, "decision": "confirmed"}
    assert client_as("annotator").post("/toy/mappings/verdict", posted).status_code == 403
    assert judge("confirmed", pos="nothing").status_code == 404
    assert judge("confirmed", type="nothing").status_code == 404
    assert judge("perhaps").status_code == 400
    assert not Document.objects.filter(kind=KIND).exists()


def test_a_verdict_leads_on_only_within_the_site(judge):
    assert judge("confirmed", next="/toy/mappings/review").url == "/toy/mappings/review"
    assert judge("rejected", next="//example.org/").url.startswith("/toy/mappings/link?")


def test_the_queue_is_worked_through_by_keyboard(site, page):
    log_in(page, site)
    page.goto(f"{site.url}/sample/mappings/review")
    items = page.locator("#queue > li")
    first, second, third = (items.nth(place).locator("h2 .name").inner_text() for place in range(3))
    page.keyboard.type("cnToo broad\nr")
    page.keyboard.type("c")
    page.wait_for_selector("#queue > li:nth-child(3).confirmed")
    page.keyboard.type("ku")
    page.wait_for_selector("#queue > li:nth-child(3):not(.confirmed)")

    links = page.request.get(f"{site.url}/api/v1/grammars/sample/mappings?limit=2000").json()
    said = {k["type"]: (k["status"], k["note"]) for k in links["items"] if k["ground"]}
    assert said[third][0] in ("proposed", "candidate")
    assert [said[first], said[second]] == [
        ("confirmed", ""),
        ("rejected", "Too broad"),
    ]
