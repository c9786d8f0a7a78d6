import unicodedata

import pytest

from tests.support.commands import run, run_json

COPY = "copy-lex := word & [ SYNSEM.LOCAL.CAT.HEAD noun ].\n"
BARE = "bare-lex := noun-lex & [ SYNSEM.LOCAL.CAT.VAL.COMPS null ].\n"


def similar(*options):
    found = run_json("check", "toy", "--only", "overlap-similar", *options)["findings"]
    return [each["names"] for each in found]


def test_a_lexical_type_copied_under_a_new_name_fails_a_strict_check(grammar):
    grammar(COPY)
    assert "copy-lex, noun-lex overlap" in run("check", "toy").stdout
    run("check", "toy", "--strict", status=1)
    run("check", "toy", "--fail-on", "error")
    run("check", "toy", "--strict", "--skip", "overlap-equal")
    run("check", "toy", "--fail-on", "note", "--skip", "overlap-equal", status=1)
    assert "overlap-equal" in run("check", "toy", "--only", "typo", status=2).stderr


def test_a_baseline_accepts_old_findings_wherever_they_move_but_no_new_one(grammar, tmp_path):
    baseline, third = tmp_path / "health.json", COPY.replace("copy", "third")
    grammar(COPY + third + "verb := head.")
    run("check", "toy", "--strict", "--write-baseline", baseline)
    grammar("\n\n" + COPY + "verb := head.")
    found = run_json("check", "toy", "--baseline", baseline)
    assert (found["findings"], found["accepted"]) == ([], 3)
    grammar(COPY + COPY.replace("copy", "fourth"))
    found = run_json("check", "toy", "--strict", "--baseline", baseline, status=1)["findings"]
    assert [each["code"] for each in found] == ["overlap-equal", "empty-leaf"]


def test_writing_the_baseline_of_one_check_keeps_that_of_the_others(grammar, tmp_path):
    baseline = tmp_path / "health.json"
    grammar(COPY + "verb := head.")
    run("check", "toy", "--write-baseline", baseline)
    whole = baseline.read_text()
    run("check", "toy", "--only", "overlap-equal", "--write-baseline", baseline)
    assert baseline.read_text() == whole and "empty-leaf" in whole


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_the_json_that_a_windows_shell_saved_serves_as_a_baseline(grammar, tmp_path, encoding):
    grammar(COPY)
    printed = run("check", "toy", "--json").stdout
    (tmp_path / "b.json").write_text(printed, encoding=encoding, newline="\r\n")
    run("check", "toy", "--strict", "--baseline", tmp_path / "b.json")


def test_a_baseline_that_cannot_be_read_is_refused_with_the_cause(sample, tmp_path):
    path = tmp_path / "b.json"
    assert "No such file" in run("check", "sample", "--baseline", path, status=1).stderr
    for content, cause in [
        (b'{"findings": [\n<<<<<<< HEAD', "b.json:2"),
        (b"", "b.json:1"),
        (b'"\xe9"', "not JSON in UTF-8"),
        (b"[]", "no list of findings"),
        (b'{"findings": [{"code": "x", "names": [[]]}]}', "finding 1"),
    ]:
        path.write_bytes(content)
        assert cause in run("check", "sample", "--baseline", path, status=1).stderr


def test_the_ignored_paths_are_set_by_an_option_or_in_metadata(grammar):
    grammar(BARE)
    assert similar() == []
    assert similar("--ignore", "synsem.local.cat.val") == [["bare-lex", "noun-lex"]]
    assert "no feature VALL" in run("check", "toy", "--ignore", "CAT.VALL", status=1).stderr
    grammar(BARE, files={"METADATA": 'IGNORED_PATHS=["STEM", "SYNSEM.LOCAL.CAT.VAL"]\n'})
    assert similar() == [["bare-lex", "noun-lex"]]


def test_missing_examples_are_written_once_as_a_skeleton_and_overwrite_nothing(grammar, tmp_path):
    grammar('verb-lex :+ """<ex>Cats [bark].\n<nex>bark @ cats""". word :+ """<ex>cats bark""".')
    folder = tmp_path / "skeleton"
    run("check", "toy", "--skeleton", folder)
    rows = [line.split("@") for line in (folder / "item").read_text().splitlines()]
    assert [(row[6], row[10], row[12]) for row in rows] == [
        ("Cats bark.", "1", "verb-lex word"),
        ("bark \\s cats", "0", "verb-lex"),
    ]
    assert "not empty" in run("check", "toy", "--skeleton", folder, status=1).stderr


def test_a_baseline_that_an_editor_decomposed_still_accepts(sample, tmp_path):
    path, only = tmp_path / "baseline.json", "--only=wrong-example-with-type"
    run("check", "sample", only, "--write-baseline", path)
    written = path.read_text("utf-8")
    path.write_text(unicodedata.normalize("NFD", written), "utf-8")
    assert path.read_text("utf-8") != written
    run("check", "sample", only, "--strict", "--baseline", path)
