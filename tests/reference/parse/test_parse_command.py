import json
from io import BytesIO

import pytest
from click.testing import CliRunner
from delphin import derivation, itsdb
from delphin.codecs import simplemrs

from lextypedb.cli import lextypedb
from lextypedb.reference.parse import items
from lextypedb.reference.parse.lines import read_lines
from lextypes.errors import LextypedbError
from lextypes.models import Snapshot
from tests.support.agreeing import agreeing
from tests.support.commands import run, run_json
from tests.support.profiles import Read, write_tables


@pytest.fixture
def grammar(toy):
    return agreeing(toy)


def skeleton(folder, *texts):
    folder.mkdir()
    (folder / "relations").write_text("item:\n  i-id :integer :key\n  i-input :string\n")
    (folder / "item").write_text("".join(f"{10 * n}@{t}\n" for n, t in enumerate(texts, 1)))
    return folder


def test_each_sentence_gets_its_status_and_its_total(grammar):
    texts = "fish bark", "dogs barks", "cats bark", "dogs " * 500
    found = run_json("parse", "toy", *texts)["items"]
    assert [(each["status"], each["readings"], len(each["results"])) for each in found] == [
        ("parsed", 2, 1),
        ("no_parse", 0, 0),
        ("lexical_gap", 0, 0),
        ("limit", 0, 0),
    ]
    assert found[2]["unknown"] == ["cats"]


def test_all_results_are_distinct_derivations(grammar):
    (item,) = run_json("parse", "toy", "fish dogs fish bark", "--results", "all")["items"]
    assert item["readings"] == len({each["derivation"] for each in item["results"]}) == 8


def test_a_limit_is_never_no_parse(grammar):
    (item,) = run_json("parse", "toy", "fish fish bark", "--edges", 3)["items"]
    assert (item["status"], item["message"]) == (
        "limit",
        "Parsing stopped at the limit of 3 edges.",
    )


def test_every_line_of_input_keeps_its_place(grammar):
    given = b"\xef\xbb\xbfdogs bark\r\n\n\xff bark\n" + b"x" * 200_000 + b"\ndogs bark"
    done = CliRunner().invoke(lextypedb, ["parse", "toy", "--json"], input=given)
    statuses = [each["status"] for each in json.loads(done.stdout)["items"]]
    assert statuses == ["parsed", "no_parse", "lexical_gap", "limit", "parsed"]
    assert "Line 3 is not UTF-8" in done.stderr


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_any_line_end_and_byte_order_mark_is_read(encoding):
    data = "犬が\r\n走る\rdogs\n".encode(encoding)
    assert list(read_lines(BytesIO(data), pytest.fail)) == ["犬が", "走る", "dogs"]


@pytest.mark.parametrize("encoding", ["shift_jis", "euc-jp", "utf-16-le", "utf-32"])
def test_input_is_read_in_the_encoding_that_is_named(grammar, encoding):
    command = ["parse", "toy", "--json", "--encoding", encoding]
    done = CliRunner().invoke(lextypedb, command, input="表 bark\n".encode(encoding))
    assert json.loads(done.stdout)["items"][0]["unknown"] == ["表"] and not done.stderr


def test_the_terminal_gets_a_tree_and_a_summary(grammar):
    out = run("parse", "toy", "dogs bark", "cats").stdout
    assert "  subject\n  ├ dogs  dogs\n  └ bark  bark\n" in out
    assert out.endswith("2 sentences: 1 parsed, 1 with an unknown word.\n")


@pytest.mark.parametrize("wrong", [("--results", "-1"), ("--out", "x"), ("--seconds", "nan")])
def test_wrong_options_are_usage_errors(grammar, wrong):
    run("parse", "toy", "dogs", *wrong, status=2)


def test_a_snapshot_of_the_first_release_must_be_imported_again(grammar):
    parameters = {k: v for k, v in grammar.snapshot.parameters.items() if k != "running"}
    Snapshot.objects.filter(pk=grammar.snapshot.pk).update(parameters=parameters)
    said = run("parse", "toy", "dogs", status=1).stderr
    assert "Import the grammar again" in said
    assert f"In {grammar.snapshot.folder}, run:\n  lextypedb import . --name=toy" in said


def test_pydelphin_and_the_import_read_a_new_profile(sample, tmp_path):
    given = skeleton(tmp_path / "skeleton", "猫が犬に追いかけられた。", "本を", r"が\sを")
    out = tmp_path / "new" / "profile"
    run("parse", "sample", "--profile", given, "--out", out, "--results", "all")
    suite = itsdb.TestSuite(out)
    assert [(row["i-id"], row["readings"]) for row in suite["parse"]] == [(10, 3), (20, 0), (30, 0)]
    assert suite["item"][2]["i-input"] == "が@を"
    for row in suite["result"]:
        assert derivation.from_string(row["derivation"]).entity == "utterance-root"
        assert "_neko_n" in [each.predicate for each in simplemrs.decode(row["mrs"]).rels]
    read = Read(out, unverified=True)
    assert read.problems == ()
    assert read.statuses == {10: "unverified", 20: "unparsed", 30: "unparsed"}


def test_no_profile_is_written_over(grammar, tmp_path):
    old = write_tables(tmp_path / "old")
    given = skeleton(tmp_path / "skeleton", "dogs bark")
    done = run("parse", "toy", "--profile", given, "--out", old, status=1)
    assert "is there already" in done.stderr
    assert Read(old).gold == {1: 0}


def test_a_faulty_row_is_named_before_anything_is_parsed(grammar, tmp_path):
    given = skeleton(tmp_path / "skeleton", "dogs bark", "one@two")
    done = run("parse", "toy", "--profile", given, "--out", tmp_path / "out", status=1)
    assert "item:2: The row has 3 fields" in done.stderr


def test_a_failure_half_way_leaves_nothing(grammar, tmp_path, monkeypatch):
    def fail_at_cats(parser, text, *rest):
        if text == "cats":
            raise LextypedbError("A fault.")
        return items.ParsedItem(text, "no_parse")

    monkeypatch.setattr(items, "parse_item", fail_at_cats)
    given = skeleton(tmp_path / "skeleton", "dogs", "cats")
    run("parse", "toy", "--profile", given, "--out", tmp_path / "in" / "out", status=1)
    assert list((tmp_path / "in").iterdir()) == []
