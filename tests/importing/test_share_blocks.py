import random
import sqlite3
from contextlib import closing

import pytest
from django.db import connection

from crosslinks.models import Link, StoredLink
from lexicon.models import Entry, StoredEntry
from lextypes import blocks
from lextypes.models import Block, Definition, Placement, StoredDefinition
from tests.support.commands import run
from tests.support.grammars import LEXICON, TYPES, import_folder
from tests.support.profiles import add_profiles

pytestmark = pytest.mark.django_db

MANY_TYPES = [*TYPES.splitlines(), *(f"t{n} := noun-lex." for n in range(200))]
MANY_ENTRIES = [
    *LEXICON.splitlines(),
    *(f'w{n} := noun-lex & [ STEM < "longword{n * 7 % 500}" > ].' for n in range(800)),
]


@pytest.fixture
def load(write_grammar):
    def load(types=MANY_TYPES, entries=MANY_ENTRIES, name="toy"):
        folder = write_grammar("\n".join(types), "\n".join(entries), folder=name)
        # The name in the sentence keeps two grammars from sharing anything.
        return import_folder(
            add_profiles(folder, main=[f"(subj w9:{name} bark_v:bark)"]), name
        ).snapshot

    return load


def rows_of(snapshot):
    """Everything but the keys, in the order of the keys."""
    tables = Definition.objects.filter(snapshot=snapshot), Entry.objects.within(snapshot)
    return [
        {name: value for name, value in row.items() if not name.endswith(("id", "pool"))}
        for rows in tables
        for row in rows.order_by("pk").values()
    ]


def stored():
    return StoredDefinition.objects.count() + StoredEntry.objects.count()


def edited(lines, choose, new):
    place = choose.randrange(3, len(lines))
    line = lines[place]
    replacement = choose.choice([[], ["; A comment.", line], ["", line], [new, line], [line, line]])
    return [*lines[:place], *replacement, *lines[place + 1 :]]


def test_after_any_edits_each_snapshot_reads_as_if_it_were_the_only_one(load):
    choose, types, entries, seen = random.Random(1), MANY_TYPES, MANY_ENTRIES, {}
    for n in range(5):
        for m in range(2):
            types = edited(types, choose, f"t{choose.randrange(200)} :+ verb-lex.")
            entries = edited(entries, choose, f'a{n}{m} := noun-lex & t{n} & [ STEM < "a" > ].')
        snapshot = load(types, entries)
        seen[snapshot] = rows_of(snapshot)
    assert Placement.objects.filter(digits__gt=0).exists()
    assert seen[snapshot] == rows_of(load(types, entries, "alone"))
    ranks = Entry.objects.of_type(snapshot, "noun-lex").values_list("rank", flat=True)
    assert list(ranks) == list(range(ranks.count()))
    for number in (1, 4, 2):
        run("snapshots", "prune", "toy", number)
        seen = {each: rows for each, rows in seen.items() if each.number != number}
        assert seen == {each: rows_of(each) for each in seen}


def test_an_edit_that_moves_every_line_and_rank_stores_few_rows(load):
    before, rows = load(), stored()
    first = 'a := noun-lex & [ STEM < "a" > ].'
    after = load(["; Types.", *MANY_TYPES], [first, *MANY_ENTRIES])
    assert stored() - rows < 150
    old, new = (Entry.objects.of(each).named("w700") for each in (before, after))
    assert (new.line, new.rank) == (old.line + 1, old.rank + 1) and new != old
    assert Entry.objects.get(pk=new.pk).line == new.line
    old, new = (each.types().named("t150") for each in (before, after))
    assert (new.line, new.snapshot) == (old.line + 1, after) and new != old


def test_pruning_frees_the_rows_that_no_other_snapshot_has(load):
    start, _ = stored(), load()
    last = load(MANY_TYPES[:100], MANY_ENTRIES[:400])
    run("snapshots", "prune", "toy", 1)
    assert stored() - start == len(rows_of(last))


def test_a_pool_with_many_rows_of_other_snapshots_is_not_added_to(load, monkeypatch):
    monkeypatch.setattr(blocks, "_SPARE_ROWS", 0)
    first, second = load(), load(entries=[each.replace("long", "") for each in MANY_ENTRIES])
    third = load(entries=MANY_ENTRIES[:-1])
    assert first.lexicon.pool_id == second.lexicon.pool_id != third.lexicon.pool_id


def test_blocks_that_a_failed_import_began_are_not_taken_for_whole(load, monkeypatch):
    load()
    more = [*MANY_ENTRIES, 'z := verb-lex & [ STEM < "z" > ].']
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        patch.setattr(blocks, "insert_columns", lambda *_: 1 / 0)
        load(entries=more)
    assert Entry.objects.of(load(entries=more)).count() == len(more)
    assert not Block.objects.filter(placements=None).exists()


def test_links_are_stored_once_for_the_same_words_and_go_with_their_last_snapshot(toy, tmp_path):
    def links(snapshot):
        rows = Link.objects.of(snapshot).filter(pooled=False).by_dice()
        return [(each.snapshot, each.type, each.pos.name, each.shared) for each in rows]

    (words := tmp_path / "words.csv").write_text("word,pos\ndog,N\ncat,N\n")
    run("dictionary", "add", "words", words)
    start = StoredLink.objects.count()
    toy()
    rows, second = StoredLink.objects.count(), toy(f"; Types.\n{TYPES}").snapshot
    assert StoredLink.objects.count() == rows
    third = toy(lexicon=LEXICON + 'cat_n := noun-lex & [ STEM < "cat" > ].').snapshot
    run("snapshots", "prune", "toy", 1)
    assert links(second) + links(third) == [
        (second, "noun-lex", "N", 1),
        (third, "noun-lex", "N", 2),
    ]
    run("snapshots", "prune", "toy", 2)
    assert StoredLink.objects.count() - start == Link.objects.of(third).count()


@pytest.mark.skipif(connection.vendor != "sqlite", reason="PostgreSQL has no log in the folder")
def test_imports_beside_a_server_do_not_add_up_in_the_log(home, write_grammar):
    home.run("import", write_grammar())
    sizes = []
    with closing(sqlite3.connect(home.path / "lextypedb.sqlite3")) as server:
        server.execute("SELECT * FROM lextypes_grammar").fetchall()
        for lines in (1, 2):
            home.run("import", write_grammar("\n" * lines + TYPES))
            sizes.append((home.path / "lextypedb.sqlite3-wal").stat().st_size)
    assert sizes[1] < 1.5 * sizes[0]
