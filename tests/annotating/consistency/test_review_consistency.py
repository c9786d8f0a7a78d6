import csv

import pytest

from lextypedb.annotating.consistency.index import SLIPS
from tests.support.barking import BARKING, LEXICON, PEELING, SLIP
from tests.support.editing import Form

TREES = [SLIP, *BARKING, *PEELING]
TOKEN = {"profile": "main", "id": 1, "start": 5, "end": 9}


def listed(client, query=""):
    return client.get(f"/api/v1/grammars/toy/consistency?{query}").json()["items"]


def put(client, **fields):
    address = "/api/v1/grammars/toy/consistency/verdict"
    return client.put(address, TOKEN | fields, content_type="application/json")


def test_the_odd_one_out_heads_the_queue_with_both_reasons(barks, client):
    barks(main=TREES)
    (slip,) = listed(client)
    assert (slip["id"], slip["form"], slip["type"]) == (1, "bark", "noun-lex")
    doubt = slip["doubt"]
    assert doubt["preferred"] == "verb-lex" and doubt["probability"] < 0.5
    conflict = doubt["conflict"]
    assert (conflict["agreeing"], conflict["disagreeing"], conflict["type"]) == (1, 12, "verb-lex")
    assert listed(client, "word=BARK&type=noun-lex&profile=main&reason=conflict") == [slip]
    assert listed(client, "word=dogs") == listed(client, "profile=other") == []
    assert "main,1,5,9,bark,bark_n" in client.get("/toy/consistency?format=csv").text


def test_the_model_doubts_a_token_whose_neighbours_occur_nowhere_else(barks, client):
    barks(main=["(subj owl_n:owls bark_n:bark)", *BARKING * 4, *PEELING])
    (slip,) = listed(client, "reason=model")
    assert (slip["text"], slip["doubt"]["conflict"]) == ("owls bark", None)


def test_of_two_equal_sentences_with_different_types_either_may_be_the_slip(barks, client):
    barks(main=[SLIP, BARKING[0]])
    assert [each["doubt"]["conflict"]["disagreeing"] for each in listed(client)] == [1, 1]


def test_an_error_leaves_the_queue_survives_imports_and_is_exported(barks, client_as):
    barks(main=TREES)
    client = client_as("annotator")
    sent = Form(client.get("/toy/consistency")).send(verdict="error", note="=a verb")
    assert sent.url == "/toy/consistency#item-1"

    # A profile that sorts first gives every token another number.
    barks(LEXICON + 'elk := noun-lex & [ STEM < "elk" > ].', added=PEELING)
    assert listed(client) == []
    export = client.get("/toy/consistency?state=error&format=csv").text.removeprefix("\ufeff")
    (row,) = csv.DictReader(export.splitlines())
    columns = ("profile", "id", "type", "note", "reviewer", "tree_changed")
    assert [row[c] for c in columns] == ["main", "1", "noun-lex", "'=a verb", "annotator", "False"]
    assert "Review of a token" in client.get("/toy/recent-changes").text
    history = client.get("/toy/consistency?state=error").text.split('">History')[0].split('"')[-1]
    assert client.get(history).status_code == 200

    barks(main=[BARKING[0], *TREES[1:]])
    assert [each["changed"] for each in listed(client, "state=error")] == [True]
    Form(client.get("/toy/consistency?state=error")).send(verdict="")
    assert listed(client, "state=error") == []


def test_a_verdict_covers_only_the_choice_that_was_judged(barks, client_as):
    barks(main=[BARKING[0], *TREES[1:]])
    client = client_as("annotator")
    assert put(client, verdict="right").json() == {"revision": 1}
    barks(main=TREES)
    assert [each["verdict"]["verdict"] for each in listed(client)] == ["right"]
    assert put(client, verdict="right", type="verb-lex").status_code == 400
    Form(client.get("/toy/consistency")).send(verdict="right")
    assert listed(client) == []
    put(client, verdict="")
    assert [each["verdict"] for each in listed(client)] == [None]


def test_verdicts_need_an_annotator_a_real_token_and_the_latest_revision(barks, client, client_as):
    barks(main=TREES)
    assert put(client, verdict="error").status_code == 401
    assert put(client_as("reader"), verdict="error").status_code == 403
    first, second = client_as("annotator"), client_as("editor")
    assert put(first, verdict="error", end=2**70).status_code == 404
    assert Form(first.get("/toy/consistency")).send(verdict="maybe").status_code == 400
    assert put(first, verdict="error", base_revision=0).status_code == 200
    assert put(second, verdict="right", base_revision=0).status_code == 409


@pytest.mark.parametrize("profiles", [{}, {"main": TREES}])
def test_a_damaged_queue_is_computed_again_and_the_errors_need_none(barks, client, profiles):
    snapshot = barks(indexed=False, **profiles).snapshot
    (file,) = SLIPS.ensure(snapshot).glob("*.npz")
    file.unlink()
    assert client.get("/toy/consistency").status_code == 503
    assert client.get("/toy/consistency?state=error").status_code == 200
    SLIPS.ensure(snapshot)
    assert client.get("/toy/consistency").status_code == 200


def test_a_verdict_can_name_the_form_of_its_token(barks, client_as):
    barks(main=TREES)
    annotator = client_as("annotator")
    assert put(annotator, verdict="right", form="dogs").status_code == 400
    assert put(annotator, verdict="right", form="bark").status_code == 200
