"""Seeded: `FUZZ_ROUNDS=20000 pytest` runs the same checks for longer."""

import gzip
import os
import random
from dataclasses import replace

import pytest
from delphin import derivation, itsdb

from tests.support.damage import damaged
from tests.support.profiles import Read, found, udf, words, write_tables
from treebank.analyses import unpack_decisions, unpack_results
from treebank.columns import Columns
from treebank.items import Decision, ItemRecord, Result
from treebank.packing import pack_profile
from treebank.readers import blocks
from treebank.readers.annotations import read_decisions
from treebank.readers.derivation import DerivationError, scan_derivation
from treebank.readers.mrs import MrsError, scan_mrs
from treebank.readers.tables import ProfileTables
from treebank.rows import ITEM_FIELDS
from treebank.trees import read_tree
from treebank.writer import write_profile

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", 150))
PIECES = [
    "@",
    "\\",
    "\\s",
    "\n",
    '"',
    "(",
    ")",
    " ",
    "犬",
    "é",
    "-1",
    "0",
    "9" * 25,
    "[",
    "]",
    "#1",
]
MRS = '[ LTOP: h0 RELS: < [ "_a_n_rel"<0:1> LBL: h1 ARG0: x2 [ x N: s ] CARG: "A" ] > HCONS: < > ]'


def text(rng):
    return "".join(rng.choices([*PIECES, "dog", "\u2028", "\t"], k=rng.randint(1, 6)))


def sketch(rng, depth=3):
    if not depth or rng.random() < 0.3:
        return f"e{rng.randrange(5)}:{rng.choice(['a', 'dog', '犬', 'ad+hoc'])}"
    daughters = [sketch(rng, depth - 1) for _ in range(rng.randint(1, 3))]
    return f"(r{rng.randrange(3)} {' '.join(daughters)})"


def record(rng, number):
    results = [Result(n, udf(sketch(rng)), text(rng), text(rng)) for n in range(rng.randint(0, 2))]
    decisions = (Decision(1, 3, text(rng), text(rng), 0, 1),)
    return ItemRecord(number, text(rng), "", text(rng), rng.randrange(3), 2, results=tuple(results),
                      decisions=decisions)  # fmt: skip


def test_written_profiles_read_back_equal_here_and_in_pydelphin(tmp_path):
    rng = random.Random(1)
    records = [record(rng, number) for number in range(ROUNDS)]
    write_profile(tmp_path, records)
    packed = pack_profile(found(tmp_path))
    assert packed.problems == ()
    for written, row in zip(records, packed.rows, strict=True):
        read = dict(zip(ITEM_FIELDS, row, strict=True))
        assert written == replace(
            written,
            **{name: read[name] for name in ("text", "comment", "wf", "readings")},
            results=unpack_results(read["results"]),
            decisions=unpack_decisions(read["decisions"]),
        )
    suite = itsdb.TestSuite(tmp_path)
    assert [row["i-input"] for row in suite["item"]] == [each.text for each in records]
    assert len(suite["result"]) == sum(len(each.results) for each in records)


def test_a_skeleton_has_items_alone(tmp_path):
    write_profile(tmp_path, [ItemRecord(1, "Dogs barks.", wf=0)], skeleton=True)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["item", "relations"]
    assert (Read(tmp_path).items[1].wf, Read(tmp_path).statuses) == (0, {1: "unparsed"})


def test_generated_derivations_scan_as_pydelphin_reads_them():
    rng = random.Random(2)
    for _ in range(ROUNDS):
        shape = sketch(rng)
        theirs, ours = derivation.from_string(udf(shape)), read_tree(udf(shape), words(shape))
        assert [(token.entry, words(shape)[token.start : token.end]) for token in ours.tokens] == [
            (node.entity, node.daughters[0].form) for node in theirs.preterminals()
        ]
        assert [(n.name, n.start, n.end) for n in ours.top.walk() if n.daughters] == [
            (node.entity, node.start, node.end) for node in theirs.internals()
        ]


def test_damaged_derivations_and_mrss_are_read_or_refused():
    rng = random.Random(3)
    token = r'(0 e 0 0 1 ("a" 1 "token [ +FROM #1=\"0\" +TO \"1\" ]"))'
    refused = 0
    for _ in range(10 * ROUNDS):
        source = rng.choice([udf(sketch(rng)), f"(root (0 r 0 0 2 {token} {token}))", MRS])
        broken = damaged(rng, source.encode(), PIECES).decode(errors="replace").replace("\0", "")
        sentence = text(rng)
        try:
            if source is MRS:
                scan_mrs(broken)
                continue
            tree = read_tree(broken, sentence)
        except (DerivationError, MrsError):
            refused += 1
            continue
        assert all(0 <= token.start <= token.end <= len(sentence) for token in tree.tokens)
        assert all(node.start < node.end for node in tree.top.walk())
    assert 0 < refused < 10 * ROUNDS


def test_damaged_profiles_are_packed_into_something_that_can_be_shown(tmp_path):
    rng = random.Random(4)
    yy = '2@(1, 0, 1, <0:3>, 1, "dog", 0, "null")@1\n'
    write_tables(tmp_path, item=f"1@Dogs bark.@1\n{yy}", decision="1@1@2@2@noun-lex@bark@1@2\n")
    clean = {path: path.read_bytes() for path in sorted(tmp_path.iterdir())}
    for _ in range(2 * ROUNDS):
        path = rng.choice(list(clean))
        data = rng.choice([bytes, bytes, gzip.compress])(clean[path])
        path.write_bytes(damaged(rng, data, PIECES))
        packed = pack_profile(found(tmp_path))
        assert len(Columns.from_bytes(packed.columns).ids) == packed.counts.sentences
        for *fields, results, decisions in packed.rows:
            assert not any("\0" in field for field in fields if isinstance(field, str))
            assert all(scan_derivation(each.derivation) for each in unpack_results(results)[:1])
            unpack_decisions(decisions)
        path.write_bytes(clean[path])


def test_a_derivation_is_the_same_tree_with_any_spacing():
    rng = random.Random(5)
    for _ in range(ROUNDS):
        plain = udf(sketch(rng))
        assert scan_derivation(plain.replace("(0 ", "(\n0\t")) == scan_derivation(plain)


@pytest.mark.parametrize("order", ["as usual", "reversed", "without version and value"])
def test_sifted_decisions_are_those_read_row_by_row(tmp_path, order):
    rng = random.Random(6)
    values = {
        "parse-id": ["1", "2"],
        "t-version": ["-1", "2"],
        "d-state": ["1", "2", "3", "4", "12"],
        "d-type": ["1", "2", "3", "7", "27"],
        "d-key": ["noun-lex", "2"],
        "d-value": ["犬", "", "a\\sb"],
        "d-start": ["0", "1"],
        "d-end": ["2"],
    }
    names = list(values)[:: -1 if order == "reversed" else 1]
    if order.startswith("without"):
        names = [name for name in names if name not in ("t-version", "d-value")]
    rows = "".join("@".join(rng.choice(values[n]) for n in names) + "\n" for _ in range(ROUNDS))

    def read(table):
        folder = write_tables(tmp_path, {"decision": " ".join(names)}, decision=table)
        return read_decisions(ProfileTables(folder))

    # A blank line makes a block irregular, and so not for the sieve.
    assert read(rows) == read(rows + "\n") != {}


def test_a_bad_decision_is_reported_at_its_line_after_sifted_blocks(tmp_path, monkeypatch):
    monkeypatch.setattr(blocks, "_BLOCK_BYTES", 100)
    good, unwanted = "1@1@1@2@noun-lex@dogs@0@1\n", "1@1@4@3@subj@dogs@0@2\n"
    table = (good + unwanted) * 20 + "1@1@1@2@noun-lex@dogs@x@1\n" + good * 9 + "1@1@4@3@short\n"
    read = Read(write_tables(tmp_path, decision=table))
    assert read.places == [("profile-row", "decision", 41), ("profile-row", "decision", 51)]
    assert len(read.items[1].decisions) == 29
