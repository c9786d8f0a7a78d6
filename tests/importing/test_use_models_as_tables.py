"""The models that are views were tables in 0.1.0. These tests pass on that version too."""

import pytest
from django.core import serializers
from django.db import IntegrityError, transaction
from django.db.models import F, Value, signals
from django.db.models.functions import Concat

from crosslinks.linking import link_snapshot
from crosslinks.models import Coverage, Dictionary, Link, PartOfSpeech
from lexicon.models import Confusion, Entry
from lextypes.models import Definition, Snapshot
from lextypes.parts import stored_part
from tests.support.commands import run
from tests.support.grammars import LEXICON
from tests.support.retyping import import_retyped
from treebank.models import Form, TypeChoice, Usage

pytestmark = pytest.mark.django_db
every_model = pytest.mark.parametrize("model", [Definition, Entry, Link, Usage, Form])
NUMBER = {Definition: "line", Entry: "line", Link: "shared", Usage: "tokens", Form: "tokens"}


@pytest.fixture
def model():
    return None


@pytest.fixture
def twins(toy, tmp_path, model, write_grammar):
    """Two snapshots that differ only in their entries' lines, or for usage in one entry's type."""
    if model in (Usage, Form):
        unedited = import_retyped(write_grammar)
        return import_retyped(write_grammar, w0="verb-lex"), unedited
    (words := tmp_path / "words.csv").write_text("word,pos\ndog,N\nbark,V\n")
    run("dictionary", "add", "words", words)
    return toy().snapshot, toy(lexicon=f"\n{LEXICON}").snapshot


def owner_of(model, snapshot):
    part = getattr(model, "shared_as", None)
    return {"part": getattr(snapshot, part)} if part else {"snapshot": snapshot}


def rows_of(model, snapshot):
    return model.objects.filter(**owner_of(model, snapshot)).order_by("pk")


def copy_of(row, **changes):
    values = {field.attname: getattr(row, field.attname) for field in row._meta.fields}
    return type(row)(**values | changes)


@every_model
def test_an_update_may_follow_values_and_compute_what_it_writes(twins, model):
    rows, field = rows_of(model, twins[0]), NUMBER[model]
    text = {Link: "examples", Form: "key"}.get(model, "name")
    before, others = list(rows.values_list("pk", text)), list(rows_of(model, twins[1]).values())
    assert rows.values(field).update(**{field: 7, text: Concat(text, Value("!"))}) == len(before)
    assert rows.values_list(field, flat=True).update(**{field: F(field) * 2}) == len(before)
    first = rows[0]
    setattr(first, field, F(field) + 1)
    first.save()
    assert list(rows.values_list("pk", text, field)) == [
        (pk, f"{old}!", 14 + (pk == first.pk)) for pk, old in before
    ]
    assert list(rows_of(model, twins[1]).values()) == others


@every_model
def test_saving_and_deleting_send_signals_and_bulk_writes_do_not(twins, model):
    sent, names = [], ("pre_save", "post_save", "pre_delete", "post_delete")
    by_signal = {getattr(signals, name): name for name in names}

    def note(signal, instance, created=None, **_more):
        sent.append((by_signal[signal], instance.pk, created, rows.count() - count))

    rows = rows_of(model, twins[0])
    first, count = rows[0], rows.count()
    for signal in by_signal:
        signal.connect(note, model)
    try:
        first.save()
        (made := copy_of(first, id=None)).save()
        old, new = first.pk, made.pk
        first.delete()
        rows.filter(pk=new).delete()
        model.objects.bulk_create([first])
        rows.update(**{NUMBER[model]: 1})
    finally:
        for signal in by_signal:
            signal.disconnect(note, model)
    assert sent == [
        *(("pre_save", old, None, 0), ("post_save", old, False, 0)),
        *(("pre_save", None, None, 0), ("post_save", new, True, 1)),
        *(("pre_delete", old, None, 1), ("post_delete", old, None, 0)),
        *(("pre_delete", new, None, 0), ("post_delete", new, None, -1)),
    ]


@every_model
def test_a_taken_id_is_refused_ignored_or_updated(twins, model):
    rows, field = rows_of(model, twins[0]), NUMBER[model]
    first, numbers = rows[0], dict(rows.values_list("pk", field))
    with pytest.raises(IntegrityError), transaction.atomic():
        model.objects.bulk_create([copy_of(first)])
    with pytest.raises(IntegrityError), transaction.atomic():
        copy_of(first).save(force_insert=True)

    def clashing(number, other):
        return [copy_of(first, id=key, **{field: number}) for key in (first.pk, other)]

    model.objects.bulk_create(clashing(71, 900_001), ignore_conflicts=True)
    assert dict(rows.values_list("pk", field)) == numbers | {900_001: 71}
    how = {"update_conflicts": True, "unique_fields": ["id"], "update_fields": [field]}
    model.objects.bulk_create(clashing(72, 900_002), **how)
    numbers |= {first.pk: 72, 900_001: 71, 900_002: 72}
    assert dict(rows.values_list("pk", field)) == numbers


@every_model
def test_a_row_keeps_its_id_when_it_moves_and_no_id_is_given_twice(twins, model):
    ours, theirs = (rows_of(model, each) for each in twins)
    owner = owner_of(model, twins[1])
    first, second, *rest = ours.all()
    expected = {first.pk, second.pk, *theirs.values_list("pk", flat=True)}
    ours.filter(pk=first.pk).update(**owner)
    setattr(second, *owner.popitem())
    second.save()
    assert ({row.pk for row in theirs.all()}, list(ours.all())) == (expected, rest)
    (added := copy_of(rest[0], id=None)).save()
    given = added.pk
    added.delete()
    added.save()
    assert added.pk > given > rest[-1].pk


@every_model
def test_a_dump_loads_again_and_saving_an_earlier_snapshot_loses_nothing(twins, model):
    rows, snapshot = rows_of(model, twins[0]), twins[0]
    dump = serializers.serialize("python", rows.all())
    before = list(rows.values_list("pk", NUMBER[model]))
    with transaction.atomic():
        rows.select_for_update()[0].delete()
    rows.update(**{NUMBER[model]: 99})
    snapshot.save()
    snapshot.lexicon.save()
    assert list(rows.values_list(NUMBER[model], flat=True)) == [99] * (len(before) - 1)
    for loaded in serializers.deserialize("python", dump):
        loaded.save()
    assert list(rows.values_list("pk", NUMBER[model])) == before


def test_fields_keep_their_order():
    def names(model):
        return [field.name for field in model._meta.fields]

    assert names(Definition)[:3] == ["id", "snapshot", "name"]
    assert names(Entry)[11:14] == ["sentences", "part", "type"]
    assert names(Usage)[:4] == ["id", "part", "kind", "name"]
    assert names(Form)[:4] == ["id", "part", "entry", "types"]
    assert names(Link)[:4] == ["id", "snapshot", "pos", "type"]


def test_a_link_needs_no_coverage(twins):
    snapshot = twins[0]
    rows = rows_of(Link, snapshot)
    imported = rows.count()
    other = Dictionary.objects.create(name="other", words=1)
    pos = PartOfSpeech.objects.create(dictionary=other, name="X", words=1)
    copy_of(rows[0], id=None, pos_id=pos.pk).save()
    assert not Coverage.objects.filter(dictionary=other).exists()
    Coverage.objects.filter(snapshot=snapshot).delete()
    assert rows.count() == imported + 1
    rows.exclude(pos=pos).delete()
    link_snapshot(snapshot)
    assert rows.update(shared=1) == rows.count() == imported + 1
    other.delete()
    assert rows.count() == imported


def test_a_snapshot_can_be_made_by_hand_from_copies(twins):
    def fill(part):
        entries = rows_of(Entry, twins[0])
        Entry.objects.bulk_create(copy_of(row, id=None, part_id=part.pk) for row in entries)

    made = Snapshot.objects.get(pk=twins[0].pk)
    made.pk, made.number, made.lexicon = None, None, stored_part("by hand", fill)
    made.save()
    originals = rows_of(Definition, twins[0])
    Definition.objects.bulk_create(copy_of(row, id=None, snapshot_id=made.pk) for row in originals)
    for model in (Definition, Entry):
        new, old = ([row.name for row in rows_of(model, each)] for each in (made, twins[0]))
        assert new == old


def test_homonyms_are_found_by_the_part_of_the_lexicon(twins):
    first, second = twins
    TypeChoice.objects.create(part=second.lexicon, chosen="a", rejected="b", count=1, manual=0)
    assert [TypeChoice.objects.within(each).count() for each in twins] == [0, 1]
    run("snapshots", "prune", "toy", first.number)
    for rows in (
        Confusion.objects.filter(part=second.lexicon),
        Confusion.objects.filter(part_id__in=[second.lexicon_id]),
        Confusion.objects.filter(part__in=Snapshot.objects.filter(pk=second.pk).values("lexicon")),
    ):
        assert sorted(row.type for row in rows) == ["noun-lex", "verb-lex"]
