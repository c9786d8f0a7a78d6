"""The lists that a diff is made of, as its pages, its JSON and its command all show them."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from django.utils.translation import gettext_lazy as _

from lextypedb.developing.snapshots.definition_changes import NameChange, Retyping
from lextypedb.developing.snapshots.diff import diff_of, gone_stale
from lextypedb.developing.snapshots.example_changes import (
    ExampleChange,
    are_changes_known,
    are_comparable,
    example_changes_for_page,
    require_comparable,
)
from lextypedb.developing.snapshots.inheritance import InheritedChange
from lextypedb.developing.snapshots.listing import Pair
from lextypedb.developing.snapshots.running_changes import (
    FileChange,
    IrregularChange,
    SettingChange,
)
from lextypedb.developing.snapshots.treebank_changes import SentenceChange, Shift
from lextypedb.reference.running.verdict_text import reason_of
from lextypedb.writing.examples.checking import checks_unasked
from lextypes.errors import NotFoundError, NotReadyError
from lextypes.models import Kind

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True, slots=True)
class GoneStale:
    kind: str
    name: str
    author: str
    """Who last edited or confirmed the page."""


@dataclass(frozen=True, slots=True)
class ReplayChange:
    profile: str
    id: int
    text: str
    change: str
    """`broken` or `mended`."""
    reason: str
    """Why it fails now, or why it did."""


@dataclass(frozen=True)
class DiffList:
    name: str
    title: "StrOrPromise"
    row: type[Any]
    rows: Callable[[Pair], Sequence[Any]]
    """NotReadyError while they are being worked out."""
    kind: str = ""
    """Of the names in its rows, if they are all of one."""


@dataclass(frozen=True, slots=True)
class PartSummary:
    part: DiffList
    rows: Sequence[Any] | None
    """None while they are being worked out."""

    @property
    def changes(self) -> dict[str, int]:
        """How many rows there are of each change, where rows have one."""
        return dict(Counter(row.change for row in self.rows or () if hasattr(row, "change")))


def _stale(pair: Pair) -> list[GoneStale]:
    return [GoneStale(page.kind, page.name, page.author) for page in gone_stale(pair)]


def _replayed(pair: Pair) -> list[ReplayChange]:
    found = diff_of(pair).replay().for_page()
    return [
        *(
            ReplayChange(t.profile, t.id, t.text, "broken", reason_of(t.after))
            for t in found.broken
        ),
        *(
            ReplayChange(t.profile, t.id, t.text, "mended", reason_of(t.before))
            for t in found.mended
        ),
    ]


def _irregular_forms(pair: Pair) -> list[IrregularChange]:
    require_comparable(pair)
    return diff_of(pair).irregular_forms


def _files(pair: Pair) -> list[FileChange]:
    require_comparable(pair)
    return diff_of(pair).files


def _settings(pair: Pair) -> list[SettingChange]:
    require_comparable(pair)
    return diff_of(pair).settings


RUNNING_PARTS = (
    DiffList("irregular_forms", _("Irregular forms"), IrregularChange, _irregular_forms),
    DiffList("files", _("Tokeniser, tagger and VPM files"), FileChange, _files),
    DiffList("settings", _("Settings and letter sets"), SettingChange, _settings),
)
"""A snapshot that version 0.1.0 made lacks these, so their rows raise ImportAgainError."""
PARTS = (
    DiffList("types", _("Types"), NameChange, lambda p: diff_of(p).types.changes, Kind.TYPE),
    DiffList(
        "inherited",
        _("Types changed only through inheritance"),
        InheritedChange,
        lambda p: diff_of(p).inherited().for_page(),
        Kind.TYPE,
    ),
    DiffList("rules", _("Rules"), NameChange, lambda p: diff_of(p).rules.changes, Kind.RULE),
    DiffList("entries", _("Entries"), NameChange, lambda p: diff_of(p).entries.changes, Kind.ENTRY),
    DiffList(
        "retyped", _("Retyped entries"), Retyping, lambda p: diff_of(p).entries.retyped, Kind.ENTRY
    ),
    DiffList(
        "instances",
        _("Other instances"),
        NameChange,
        lambda p: diff_of(p).instances.changes,
        Kind.INSTANCE,
    ),
    *RUNNING_PARTS,
    DiffList("frequencies", _("Shifts in frequency"), Shift, lambda p: diff_of(p).shifts),
    DiffList("sentences", _("Sentences"), SentenceChange, lambda p: diff_of(p).sentences),
    DiffList("stale", _("Pages gone stale"), GoneStale, _stale),
)
REPLAY = DiffList("replay", _("Trees broken or mended"), ReplayChange, _replayed)
"""It is not in PARTS, since it may take minutes. It is worked out only on request."""
EXAMPLES = DiffList(
    "examples", _("Examples broken or mended"), ExampleChange, example_changes_for_page
)
"""The page shows it after PARTS. The command does so only if it is quick or asked for."""


def part_named(name: str) -> DiffList:
    every = {part.name: part for part in (*PARTS, REPLAY, EXAMPLES)}
    if name not in every:
        values = {"name": name, "all": ", ".join(every)}
        raise NotFoundError(_("A diff has no part “%(name)s”. Its parts are: %(all)s.") % values)
    return every[name]


def uncompared_parts(pair: Pair) -> list[DiffList]:
    """Returns the parts that cannot be compared, or that wait until somebody asks for them."""
    if not are_comparable(pair):
        return [*RUNNING_PARTS, EXAMPLES]
    return [] if checks_unasked(pair.after.snapshot) or are_changes_known(pair) else [EXAMPLES]


def summarise(pair: Pair, left_out: Collection[DiffList]) -> list[PartSummary]:
    summaries = []
    for part in (each for each in (*PARTS, EXAMPLES) if each not in left_out):
        try:
            summaries.append(PartSummary(part, part.rows(pair)))
        except NotReadyError:
            summaries.append(PartSummary(part, None))
    return summaries


def diff_json(pair: Pair) -> dict[str, Any]:
    """The names in each list. NotReadyError until the inherited changes are known."""
    diff = diff_of(pair)
    inherited = sorted(each.name for each in diff.inherited().for_page())
    kinds = {name: getattr(diff, name) for name in ("types", "rules", "entries", "instances")}
    names = {
        kind: {change: own.names(change) for change in ("added", "removed", "changed")}
        for kind, own in kinds.items()
    }
    names["types"]["inherited"] = inherited
    names["entries"]["retyped"] = sorted(each.name for each in diff.entries.retyped)
    sentences = {
        change: [{"profile": s.profile, "id": s.id} for s in diff.sentences if s.change == change]
        for change in ("gained", "lost", "reanalysed")
    }
    has_examples = are_comparable(pair) and are_changes_known(pair)
    return {
        "before": None if pair.is_single else diff.before.number,
        "after": diff.after.number,
        **names,
        **{part.name: part.rows(pair) if are_comparable(pair) else None for part in RUNNING_PARTS},
        "frequencies": diff.shifts,
        "sentences": sentences,
        "stale": _stale(pair),
        "examples": example_changes_for_page(pair) if has_examples else None,
    }
