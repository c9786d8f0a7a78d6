"""The profiles of a snapshot."""

from bisect import bisect_right
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from lextypes.errors import NotFoundError
from lextypes.models import Snapshot
from lextypes.prepared import prepared
from lextypes.snapshot_cache import per_snapshot
from treebank.models import Item, Profile
from treebank.profile_counts import ProfileCounts, stored_counts

_BATCH = 500


@dataclass(frozen=True, slots=True)
class ProfileSummary(ProfileCounts):
    name: str
    path: str
    stored_id: int
    """Equal for profiles of equal content, in any snapshot."""
    first_serial: int


@dataclass(frozen=True, slots=True)
class ListedItem:
    profile: str
    item: Item


@per_snapshot(keep=16)
def profiles(snapshot: Snapshot) -> list[ProfileSummary]:
    """All of them, by name. Callers share the list, and must not change it."""
    fields = ("name", "path", "stored_id", "first_serial")
    rows = Profile.objects.filter(snapshot=snapshot).values(*fields, "stored__counts")
    found = [
        ProfileSummary(**stored_counts(row.pop("stored__counts")), **row) for row in map(dict, rows)
    ]
    return sorted(found, key=lambda profile: profile.name)


def profile_named(snapshot: Snapshot, name: str) -> ProfileSummary:
    """NotFoundError if there is none."""
    for profile in profiles(snapshot):
        if profile.name == name:
            return profile
    raise NotFoundError(_("There is no profile called %(name)s.") % {"name": name})


def items_by_serial(snapshot: Snapshot, serials: Iterable[int]) -> dict[int, ListedItem]:
    """The items with these serial numbers, in one query."""
    known = profiles(snapshot)
    firsts = [profile.first_serial for profile in known]
    owners = {serial: known[bisect_right(firsts, serial) - 1] for serial in serials}
    keys = {
        serial: Item.key_of(owner.stored_id, serial - owner.first_serial)
        for serial, owner in owners.items()
    }
    items = {item.pk: item for item in _items(keys.values())}
    return {serial: ListedItem(owners[serial].name, items[key]) for serial, key in keys.items()}


def iter_items(snapshot: Snapshot, serials: Iterable[int]) -> Iterator[ListedItem]:
    """In the order of the serial numbers, with a few in memory at a time."""
    remaining = iter(serials)
    while batch := list(islice(remaining, _BATCH)):
        yield from map(items_by_serial(snapshot, batch).__getitem__, batch)


@prepared
def _items(keys: Collection[int]) -> QuerySet[Item]:
    return Item.objects.filter(pk__in=keys)
