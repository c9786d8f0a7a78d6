"""An entry, a rule and a root may share a name."""

import pytest

from tests.support.commands import run_json
from tests.support.grammars import LEXICON, TOP, TYPES, import_folder
from tests.support.profiles import write_tables

RULES = "one := sign & [ SYNSEM #s, ARGS < [ SYNSEM #s ] > ].\n"
FILES = {"top.tdl": TOP + ":begin :instance.\none := word.\n:end :instance.\n"}
ONE = 'one := noun-lex & [ STEM < "one" > ].\n'


@pytest.fixture
def namesakes(db, write_grammar):
    def load(entry=ONE, rules=RULES):
        folder = write_grammar(TYPES, LEXICON + entry, rules, FILES)
        udf = '(one (3 one 0 0 1 (2 one 0 0 1 (1 one 0 0 1 ("one")))))'
        write_tables(folder / "tsdb/gold/p", item="1@one@1\n", result=f"1@0@{udf}@\n")
        return import_folder(folder, "toy")

    return load


def test_each_has_its_own_page_and_counts(namesakes, client):
    counts = namesakes().snapshot.counts
    assert (counts["entries"], counts["rules"], counts["unresolved_tokens"]) == (4, 1, 0)
    assert client.get("/api/v1/grammars/toy/problems").json()["count"] == 0
    kinds = ("entries", "rules", "instances")
    tokens = [client.get(f"/api/v1/grammars/toy/{kind}/one").json()["tokens"] for kind in kinds]
    assert tokens == [1, 2, 1]
    sentence = client.get("/toy/sentences/p/1").text
    assert all(f'href="/toy/{kind}/one"' in sentence for kind in kinds)
    assert 'href="/toy/instances/one"' in client.get("/toy/types/word").text


def test_replay_and_diff_keep_them_apart(namesakes):
    namesakes()
    namesakes(entry="")
    diff = run_json("diff", "toy", "--replay")
    assert (diff["entries"]["removed"], diff["rules"]["removed"]) == (["one"], [])
    (broken,) = diff["replay"]["broken"]
    assert (broken["before"]["status"], broken["after"]["status"]) == ("valid", "unknown_name")


def test_an_addendum_goes_to_its_own_kind_or_else_to_any_of_its_name(namesakes, client):
    namesakes(rules=RULES + 'one :+ [ STEM < "rule" > ].\ndog_n :+ [ ARGS null ].\n')
    texts = [
        client.get(f"/api/v1/grammars/toy/{each}").text
        for each in ("rules/one", "entries/one", "entries/dog_n")
    ]
    assert [":+" in text for text in texts] == [True, False, True]
