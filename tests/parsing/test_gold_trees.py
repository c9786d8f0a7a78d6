"""A sample of benchmarks/gold_trees.py, and sentences as people type them."""

import pytest

from benchmarks.gold_trees import Part, load_parser, try_trees
from benchmarks.tokens import agreements
from tests.support.grammars import SAMPLE


@pytest.fixture(scope="module", autouse=True)
def forget_the_grammars():
    yield
    load_parser.cache_clear()


@pytest.mark.parametrize(
    ("part", "every", "least"),
    [
        (Part("porgram", "work/*"), 12, 10),
        (Part("erg", "gold/mrs"), 12, 7),
        (Part("jacy", "gold/mrs", 12), 4, 10),
        (Part("jacy", "gold/mrs", 12, unspaced=True), 4, 10),
    ],
    ids=["porgram", "erg", "jacy", "jacy without spaces"],
)
def test_sound_gold_trees_are_readings_of_their_text(corpora, part, every, least):
    outcomes = [each for each in try_trees(corpora, part, every) if each[1] != "flawed"]
    assert [each for each in outcomes if each[1]] == []
    assert len(outcomes) >= least


def test_each_tree_of_the_sample_is_a_reading_of_its_unspaced_text_without_mecab(monkeypatch):
    monkeypatch.setattr("lextypes.mecab._tagger", lambda: None)
    causes = [cause for _, cause in try_trees(SAMPLE.parent, Part("sample", "gold/main"))]
    assert causes == [""] * 110


def test_the_erg_maps_unknown_words_and_numbers_to_generic_entries(corpora):
    parse = load_parser(corpora / "erg", "").parse("Zorblat didn't see 12 frobnicators.")
    mrss = [reading.mrs for reading in parse.readings.best(20)]
    wanted = ('CARG: "Zorblat"', 'CARG: "12"', "_frobnicators/NNS_u_unknown<22:34>")
    assert any(all(part in mrs for part in wanted) for mrs in mrss)


def test_a_predicate_that_is_an_undeclared_bound_goes_by_its_words_type(corpora):
    parse = load_parser(corpora / "erg", "").parse("She gave up on the plan.")
    mrss = " ".join(reading.mrs for reading in parse.readings.best(20))
    assert "[ _on_p<" in mrss and "&" not in mrss


@pytest.mark.parametrize(
    "words", ["子供 に 野菜 を 食べ させ た", "友達 に 会っ た", "雨 が 降っ た", "予定 です"]
)
def test_the_first_reading_of_unspaced_text_has_the_likeliest_cut(corpora, words):
    parse = load_parser(corpora / "jacy", "").parse(words.replace(" ", "") + "。")
    leaves = [tree.node for tree in parse.readings.at(0).tree.walk() if not tree.daughters]
    assert " ".join(token.form for leaf in leaves for token in leaf.item.tokens) == words


def test_the_ergs_tokens_are_mapped_as_ace_maps_them(corpora):
    parser = load_parser(corpora / "erg", "")
    outcomes = list(agreements(parser.grammar, parser.lexer, corpora / "erg/tsdb/gold/hike", 12))
    assert [all(outcome.values()) for outcome in outcomes] == [True] * 12
