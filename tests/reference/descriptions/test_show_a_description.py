import json
import re

import pytest

from lextypedb.reference.descriptions.deriving import derive
from lextypedb.reference.descriptions.index import DESCRIPTIONS, described_names, stored
from lextypedb.reference.descriptions.queries import description_of
from lextypedb.runtime.scope import find_scope
from lextypedb.site.publishing.docs_json import docs_text
from lextypes.translating import translated
from tests.support.described import write_described
from tests.support.grammars import import_folder

API = "/api/v1/grammars/small"


@pytest.fixture
def small(db, tmp_path):
    import_folder(write_described(tmp_path / "small"), "small")
    return find_scope("small")


def test_the_json_has_description_and_frame_straight_after_an_import(small, client):
    assert not DESCRIPTIONS.is_ready(small.snapshot)
    found = client.get(f"{API}/types/t-give").json()
    assert found["frame"]["category"] == "V"
    assert found["frame"]["complements"] == [
        {"category": "NP", "optional": False, "details": []},
        {"category": "PP", "optional": True, "details": ["to"]},
    ]
    assert "a prepositional phrase with “to”" in found["description"]
    assert found["definition"] == "Hands something over."
    abstract = client.get(f"{API}/types/verbal").json()
    assert (abstract["description"], abstract["frame"]) == ("", None)
    rule = client.get(f"{API}/rules/head-comp").json()
    assert rule["production"]["head"] == 0
    assert "Over `t-eat` it is `VP → V[head] NP`." in rule["description"]


def test_the_treebank_gives_neighbours_and_how_often_an_optional_argument_is_there(small):
    text = description_of(small.snapshot, "t-eat").text
    assert "Its complement is attached in 75% of 8 uses with this frame." in text
    assert "The word before it is most often `t-noun` (100%)." in text
    assert "%" not in description_of(small.snapshot, "t-eat", brief=True).text


def test_it_is_in_the_readers_language(small, client):
    assert "verb phrase" in client.get(f"{API}/types/t-place").json()["description"]
    found = client.get(f"{API}/types/t-place", headers={"Accept-Language": "ja"}).json()
    assert "動詞句" in found["description"]
    assert not re.search("[a-z]{3}", re.sub("`[^`]*`", "", found["description"]))


def test_it_stands_below_a_written_definition_and_links_each_clause_to_its_row(small, client):
    html = client.get("/small/types/t-give").text
    assert html.index("Hands something over.") < html.index("⟨NP, (PP[to])⟩")
    assert 'class="badge derived"' in html
    address = "/small/structure/types/t-give?at=SYNSEM.LOCAL.CAT.VAL.COMPS.REST.FIRST"
    assert f'href="{address}#at"' in html
    assert "PP[to]" in re.search('id="at".*?</div>', client.get(address).text)[0]


def test_it_fills_the_gap_wherever_a_definition_would_be(small, client):
    pages = ("lookup?word=to", "preview/types/t-place", "compare?type=t-place&type=t-marker")
    for page in (*pages, "search?q=t-place", "docs.json"):
        assert "can modify a verb phrase" in client.get(f"/small/{page}").text, page
    assert "Derived: P: ⟨NP⟩ MOD ⟨VP⟩" in client.get("/small/lexical-types").text
    readings = client.get(f"{API}/lookup?word=to").json()["types"]
    assert all(each["derived"].startswith("Derived: Precedes") for each in readings)
    exported = {each["name"]: each for each in json.loads(docs_text(small))}
    assert exported["t-place"]["docstring"] == ""


def test_the_index_holds_just_what_is_derived_without_it(small):
    snapshot = small.snapshot
    DESCRIPTIONS.ensure(snapshot)
    for kind, name in described_names(snapshot):
        kept = stored(snapshot, kind, name)
        assert kept == derive(snapshot, kind, name)
        assert all(translated(clause.text) == clause.text for clause in kept.clauses)


def test_a_damaged_index_is_passed_over(small):
    for file in DESCRIPTIONS.ensure(small.snapshot).glob("*.jsonl"):
        file.write_text("type t-noun\t{")
    assert description_of(small.snapshot, "t-noun").line == "NP: ⟨ ⟩"


def test_a_tree_marks_its_heads_and_names_each_local_tree(small, client):
    svg = client.get("/small/sentences/main/1?view=tree&format=svg").text
    assert "<title>VP → V[head] NP</title>" in svg
    assert re.search('class="head" d="([^"]*)"', svg)[1].count("M") == 2


def test_a_structure_shows_a_list_by_its_members_and_leaves_defaults_for_later(small, client):
    first, whole = (client.get(f"/small/structure/types/t-give{q}").text for q in ("", "?open=all"))
    rows = re.findall('<div class="fs-row.*?</div>', first)
    [comps] = [row for row in rows if ">COMPS<" in row and "⟨ NP, PP[to] ⟩" in row]
    # It is shared with ARG-S, which has the shorter path, and yet is spelled out here.
    assert 'id="tag-' in comps
    assert ">FIRST<" not in whole
    assert ">POSTHD<" in whole
    assert ">POSTHD<" not in first


@pytest.mark.parametrize(
    ("query", "names"),
    [
        ("COMPS < synsem, synsem >", ["t-give"]),
        ("COMPS ⟨ np, pp & [ OPT bool ] ⟩", ["t-give"]),
        ("COMPS < [ HEAD h2 ], ... >", ["t-seem", "t-try"]),
        ("HEAD h2, COMPS < [ CASE acc ] >, TENSE past", ["t-ate"]),
        ("COMPS < [], [], [] >", []),
    ],
)
def test_a_constraint_may_spell_out_a_list(small, client, query, names):
    found = client.get(f"{API}/constraints", {"q": query, "lexical": True}).json()
    assert [each["name"] for each in found["items"]] == names


def test_a_malformed_list_is_pointed_at(small, client):
    for query in ("COMPS < np", "COMPS < np pp >", "COMPS < ..., np >", "COMPS " + "< " * 200):
        page = client.get("/small/constraints", {"q": query})
        assert page.status_code == 400
        assert "Write a list as" in page.text or "nested" in page.text


def test_a_summary_has_the_case_that_tells_two_types_of_one_frame_apart(db, tmp_path):
    with (write_described(tmp_path) / "types.tdl").open("a") as file:
        file.write("t-noun :+ [ SYNSEM.LOCAL.CAT.HEAD.CASE acc ].")
    snapshot = import_folder(tmp_path, "small").snapshot
    summary = description_of(snapshot, "t-noun", brief=True).summary
    assert summary == "Its case is acc. Takes no subject, specifier or complement."
