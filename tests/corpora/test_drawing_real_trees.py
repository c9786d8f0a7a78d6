from itertools import islice
from xml.etree import ElementTree

import pytest

from lextypedb.reference.sentences.analysis import Analysis, find_analysis
from lextypedb.reference.sentences.figures import VIEWS, figure_of
from lextypedb.reference.sentences.links import PageLinks
from treebank.queries.sentences import iter_sentences


@pytest.mark.parametrize(
    ("real_grammar", "step"),
    [("erg", 700), ("jacy", 350), ("indra", 50), ("porgram", 20), ("krg", 1)],
    indirect=["real_grammar"],
)
def test_every_view_of_a_spread_of_gold_trees_is_drawn(real_grammar, step, db):
    with_trees = (each for each in iter_sentences(real_grammar.snapshot) if each.results)
    for sentence in islice(with_trees, 0, None, step):
        analysis = Analysis(real_grammar, sentence)
        for view in VIEWS.values():
            figure = figure_of(analysis, view, PageLinks(real_grammar))
            assert figure.picture, (sentence.profile, sentence.id, view.id, figure.notes)
            assert (
                ElementTree.fromstring(figure.picture.document(sentence.text)).find(".//{*}text")
                is not None
            )


def test_jacys_chart_positions_light_up_the_right_words(jacy, db):
    analysis = find_analysis(jacy, "mrs", 11)
    verb = analysis.semantics.bag().relations[-1]
    assert analysis.sentence.text[verb.span.start : verb.span.end] == "降っ"
