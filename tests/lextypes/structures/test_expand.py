from concurrent.futures import ThreadPoolExecutor

import pytest

from lextypes.structures.faults import instance_problems, type_problems
from tests.support.structures import are_shared, failure_of, instance, system_of, value

CASE = """
case := *top*. nom := case. acc := case.
head := *top*. noun := head & [ CASE case ]. verb := head.
sign := *top* & [ HEAD head, ARG head ].
"""


def test_a_type_has_the_constraints_of_all_its_supertypes_and_addenda():
    system = system_of(f"{CASE} a := sign & [ HEAD noun ]. b := a. b :+ [ ARG verb ].")
    assert [value(system, "b", path) for path in ("HEAD", "ARG", "HEAD.CASE")] == [
        "noun",
        "verb",
        "case",
    ]


def test_a_feature_gives_its_node_the_type_that_introduces_it():
    assert value(system_of(f"{CASE} a := sign & [ HEAD.CASE nom ]."), "a", "HEAD") == "noun"


def test_what_is_said_of_one_path_holds_for_those_that_share_its_value():
    system = system_of(f"""{CASE}
        same := sign & [ HEAD #h, ARG #h ].
        nominative := sign & [ HEAD.CASE nom ].
        both := same & nominative.
    """)
    assert value(system, "both", "ARG.CASE") == "nom"
    assert value(system, "same", "ARG") == "head"


def test_two_nodes_of_one_type_do_not_share_its_coreferences():
    system = system_of(f"""{CASE}
        same := sign & [ HEAD #h, ARG #h ].
        pair := *top* & [ ONE same & [ HEAD verb ], TWO same ].
    """)
    assert (value(system, "pair", "ONE.ARG"), value(system, "pair", "TWO.ARG")) == ("verb", "head")
    assert are_shared(system, "pair", "TWO.HEAD", "TWO.ARG")
    assert not are_shared(system, "pair", "ONE.HEAD", "TWO.HEAD")


def test_a_tag_belongs_to_one_statement():
    system = system_of("a := *top* & [ F #x, G #x ]. a :+ [ H #x, I #x ].")
    assert not are_shared(system, "a", "F", "H")


def test_the_constraint_of_a_bound_applies_at_an_inner_node():
    system = system_of(f"""{CASE}
        left := sign. right := sign. middle := left & right & [ HEAD verb ].
        a := *top* & [ INNER left & [ ARG noun ] ].
        b := a & [ INNER right ].
    """)
    assert value(system, "b", "INNER.HEAD") == "verb"


def test_lists_may_be_closed_open_or_dotted():
    system = system_of('a := *top* & [ C < "x" >, O < "x", ... >, D < "x" . #t >, T #t, E <> ].')
    assert [value(system, "a", p) for p in ("C.FIRST", "C.REST", "O.REST", "E")] == [
        '"x"',
        "null",
        "list",
        "null",
    ]
    assert are_shared(system, "a", "D.REST", "T")


def test_difference_lists_append():
    system = system_of("""
        append := *top* & [ A [ LIST #1, LAST #2 ], B [ LIST #2, LAST #3 ],
                            ALL [ LIST #1, LAST #3 ], NONE <! !> ].
        xyz := append & [ A <! "x", "y" !>, B <! "z" !> ].
    """)
    assert value(system, "xyz", "ALL.LIST.REST.REST.FIRST") == '"z"'
    assert are_shared(system, "xyz", "ALL.LIST.REST.REST.REST", "ALL.LAST")
    assert are_shared(system, "xyz", "NONE.LIST", "NONE.LAST")


@pytest.mark.parametrize(
    ("terms", "result"),
    [
        ('string & "Dog"', '"Dog"'),
        ('^[[:upper:]].*$ & "Dog"', '"Dog"'),
        ('^d.*$ & ^.*g$ & "dog"', '"dog"'),
        ('^d.*$ & ^.*g$ & "dot"', None),
        ('"dog" & "cat"', None),
        ('"dog" & list', None),
    ],
)
def test_strings_meet_only_themselves_their_type_and_patterns_that_match(terms, result):
    system = system_of(f"a := *top* & [ F {terms} ].")
    if result:
        assert value(system, "a", "F") == result
    else:
        assert failure_of(system, "a").kind == "clash"


def test_a_clash_names_the_path_the_types_and_the_type_to_blame():
    system = system_of(f"""{CASE}
a := sign & [ HEAD.CASE nom ].
b := a & [ HEAD.CASE acc ].
c := b.""")
    assert [problem.message for problem in type_problems(system)] == [
        "b cannot be expanded: at HEAD.CASE, nom and acc do not unify",
        "c needs b, which cannot be expanded: at HEAD.CASE, nom and acc do not unify",
    ]


def test_a_draft_entry_is_told_of_its_clash_and_of_its_unknown_names():
    system = system_of(f"{CASE} v := sign & [ HEAD verb ].")

    def faults(text):
        return [(p.code, p.line) for p in instance_problems(system, instance(text))]

    assert faults("x := v & [ ARG noun ].") == []
    assert faults("x := v & [ HEAD.CASE nom ].") == [("type-clash", 1)]
    assert faults("x := w.") == [("undefined-type", 1)]
    assert faults("x := v & [ ARG nuon,\n HAED verb ].") == [
        ("undefined-type", 1),
        ("undefined-feature", 2),
    ]


def test_threads_that_expand_at_once_get_the_same_structures():
    system = system_of(
        "t0 := *top*." + "".join(f"t{n + 1} := *top* & [ F{n} t{n} ]." for n in range(300))
    )
    with ThreadPoolExecutor(8) as pool:
        sizes = list(pool.map(lambda n: system.constraint(f"t{n}").size, range(300, 0, -1)))
    assert sizes == list(range(301, 1, -1))
