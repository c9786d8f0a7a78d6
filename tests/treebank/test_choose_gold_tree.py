import pytest

from tests.support.profiles import DOGS_BARK, Read, write_tables

THREE = "".join(f"1@{number}@{DOGS_BARK}@\n" for number in (0, 4, 2))


def test_the_gold_tree_is_the_first_row_of_result_that_is_preferred(tmp_path):
    read = Read(write_tables(tmp_path, result=THREE, preference="1@1@2\n1@1@4\n"))
    assert read.gold == {1: 4}
    assert [result.fields[0] for result in read.results] == ["4", "2"]


def test_only_the_latest_version_counts(tmp_path):
    tree = "1@10@1@bo@2021\n1@9@1@ann@2020\n"
    read = Read(write_tables(tmp_path, result=THREE, tree=tree, preference="1@10@2\n1@9@0\n"))
    assert read.gold == {1: 2}
    assert (read.items[1].annotation.author, read.items[1].annotation.date) == ("bo", "2021")


@pytest.mark.parametrize(("active", "status"), [(0, "rejected"), (-1, "unannotated")])
@pytest.mark.parametrize("version", [1, 2])
def test_a_rejected_or_unannotated_version_has_no_gold_tree(tmp_path, active, status, version):
    read = Read(write_tables(tmp_path, tree=f"1@{version}@{active}@@\n"))
    assert (read.gold, read.statuses, read.problems) == ({}, {1: status}, ())


def test_a_preference_needs_no_row_in_tree(tmp_path):
    assert Read(write_tables(tmp_path, tree=None)).gold == {1: 0}


def test_the_parse_id_need_not_be_the_item_id(tmp_path):
    read = Read(write_tables(tmp_path, item="1@No.@0\n70@Dogs bark.@1\n", parse="1@70@1\n2@1@0\n"))
    assert read.statuses == {1: "unparsed", 70: "gold"}


def test_of_two_runs_the_annotated_one_counts(tmp_path):
    assert Read(write_tables(tmp_path, parse="1@1@1\n2@1@5\n")).gold == {1: 0}


def test_first_results_are_taken_only_on_request_and_only_without_any_preference(tmp_path):
    parsed = write_tables(tmp_path / "parsed", result=THREE, tree=None, preference="")
    assert Read(parsed).statuses == {1: "unannotated"}
    taken = Read(parsed, unverified=True)
    assert (taken.statuses, taken.gold, len(taken.results)) == ({1: "unverified"}, {1: 0}, 1)
    assert Read(write_tables(tmp_path / "gold"), unverified=True).statuses == {1: "gold"}


def test_a_preference_without_its_result_is_reported(tmp_path):
    read = Read(write_tables(tmp_path, result=""))
    assert read.statuses == {1: "missing"}
    assert read.places == [("profile-missing-result", "preference", 1)]
    assert "edge" in read.problems[0].action


def test_a_chosen_tree_without_an_item_is_reported(tmp_path):
    assert Read(write_tables(tmp_path, parse="")).places == [
        ("profile-missing-result", "preference", 1)
    ]


def test_an_unreadable_derivation_costs_only_the_tree(tmp_path):
    read = Read(write_tables(tmp_path, result=f"1@0@{DOGS_BARK[:-1]}@\n"))
    assert (read.statuses, read.places) == ({1: "missing"}, [("profile-derivation", "result", 1)])


def test_a_translation_may_stand_in_output(tmp_path):
    assert (
        Read(write_tables(tmp_path, output="1@犬が吠える\n")).items[1].translation == "犬が吠える"
    )


@pytest.mark.parametrize(
    ("written", "text"),
    [
        ('(1, 0, 1, <0:3>, 1, "dog" "Dog", 0, "null") (2, 1, 2, <3:4>, 1, "!", 0, "null")', "Dog!"),
        ('(1, 0, 1, 1, "a", 0, "null", "DT" 1.0) (2, 1, 2, 1, "(b)", 0, "null")', "a (b)"),
        ('(1, 0, 1, 1, "a", 0, "null") (2, 0, 1, 1, "A", 0, "null")', "a"),
        ("(1) Dogs bark.", "(1) Dogs bark."),
    ],
)
def test_yy_tokens_are_shown_as_a_sentence(tmp_path, written, text):
    assert Read(write_tables(tmp_path, item=f"1@{written}@1\n")).texts == [text]
