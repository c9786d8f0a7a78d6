"""The real dictionaries beside the real grammars. The lexicons of jacy and erg are stand-ins."""

import json
from pathlib import Path

import pytest

from benchmarks.links import jacy_labels, score_links
from crosslinks.queries.dictionaries import find_dictionary, find_pos
from crosslinks.queries.disagreements import disagreements
from crosslinks.queries.links import links_of_type, select_links
from crosslinks.queries.translation import translate_pos
from crosslinks.readers.formats import read_dictionary
from crosslinks.readers.installed import find_installed
from crosslinks.readers.records import DictionaryError
from crosslinks.store import DictionaryRequest, add_dictionary, remove_dictionary
from crosslinks.suggestions.evaluation import evaluate_suggestions
from tests.support.needs import need

DEBIAN = Path("/usr/share/mecab/dic")


def installed(name):
    try:
        return find_installed(name)
    except DictionaryError:
        return need(None, f"the {name} dictionary")


@pytest.fixture(scope="module")
def japanese(jacy, jacy_2005, django_db_blocker):
    """Debian's sources of IPAdic and Juman, there for the whole module."""
    names = ["ipadic", "juman"]
    need(all((DEBIAN / name).is_dir() for name in names), "mecab-ipadic and mecab-jumandic-utf8")
    with django_db_blocker.unblock():
        for name in names:
            add_dictionary(DictionaryRequest(name, DEBIAN / name))
    yield {"jacy": jacy.snapshot, "jacy-2005": jacy_2005.snapshot}
    with django_db_blocker.unblock():
        for name in names:
            remove_dictionary(name)


@pytest.fixture
def expected(corpora):
    facts = json.loads((corpora / "expected" / "facts.json").read_text())
    return {name: facts[name]["best_link"] for name in ("jacy", "jacy-2005")}


def of_dictionary(snapshot, name, dictionary):
    return [link for link in links_of_type(snapshot, name, {}) if link.dictionary == dictionary]


def best(snapshot, name, dictionary):
    link = of_dictionary(snapshot, name, dictionary)[0]
    return {"pos": link.pos, "dice": round(link.dice, 4), "shared": link.shared}


def proposed(snapshot, name, dictionary):
    return [link.pos for link in of_dictionary(snapshot, name, dictionary) if link.proposed]


def links_by_type(snapshot, dictionary):
    links = select_links(snapshot, {}, dictionaries=[find_dictionary(dictionary)], level="mapped")
    return {link.type: link.pos for link in links}


def test_the_best_links_are_the_expected_ones(japanese, expected, db):
    assert expected == {
        grammar: {
            name: {d: best(japanese[grammar], name, d) for d in links}
            for name, links in types.items()
        }
        for grammar, types in expected.items()
    }


def test_the_links_of_the_papers_figure_2_are_proposed(japanese, db):
    assert proposed(japanese["jacy-2005"], "ga-wo-ni-p-lex", "ipadic") == ["助詞-格助詞-一般"]
    assert proposed(japanese["jacy-2005"], "ga-wo-ni-p-lex", "juman") == ["助詞-格助詞"]


def test_the_compiled_ipadic_gives_the_same_best_links(japanese, expected, db):
    add_dictionary(DictionaryRequest("compiled", installed("ipadic")))
    for grammar, types in expected.items():
        for name, links in types.items():
            assert best(japanese[grammar], name, "compiled") == links["ipadic"]


def test_suggestions_for_hidden_words_reach_85_and_96_percent(japanese, db):
    found = evaluate_suggestions(japanese["jacy"])
    assert found.top1 >= 0.85
    assert found.top3 >= 0.96


def test_verbal_nouns_translate_from_ipadic_to_juman_and_edict(japanese, db):
    add_dictionary(DictionaryRequest("edict", installed("edict")))
    pos = find_pos(find_dictionary("ipadic"), "名詞-サ変接続")
    worst_first = reversed(translate_pos(japanese["jacy"], pos, {}))
    assert {t.dictionary: t.pos for t in worst_first} == {"juman": "名詞-サ変名詞", "edict": "vs"}
    godan = translate_pos(japanese["jacy"], find_pos(find_dictionary("edict"), "v5k"), {})
    assert ("juman", "動詞", "子音動詞カ行") in [(t.dictionary, t.pos, t.inflection) for t in godan]


def test_count_nouns_are_proposed_as_nouns_though_verbs_are_closer(erg, db):
    add_dictionary(DictionaryRequest("wordnet", installed("wordnet")))
    assert best(erg.snapshot, "n_-_c_le", "wordnet")["pos"] == "verb"
    assert proposed(erg.snapshot, "n_-_c_le", "wordnet") == ["noun"]
    assert proposed(erg.snapshot, "v_np_le", "wordnet") == ["verb"]
    assert proposed(erg.snapshot, "p_np_i-reg_le", "wordnet") == []
    doubted = {each.word for each in disagreements(erg.snapshot, {})[:100]}
    assert doubted.isdisjoint(["a", "an", "at", "may"])


@pytest.mark.parametrize(
    ("name", "pos", "reading"),
    [
        ("juman", "名詞-サ変名詞", "べんきょう"),
        ("unidic", "名詞-普通名詞-サ変可能", "ベンキョウ"),
        ("naist-jdic", "名詞-サ変接続", "ベンキョウ"),
        ("jmdict", "vs", "べんきょう"),
    ],
)
def test_the_other_packages_are_read(name, pos, reading):
    content = read_dictionary(installed(name))
    assert (pos, reading) in {(e.pos, e.reading) for e in content.lexemes if e.word == "勉強"}
    assert sum(problem.severity == "error" for problem in content.problems) <= 6


def test_running_text_settles_the_links_that_spelling_gets_wrong(japanese, db):
    jacy = japanese["jacy"]
    assert proposed(jacy, "case-p-lex-np-ni", "ipadic") == ["助詞-格助詞-一般"]
    assert proposed(jacy, "v-past-tense-end-minusahon-tmorph-lex", "juman") == []
    assert proposed(jacy, "na-adj-lex", "juman") == ["形容詞"]


def test_proposals_agree_with_the_model_labelled_links(japanese, db):
    for dictionary in ("ipadic", "juman"):
        score = score_links(
            links_by_type(japanese["jacy"], dictionary), jacy_labels(dictionary)[:60]
        )
        assert score.right >= 0.95 * score.proposed >= 45
