import re
from html import unescape

import pytest

from lextypedb.reference.parse.ranking import index
from lextypedb.reference.parse.ranking.counts import quick_model_without
from lextypedb.reference.parse.ranking.index import TRAINED
from lextypedb.reference.parse.ranking.sentences import LIMITS
from lextypedb.reference.parse.service import SnapshotParser
from tests.support.agreeing import agreeing
from tests.support.commands import run, run_json
from tests.support.grammars import import_folder
from tests.support.profiles import add_profiles

NOUNS = [f"n{number}" for number in range(12)]
LEXICON = "".join(f'{noun} := noun-lex & [ STEM < "{noun}" > ].\n' for noun in NOUNS)
LEXICON += "".join(f'cod_{sense} := noun-lex & [ STEM < "cod" > ].\n' for sense in "ab")


def left(*words):
    return "(subject (compound (compound {} {}) {}) bark:bark)".format(*leaves(words))


def right(*words):
    return "(subject (compound {} (compound {} {})) bark:bark)".format(*leaves(words))


def leaves(words):
    return [f"{word}:{word.partition('_')[0]}" for word in words]


def compound(*words):
    return "(subject (compound {} {}) bark:bark)".format(*leaves(words))


def compounds(nouns, first="fish_pl"):
    return [compound(first, noun) for noun in nouns]


MISLEADING = compounds(NOUNS[1:10], "cod_a") + compounds(["n0"], "cod_b") * 40
"""One sentence, much repeated, outweighs all the others in the counts."""


@pytest.fixture
def taught(db, write_grammar):
    def load(**profiles):
        folder = add_profiles(agreeing(write_grammar, lexicon=LEXICON), **profiles)
        return import_folder(folder, "toy").snapshot

    return load


def names(reading):
    return " ".join(tree.node.name for tree in reading.tree.walk())


def best(snapshot, text, scorer=None):
    return names(SnapshotParser(snapshot, LIMITS).parse(text, scorer=scorer).readings.best()[0])


@pytest.mark.parametrize(
    ("sketch", "first"),
    [(left, "subject compound compound n4 n5 n6"), (right, "subject compound n4 compound n5 n6")],
)
def test_the_shape_of_the_gold_trees_comes_first_straight_after_an_import(taught, sketch, first):
    assert best(taught(a=[sketch("n1", "n2", "n3")]), "n4 n5 n6 bark") == f"{first} bark"


def test_a_model_can_be_made_without_some_sentences(taught):
    snapshot = taught(
        a=["(subject fish_pl:fish bark:bark)"] * 5,
        b=["(subject fish_pl:fish bark:bark)", "(subject fish_n:fish barks:barks)"],
    )
    assert best(snapshot, "fish bark") == "subject fish_pl bark"
    blind = quick_model_without(snapshot, ["fish bark"])
    assert (blind.sentences, best(snapshot, "fish bark", blind)) == (1, "subject fish_n bark")
    assert quick_model_without(snapshot, ["fish bark", "fish barks"]) is None


def test_the_quick_model_tells_entries_apart_by_the_word_before_them(taught):
    snapshot = taught(a=[compound("n1", "cod_a"), compound("n2", "cod_b")] * 5)
    assert best(snapshot, "n1 cod bark") == "subject compound n1 cod_a bark"
    assert best(snapshot, "n2 cod bark") == "subject compound n2 cod_b bark"


def test_the_quick_model_tells_entries_apart_by_what_they_combine_with(taught):
    snapshot = taught(a=[compound("cod_a", "n1"), compound("cod_b", "dogs")] * 5)
    assert best(snapshot, "cod n2 bark") == "subject compound cod_a n2 bark"
    assert best(snapshot, "cod dogs bark") == "subject compound cod_b dogs bark"


@pytest.mark.parametrize("trained", [False, True])
def test_pages_of_readings_join_up_in_order_of_score(taught, client, trained):
    snapshot = taught(a=[*compounds(NOUNS[1:6]), left("fish_n", "fish_pl", "dogs")])
    if trained:
        TRAINED.ensure(snapshot)

    def results(**paging):
        query = {"text": "fish fish fish fish bark", **paging}
        return client.get("/api/v1/grammars/toy/parse", query).json()["results"]

    whole = results(limit=100)
    assert len({each["derivation"] for each in whole}) == len(whole) == 80
    assert [each for start in range(0, 15, 3) for each in results(offset=start, limit=3)] == whole[
        :15
    ]
    scores = [round(each["score"], 6) for each in whole]
    assert scores == sorted(scores, reverse=True)


def test_training_learns_what_counts_cannot_show(taught):
    snapshot = taught(a=MISLEADING)
    assert best(snapshot, "cod n11 bark") == "subject compound cod_b n11 bark"
    TRAINED.ensure(snapshot)
    assert best(snapshot, "cod n11 bark") == "subject compound cod_a n11 bark"


def test_training_stops_when_its_time_is_spent(taught, monkeypatch):
    snapshot = taught(a=MISLEADING)
    monkeypatch.setattr(index, "TRAINING_SECONDS", 1e-9)
    TRAINED.ensure(snapshot)
    assert SnapshotParser(snapshot, LIMITS).model.sentences == 1


def test_the_quick_model_stands_in_for_a_damaged_or_an_empty_one(taught):
    snapshot = taught(a=["(subject dogs:dogs bark:bark)"])
    (TRAINED.ensure(snapshot) / "weights.npz").write_bytes(b"PK")
    assert SnapshotParser(snapshot, LIMITS).model.kind == "quick"
    assert index.needs_training(snapshot)
    TRAINED.ensure(snapshot)
    assert SnapshotParser(snapshot, LIMITS).model.kind == "quick"


def test_the_page_says_what_ranked_and_keeps_its_order_when_training_ends(
    taught, client, monkeypatch
):
    def page():
        return client.get("/toy/parse", {"text": "cod n11 bark"}).text

    taught()
    assert "They are not ranked" in page()
    snapshot = taught(a=MISLEADING)
    monkeypatch.setattr("lextypedb.reference.parse.views.train_in_background", lambda _: True)
    before = page()
    assert "by the quick model" in before and "being trained" in before
    TRAINED.ensure(snapshot)
    assert "by the trained model" in page()
    following = unescape(re.search(r'rel="next nofollow" href="([^"]*)"', before)[1])
    assert "by the quick model" in client.get(following).text


def test_the_index_command_trains_only_when_asked(home, write_grammar):
    folder = add_profiles(agreeing(write_grammar, lexicon=LEXICON), a=compounds(NOUNS[1:4]))
    home.run("import", folder, "--name", "toy")
    home.run("index", "--jobs=1")
    assert home.run("index", "--train").stdout == "Built 1 indexes.\n"


def test_evaluate_scores_each_model_on_the_held_out_profile(taught):
    taught(a=MISLEADING, b=[*compounds(NOUNS[10:], "cod_a"), "(subject dogs:dogs bark:bark)"])
    score = run_json("evaluate", "toy", "--test", "b")["select"]
    assert (score["tried"], score["sentences"], score["training_sentences"]) == (3, 2, 10)
    assert {name: each["top1"] for name, each in score["models"].items()} == pytest.approx(
        {"random": 0.5, "quick": 0, "syntax": 1, "syntax_semantics": 1}
    )
    assert (score["top1"], score["baseline"]) == (1, 0.5)
    assert "50.0% at random" in run("evaluate", "toy", "--test", "b").stdout
