"""One profile, read and made ready to insert. This runs in worker processes, without Django."""

from collections import Counter
from collections.abc import Collection
from dataclasses import replace
from functools import cache

from lextypes.problems import Problem
from treebank.analyses import Packer
from treebank.column_building import ColumnBuilder
from treebank.contests import Contest, contests
from treebank.items import Status
from treebank.profile_counts import ProfileCounts, UnknownCause
from treebank.readers.alignment import align
from treebank.readers.find import FoundProfile
from treebank.readers.profile import Item, ProfileReader
from treebank.readers.tables import ProfileTables
from treebank.rows import PackedProfile

_BEST_LENGTHS = range(6, 13)
_PARSED = (Status.GOLD, Status.UNVERIFIED, Status.UNANNOTATED, Status.REJECTED, Status.MISSING)


def pack_profile(found: FoundProfile) -> PackedProfile:
    """All that can be read of a profile, with a problem for all that cannot."""
    tables = ProfileTables(found.folder, found.encoding)
    reader = ProfileReader(tables, found.unverified)
    packer = Packer()
    builder = ColumnBuilder()
    results: dict[int, list[bytes]] = {}
    choices: list[Contest] = []
    for result in reader.results():
        item, tree = result.item, result.gold
        results.setdefault(item.id, []).append(packer.result(result.fields))
        if tree:
            places = align(item.text, tree.forms, tree.token_structures)
            penalty = _penalty(item, len(tree.leaves))
            builder.add(item.id, item.position, item.text, penalty, tree, places)
            choices += contests(item.decisions, tree)
    columns = builder.finish()
    items = reader.items.values()
    counts = _count(items, len(columns.token_entries), reader.annotated)
    counts = replace(counts, unknown=_what_is_unknown(reader, tables))
    if reader.forest and reader.forest.is_guessed:
        tables.problems.add(_GUESSED_FOREST)
    if not reader.annotated and any(item.status is Status.UNANNOTATED for item in items):
        tables.problems.add(_UNANNOTATED_FOREST if reader.forest else _UNANNOTATED)
    rows: list[tuple[object, ...]] = [
        (
            item.id,
            item.text,
            item.translation,
            item.comment,
            item.wf,
            item.readings,
            str(item.status),
            item.annotation.author,
            item.annotation.date,
            b"".join(results.pop(item.id, ())),
            packer.decisions(item.decisions),
        )
        for item in items
    ]
    counted = [(*contest, count) for contest, count in Counter(choices).items()]
    problems = tuple(tables.problems)
    return PackedProfile(found.digest, counts, rows, columns.to_bytes(), counted, problems)


_UNANNOTATED = Problem(
    "profile-unannotated",
    "",
    0,
    "The profile is parsed, but nobody has chosen trees in it.",
    "Its items are listed without trees. Import with --unverified to take the first results.",
    "note",
)
_UNANNOTATED_FOREST = replace(
    _UNANNOTATED, action="Its items are listed without trees. Choose some in its forests with FFTB."
)
_GUESSED_FOREST = Problem(
    "profile-forest",
    "tree",
    0,
    "Parses without readings are annotated, and none has more than one reading.",
    "It was read as a full-forest profile without its `edge` table, whose coverage is unknown.",
    "note",
)


def _what_is_unknown(reader: ProfileReader, tables: ProfileTables) -> UnknownCause:
    items = [item for item in reader.items.values() if item.wf in (0, 1)]
    if untried := sum(item.parse_id is None for item in items):
        return "not-parsed" if untried == len(items) else "partly-parsed"
    if reader.forest:
        return "no-edges" if reader.forest.parsed is None else "forest"
    if items and ("readings" not in tables.schema["parse"] or all(i.readings < 0 for i in items)):
        return "no-readings"
    return "uncounted" if any(i.readings < 1 and i.status in _PARSED for i in items) else ""


def _penalty(item: Item, length: int) -> int:
    """How poor an example a sentence makes: 0 if grammatical, translated and of moderate length."""
    return (
        _length_penalty(length)
        + (0 if item.translation else 8)
        + (0 if item.status is Status.GOLD else 1000)
        + (0 if item.wf else 2000)
    )


@cache
def _length_penalty(length: int) -> int:
    too_short = max(0, _BEST_LENGTHS.start - length)
    too_long = max(0, length + 1 - _BEST_LENGTHS.stop)
    return min(3 * too_short + too_long, 200)


def _count(items: Collection[Item], tokens: int, annotated: bool) -> ProfileCounts:
    statuses = Counter(item.status for item in items)
    parsed = [item for item in items if item.readings > 0 or item.status in _PARSED]
    return ProfileCounts(
        items=len(items),
        wellformed=sum(item.wf == 1 for item in items),
        illformed=sum(item.wf == 0 for item in items),
        parsed=sum(item.wf == 1 for item in parsed),
        overgenerated=sum(item.wf == 0 for item in parsed),
        readings=sum(max(item.readings, 1) for item in parsed if item.wf == 1),
        sentences=statuses[Status.GOLD] + statuses[Status.UNVERIFIED],
        tokens=tokens,
        rejected=statuses[Status.REJECTED],
        annotated=annotated,
        unverified=statuses[Status.UNVERIFIED] > 0,
    )
