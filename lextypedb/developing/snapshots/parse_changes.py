"""Parsing the same items with two snapshots, and what comes out differently."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, get_args

from delphin.codecs import simplemrs
from delphin.exceptions import PyDelphinException
from delphin.mrs import is_isomorphic

from lextypedb.developing.snapshots.diff import Diff
from lextypedb.developing.snapshots.parse_causes import Involved, Suspects
from lextypedb.developing.snapshots.parse_summaries import ParseSummary, summarise_parse
from lextypedb.reference.parse.profiles import Skeleton
from lextypedb.reference.parse.service import run_batch
from lextypedb.reference.running.availability import can_run, import_again_message
from lextypes.errors import LextypedbError, NotFoundError
from lextypes.models import Snapshot
from parsing.limits import Limits
from treebank.models import Item
from treebank.queries.profiles import profiles

Change = Literal["lost", "gained", "readings", "mrs", "undecided"]


@dataclass(frozen=True, slots=True)
class SuiteItem:
    profile: str
    id: int
    text: str
    grammatical: bool


@dataclass(frozen=True, slots=True)
class Side:
    """What one snapshot makes of an item."""

    status: str
    message: str
    readings: int
    exact: bool
    mrs: str


@dataclass(frozen=True, slots=True)
class ChangedItem(SuiteItem):
    changes: list[Change]
    """Only `readings` and `mrs` can go together."""
    before: Side
    after: Side
    predicates_lost: list[str]
    predicates_gained: list[str]
    """By the best MRS, where that has changed."""
    involved: list[Involved]


@dataclass(frozen=True, slots=True)
class Group:
    """The items that changed in one way, with the same rules and types involved."""

    change: Change
    involved: list[Involved]
    items: list[ChangedItem]


@dataclass(frozen=True, slots=True)
class ParseChanges:
    total: int
    parsed_before: int
    parsed_after: int
    items: list[ChangedItem]

    def having(self, change: Change) -> list[ChangedItem]:
        return [item for item in self.items if change in item.changes]

    def groups(self, change: Change) -> list[Group]:
        """The largest first. An item that involves several names is in the group of each."""
        by_name: dict[Involved | None, list[int]] = defaultdict(list)
        items = self.having(change)
        for place, item in enumerate(items):
            names: Sequence[Involved | None] = item.involved
            for name in names or [None]:
                by_name[name].append(place)
        # Names that have just the same items cannot be told apart, and make one group.
        by_items: dict[tuple[int, ...], list[Involved]] = defaultdict(list)
        for name, places in by_name.items():
            by_items[tuple(places)] += [name] if name else []
        groups = [Group(change, alike, [items[p] for p in own]) for own, alike in by_items.items()]
        return sorted(groups, key=lambda group: (not group.involved, -len(group.items)))


CHANGES: tuple[Change, ...] = get_args(Change)


def items_to_parse(snapshot: Snapshot, chosen: Sequence[str]) -> list[SuiteItem]:
    """Each choice is a profile's name, or the folder of a skeleton. None means all profiles."""
    known = {each.name: each for each in profiles(snapshot)}
    if not known and not chosen:
        raise LextypedbError(f"{snapshot} has no profiles. Give a skeleton with --profile DIR.")
    items: list[SuiteItem] = []
    for name in dict.fromkeys(chosen) or known:
        if name in known:
            rows = Item.objects.filter(stored=known[name].stored_id).order_by("pk")
            values = rows.values_list("number", "text", "wf")
            items += (SuiteItem(name, number, text, wf != 0) for number, text, wf in values)
        elif Path(name).is_dir():
            skeleton = Skeleton(Path(name))
            judgements = (row.get("i-wf") != "0" for row in skeleton.tables["item"])
            read = zip(skeleton.ids, skeleton.texts, judgements, strict=True)
            items += (SuiteItem(name, *each) for each in read)
        else:
            names = ", ".join(known) or "none"
            raise NotFoundError(f"“{name}” is no folder, and no profile. {snapshot} has: {names}.")
    return items


def compare_parses(
    diff: Diff,
    items: Sequence[SuiteItem],
    limits: Limits,
    jobs: int | None = None,
    progress: Callable[[int], None] = lambda done: None,
) -> ParseChanges:
    """`progress` counts to twice the number of items."""
    for snapshot in (diff.before, diff.after):
        if not can_run(snapshot):
            raise LextypedbError(f"{snapshot} cannot parse. {import_again_message()}")
    suspects, texts = Suspects(diff), [item.text for item in items]
    old = list(
        run_batch(diff.before, summarise_parse, texts, jobs=jobs, limits=limits, progress=progress)
    )
    new = run_batch(diff.after, summarise_parse, texts, jobs=jobs, limits=limits)
    changed, parsed = [], 0
    for done, (item, before, after) in enumerate(zip(items, old, new, strict=True), 1):
        progress(len(items) + done)
        parsed += after.status == "parsed"
        if changes := _changes(before, after):
            involved = [] if changes == ["undecided"] else suspects.involved(before, after)
            changed.append(_changed_item(item, changes, before, after, involved))
    return ParseChanges(len(items), sum(each.status == "parsed" for each in old), parsed, changed)


def _changes(before: ParseSummary, after: ParseSummary) -> list[Change]:
    if "limit" in (before.status, after.status):
        return ["undecided"]
    if not (before.readings and after.readings):
        return ["lost"] if before.readings else ["gained"] if after.readings else []
    changes: list[Change] = [] if _mean_the_same(before.mrs, after.mrs) else ["mrs"]
    if before.readings == after.readings:
        return changes
    # An upper bound shows a change only where it is below the other side's exact number.
    is_sure = max(before, after, key=lambda side: side.readings).exact
    return ["readings", *changes] if is_sure else changes or ["undecided"]


def _changed_item(
    item: SuiteItem,
    changes: list[Change],
    before: ParseSummary,
    after: ParseSummary,
    involved: list[Involved],
) -> ChangedItem:
    old, new = (_predicates(side.mrs if "mrs" in changes else "") for side in (before, after))
    then, now = (Side(s.status, s.message, s.readings, s.exact, s.mrs) for s in (before, after))
    lost, gained = sorted((old - new).elements()), sorted((new - old).elements())
    identity = item.profile, item.id, item.text, item.grammatical
    return ChangedItem(*identity, changes, then, now, lost, gained, involved)


def _mean_the_same(before: str, after: str) -> bool:
    """The names of variables, the order of predications and their spans are no difference."""
    if before == after or not (before and after):
        return before == after
    try:
        return bool(is_isomorphic(simplemrs.decode(before), simplemrs.decode(after)))
    except PyDelphinException:
        return False


def _predicates(mrs: str) -> Counter[str]:
    try:
        return Counter(each.predicate for each in simplemrs.decode(mrs).rels) if mrs else Counter()
    except PyDelphinException:
        return Counter()
