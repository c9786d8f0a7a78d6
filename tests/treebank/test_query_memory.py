"""The corpus search holds a bounded number of partial matches."""

import pytest

from lextypedb.annotating.corpus.index import SEMANTICS
from lextypedb.annotating.corpus.searching import find
from lextypes.errors import LimitError
from lextypes.paging import EVERYTHING
from tests.support.grammars import import_folder
from tests.support.profiles import add_profiles, item
from treebank.search import joins, patterns


@pytest.mark.parametrize("query", ['([]? []?){3} [word="た"]', '"が" []* "た"', "[]{5}", "[]{0}"])
def test_a_pattern_matched_in_small_blocks_finds_what_it_does_in_one(sample, query, monkeypatch):
    def found():
        return [(line.serial, line.span) for line in find(sample.snapshot, query).lines(EVERYTHING)]

    whole = found()
    monkeypatch.setattr(patterns, "_MOST_STARTS", 64)
    assert found() == whole
    assert bool(whole) == (query != "[]{0}")


def test_a_fingerprint_whose_table_would_be_too_large_is_refused(db, write_grammar, monkeypatch):
    rels = " ".join(f"[ _dog_n LBL: h1 ARG0: x{n} ]" for n in range(9))
    items = [item(1, "dog_n:dogs", mrs=f"[ RELS: < {rels} > ]")]
    snapshot = import_folder(add_profiles(write_grammar(), main=items), "toy").snapshot
    SEMANTICS.ensure(snapshot)
    monkeypatch.setattr(joins, "_MOST_CELLS", 1_000)
    assert len(list(find(snapshot, "_dog_n _dog_n").lines(EVERYTHING))) == 72
    with pytest.raises(LimitError, match="80 MB"):
        find(snapshot, "_dog_n _dog_n _dog_n")
