"""Each link is confirmed, strong or weak, wherever it is shown."""

from importlib.util import find_spec

import pytest

from crosslinks.models import Dictionary
from crosslinks.store import DictionaryRequest, add_dictionary
from lextypedb.dictionaries.evidence_index import LINKS
from tests.support.needs import need

MANY = " ".join(f"語{number}" for number in range(400))


@pytest.fixture
def doubtful(hub, add_table):
    """A third dictionary, in which が is in two large classes."""
    add_table("vague", {"A": f"が {MANY}", "B": f"が 犬 猫 山 川 {MANY} 他"})


def judge(client_as, decision, type, dictionary, pos):
    verdict = {"type": type, "dictionary": dictionary, "pos": pos, "decision": decision}
    client_as("editor").post("/toy/mappings/verdict", verdict)


def test_a_weak_link_is_listed_and_not_proposed(doubtful, ask, client):
    links = [k for k in ask("types/ga-lex")["links"] if k["dictionary"] == "vague"]
    assert [(k["pos"], k["proposed"], k["sureness"]) for k in links] == [("A", False, "weak")]
    assert (
        "the evidence is weak"
        in client.get(
            "/toy/mappings/link", {"type": "ga-lex", "dictionary": "vague", "pos": "A"}
        ).text
    )


def test_sureness_follows_a_link_into_lookup_translation_and_downloads(
    doubtful, ask, client, client_as
):
    def sureness():
        [use] = ask("cross-lookup", word="が")["items"][0]["types"]
        [there] = ask("translate", dictionary="fine", pos="助詞")["translations"]
        table = client.get("/toy/mappings", {"type": "ga-lex", "format": "csv"}).getvalue().decode()
        assert f",{use['sureness']['vague']},doubtful," in table
        return use["agrees"], use["sureness"]["vague"], there["sureness"]

    assert sureness() == (["fine"], "weak", "weak")
    assert "agrees weakly: vague" in client.get("/toy/cross-lookup", {"word": "が"}).text
    judge(client_as, "confirmed", "ga-lex", "vague", "A")
    assert sureness() == (["fine", "vague"], "confirmed", "strong")
    judge(client_as, "confirmed", "ga-lex", "fine", "助詞")
    assert sureness()[2] == "confirmed"


def test_the_queue_opens_with_a_doubtful_link_and_its_runner_up(doubtful, ask, client, client_as):
    first = ask("mappings/review")["items"][0]
    assert (first["type"], first["dictionary"]) == ("ga-lex", "vague")
    page = client.get("/toy/mappings/review").text
    assert "Runner-up:" in page and "助詞</span>: " in page and ">particle<" in page
    judge(client_as, "confirmed", "ga-lex", "vague", "B")
    assert ("ga-lex", "vague") not in [
        (k["type"], k["dictionary"]) for k in ask("mappings/review")["items"]
    ]


def test_a_word_in_another_citation_form_counts_for_the_proposal_but_not_for_dice(
    japanese, add_table, ask
):
    japanese({"verbal-noun-lex": "静か 元気 便利"})
    add_table("cited", {"形容詞": "静かだ 元気だ 便利だ", "名詞": f"元気 {MANY}"})
    [link] = [k for k in ask("types/verbal-noun-lex")["links"] if k["proposed"]]
    assert (link["pos"], link["dice"], link["shared"], link["cited"]) == ("形容詞", 0, 0, 3)
    assert [found["word"] for found in ask("lookup", word="静か")["dictionaries"]] == ["静かだ"]
    assert ask("disagreements")["count"] == 0
    cited = ask(
        "mappings/link", type="verbal-noun-lex", dictionary="cited", pos="形容詞", side="cited"
    )
    assert sorted(cited["items"]) == ["便利", "元気", "静か"]


def test_an_inflection_class_leads_to_the_conjugation_of_another_dictionary(
    japanese, add_table, ask, tmp_path
):
    japanese({"verb-lex": "書く 歩く 読む 飲む 走る"})
    add_table("tags", {"vt": "書く 歩く 読む 飲む 走る", "v5k": "書く 歩く"})
    rows = [("書く", "カ"), ("歩く", "カ"), ("読む", "マ"), ("飲む", "マ")]
    path = tmp_path / "verbs.csv"
    path.write_text(
        "".join(f"{w},1,1,1,動詞,自立,*,*,五段・{r}行,基本形,{w},*,*\n" for w, r in rows)
    )
    add_dictionary(DictionaryRequest("verbs", path))
    # A new reading of the dictionary is on its way in, and is not yet published.
    path.write_text(path.read_text().replace("カ行", "サ行"))
    add_dictionary(DictionaryRequest("draft", path))
    Dictionary.objects.filter(name="draft").update(name="verbs", is_published=False)
    [found] = ask("translate", dictionary="tags", pos="v5k")["translations"]
    assert (found["pos"], found["inflection"], found["types"]) == (
        "動詞-自立",
        "五段・カ行",
        ["verb-lex"],
    )


def test_a_lone_contradiction_comes_before_a_second_use_of_a_word(japanese, add_table, ask):
    japanese({"noun-lex": "犬 猫 山 川 走る 眠る"})
    add_table("fine", {"n": "犬 猫 山 川", "v": "走る 読む 食べる 眠る"})
    found = [(each["word"], each["other_use"]) for each in ask("disagreements")["items"]]
    assert found == [("眠る", False), ("走る", True)]


def test_the_gold_sentences_are_tagged_and_shown_beside_dice(sample, client, tmp_path):
    need(find_spec("fugashi") and find_spec("ipadic"), "the japanese extra")
    path = tmp_path / "few.csv"
    classes = [("が", "助詞,格助詞,一般"), ("が", "接続詞,*,*"), ("勉強", "名詞,サ変接続,*")]
    path.write_text("".join(f"{w},1,1,1,{pos},*,*,*,{w},*,*\n" for w, pos in classes))
    add_dictionary(DictionaryRequest("few", path))
    assert not LINKS.is_ready(sample.snapshot)
    LINKS.ensure(sample.snapshot)
    assert LINKS.is_ready(sample.snapshot)
    api = f"/api/v1/grammars/{sample.name}"
    name = client.get(f"{api}/lookup", {"word": "が"}).json()["types"][0]["name"]
    [link] = [k for k in client.get(f"{api}/types/{name}").json()["links"] if k["proposed"]]
    assert (link["pos"], link["ground"]) == ("助詞-格助詞-一般", "text")
    assert link["tokens"] > 0.8 * link["type_tokens"] > 0
    page = client.get(f"/{sample.name}/types/{name}").text
    assert "Running text, as few tags it" in page and "<mark>が</mark>" in page
