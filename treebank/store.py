"""Keep packed profiles in the database, and give them to snapshots."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, replace
from typing import Any

from django.db import IntegrityError, transaction

from lextypes.bulk import insert_rows
from lextypes.models import Snapshot
from lextypes.problems import Problem
from treebank.models import Item, Profile, ProfileContent, StoredProfile
from treebank.readers.find import FoundProfile
from treebank.rows import ITEM_FIELDS, PackedProfile

_CONTENTS_AT_ONCE = 50


def missing_profiles(found: Iterable[FoundProfile]) -> list[FoundProfile]:
    """Those that have to be read: one for each content that is not stored, the largest first."""
    by_digest = {profile.digest: profile for profile in found}
    stored = StoredProfile.objects.filter(digest__in=by_digest).values_list("digest", flat=True)
    missing = [by_digest[digest] for digest in by_digest.keys() - set(stored)]
    return sorted(missing, key=lambda profile: (-profile.size, profile.name))


def store_profile(packed: PackedProfile) -> None:
    """Store all of it or nothing, unless it is stored already."""
    with transaction.atomic():
        try:
            with transaction.atomic():
                counts = asdict(packed.counts)
                stored = StoredProfile.objects.create(digest=packed.digest, counts=counts)
        except IntegrityError:
            return
        ProfileContent.objects.create(
            stored=stored,
            problems=[asdict(problem) for problem in packed.problems],
            contests=packed.contests,
            columns=packed.columns,
        )
        keyed = enumerate(packed.rows, Item.key_of(stored.pk, 0))
        rows = ((key, stored.pk, *row) for key, row in keyed)
        insert_rows(Item, ("id", "stored", *ITEM_FIELDS), rows, batch=2000)


def name_profiles(found: Iterable[FoundProfile]) -> list[Profile]:
    """The stored profiles under the names that they were found by, for `attach_profiles`."""
    in_order = sorted(found, key=lambda profile: profile.name)
    stored = StoredProfile.objects.in_bulk([each.digest for each in in_order], field_name="digest")
    profiles = []
    serial = 0
    for each in in_order:
        own = stored[each.digest]
        profiles.append(Profile(name=each.name, path=each.path, stored=own, first_serial=serial))
        serial += own.counts["items"]
    return profiles


def attach_profiles(snapshot: Snapshot, profiles: Sequence[Profile]) -> list[Problem]:
    """Make these the snapshot's profiles. Returns the problems that were met in reading them."""
    for profile in profiles:
        profile.snapshot = snapshot
    Profile.objects.bulk_create(profiles)
    return [
        _placed(Problem(**fields), profile)
        for profile, problems in contents(profiles, "problems")
        for fields in problems
    ]


def contents(profiles: Sequence[Profile], field: str) -> Iterator[tuple[Profile, Any]]:
    """Each profile with one field of its `ProfileContent`, with a few in memory at a time."""
    for start in range(0, len(profiles), _CONTENTS_AT_ONCE):
        some = profiles[start : start + _CONTENTS_AT_ONCE]
        rows = ProfileContent.objects.filter(stored__in=[each.stored_id for each in some])
        values = dict(rows.values_list("stored", field))
        yield from ((each, values[each.stored_id]) for each in some)


def delete_unused_profiles() -> int:
    """Delete the stored profiles that no snapshot has, and say how many there were."""
    deleted = 0
    for key in list(StoredProfile.objects.filter(uses=None).values_list("pk", flat=True)):
        with transaction.atomic():
            stored = StoredProfile.objects.select_for_update().filter(pk=key).first()
            if stored and not stored.uses.exists():
                stored.delete()
                deleted += 1
    return deleted


def _placed(problem: Problem, profile: Profile) -> Problem:
    return replace(problem, file=f"{profile.path}/{problem.file}".removesuffix("/"))
