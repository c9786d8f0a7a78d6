import pytest

from lextypedb.developing.entry_editing.entry_names import free_name


@pytest.mark.parametrize(
    ("others", "word", "predicate", "expected"),
    [
        ("inu_n neko_n", "山", "_yama_n_rel", "yama_n"),
        ("inu_n yama_n", "山", "_yama_n_rel", "yama_n2"),
        ("inu_n neko_n", "山", "named_rel", "山_n"),
        ("犬_1 猫_1", "山", "_yama_n_rel", "山_1"),
        ("dog_n1 cat_n1 cat_n2", "cat", "_feline_n_rel", "cat_n3"),
        ("hon-noun ki-noun", "ice cream", "", "ice_cream-noun"),
        ("dog cat ox_a", "cow", "", "cow_1"),
    ],
)
def test_a_new_entry_is_named_like_the_others_of_its_type(toy, others, word, predicate, expected):
    lexicon = "".join(f'{name} := noun-lex & [ STEM < "x" > ].\n' for name in others.split())
    assert free_name(toy(lexicon=lexicon), word, "noun-lex", predicate) == expected
