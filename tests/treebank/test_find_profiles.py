import os
import shutil

from tests.support.profiles import found, write_tables
from treebank.readers.find import find_profiles


def names(folder, *roots, only=()):
    return [profile.name for profile in find_profiles(folder, roots, only).profiles]


def virtual(folder, *members):
    folder.mkdir(parents=True)
    (folder / "virtual").write_text("".join(f'"{name}"\n' for name in members))


def test_profiles_are_found_at_any_depth_under_any_name(tmp_path):
    write_tables(tmp_path / "gold" / "mrs")
    write_tables(tmp_path / "gold" / "año 2" / "12:30")
    assert names(tmp_path, "gold") == ["año 2/12:30", "mrs"]


def test_a_root_may_itself_be_a_profile_with_a_capital_relations(tmp_path):
    folder = write_tables(tmp_path / "core")
    (folder / "relations").rename(folder / "Relations")
    assert names(tmp_path, "core") == ["core"]


def test_links_and_overlapping_roots_count_nothing_twice(tmp_path):
    write_tables(tmp_path / "gold" / "mrs")
    (tmp_path / "gold" / "alias").symlink_to("mrs")
    (tmp_path / "gold" / "loop").symlink_to(".")
    search = find_profiles(tmp_path, ["gold", "gold/mrs"], required=True)
    assert ([profile.name for profile in search.profiles], search.problems) == (["mrs"], ())


def test_equal_names_below_two_roots_are_told_apart(tmp_path):
    write_tables(tmp_path / "gold" / "mrs")
    write_tables(tmp_path / "work" / "mrs")
    assert names(tmp_path, "gold", "work") == ["gold/mrs", "work/mrs"]
    assert names(tmp_path, "gold/mrs", "work/mrs") == ["gold/mrs", "work/mrs"]


def test_a_virtual_profile_only_names_others(tmp_path):
    for name in ("a", "b"):
        write_tables(tmp_path / "gold" / name)
    virtual(tmp_path / "gold" / "all", "a", "gone", "all")
    assert names(tmp_path, "gold") == ["a", "b"]
    assert names(tmp_path, "gold", only=["all"]) == ["a"]
    assert names(tmp_path, "gold/all") == ["a"]
    (note,) = find_profiles(tmp_path, ["gold"]).problems
    assert (note.file, note.severity) == ("gold/all/virtual", "note")
    assert note.message.endswith(": gone.")


def test_the_list_in_metadata_picks_profiles_and_absent_ones_are_noted(tmp_path):
    for name in ("a", "b"):
        write_tables(tmp_path / "gold" / name)
    search = find_profiles(tmp_path, ["gold"], ["b", "wsj00"])
    assert [profile.name for profile in search.profiles] == ["b"]
    assert "wsj00" in search.problems[0].message


def test_a_missing_root_is_a_problem_only_if_it_was_asked_for(tmp_path):
    assert find_profiles(tmp_path, ["tsdb/gold"]).problems == ()
    (problem,) = find_profiles(tmp_path, ["tsdb/gold"], required=True).problems
    assert str(problem) == "tsdb/gold: There is no such folder."


def test_a_profile_without_relations_is_reported(tmp_path):
    write_tables(tmp_path / "gold" / "a", relations=None)
    (problem,) = find_profiles(tmp_path, ["gold"]).problems
    assert str(problem) == "gold/a: The profile has no `relations` file."


def test_the_hash_follows_content_and_options_but_not_place_or_time(tmp_path):
    first = write_tables(tmp_path / "a")
    copy = shutil.copytree(first, tmp_path / "b")
    os.utime(copy / "item", (0, 0))
    assert found(first).digest == found(copy).digest != found(copy, unverified=True).digest
    (copy / "item").write_text("1@Cats bark.@1\n")
    assert found(first).digest != found(copy).digest
