"""Structures that are endless, cyclic or past a limit are refused, and those near it are built."""

import pytest

from tests.support.structures import failure_of, system_of, value


def test_a_type_that_contains_itself_never_ends():
    system = system_of("a := *top* & [ F b ]. b := *top* & [ G c ]. c := a. sound := *top*.")
    assert str(failure_of(system, "a")) == "its expansion never ends: a needs b needs c needs a"
    assert failure_of(system, "b").kind == "endless"
    assert system.constraint("sound").size == 1


def test_a_long_way_round_is_found_too():
    system = system_of("".join(f"t{n} := *top* & [ F{n} t{(n + 1) % 200} ]." for n in range(200)))
    assert failure_of(system, "t0").kind == "endless"


def test_constraints_that_call_each_other_for_ever_are_stopped():
    system = system_of("""
        chain := *top* & [ NEXT *top* ].
        a := chain & [ NEXT a-next ]. a-next := *top*.
        b := chain & [ NEXT b-next ]. b-next := *top*.
        ab := a & b & a-next & b-next.
        start := *top* & [ F a & b ].
    """)
    assert failure_of(system, "start").kind == "endless"


@pytest.mark.parametrize(
    "text",
    [
        "a := *top* & [ F #x & [ FIRST #x ] ].",
        "a := #x & *top* & [ F #x ].",
        "a := *top* & [ F #x & < #y >, G #y & < #x > ].",
        "p := *top* & [ F #x, G < #x > ]. q := p & [ F #y, G #y ]. a := q.",
        "r := *top* & [ F list, G list ]. p := r & [ F #x, G < #x > ]."
        "q := r & [ G #y, F < #y > ]. a := p & q.",
    ],
)
def test_a_value_that_contains_itself_is_a_cycle(text):
    assert failure_of(system_of(text), "a").kind == "cycle"


def test_a_structure_that_doubles_is_refused_at_the_limit_of_nodes():
    levels = "".join(f"t{n + 1} := *top* & [ L{n} t{n}, R{n} t{n} ]." for n in range(80))
    system = system_of(f"t0 := *top*. {levels}")
    assert system.constraint("t15").size == 65_535
    failure = failure_of(system, "t80")
    assert (failure.origin, "100,000 nodes" in str(failure)) == ("t16", True)


def test_a_very_deep_hierarchy_is_expanded():
    chain = "".join(f"t{n + 1} := t{n}." for n in range(10_000))
    assert value(system_of(f"t0 := *top* & [ F string ]. {chain}"), "t10000", "F") == "string"


def test_a_long_list_is_built_and_a_longer_one_is_refused():
    items = ['"x"'] * 1_900
    system = system_of(f"""
        long := *top* & [ F < {",".join(items)} > ].
        again := long & [ F < {",".join(["string"] * 1_900)} > ].
        longer := *top* & [ G < {",".join(items * 2)} > ].
    """)
    assert system.constraint("again").size == 2 * 1_900 + 2
    assert "2,000 features" in str(failure_of(system, "longer"))
