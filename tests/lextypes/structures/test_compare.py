from lextypes.structures.comparison import Difference, differences, fingerprint, subsumes
from lextypes.structures.dependencies import Dependencies
from lextypes.structures.graph import unfold
from tests.support.structures import instance, system_of

SYSTEM = system_of("""
    case := *top*. nom := case. acc := case.
    head := *top* & [ CASE case ].
    word := *top* & [ HEAD head, ARG head, PRED string ].
    ga := word & [ HEAD.CASE nom, PRED "ga" ].
    copy := word & [ PRED "ga", HEAD [ CASE nom ] ].
    no := word & [ HEAD.CASE nom, PRED "no" ].
    wo := word & [ HEAD.CASE acc, PRED "ga" ].
    agreeing := word & [ HEAD #h, ARG #h ].
    broken := wo & [ HEAD.CASE nom ].
    stray := *top* & [ X missing ].
""")


def graph(name, *ignore):
    return unfold(SYSTEM, SYSTEM.constraint(name), ignore)


def test_a_type_copied_under_a_new_name_is_equal():
    assert fingerprint(graph("ga")) == fingerprint(graph("copy")) != fingerprint(graph("no"))


def test_ignored_paths_make_no_difference():
    assert fingerprint(graph("ga", ("PRED",))) == fingerprint(graph("no", ("PRED",), ("NO", "X")))


def test_a_coreference_makes_a_type_more_specific():
    assert fingerprint(graph("word")) != fingerprint(graph("agreeing"))
    assert subsumes(SYSTEM.hierarchy, graph("word"), graph("agreeing"))
    assert not subsumes(SYSTEM.hierarchy, graph("agreeing"), graph("word"))
    assert not subsumes(SYSTEM.hierarchy, graph("ga"), graph("wo"))


def test_the_differences_of_several_types_come_shortest_path_first():
    assert [(d.path, d.types) for d in differences([graph("ga"), graph("no"), graph("wo")])] == [
        (("PRED",), ('"ga"', '"no"', '"ga"')),
        (("HEAD", "CASE"), ("nom", "nom", "acc")),
    ]


def test_a_coreference_that_one_type_lacks_is_one_difference():
    assert differences([graph("word"), graph("agreeing")]) == [
        Difference(("ARG",), ("head", "head"), ((), ("HEAD",)))
    ]
    assert differences([graph("agreeing"), graph("agreeing")]) == []


def test_an_expansion_depends_on_supertypes_and_on_the_types_of_its_values():
    dependencies = Dependencies(SYSTEM)
    needed = {n for n in SYSTEM.hierarchy.children if "ga" in dependencies.affected_types([n])}
    assert needed == {"ga", "word", "head", "case", "nom", "string", "*top*"}
    assert "acc" in dependencies.held_by(instance("x := ga & [ ARG.CASE acc ]."))


def test_a_change_affects_the_types_that_use_it_even_if_they_are_broken():
    assert Dependencies(SYSTEM).affected_types(["acc"]) == {"acc", "wo", "broken"}
    assert Dependencies(SYSTEM).affected_types(["missing"]) == {"missing", "stray"}
