"""Damaged files are read or refused with a message. `THOROUGH=1` tries for about three minutes."""

import json
import random
from contextlib import suppress

from lextypes.errors import LextypedbError
from tests.support.damage import damaged
from tests.support.needs import ROOT
from tests.whole_site import THOROUGH
from wiki.backup.read import read_backup
from wiki.backup.restore import restore
from wiki.backup.write import write_backup
from wiki.literature import add_works, works

ROUNDS = 16_000 if THOROUGH else 60
BIBTEX = rb"""@preamble{"\newcommand{\two}[2]{#2#1} \def\hpsg{HPSG}"}
@string{press = "Toy" # { Press}}
@proceedings{all, title = {\hpsg\ \two{a}{b}}, editor = {de la Ode, Jr, Al and others}, date=2001}
@article(a;b, author = "{\'{\i}}ri, B. and {C and D}", crossref = {all}, month = jan,
  publisher = press, howpublished = {\url{http://localhost/~a}}, note = {$\alpha$ \enquote{x}})
"""
BIBTEX_PIECES = [
    *'{}()"@#,=\\$%~\n\0',
    " and ",
    "{" * 150,
    "\\two",
    "\\'",
    "見本",
    "\u3000",
    "@misc{",
]
BACKUP = (ROOT / "tests/releases/0.1.0/backup.jsonl").read_bytes()
ODD_VALUES = [
    *(None, True, -1, 0, 7, 2**70, 1.5, float("nan"), float("inf"), "", "x" * 3000, "\0\ud800"),
    *([], [[]], [1], {}, {"about": 3}, {"about": [None]}, {"text": float("nan")}),
    *("0001-01-01T00:00:00+23:00", "9999-12-31T23:59:59-23:00", json.loads("[" * 400 + "]" * 400)),
]


def test_damaged_bibtex_is_stored_or_reported(toy):
    toy()
    rng = random.Random(1)
    for _ in range(ROUNDS):
        with suppress(LextypedbError):
            add_works("toy", damaged(rng, BIBTEX, BIBTEX_PIECES), "a.bib", author="aki")
    assert {"all", "a;b"} <= {work.key for work in works("toy")}


def with_odd_value(rng):
    records = [json.loads(line) for line in BACKUP.splitlines()]
    holder = rng.choice(records)
    if holder.get("fields") and rng.random() < 0.5:
        holder = holder["fields"]
    holder[rng.choice(sorted(holder))] = rng.choice(ODD_VALUES)
    return "\n".join(map(json.dumps, records)).encode()


def test_a_damaged_backup_is_refused_or_restores_to_what_can_be_backed_up_again(db, tmp_path):
    rng, path, restored = random.Random(2), tmp_path / "backup.jsonl", 0
    for turn in range(ROUNDS):
        path.write_bytes(with_odd_value(rng) if turn % 2 else damaged(rng, BACKUP, '{}[]",:\n\\'))
        try:
            restore(read_backup(path))
        except LextypedbError:
            continue
        write_backup(path)
        restored += bool(read_backup(path)["document"])
    assert 0 < restored < ROUNDS
