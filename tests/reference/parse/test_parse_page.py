import re
from html import unescape

import pytest
from django.utils.html import strip_tags

from lextypedb.developing.entry_editing.proposals import Proposal
from lextypedb.developing.entry_editing.review import review, save_reviewed
from lextypedb.reference.parse.service import jobs
from lextypedb.reference.parse.service.rate import Rate
from tests.support.agreeing import agreeing


@pytest.fixture
def grammar(toy):
    return agreeing(toy)


def page(client, text, grammar="toy", **query):
    return client.get(f"/{grammar}/parse", {"text": text, **query})


def said(response):
    return " ".join(unescape(strip_tags(response.text)).split())


def follow(client, response, label):
    tag = re.search(rf'<a [^>]*aria-label="{label}"', response.text)[0]
    return client.get(unescape(re.search('href="([^"]*)"', tag)[1]))


def test_the_json_pages_the_results(client, grammar):
    def results(**paging):
        found = client.get("/api/v1/grammars/toy/parse", {"text": "fish fish bark", **paging})
        assert (found.json()["status"], found.json()["readings"]) == ("parsed", 4)
        return found.json()["results"]

    assert results(limit=2, offset=1) == results()[1:3]
    assert results(limit=0) == results(offset=9) == []


def test_choices_narrow_the_readings_to_one(client, grammar):
    first = page(client, "dogs dogs fish bark")
    assert "4 readings" in said(first)
    second = follow(client, first, "Choose plural-noun-lex for fish")
    assert "Readings left: 2 of 4" in said(second)
    third = follow(client, second, "Reject compound for dogs dogs")
    assert "Readings left: 1 of 4" in said(third)
    assert "Where they differ" not in said(third)
    udf = client.get(f"/toy/parse?{third.request['QUERY_STRING']}&format=txt").text
    assert re.findall(r"\(\d+ (\S+)", udf) == [
        *("subject", "compound", "dogs", "compound", "dogs", "fish_pl", "bark")
    ]


def test_choices_that_exclude_each_other_can_be_undone(client, grammar):
    found = said(page(client, "fish bark", yes=["0-1-noun-lex", "0-1-plural-noun-lex"]))
    assert "No reading agrees" in found
    assert "Undo all" in found


def test_using_a_type_keeps_its_readings_and_marks_its_word(client, grammar):
    found = page(client, "fish bark", using="plural-noun-lex")
    assert "Readings left: 1 of 2" in said(found)
    assert "<mark>fish</mark>" in found.text


def test_a_node_opens_its_structure(client, grammar):
    assert "node=2" in page(client, "dogs bark").text
    assert "NUMBER plural" in said(page(client, "dogs bark", node=2))
    assert page(client, "dogs bark", node=4).status_code == 404


def test_an_unknown_word_comes_with_suggested_types(client, grammar):
    found = page(client, "cats bark")
    assert "<mark>cats</mark> bark" in found.text
    assert "The lexicon lacks 1 word cats bark cats Suggested types" in said(found)


def test_a_generic_entry_is_not_passed_off_as_the_word(client, sample):
    found = said(page(client, "先生がぴゃを読んだ。", "sample"))
    assert "generic entries stand in: ぴゃ" in found


def test_a_clash_is_traced_through_the_rule_to_both_lines(client, grammar):
    found = said(page(client, "fish dogs barks", left="0-2-0", right="2-3-0", rule="subject"))
    assert "subject takes “fish dogs”, but then not “barks”" in found
    assert "plural and singular do not unify SYNSEM.LOCAL.CAT.HEAD.NUMBER" in found
    assert "From plural-noun-lex, through dogs types.tdl:10" in found
    assert "From singular-verb-lex, through barks types.tdl:13" in found


def test_a_clash_with_a_common_subtype_is_traced_to_that_type(client, toy):
    types = "mass := agreeing.\nmass-nominal := mass & nominal &\n  [ NUMBER singular ].\n"
    lexicon = 'oats := word & [ STEM < "oats" >, SYNSEM.LOCAL.CAT.HEAD mass & [ NUMBER plural ] ].'
    agreeing(toy, types, lexicon)
    found = said(page(client, "oats bark", left="0-1-0", right="1-2-0", rule="subject"))
    assert "Two values unify to mass-nominal, which needs singular" in found
    assert "From mass-nominal types.tdl:17" in found
    assert "From oats lexicon.tdl:6" in found


def test_every_rule_is_tried_and_the_nearest_is_first(client, grammar):
    found = said(page(client, "dogs barks", left="0-1-0", right="1-2-0"))
    assert re.search(
        "subject barks plural and singular .* compound barks nominal and verbal", found
    )


def test_the_clashes_can_be_downloaded(client, grammar):
    table = page(client, "dogs barks", left="0-1-0", right="1-2-0", format="csv").getvalue()
    assert b"subject,2,SYNSEM.LOCAL.CAT.HEAD.NUMBER,plural,singular" in table


def test_a_spanning_phrase_is_held_against_the_root(client, grammar):
    found = said(page(client, "dogs dogs"))
    assert "meets no root condition" in found
    assert "root needs clause SYNSEM.LOCAL.CAT.HEAD From root roots.tdl:2" in found


def test_pending_entries_can_be_switched_in(client, grammar):
    for proposal in Proposal("add", "cats", "noun-lex", "cats"), Proposal("remove", "dogs"):
        save_reviewed(grammar, review(grammar, proposal), author="ann", base_revision=0)

    def statuses(**query):
        address = "/api/v1/grammars/toy/parse"
        texts = "cats bark", "dogs bark"
        return [client.get(address, {"text": text, **query}).json()["status"] for text in texts]

    assert statuses() == ["lexical_gap", "parsed"]
    assert statuses(pending=1) == ["parsed", "lexical_gap"]
    assert "Reading 1 of 1" in said(page(client, "cats bark", pending=1))


def test_only_anonymous_visitors_share_a_rate(client, client_as, grammar, monkeypatch):
    monkeypatch.setattr(jobs, "_anonymous", Rate(1, 3600))
    assert page(client, "dogs bark").status_code == 200
    refused = page(client, "dogs bark")
    assert (refused.status_code, refused["Retry-After"]) == (503, "2")
    assert 'value="dogs bark"' in refused.text
    assert page(client_as("reader"), "dogs bark").status_code == 200


@pytest.mark.parametrize(
    "query",
    [
        {"text": "<b>" * 900},
        {"text": "dogs bark", "offset": "999999999", "yes": "9-1-<b>", "using": "<b>"},
        {"text": "dogs barks", "phrase": "7-2-99"},
        {"text": "dogs barks", "left": "0-1-0", "right": "0-1-0", "rule": "<b>"},
        {"text": "dogs barks", "format": "svg", "view": "mrs"},
    ],
)
def test_odd_questions_get_plain_answers(client, grammar, query):
    found = client.get("/toy/parse", query)
    assert found.status_code in (200, 400, 404)
    assert "<b>" not in found.text
