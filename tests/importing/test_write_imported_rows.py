"""Programs could write to these tables in 0.1.0, when they were not yet views."""

import pytest
from django.db.models import F

from crosslinks.models import Link
from lexicon.models import Entry
from lextypes.bulk import insert_rows
from lextypes.models import Definition
from tests.support.commands import run
from tests.support.grammars import LEXICON

pytestmark = pytest.mark.django_db
# How to find a snapshot's rows, and one of their numbers.
TABLES = {
    Definition: (lambda snapshot: Definition.objects.filter(snapshot=snapshot), "line"),
    Entry: (Entry.objects.within, "line"),
    Link: (Link.objects.of, "shared"),
}


@pytest.fixture
def twins(toy, tmp_path):
    """Two snapshots that have all their stored rows in common, though not the entries' lines."""
    (words := tmp_path / "words.csv").write_text("word,pos\ndog,N\nbark,V\n")
    run("dictionary", "add", "words", words)
    return toy().snapshot, toy(lexicon=f"\n{LEXICON}").snapshot


@pytest.mark.parametrize("model", TABLES)
@pytest.mark.parametrize("which", [0, 1])
def test_each_way_of_writing_changes_the_rows_of_one_snapshot(twins, model, which):
    rows_of, field = TABLES[model]
    rows, others = (rows_of(twins[n]).order_by("pk") for n in (which, 1 - which))
    untouched, numbers = list(others.values()), dict(rows.values_list("pk", field))
    first, second, third = rows.all()[:3]

    assert rows.update(**{field: F(field) + 10}) == len(numbers)
    numbers = {pk: number + 10 for pk, number in numbers.items()}
    first.refresh_from_db()
    assert getattr(first, field) == numbers[first.pk]
    for row, number in ((first, 71), (second, 72)):
        numbers[row.pk] = number
        setattr(row, field, number)
    first.save()
    model.objects.bulk_update([second], [field])
    assert getattr(model.objects.only("pk").get(pk=second.pk), field) == 72

    del numbers[third.pk]
    assert third.delete() == (1, {model._meta.label: 1})
    values = {name: value for name, value in rows.values()[0].items() if name != "id"}
    made = [model.objects.create(**values), *model.objects.bulk_create([model(**values)])]
    numbers |= {row.pk: 71 for row in made}
    assert dict(rows.values_list("pk", field)) == numbers
    assert rows.filter(**{field: 71}).delete()[0] == 3
    assert rows.count() == len(numbers) - 3
    assert list(others.values()) == untouched


def test_a_snapshot_that_was_written_to_lends_nothing_to_others(twins, toy):
    Entry.objects.within(twins[0]).filter(name="dog_n").update(word="cur", rank=0)
    Entry.objects.within(twins[0]).filter(name="bark_n").update(rank=1)
    twins[0].types().filter(name="noun-lex").update(summary="Changed.")
    assert [each.word for each in Entry.objects.of_type(twins[0], "noun-lex")] == ["cur", "bark"]
    twins[0].refresh_from_db()
    assert not twins[0].aspects
    again = toy().snapshot
    assert Entry.objects.of(again).named("dog_n").word == "dog"
    assert not again.types().named("noun-lex").summary
    run("snapshots", "prune", "toy", 2)
    assert twins[0].types().named("noun-lex").summary == "Changed."


def test_rows_can_be_inserted_in_bulk(twins):
    values = twins[0].types().filter(name="noun-lex").values()[0]
    values |= {"name": "added", "names": "{}", "words": '["a"]'}
    values["snapshot"] = values.pop("snapshot_id")
    del values["id"]
    insert_rows(Definition, list(values), [list(values.values())])
    assert [[d.words for d in each.types().filter(name="added")] for each in twins] == [[["a"]], []]
