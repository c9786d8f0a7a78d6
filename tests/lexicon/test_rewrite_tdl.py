import pytest

from lexicon.editing.rewriting import NewValues, RewritingError, entry_edits, rewritten
from lextypes.layout import GrammarSettings
from lextypes.tdl.reader import parse_statement

SETTINGS = GrammarSettings(orth_path=("STEM",), pred_path=("KEY", "PRED"))
TWO_WORDS = NewValues(orthography=("b", "c"))


def rewrite(avm, wanted):
    statement = parse_statement(f"a := t & [ {avm} ].")
    text = rewritten(statement, entry_edits([statement], wanted, SETTINGS, ()))
    return text.removeprefix("a := t & [ ").removesuffix(" ].")


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ('STEM < "a" >', 'STEM < "b", "c" >'),
        ('STEM < #c & "a" >', 'STEM < #c & "b", "c" >'),
        ('STEM "a"', 'STEM "b c"'),
    ],
)
def test_each_word_is_an_item_where_the_orthography_is_a_list(before, after):
    assert rewrite(before, TWO_WORDS) == after


def test_a_first_word_is_respelled_as_one_word():
    assert rewrite('STEM.FIRST "a"', NewValues(orthography=("b",))) == 'STEM.FIRST "b"'


@pytest.mark.parametrize(
    ("avm", "wanted"),
    [
        ('STEM.FIRST "a"', TWO_WORDS),
        ("KEY.CARG #c, X #c", NewValues(semantics={"CARG": "b"})),
        ('KEY.PRED "p" & #c, X #c', NewValues(semantics={"PRED": "q"})),
    ],
)
def test_what_would_lose_a_word_or_a_tag_is_left_to_a_person(avm, wanted):
    with pytest.raises(RewritingError, match="plain way"):
        rewrite(avm, wanted)
