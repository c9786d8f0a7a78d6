"""From a row of `Definition` to those above and below it."""

import pytest

from lextypes.models import Definition
from tests.support.grammars import TOP

TYPES = """
noun-lex := word.
mass-lex := noun-lex.
verb-lex := word.
phrase := sign.
"""


@pytest.fixture
def snapshot(toy):
    return toy(TYPES, rules="head-comp := phrase.\nword := phrase.").snapshot


def names(rows):
    return sorted(row.name for row in rows)


def test_a_snapshot_lists_its_names(snapshot):
    assert snapshot.types().count() == snapshot.counts["types"]
    assert names(snapshot.lexical_types()) == ["noun-lex", "verb-lex"]
    assert names(snapshot.rules()) == ["head-comp", "word"]


def test_a_name_is_found_in_any_case(snapshot):
    assert snapshot.types().named("Noun-LEX").name == "noun-lex"
    with pytest.raises(Definition.DoesNotExist):
        snapshot.types().named("head-comp")


def test_a_type_leads_up_and_down(snapshot):
    word = snapshot.types().named("word")
    assert names(word.direct_supertypes()) == ["sign"]
    assert names(word.direct_subtypes()) == ["noun-lex", "verb-lex"]
    assert names(word.descendants()) == ["mass-lex", "noun-lex", "verb-lex"]
    assert names(snapshot.types().named("mass-lex").ancestors()) == ["noun-lex", "sign", "word"]
    assert names(snapshot.types().named("phrase").direct_instances()) == ["head-comp", "word"]


def test_a_rule_does_not_take_the_place_of_the_type_with_its_name(snapshot):
    rule = snapshot.rules().named("word")
    assert names(rule.ancestors()) == ["phrase", "sign"]
    assert not rule.direct_subtypes() and not rule.descendants()


def test_a_root_with_the_name_of_a_rule_is_an_instance_of_its_own_type_only(toy):
    top = TOP + ":begin :instance.\nclause := sign.\n:end :instance.\n"
    types = toy(TYPES, rules="clause := phrase.", files={"top.tdl": top}).snapshot.types()
    below = [types.named(name).direct_instances() for name in ("phrase", "sign", "word")]
    assert [[row.kind for row in rows] for rows in below] == [["rule"], ["instance"], []]
