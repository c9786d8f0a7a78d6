import gzip
import os
import tracemalloc

import pytest

from lextypes.limits import TABLE_ROW_BYTES
from tests.support.profiles import ONE_TREE, Read, write_tables
from treebank.readers import blocks

JAPANESE = "1@犬が吠えた。それから雨が降りました。@1\n2@太郎は本を読んでいます。@1\n"


def test_columns_are_read_by_name(tmp_path):
    columns = {"item": "i-wf i-translation i-input i-id"}
    (item,) = Read(write_tables(tmp_path, columns, item="0@Wan.@Dogs bark.@1\n")).items.values()
    assert (item.id, item.text, item.translation, item.wf) == (1, "Dogs bark.", "Wan.", 0)


def test_escapes_are_undone_once(tmp_path):
    read = Read(write_tables(tmp_path, item=r"1@a\sb\nc\\s \x@1" + "\n"))
    assert read.texts == ["a@b\nc\\s \\x"]


@pytest.mark.parametrize(("age", "text"), [(-100, "Dogs bark."), (100, "Packed.")])
def test_of_a_plain_and_a_compressed_table_the_newer_counts(tmp_path, age, text):
    write_tables(tmp_path, item_gz=gzip.compress(b"1@Packed.@1\n"))
    when = (tmp_path / "item").stat().st_mtime + age
    os.utime(tmp_path / "item.gz", (when, when))
    assert Read(tmp_path).texts == [text]


def test_compressed_files_may_be_joined(tmp_path):
    joined = gzip.compress(b"1@One.@1\n") + gzip.compress(b"2@Two.@1\n")
    assert Read(write_tables(tmp_path, item=None, item_gz=joined)).texts == ["One.", "Two."]


@pytest.mark.parametrize("block", [4096, 1 << 20])
@pytest.mark.parametrize(
    ("encoding", "newline"),
    [
        ("utf-8-sig", "\n"),
        ("utf-16", "\r\n"),
        ("euc-jp", "\n\n"),
        ("cp932", "\r\n"),
        ("utf8", "\r"),
    ],
)
def test_encodings_and_line_ends_change_nothing(tmp_path, monkeypatch, encoding, newline, block):
    monkeypatch.setattr(blocks, "_BLOCK_BYTES", block)
    text = JAPANESE + "".join(f"{n}@雨が降っています。@1\n" for n in range(3, 500))
    clean = Read(write_tables(tmp_path / "clean", item=text))
    read = Read(write_tables(tmp_path / "other", item=text.replace("\n", newline).encode(encoding)))
    assert read.texts == clean.texts
    guessed = ["encoding-guessed"] if encoding in ("euc-jp", "cp932") else []
    assert [problem.code for problem in read.problems] == guessed


def test_an_encoding_can_be_named(tmp_path):
    read = Read(write_tables(tmp_path, item="1@Şu.@1\n".encode("cp1254")), encoding="cp1254")
    assert (read.texts, read.problems) == (["Şu."], ())


def test_a_bad_row_costs_only_itself(tmp_path):
    read = Read(write_tables(tmp_path, item="7@short\n\nx@No id.@1\n1@Fine.@yes\n1@Again.@1\n"))
    assert (read.texts, read.gold) == (["Fine."], {1: 0})
    assert read.places == [
        ("profile-row", "item", 1),
        ("profile-row", "item", 3),
        ("profile-value", "item", 4),
        ("profile-duplicate-item", "item", 5),
    ]


def test_a_flood_of_bad_rows_is_counted_rather_than_listed(tmp_path):
    read = Read(write_tables(tmp_path, item=ONE_TREE["item"] + "short\n" * 1000))
    assert len(read.problems) == 51
    assert "949 more" in read.problems[-1].message


def test_a_truncated_gz_keeps_the_rows_before_the_cut(tmp_path):
    packed = gzip.compress(b"1@One.@1\n2@Two.@1\n3@Three.@1\n", compresslevel=0)
    read = Read(write_tables(tmp_path, item=None, item_gz=packed[:-12]))
    assert (read.texts, read.places) == (["One.", "Two."], [("profile-gzip", "item.gz", 3)])


def test_a_binary_table_is_reported(tmp_path):
    read = Read(write_tables(tmp_path, decision=bytes(range(32)) * 100))
    assert (read.gold, read.places) == ({1: 0}, [("binary-file", "decision", 0)])


def test_a_table_without_a_needed_column_is_reported(tmp_path):
    read = Read(write_tables(tmp_path, {"result": "parse-id result-id tree mrs"}))
    assert "derivation" in read.problems[0].message
    assert read.statuses == {1: "missing"}


def test_an_endless_row_is_refused_at_the_limit_in_bounded_memory(tmp_path):
    bomb = gzip.compress(b"1@One.@1\n") + gzip.compress(b"a" * (1 << 24), 1) * 100
    write_tables(tmp_path, item=None, item_gz=bomb)
    tracemalloc.start()
    read = Read(tmp_path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (read.texts, read.places) == (["One."], [("profile-row-limit", "item.gz", 2)])
    assert "64 MB" in read.problems[0].message
    assert peak < 2 * TABLE_ROW_BYTES


def test_a_table_may_be_a_link_to_a_namesake_but_to_no_other_file(tmp_path):
    skeleton = write_tables(tmp_path / "skeleton")
    folder = write_tables(tmp_path / "profile", item=None, decision=None)
    (tmp_path / "private.txt").write_text("not for the problems page\n")
    (folder / "item").symlink_to(skeleton / "item")
    (folder / "decision").symlink_to(tmp_path / "private.txt")
    read = Read(folder)
    assert (read.texts, read.places) == (["Dogs bark."], [("file-refused", "decision", 0)])
    assert read.problems[0].excerpt == ""


@pytest.mark.parametrize(
    ("limit", "most", "table", "row"),
    [
        ("tables.PROFILE_ROWS", 10, "item", "{}@A dog.@1\n"),
        ("tables.PROFILE_ITEM_BYTES", 300_000, "item", "{}@A dog.@1\n"),
        ("annotations.PROFILE_DECISIONS", 10, "decision", "1@1@1@2@noun-lex@{}@0@1\n"),
    ],
)
def test_a_table_is_read_only_up_to_its_limit(tmp_path, monkeypatch, limit, most, table, row):
    monkeypatch.setattr(f"treebank.readers.{limit}", most)
    read = Read(write_tables(tmp_path, **{table: "".join(map(row.format, range(30_000)))}))
    assert [place[:2] for place in read.places] == [("profile-limit", table)]
    assert len(read.items) + len(read.items[1].decisions) < 30_000
    assert read.gold == {1: 0}
