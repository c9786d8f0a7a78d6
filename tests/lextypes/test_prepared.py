import pytest

from lextypes.models import Grammar, Snapshot
from lextypes.prepared import prepared

pytestmark = pytest.mark.django_db

ODD = ["%s", "it's", "%", "名"]


@pytest.fixture(autouse=True)
def grammars(db):
    Grammar.objects.bulk_create(Grammar(name=name) for name in [*"pqrst", *ODD])


def among(names):
    return Grammar.objects.filter(name__in=names).values_list("name", flat=True)


@pytest.mark.parametrize(
    "names", [[], ["p"], {"p", "t", "absent"}, ODD, [*"pqrst"], ["q", *map(str, range(300))]]
)
def test_the_rows_are_those_that_the_queryset_gives(names):
    assert sorted(prepared(among)(names)) == sorted(among(names))


def test_the_sql_is_written_once_and_the_rows_are_read_each_time():
    built = []

    @prepared
    def named(name):
        built.append(name)
        return Grammar.objects.filter(name=name)

    assert [each.private for each in named("p")] == [False]
    Grammar.objects.filter(name="p").update(private=True)

    assert [each.private for each in named("p")] == [True]
    assert [each.name for each in named("q")] == ["q"]
    assert len(built) == 1


def test_each_snapshot_has_a_query_of_its_own_with_its_related_rows_and_json():
    @prepared
    def itself(snapshot):
        return Snapshot.objects.filter(pk=snapshot.pk).select_related("grammar")

    for name in "pq":
        [found] = itself(Snapshot.objects.create(grammar_id=name, counts={"types": name}))

        assert (found.grammar.name, found.counts) == (name, {"types": name})


def test_none_and_a_number_too_large_for_the_database_mean_what_they_do_to_django():
    draft = Snapshot.objects.create(grammar_id="p")
    numbered = prepared(lambda number: Snapshot.objects.filter(number=number))

    assert (numbered(999), numbered(None), numbered(10**30)) == ([], [draft], [])
