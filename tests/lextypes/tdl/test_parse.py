import pytest

from lextypes.tdl.canonical import canonical_form
from lextypes.tdl.reader import parse_statement
from lextypes.tdl.terms import Avm, ConsList, Coreference, DiffList, Regex, String, TypeName


def value(text):
    statement = parse_statement(f"a := b & [ F {text} ].")
    assert statement.error == ""
    return statement.body[1].constraints[0].value


A, B = (TypeName("a"),), (TypeName("b"),)


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("A & #Tag", (TypeName("a"), Coreference("tag"))),
        (r'"say \"a\\b\"; #|"', (String('say "a\\b"; #|'),)),
        ('""', (String(""),)),
        ("'Old_rel", (String("Old_rel"),)),
        (r'^[a-z;"]+\$$', (Regex(r'^[a-z;"]+\$$'),)),
        ("< >", (ConsList(()),)),
        ("< ... >", (ConsList((), open=True),)),
        ("< a, ... >", (ConsList((A,), open=True),)),
        ("< a . b >", (ConsList((A,), tail=B),)),
        ("<a.b>", (ConsList((A,), tail=B),)),
        ("<!!>", (DiffList(()),)),
        ("<! a, b !>", (DiffList((A, B)),)),
        ("[]", (Avm(()),)),
        ("a /l b", A),
        ("a/l b", A),
        ("a & /l #b & [ G c ]", A),
        ("/l b", (Avm(()),)),
        ("/b", (Avm(()),)),
        ("#| why |# a ; and\n", A),
    ],
)
def test_each_kind_of_value_is_read(text, terms):
    assert value(text) == terms


@pytest.mark.parametrize("name", ["+nv", "*top*", "a/b", "50%", "a|b", "don't", "名詞", "v_np*_le"])
def test_names_hold_signs_and_any_script(name):
    statement = parse_statement(f"{name} := {name} & [ F {name} ].")
    assert (statement.name, statement.supertypes) == (name, (name,))
    assert statement.body[1].constraints[0].value == (TypeName(name),)


def test_names_ignore_case_and_byte_order_marks():
    statement = parse_statement("\ufeffDo\ufeffg := NO\ufeffUN & [ head.Case nom ].")
    assert (statement.name, statement.supertypes) == ("dog", ("noun",))
    assert statement.body[1].constraints[0].path == ("HEAD", "CASE")


def test_a_repeated_path_keeps_both_values_and_their_places():
    statement = parse_statement("\n\na := b & [ F.G c, F #| x |# . G d ].")
    first, second = statement.body[1].constraints
    assert first.path == second.path == ("F", "G")
    assert statement.text[second.offset :].startswith("F #|")
    assert statement.line == 3


def test_old_forms_are_read_without_complaint(read):
    statements, problems = read(
        'a :< b, status: c-lex-entry.\nc := a & "One\n  line more" [ F \'x ].\nd := [ F a ].'
    )
    assert [each.supertypes for each in statements.values()] == [("b",), ("a",), ()]
    assert statements["c"].docstring == "One\nline more"
    assert problems == []


def test_docstrings_stand_before_any_term_and_the_dot():
    statement = parse_statement('a := """1""" b & """2""" c & """3""" [ F d ] """4 "x\\"""".')
    assert statement.supertypes == ("b", "c")
    assert statement.docstring == '1\n\n2\n\n3\n\n4 "x"'


def test_affixes_letter_sets_and_wild_cards_are_no_terms(read):
    statements, problems = read(
        '%(letter-set (!c bd\\);"))\n%(wild-card (?v aeiou))\n'
        "plural := %suffix (!c !cs) ; why\n #| or |# (y ies) (; \\))\n rule & [ F a ]."
    )
    assert statements["plural"].supertypes == ("rule",)
    assert problems == []


@pytest.mark.parametrize("comment", ["#| x := y. |#", "#| a #| b |# x := y. |#", "#| a #| b |#"])
def test_block_comments_hide_definitions_whether_or_not_they_nest(read, comment):
    statements, problems = read(f"a := b.\n{comment}\nc := d. #| e |#")
    assert (list(statements), problems) == (["a", "c"], [])


def test_the_comment_of_a_statement_is_the_run_right_above_it(read):
    statements, _ = read("; far\n\n; near\n;; it\na := b. ; of a\nc := d.\n; far\n\n\ne := f.")
    assert [each.comment for each in statements.values()] == ["; near\n;; it", "", ""]


@pytest.mark.parametrize(
    "slip",
    [
        "a := b & [ F.G <! #x !>, ].",
        "a := b [ F.G <! #x !> ].",
        "a := b & [ F.G <! #x !> ]..",
        "a := b. & [ F.G <! #x !> ].",
        "a := b & [ F.G <! #x !>. ].",
        "a := b & [ F..G <! #x !> ].",
        "a := b & [ F.G. <! #x !> ].",
        "a : = b & [ F.G <! #x !> ].",
        "a := b & [ F.G < ! #x !> ].",
        "a := b & [ F.G <! #x ! > ].",
        "a := b & [ F.G <! # x !> ].",
    ],
)
def test_a_slip_is_repaired_with_a_warning(read, slip):
    statements, problems = read(f"\n{slip}")
    (constraint,) = statements["a"].body[1].constraints
    assert (constraint.path, constraint.value) == (("F", "G"), (DiffList(((Coreference("x"),),)),))
    assert [(each.severity, each.line) for each in problems] == [("warning", 2)]


@pytest.mark.parametrize(
    ("broken", "cause"),
    [
        ("bad := b & [ F c .", "expected"),
        ("bad := b & [ F c ]", "no final `.`"),
        ("bad := b & [ F c G d ].", "expected `,` or `]`, but found `G`"),
        ("bad := b & [ F < c ].", "expected `,` or `>`"),
        ('bad := b & [ F "c ].', "string is not closed"),
        ('bad := b & """ Never closed.\n [ F c ].', "docstring is not closed"),
        ("bad := b & [ F ^c ].", "regular expression is not closed"),
        ("bad := b & .", "expected a type"),
        ("bad := b &", "no final `.`"),
        ("bad := b & " + "[ F " * 201 + "c" + " ]" * 201 + ".", "limit of 200"),
    ],
)
def test_any_other_fault_costs_one_definition(read, broken, cause):
    after = 'c := a & [ F "x" ].\nd := c """Its text\nis here.""".'
    statements, problems = read(f"a := b.\n{broken}\n\n; Of c\n{after}")
    assert [name for name, each in statements.items() if each.error] == ["bad"]
    assert list(statements) == ["a", "bad", "c", "d"]
    bad = statements["bad"]
    assert (bad.text, bad.supertypes, bad.body) == (broken, ("b",), ())
    assert statements["c"].comment == "; Of c"
    (problem,) = problems
    assert (problem.severity, problem.name, problem.line) == ("error", "bad", 2)
    assert cause in problem.message


def test_a_definition_may_nest_up_to_the_limit():
    statement = parse_statement("a := " + "[ F " * 200 + "c" + " ]" * 200 + ".")
    assert statement.error == ""
    assert canonical_form([statement.text]).count("[") == 200


def test_an_illegal_name_is_shown_with_its_source(read):
    statements, (problem,) = read('mr._n := noun & [ STEM < "Mr." > ].\nb := c.')
    assert list(statements) == ["mr._n", "b"]
    assert problem.message == "`mr._n` is not a legal name"


def test_prose_and_an_unclosed_comment_are_reported_once_each(read):
    statements, problems = read("Dear reader,\nthis is prose.\na := b.\n#| and\nc := d.")
    assert list(statements) == ["a", "c"]
    assert [(each.line, each.column) for each in problems] == [(1, 1), (4, 1)]
    assert "up to line 2" in problems[0].action


@pytest.mark.parametrize("slip", ["[ F < c, d >,, G e ]", "[ F < c, , , d >, G e ]"])
def test_a_doubled_comma_is_one_comma_and_a_warning(read, slip):
    statements, (problem,) = read(f"a := b & {slip}.")
    assert (problem.severity, problem.message) == ("warning", "a comma is doubled")
    first, second = statements["a"].body[1].constraints
    assert (len(first.value[0].items), second.path) == (2, ("G",))


@pytest.mark.parametrize("comment", ["#| x #| y |#", "#| x #| y #| z |#", "#| x #| y |# z |#"])
def test_a_block_comment_inside_a_definition_need_not_nest(read, comment):
    statements, problems = read(f"a := b & {comment} c.\nd := e #| f |#.")
    assert ([each.supertypes for each in statements.values()], problems) == (
        [("b", "c"), ("e",)],
        [],
    )


def test_a_regular_expression_may_be_of_any_length():
    pattern = "^(" + "|".join(rf"no\.[^{n}]" for n in range(2000)) + ")$"
    assert value(pattern) == (Regex(pattern),)


def test_a_file_of_nothing_but_slips_lists_a_thousand(read):
    statements, problems = read(". " * 3000 + "a := b.")
    assert (list(statements), len(problems)) == (["a"], 1000)
    assert "No more than 1,000" in problems[-1].action
