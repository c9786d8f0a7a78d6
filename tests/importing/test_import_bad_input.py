"""The real command on bad and oversized input, with its memory and its time capped."""

import gzip
import os
import random
import resource

import pytest

from tests.support.grammars import LEXICON, TOP, TYPES
from tests.support.homes import new_home
from tests.support.inputs import CONFIG, WITH_TOP, profile, write

GOOD = {**WITH_TOP, "ace/config.tdl": CONFIG, **profile()}
NOISE = random.Random(0).randbytes(4000)
OTHER = "tsdb/gold/other"
DOUBLING = "d0 := *top*.\n" + "".join(
    f"d{n} := *top* & [ L{n} d{n - 1}, R{n} d{n - 1} ].\n" for n in range(1, 40)
)


def cap():
    resource.setrlimit(resource.RLIMIT_DATA, (1 << 30, 1 << 30))
    resource.setrlimit(resource.RLIMIT_CPU, (30, 30))


def run_import(home, folder, *options, status=0):
    return home.run("import", folder, "--name=toy", *options, status=status, preexec_fn=cap)


def with_entry_of(types):
    """A type is expanded once an entry has it."""
    entry = 'odd := odd-lex & [ STEM < "odd" > ].'
    return {"types.tdl": TYPES + types, "lexicon.tdl": LEXICON + entry}


def second_profile(table, data):
    files = profile("bark", "bark_n", OTHER)
    del files[f"{OTHER}/{table.removesuffix('.gz')}"]
    return {**files, f"{OTHER}/{table}": data}


@pytest.fixture(scope="module")
def shared_home(tmp_path_factory):
    with new_home(tmp_path_factory.mktemp("home")) as home:
        yield home


BAD = {
    "binary file": ({"rules.tdl": NOISE}, "rules.tdl", "binary"),
    "include cycle": ({"rules.tdl": ':include "rules".'}, "rules.tdl", "includes itself"),
    "hierarchy cycle": ({"types.tdl": TYPES + "a := b. b := a."}, "types.tdl", "its own supertype"),
    "endless expansion": (
        with_entry_of("odd-lex := word & [ MORE odd-lex ]."),
        "types.tdl",
        "odd-lex",
    ),
    "huge expansion": (
        with_entry_of(DOUBLING + "odd-lex := word & [ MORE d39 ]."),
        "types.tdl",
        "100,000",
    ),
    "deep definition": (
        {"rules.tdl": "r := sign & " + "[ ARGS " * 50_000 + "list" + " ]" * 50_000 + "."},
        "rules.tdl",
        "200",
    ),
    "truncated gz": (
        second_profile("item.gz", gzip.compress(b"1@" + NOISE.hex().encode())[:999]),
        f"{OTHER}/item.gz",
        "",
    ),
    "short row": (second_profile("parse", "1@1@1\n2\n"), f"{OTHER}/parse", "field"),
    "deep derivation": (
        second_profile("result", "1@0@" + "(1 r 0 0 1 " * 50_000 + '("x")' + ")" * 50_000 + "\n"),
        f"{OTHER}/result",
        "1,000",
    ),
    # Members of a gzip file join up, so this is one row of 2 GB.
    "long row": (
        second_profile("result.gz", gzip.compress(b"x" * (1 << 20)) * 2048),
        f"{OTHER}/result.gz",
        "64 MB",
    ),
}


def problems_of(home, folder):
    report = home.json("import", folder, "--name=toy", preexec_fn=cap)
    assert report["counts"]["entries"] >= 3
    assert report["counts"]["sentences"] >= 1
    return report["problems"]


@pytest.mark.parametrize("case", BAD)
def test_bad_input_is_named_and_the_rest_is_imported(shared_home, tmp_path, case):
    files, file, cause = BAD[case]
    problems = problems_of(shared_home, write(tmp_path, {**GOOD, **files}))
    assert any(each["file"] == file and cause in each["message"] for each in problems), problems


def test_a_tdl_file_past_the_limit_is_not_read(shared_home, tmp_path):
    os.truncate(write(tmp_path, GOOD) / "rules.tdl", 4 << 30)
    [problem] = problems_of(shared_home, tmp_path)
    assert "256 MB" in problem["message"]


def test_a_pipe_in_place_of_a_file_does_not_hang_the_import(shared_home, tmp_path):
    write(tmp_path, {**GOOD, "top.tdl": TOP + ':include "pipe".', **profile(folder=OTHER)})
    (tmp_path / OTHER / "item").unlink()
    for name in ("pipe.tdl", "METADATA", "Version.lsp", f"{OTHER}/item"):
        os.mkfifo(tmp_path / name)
    assert any("pipe.tdl" in each["message"] for each in problems_of(shared_home, tmp_path))


def test_a_failed_import_leaves_the_published_snapshot_as_it_was(home, tmp_path):
    good = write(tmp_path / "good", GOOD)
    run_import(home, good)
    (tmp_path / "empty").mkdir()
    hollow = write(tmp_path / "hollow", {**dict.fromkeys(WITH_TOP, NOISE), "top.tdl": TOP})
    for arguments, message in [
        ([tmp_path / "empty"], "Looked for"),
        ([hollow], "no TDL definition"),
        ([good, "--lexdb", good / "top.tdl"], "no LexDB dump"),
    ]:
        assert message in run_import(home, *arguments, status=1).stderr
    report = home.json("import", good, "--name=toy")
    assert (report["snapshot"], report["changed"], report["counts"]["entries"]) == (1, False, 3)
