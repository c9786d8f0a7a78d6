import pytest
from django.db import IntegrityError

from lextypes.bulk import insert_rows
from lextypes.models import Part
from treebank.models import TypeChoice

FIELDS = ("part", "chosen", "rejected", "count", "manual")


@pytest.mark.parametrize(
    "values",
    [
        [("", "", 0, 0)],
        [("", "it's %s", 7, 7)] * 600,
        [("", "\\N\t\n", 1, 0), ("'", "", 1, 2)] * 300,
    ],
)
def test_columns_come_back_as_they_were_whether_constant_or_not(db, values):
    part = Part.objects.create()
    insert_rows(TypeChoice, FIELDS, [(part.pk, *row) for row in values])
    stored = TypeChoice.objects.filter(part=part).order_by("pk")
    assert list(stored.values_list(*FIELDS[1:])) == values


def test_a_batch_with_a_bad_row_leaves_none(db):
    part = Part.objects.create()
    with pytest.raises(IntegrityError):
        insert_rows(TypeChoice, FIELDS, [(part.pk, "a", "b", count, 0) for count in (1, 2, -1)])
    assert not TypeChoice.objects.filter(part=part).exists()
