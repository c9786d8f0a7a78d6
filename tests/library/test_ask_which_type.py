import pytest

from lextypes.errors import NotFoundError


def test_a_word_is_fixed_by_its_form_and_one_that_is_not_there_is_an_error(grammar):
    found = grammar.which_type("太郎が花子に会った。", {"に": "adv-p-lex-1"})
    assert found.parsed
    assert [(word.form, word.fixed) for word in found.words if word.fixed] == [
        ("に", "adv-p-lex-1")
    ]
    with pytest.raises(NotFoundError, match="会っ"):
        grammar.which_type("太郎が花子に会った。", {"会う": "v-ni-lex"}, seconds=0)
