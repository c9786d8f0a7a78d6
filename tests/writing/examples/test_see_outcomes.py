import re

import pytest
from playwright.sync_api import expect

from lextypedb.writing.examples import checking
from lextypes.models import Snapshot
from tests.support.agreeing import agreeing
from tests.support.browser import Site
from tests.support.commands import run
from tests.support.editing import api, edit_form, section
from tests.support.homes import wait_for
from tests.support.logins import log_in
from tests.writing.examples.conftest import documented

EXAMPLES = {"plural-noun-lex": "<ex> dogs bark\n<nex> fish bark"}
PAGE = "/toy/types/plural-noun-lex"
CHECK = "/toy/check-example/types/plural-noun-lex"


def badges(html):
    return re.findall(r'data-outcome="\w+"[^>]*>([^<]*)<', html)


@pytest.fixture
def started(monkeypatch, settings):
    """The commands that pages start in the background."""
    commands, settings.CHECK_EXAMPLES = [], True
    monkeypatch.setattr(
        checking, "run_in_background", lambda command, **_: commands.append(command)
    )
    return commands


def test_a_page_says_not_checked_until_it_has_the_outcomes(with_examples, client, started):
    with_examples(EXAMPLES)
    assert badges(client.get(PAGE).text) == ["not checked"] * 2
    assert set(started) == {("examples", "--jobs=1", "toy@1")}
    run("examples", "toy")
    started.clear()
    html = section(client.get(PAGE), "discussion")
    assert badges(html) == badges(client.get("/toy/lookup?word=dogs").text) == ["passes", "fails"]
    assert "<mark>dogs</mark> bark" in html
    assert "/toy/parse?text=fish+bark&amp;using=plural-noun-lex" in html
    (failing,) = api(client, "example-outcomes?outcome=fail")["items"]
    assert (failing["text"], failing["words"]) == ("fish bark", ["fish"])
    assert not started


def test_a_failure_is_not_folded_away(with_examples, client):
    with_examples({"verb-lex": "".join(f"<ex> {'fish ' * n}bark\n" for n in (1, 2, 3, 4, 0))})
    assert "<details open>" not in section(client.get("/toy/types/verb-lex"), "discussion")
    run("examples", "toy")
    assert "<details open>" in section(client.get("/toy/types/verb-lex"), "discussion")


def test_only_the_check_of_a_saved_example_is_kept(with_examples, client, parsed):
    with_examples(EXAMPLES)
    assert badges(client.get(CHECK, {"text": "dogs bark"}).text) == ["passes"]
    typed = client.get(CHECK, {"text": "<b>", "judgement": "bad"}).text
    assert "<b>" not in typed
    assert client.get(CHECK).status_code == 400
    assert badges(client.get(PAGE).text) == ["passes", "not checked"]


def test_a_preview_checks_the_examples_without_javascript(with_examples, client_as):
    with_examples(EXAMPLES)
    form = edit_form(client_as("editor"), "plural-noun-lex")
    preview = form.send(example=["dogs barks", "owls bark", "", ""], preview="")
    assert badges(preview.text) == ["fails", "undecided"]


def test_a_snapshot_of_the_first_release_asks_to_be_imported_again(with_examples, client, started):
    snapshot = with_examples(EXAMPLES).snapshot
    del snapshot.parameters["running"]
    Snapshot.objects.filter(pk=snapshot.pk).update(parameters=snapshot.parameters)
    assert "Import the grammar again" in section(client.get(PAGE), "discussion")
    assert "Import the grammar again" in run("examples", "toy", status=1).output
    assert not started


def test_a_copy_that_may_not_parse_has_the_known_outcomes(home, write_grammar, tmp_path):
    examples = documented(EXAMPLES | {"verb-lex": "<ex> dogs bark"})
    home.run("import", agreeing(write_grammar, examples), "--name", "toy")
    home.run("examples", "toy", "--name", "plural-noun-lex")
    home.run("export", "toy", "--format", "site", "--out", tmp_path / "copy")
    known, other = (
        next(tmp_path.glob(f"copy/types/{n}*")).read_text() for n in ("plural-n", "verb-l")
    )
    assert (badges(known), badges(other)) == (["passes", "fails"], ["not checked"])
    assert "data-check" not in other


def test_a_wrong_example_that_the_grammar_accepts_is_flagged_as_it_is_typed(
    home, page, write_grammar
):
    home.env["LEXTYPEDB_CHECK_EXAMPLES"] = "1"
    with home.serve(agreeing(write_grammar, documented(EXAMPLES)), "--name", "toy") as url:
        log_in(page, Site(url, home)).goto(f"{url}/toy/edit/types/verb-lex")
        page.get_by_role("button", name="Add an example").click()
        row = page.locator(".example-row").last
        row.get_by_label("Judgement").select_option("bad")
        row.get_by_label("Sentence").fill("fish bark")
        expect(row).to_contain_text("The grammar accepts this wrong example.", timeout=120_000)
        row.get_by_label("Judgement").select_option("good")
        expect(row.get_by_role("link")).to_have_text("passes")
        row.get_by_label("Judgement").select_option("bad")
        page.get_by_role("button", name="Save").click()

        saved = page.locator("#discussion li", has_text="fish bark")
        expect(saved.locator("mark")).to_have_text("bark")
        saved.get_by_role("link", name="fails").click()
        expect(page.locator("main svg").first).to_be_attached()

        health = f"{url}/api/v1/grammars/toy/health/failing-wrong-example"
        wait_for(lambda: page.request.get(health).json()["checks"][0]["checked"], "the rest")
