"""The site's answers for the real grammars, against values that a separate program computed."""

import csv
import json

import pytest

from tests.support.needs import CORPUS_NAMES

every_corpus = pytest.mark.parametrize("real_grammar", CORPUS_NAMES, indirect=True)


@pytest.fixture(scope="session")
def facts(corpora):
    return json.loads((corpora / "expected" / "facts.json").read_text(encoding="utf-8"))


@every_corpus
def test_the_counts_and_lookups_are_right(real_grammar, facts, db, client):
    route, right = f"/api/v1/grammars/{real_grammar.name}", facts[real_grammar.name]
    assert client.get(route).json()["counts"] == right["counts"]
    for word, types in right.get("lookup", {}).items():
        found = client.get(f"{route}/lookup", {"word": word}).json()["types"]
        assert sorted(each["name"] for each in found) == types


@every_corpus
def test_every_lexical_type_is_right(real_grammar, corpora, db, client):
    with (corpora / "expected" / f"{real_grammar.name}.tsv").open(encoding="utf-8") as file:
        header, *right = csv.reader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
    found = client.get(f"/api/v1/grammars/{real_grammar.name}/lexical-types?limit=2000").json()
    rows = [[str(each[key]) for key in ("name", *header[1:])] for each in found["items"]]
    assert sorted(rows) == sorted(right)


def test_the_grammar_of_the_paper_gives_its_figure_2(jacy_2005, db, client):
    found = client.get("/api/v1/grammars/jacy-2005/types/ga-wo-ni-p-lex").json()
    assert found["supertypes"] == ["case-p-lex"]
    assert [found[key] for key in ("head", "valency", "content")] == [
        "overt-case-p_head",
        "p_sat",
        "mrs",
    ]
