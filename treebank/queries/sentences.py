"""Items with all that is stored about them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from django.db.models import Count, QuerySet
from django.utils.translation import gettext as _

from lextypes.errors import NotFoundError
from lextypes.models import Snapshot
from lextypes.paging import Page, Window, page_of
from lextypes.prepared import prepared
from treebank.analyses import unpack_decisions, unpack_results
from treebank.items import ItemRecord, Status
from treebank.models import Item
from treebank.queries.profiles import ProfileSummary, iter_items, profile_named, profiles
from treebank.trees import Tree, read_tree

_BATCH = 500


@dataclass(frozen=True, slots=True)
class Sentence(ItemRecord):
    profile: str = ""
    previous_id: int | None = None
    next_id: int | None = None
    """Its neighbours in the profile. Only `sentence` looks them up."""

    @property
    def tree(self) -> Tree | None:
        """The gold tree, read anew each time."""
        return read_tree(self.results[0].derivation, self.text) if self.results else None


@dataclass(frozen=True, slots=True)
class ItemLine:
    id: int
    text: str
    translation: str
    status: str
    wf: int
    readings: int
    annotator: str


def sentence(snapshot: Snapshot, profile: str, item_id: int) -> Sentence:
    """Any item, with a tree or without; NotFoundError if there is none."""
    owner = profile_named(snapshot, profile)
    item = next(iter(_numbered(owner.stored_id, item_id)), None)
    if item is None:
        message = _("The profile %(name)s has no item %(id)s.")
        raise NotFoundError(message % {"name": profile, "id": item_id})
    before, after = item.pk - 1, item.pk + 1
    around = dict(_numbers_of((before, after)))
    return replace(
        _sentence(profile, item), previous_id=around.get(before), next_id=around.get(after)
    )


@prepared
def _numbered(stored_id: int, number: int) -> QuerySet[Item]:
    return Item.objects.filter(stored_id=stored_id, number=number).order_by("pk")[:1]


@prepared
def _numbers_of(keys: tuple[int, ...]) -> QuerySet[Item, tuple[int, int]]:
    return Item.objects.filter(pk__in=keys).values_list("pk", "number")


def sentences_by_id(
    snapshot: Snapshot, wanted: Iterable[tuple[str, int]]
) -> dict[tuple[str, int], Sentence]:
    """Those of the (profile, item id) pairs that the snapshot has, in two queries."""
    stored = {profile.name: profile.stored_id for profile in profiles(snapshot)}
    names: dict[tuple[int, int], list[str]] = defaultdict(list)
    for profile, item_id in wanted:
        if profile in stored and abs(item_id) < 2**63:
            names[stored[profile], item_id].append(profile)
    items = Item.objects.filter(
        stored_id__in={key[0] for key in names}, number__in={key[1] for key in names}
    )
    return {
        (profile, item.number): _sentence(profile, item)
        for item in items
        for profile in names.get((item.stored_id, item.number), ())
    }


def iter_sentences(snapshot: Snapshot, profile: str | None = None) -> Iterator[Sentence]:
    """Every item of one profile or of all, in order, with a few in memory at a time."""
    for owner in profiles(snapshot) if profile is None else [profile_named(snapshot, profile)]:
        for start in range(0, owner.items, _BATCH):
            for item in _items(owner, start, min(start + _BATCH, owner.items)):
                yield _sentence(owner.name, item)


def iter_by_serial(snapshot: Snapshot, serials: Iterable[int]) -> Iterator[Sentence]:
    """The items with these serial numbers, in their order, with a few in memory at a time."""
    return (_sentence(each.profile, each.item) for each in iter_items(snapshot, serials))


def item_lines(profile: ProfileSummary, status: Status | None, window: Window) -> Page[ItemLine]:
    """One page of a profile's items, or of those with one status."""
    items = _items(profile, 0, profile.items)
    fields = ("number", "text", "translation", "status", "wf", "readings", "annotator")
    page = page_of((items.filter(status=status) if status else items).values_list(*fields), window)
    return Page(page.count, [ItemLine(*row) for row in page.items], window)


def status_counts(profile: ProfileSummary) -> dict[Status, int]:
    """How many items have each status that any has."""
    rows = _items(profile, 0, profile.items).order_by().values_list("status").annotate(Count("pk"))
    counts = dict(rows)
    return {status: counts[status] for status in Status if status in counts}


def _items(profile: ProfileSummary, start: int, end: int) -> QuerySet[Item]:
    first = Item.key_of(profile.stored_id, 0)
    return Item.objects.filter(pk__gte=first + start, pk__lt=first + end).order_by("pk")


def _sentence(profile: str, item: Item) -> Sentence:
    return Sentence(
        profile=profile,
        id=item.number,
        text=item.text,
        translation=item.translation,
        comment=item.comment,
        wf=item.wf,
        readings=item.readings,
        annotator=item.annotator,
        date=item.date,
        results=unpack_results(item.results),
        decisions=unpack_decisions(item.decisions),
        status=Status(item.status),
    )
