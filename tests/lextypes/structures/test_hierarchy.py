from tests.support.structures import system_of, value


def test_the_bound_of_two_types_is_their_greatest_common_subtype():
    hierarchy = system_of("a := *top*. b := *top*. c := a & b. d := c. e := *top*.").hierarchy
    assert hierarchy.glb("a", "b") == "c"
    assert hierarchy.glb("d", "a") == "d"
    assert hierarchy.glb("a", "e") is None


def test_two_greatest_subtypes_get_a_bound_with_the_constraints_of_all_above_it():
    system = system_of("""
        a := *top*. b := *top*. c := *top* & [ F string ].
        x := a & b & c. y := a & b & c.
        holder := *top* & [ G a & b ].
    """)
    assert value(system, "holder", "G") == "a & b & c"
    assert value(system, "holder", "G.F") == "string"
    assert system.hierarchy.glb("a & b & c", "x") == "x"


def test_a_bound_that_another_copy_of_the_hierarchy_named_is_understood():
    def copy():
        return system_of("a := *top*. b := *top* & [ F string ]. x := a & b. y := a & b.")

    bound = copy().hierarchy.glb("a", "b")
    assert copy().hierarchy.subsumes("a", bound)
    assert copy().hierarchy.descendants(bound) == {"x", "y"}
    assert copy().hierarchy.is_bound(bound)
    assert list(copy().constraint(bound).root.arcs) == ["F"]
    assert not copy().hierarchy.has_type("a & nowhere")


def test_an_undefined_supertype_is_reported_and_the_others_are_kept():
    system = system_of("a := *top* & [ F string ].\nb := a & nowhere.")
    [problem] = system.problems()
    assert (problem.code, problem.file, problem.line) == ("undefined-type", "types.tdl", 2)
    assert "nowhere" in problem.message
    assert value(system, "b", "F") == "string"


def test_a_cycle_is_reported_once_and_cut():
    system = system_of("a := c & [ F string ]. b := a. c := b. self := self.")
    assert [problem.message for problem in system.problems()] == [
        "b is its own supertype: b < a < c < b",
        "self is its own supertype: self < self",
    ]
    assert value(system, "a", "F") == "string"


def test_the_root_may_be_called_top():
    assert system_of("a := top & [ F top ].").problems() == []


def test_a_feature_of_two_unrelated_types_is_reported_and_works_for_both():
    system = system_of("a := *top* & [ F string ]. b := *top* & [ F list ].")
    assert [problem.code for problem in system.problems()] == ["feature-introduced-twice"]
    assert (value(system, "a", "F"), value(system, "b", "F")) == ("string", "list")
