import io
import zipfile

from lextypedb.developing.health import report
from tests.support.commands import run
from tests.support.editing import api


def test_findings_are_counted_ranked_paged_and_downloaded(grammar, client):
    grammar(trees=["(subj ant:a bee:b)", "(subj bee:b cow:c)"])
    assert "/toy/health/missing-entry" in client.get("/toy/health").text
    found = api(client, "health?limit=2")
    assert (found["count"], [each["names"] for each in found["items"]]) == (3, [["bee"], ["ant"]])
    assert {each["code"]: each["count"] for each in found["checks"]}["missing-entry"] == 3
    assert "3–3 of 3" in client.get("/toy/health/missing-entry?offset=2").text
    assert "missing-entry,warning,cow," in client.get("/toy/health?format=csv").text
    assert client.get("/toy/health/typo").status_code == 404
    assert client.get("/toy/health/overlap-similar?ignore=TYPO").status_code == 400


def test_duplicate_entries_are_shown_in_full(grammar, client):
    grammar(lexicon='dog_2 := noun-lex & [ STEM < "dog" > ].')
    page = client.get("/toy/health/duplicate-entry").text
    assert page.count("<pre>") == 2 and "lexicon.tdl:4" in page


def test_an_example_stays_text_and_downloads_as_a_skeleton(grammar, client):
    grammar('verb-lex :+ """<ex>100% <b>cats""".')
    assert "100% &lt;b&gt;cats" in client.get("/toy/health/missing-right-example").text
    archive = zipfile.ZipFile(io.BytesIO(client.get("/toy/examples-skeleton.zip").content))
    assert b"100% <b>cats" in archive.read("toy-examples/item")


def test_a_large_grammar_answers_503_until_it_has_been_checked(grammar, client, monkeypatch):
    monkeypatch.setattr(report, "is_quick_to_expand", lambda snapshot: False)
    grammar()
    assert client.get("/toy/health").status_code == 503
    assert client.get("/toy/health/dead-link").status_code == 200
    run("check", "toy")
    assert client.get("/toy/health").status_code == 200


def test_without_gold_trees_the_checks_of_use_are_not_checked(toy, client):
    toy()
    page = client.get("/toy/health/unused-type").text
    assert "There are no gold trees" in page
    assert "finds nothing" not in page
    assert "Not checked" in client.get("/toy/health").text
    checks = client.get("/api/v1/grammars/toy/health").json()["checks"]
    checked = {each["code"]: each["checked"] for each in checks}
    assert (checked["unused-type"], checked["empty-leaf"]) == (False, True)
    assert "until there are gold trees: missing-entry" in run("check", "toy").stdout
