from xml.etree import ElementTree

import pytest
from delphin import derivation
from delphin.codecs import eds, simpledmrs, simplemrs

from tests.support.annotated import item, with_profiles

PAGE = "/sample/sentences/main/30"
API = "/api/v1/grammars/sample/sentences/main"
DOGS_BARK = (1, "dogs bark", "(pair dog_n:dogs bark_v:bark)")


def test_the_page_draws_each_view_with_linked_names(client, sample):
    page = client.get(f"{PAGE}?view=tree").text
    assert page.count('<svg class="drawing"') == 5
    assert "Taro read a book." in page and "Annotator: model" in page
    for address in (
        "rules/head-subj-rule",
        "entries/yomu_v",
        "types/v-trans-lex",
        "instances/utterance-root",
        "predicates/_yomu_v_1",
        "sentences/main/20",
        "sentences/main/40",
    ):
        assert f'href="/sample/{address}"' in page


def test_a_long_sentence_takes_no_more_queries_than_a_short_one(
    client, sample, django_assert_max_num_queries
):
    client.get(PAGE)
    with django_assert_max_num_queries(6):
        assert client.get("/sample/sentences/main/920").status_code == 200


def test_the_json_has_tokens_trees_and_semantics(client, sample):
    found = client.get(f"{API}/20?derive=true").json()
    assert found["text"] == "犬が走る。"
    assert found["tokens"][2] == {
        "form": "走る",
        "start": 2,
        "end": 4,
        "entry": "hashiru_v",
        "type": "v-intrans-lex",
    }
    assert found["tree"] == (
        '("UTT" ("S" ("PP" ("NP" ("N" ("犬"))) ("P" ("が"))) ("V" ("V" ("走る")))))'
    )
    assert len(simpledmrs.decode(found["dmrs"]).nodes) == len(found["mrs_json"]["relations"]) == 3
    assert found["problems"] == {}


def test_another_accepted_tree_can_be_chosen(client, sample):
    types = [client.get(f"{API}/160?result={n}").json()["tokens"][3]["type"] for n in (0, 1)]
    assert types == ["ga-wo-ni-p-lex", "adv-p-lex-1"]
    assert 'href="/sample/sentences/main/160?result=1"' in client.get(PAGE[:-2] + "160").text
    assert client.get(f"{API}/160?result=2").status_code == 404


@pytest.mark.parametrize(
    ("view", "read"),
    [
        ("derivation", derivation.from_string),
        ("mrs", simplemrs.decode),
        ("dmrs", simpledmrs.decode),
        ("eds", eds.decode),
    ],
)
def test_pydelphin_reads_the_native_download(client, sample, view, read):
    assert read(client.get(f"{PAGE}?view={view}&format=txt").text.strip())


@pytest.mark.parametrize("view", ["derivation", "tree", "mrs", "dmrs", "eds"])
def test_each_view_downloads_as_svg_and_latex(client, sample, view):
    response = client.get(f"{PAGE}?view={view}&format=svg")
    assert f"sample-main-30-{view}.svg" in response["Content-Disposition"]
    link = ElementTree.fromstring(response.content).find(".//{*}a")
    assert link.get("href").startswith("http://testserver/sample/")
    document = client.get(f"{PAGE}?view={view}&format=tex").text
    assert "太郎" in document and r"\usepackage{xeCJK}" in document
    assert document.count("{") == document.count("}")


def test_the_tables_download_as_csv(client, sample):
    assert "読ん,5,7,yomu_v,v-trans-lex" in client.get(f"{PAGE}?format=csv&table=words").text
    decisions = client.get("/sample/sentences/main/260?format=csv&table=decisions").text
    assert "1,2,ga-wo-ni-p-lex,に,3,4" in decisions


def test_an_item_without_a_tree_says_so(client, sample):
    page = client.get("/sample/sentences/main/1110").text
    assert "Ungrammatical" in page and "The parser found no analysis" in page
    assert client.get(f"{API}/1110").json()["derivation"] is None
    assert client.get("/sample/sentences/main/1110?view=mrs&format=svg").status_code == 404


@pytest.mark.parametrize(
    ("address", "status"),
    [("main/31", 404), ("none/30", 404), (f"main/{10**30}", 404), ("main/30?view=x", 400)],
)
def test_a_wrong_address_is_refused(client, sample, address, status):
    assert client.get(f"/sample/sentences/{address}").status_code == status


def test_an_unreadable_mrs_costs_only_the_semantic_views(client, toy, tmp_path):
    with_profiles(toy, tmp_path, {"a b/c": [item(*DOGS_BARK, mrs="[ TOP: <oops>")]})
    page = client.get("/toy/sentences/a b/c/1").text
    assert page.count('<svg class="drawing"') == 1
    assert "This cannot be drawn" in page and "[ TOP: &lt;oops&gt;" in page
    found = client.get("/api/v1/grammars/toy/sentences/a b/c/1").json()
    assert (found["mrs"], set(found["problems"])) == ("[ TOP: <oops>", {"mrs", "dmrs", "eds"})


def test_empty_views_say_how_to_fill_them(client, toy, tmp_path):
    with_profiles(toy, tmp_path, {"p": [item(*DOGS_BARK)]})
    page = client.get("/toy/sentences/p/1?view=tree").text
    assert "parse-node-labels" in page and "The profile stores no MRS" in page


def test_names_that_the_grammar_has_lost_are_not_links(client, toy, tmp_path):
    with_profiles(toy, tmp_path, {"p": [item(1, "<i> bark", "(lost gone_n:<i> bark_v:bark)")]})
    page = client.get("/toy/sentences/p/1").text
    assert "Not in the lexicon" in page and "<i>" not in page
    assert "/entries/gone_n" not in page and "/rules/lost" not in page
