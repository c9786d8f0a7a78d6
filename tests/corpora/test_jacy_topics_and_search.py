import re
from collections import Counter

import pytest

from lextypes.embeds import EMBED
from tests.support.searching import found, indexed

pytestmark = pytest.mark.django_db
FORMAL = "SYNSEM.LOCAL.CAT.HEAD.FORMAL"


def topic(client, grammar, name):
    return client.get(f"/api/v1/grammars/{grammar}/topics/{name}").json()


def test_jacy_has_these_honorific_types(jacy, client):
    members = topic(client, "jacy", "honorifics")["members"]
    shon, ahon = (Counter(m["values"][f"{FORMAL}.{f}"] for m in members) for f in ("SHON", "AHON"))
    assert (shon["+"], shon["-"], ahon["+"], ahon["-"]) == (21, 27, 36, 39)


def test_jacy_marks_neither_meshiagaru_nor_ossharu(jacy, client):
    verdicts = {c["word"]: c["verdict"] for c in topic(client, "jacy", "honorifics")["checks"]}
    assert verdicts["召し上がる"] == verdicts["おっしゃる"] == "unmarked"
    assert verdicts["いただく"] == "marked"


def test_the_jacy_of_the_paper_has_its_four_uses_of_ni(jacy_2005, client):
    words = topic(client, "jacy-2005", "particles")["words"]
    for name in ("ga-wo-ni-p-lex", "adv-p-lex-1", "adv-p-lex-6", "naadj2adv-end-lex"):
        assert "に" in words[name]


def test_the_erg_has_its_own_starters_and_all_their_queries_find_something(erg, client):
    listed = client.get("/api/v1/grammars/erg/topics").json()["items"]
    assert [each["name"] for each in listed] == ["ing-forms", "that", "verb-particles"]
    for each in listed:
        text = topic(client, "erg", each["name"])["text"]
        for _kind, query in EMBED.findall(text):
            assert client.get("/api/v1/grammars/erg/sentences", {"q": query}).json()["count"], query
        # Code that starts with `_` is a predicate.
        names = {name for name in re.findall("`([^`]+)`", text) if not name.startswith("_")}
        assert names - {*erg.catalogue.parents, *erg.catalogue.instances} == set()


def test_the_starter_glossary_takes_an_erg_name_apart(erg, client):
    terms = client.get("/api/v1/grammars/erg/glossary", {"q": "v_p-np_le"}).json()["items"]
    assert [each["meaning"] for each in terms] == [
        "verb",
        "particle",
        "noun phrase",
        "lexical type",
    ]


def test_the_nominative_is_found_by_its_japanese_name(jacy, client):
    indexed(jacy)
    assert "type:case-p-lex-np-ga" in found(client, "主格", "jacy")[:3]
    assert "case-p-lex-np-ga" in client.get("/jacy/search?q=主格&go=1").text


def test_an_erg_name_with_a_star_is_no_glob(erg, client):
    assert found(client, "v_np*_le", "erg") == ["type:v_np*_le"]


def test_each_type_that_the_particles_topic_counts_is_a_member_in_todays_jacy(client, jacy):
    found = topic(client, "jacy", "particles")
    counted = set(re.findall(r'count \[type="([^"]+)"(?: & word="(.)")?', found["text"]))
    assert len(counted) > 20
    for name, word in counted:
        assert found["words"][name][word] if word else any(found["words"][name].values())
