import pytest

from lextypedb.developing.replay.changes import ChangeReach
from tests.support.grammars import import_folder
from tests.support.structures import PET_LEXICON, PET_TYPES, write_pets

SENTENCES = ["dog barks", "dog bark", "dogs bark", "sheep bark", "sheep barks"]


@pytest.fixture
def change(db, write_grammar):
    def replay(before, after, types=(), instances=()):
        old, new = (
            import_folder(write_pets(write_grammar, SENTENCES, **texts), "pets").snapshot
            for texts in (before, after)
        )
        found = ChangeReach(old, new, types, instances).replay()
        return found.reached, [t.text for t in found.broken], [t.text for t in found.mended]

    return replay


def test_tightening_a_type_replays_only_the_trees_that_use_it(change):
    tighter = {"types": PET_TYPES + "mass-lex :+ [ AGR.NUM sg ]."}
    assert change({}, tighter, types=["mass-lex"]) == (2, ["sheep bark"], [])


def test_a_changed_entry_may_break_one_tree_and_mend_another(change):
    plural = {"lexicon": PET_LEXICON.replace('"dog" >, AGR.NUM sg', '"dog" >, AGR.NUM pl')}
    assert change({}, plural, instances=["dog"]) == (2, ["dog barks"], ["dog bark"])


def test_a_type_that_arises_only_in_unification_reaches_its_trees(change):
    both = {"types": PET_TYPES + "both := sg & pl."}
    assert change({}, both, types=["both"]) == (1, [], ["dog bark"])
    assert change(both, {}, types=["both"]) == (1, ["dog bark"], [])


def test_a_type_that_no_tree_can_meet_reaches_none(change):
    unused = {"types": PET_TYPES + "name-lex := noun-lex."}
    assert change({}, unused, types=["name-lex"]) == (0, [], [])
