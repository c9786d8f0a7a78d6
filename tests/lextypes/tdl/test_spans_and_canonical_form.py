import pytest

from lextypes.tdl.canonical import canonical_form
from lextypes.tdl.spans import tdl_spans


def kinds(text):
    skipped = ("space", "punctuation")
    return [(span.kind, span.text) for span in tdl_spans(text) if span.kind not in skipped]


def test_a_name_is_a_feature_a_type_or_the_defined_name_by_its_place():
    assert kinds('a := b & """Doc.""" [ F.G < c, [ H #x ] . d >, I "s" ]. ; why') == [
        *[("defined", "a"), ("type", "b"), ("docstring", '"""Doc."""')],
        *[("feature", "F"), ("feature", "G"), ("type", "c"), ("feature", "H"), ("tag", "#x")],
        *[("type", "d"), ("feature", "I"), ("string", '"s"'), ("comment", "; why")],
    ]


def test_directives_and_affixes_name_no_types():
    found = kinds(':begin :instance :status rule. :include "x". r := %suffix (y ies) t.')
    assert [text for kind, text in found if kind == "type"] == ["t"]
    assert ("string", '"x"') in found


def test_a_broken_definition_does_not_discolour_the_next():
    found = kinds('a := [ F < "open ].\nb := c & [ G "x" ].')
    assert found[-4:] == [("defined", "b"), ("type", "c"), ("feature", "G"), ("string", '"x"')]


ORIGINAL = ['a := b & """Some text.""" [ F.G <! "x" !> ].']


def test_layout_comments_and_case_are_no_change():
    same = ['A :< B & ; why\n[f . g<!\'x!>] """\n  Some\n  text.\n""" .']
    assert canonical_form(same) == canonical_form(ORIGINAL)


@pytest.mark.parametrize(("old", "new"), [('"x"', '"X"'), ('"x"', "x"), ("!> ]", "!> /l y ]")])
def test_a_value_or_a_default_is_a_change(old, new):
    changed = [ORIGINAL[0].replace(old, new)]
    assert canonical_form(changed) != canonical_form(ORIGINAL)


def test_docstrings_count_unless_left_out():
    changed = ['a := b & [ F.G <! "x" !> ].', 'a :+ """Other text.""".']
    assert canonical_form(changed) != canonical_form(ORIGINAL)
    assert canonical_form(changed, docstrings=False) == canonical_form(ORIGINAL, docstrings=False)
