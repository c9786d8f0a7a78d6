import csv

import pytest

from lextypedb.annotating.corpus.searching import find
from tests.support.needs import CORPUS_NAMES
from treebank.queries.examples import examples
from treebank.queries.usage import Frequency, frequencies


@pytest.mark.parametrize("real_grammar", CORPUS_NAMES, indirect=True)
def test_a_search_for_each_type_gives_its_reference_counts(real_grammar, corpora, db):
    snapshot = real_grammar.snapshot
    counted = frequencies(snapshot, "type")
    with (corpora / "expected" / f"{real_grammar.name}.tsv").open(encoding="utf-8") as table:
        for row in csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE):
            expected = Frequency(int(row["tokens"]), int(row["sentences"]))
            found = find(snapshot, f'[type="{row["type"]}"]')
            assert Frequency(len(found.matches), found.sentence_count) == expected, row["type"]
            assert counted.get(row["type"], Frequency()) == expected, row["type"]


def test_the_last_example_of_the_commonest_noun_type_can_be_reached(jacy, db):
    count = examples(jacy.snapshot, "type", "ordinary-nohon-n-lex").count
    (last,) = examples(jacy.snapshot, "type", "ordinary-nohon-n-lex", count - 1).items
    assert last.spans
