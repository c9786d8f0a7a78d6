"""Keep packed profiles in the database, and give them to snapshots."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict, replace

from django.db import IntegrityError, transaction

from lextypes.bulk import insert_rows
from lextypes.models import Snapshot
from lextypes.problems import Problem
from treebank.models import Item, Profile, ProfileContent, StoredProfile
from treebank.packing import ITEM_FIELDS, PackedProfile, pack_profile
from treebank.readers.find import FoundProfile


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
            contests=[[*contest, count] for contest, count in packed.contests.items()],
            columns=packed.columns,
        )
        keyed = enumerate(packed.rows, Item.key_of(stored.pk, 0))
        rows = ((key, stored.pk, *row) for key, row in keyed)
        insert_rows(Item, ("id", "stored", *ITEM_FIELDS), rows, batch=2000)


def attach_profiles(snapshot: Snapshot, found: Sequence[FoundProfile]) -> list[Problem]:
    """Make these the snapshot's profiles. Returns the problems that were met in reading them."""
    while True:
        # Normally none is missing, but another grammar's import may have cleared one away.
        for profile in missing_profiles(found):
            store_profile(pack_profile(profile))
        with transaction.atomic():
            digests = {profile.digest for profile in found}
            locked = StoredProfile.objects.select_for_update().filter(digest__in=digests)
            stored = {each.digest: each for each in locked.order_by("pk")}
            if len(stored) == len(digests):
                Profile.objects.bulk_create(_named(snapshot, found, stored))
                break
    contents = ProfileContent.objects.filter(stored__in=stored.values())
    problems = dict(contents.values_list("stored__digest", "problems"))
    return [
        _placed(Problem(**fields), profile)
        for profile in found
        for fields in problems[profile.digest]
    ]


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


def _named(
    snapshot: Snapshot, found: Sequence[FoundProfile], stored: dict[str, StoredProfile]
) -> list[Profile]:
    profiles = []
    serial = 0
    for each in sorted(found, key=lambda profile: profile.name):
        content = stored[each.digest]
        profiles.append(
            Profile(
                snapshot=snapshot,
                name=each.name,
                path=each.path,
                stored=content,
                first_serial=serial,
            )
        )
        serial += content.counts["items"]
    return profiles


def _placed(problem: Problem, profile: FoundProfile) -> Problem:
    return replace(problem, file=f"{profile.path}/{problem.file}".removesuffix("/"))
