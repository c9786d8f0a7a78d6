"""What an import makes of a lexicon with and without skimming, in a form that can be compared."""

from collections import Counter

from lexicon.entries import read_entries
from lexicon.packing import entry_columns
from lexicon.skimming import load_skimmed
from lextypes.loading import load_grammar


def assert_skimming_changes_nothing(layout):
    """Gives the number of entries that were skimmed."""
    (grammar, skimmed), whole = load_skimmed(layout, None), load_grammar(layout)
    count, nothing = len(skimmed["name"]), {name: [] for name in skimmed}
    assert _rows(grammar, skimmed) == _rows(whole, nothing)
    assert (grammar.problems, grammar.settings) == (whole.problems, whole.settings)
    return count


def _rows(grammar, skimmed):
    return Counter(zip(*entry_columns(skimmed, read_entries(grammar)).values(), strict=True))
