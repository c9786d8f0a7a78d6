"""All that differs between two snapshots."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

from django.utils.translation import gettext as _

from lextypedb.developing.replay.changes import ChangedTree, ChangeReach, ChangeReplay
from lextypedb.developing.replay.record import decode_verdict, is_quick_to_replay
from lextypedb.developing.snapshots.definition_changes import DefinitionChanges
from lextypedb.developing.snapshots.inheritance import InheritedChange, inherited_changes
from lextypedb.developing.snapshots.listing import Pair
from lextypedb.developing.snapshots.running_changes import (
    FileChange,
    IrregularChange,
    SettingChange,
    file_changes,
    irregular_changes,
    setting_changes,
)
from lextypedb.developing.snapshots.treebank_changes import (
    SentenceChange,
    Shift,
    frequency_shifts,
    sentence_changes,
)
from lextypedb.runtime.budget import jobs_option
from lextypedb.runtime.records import Record, is_quick_to_expand
from lextypes.models import Definition, Kind, Snapshot
from lextypes.snapshot_cache import per_snapshot
from wiki.staleness import StalePage, stale_pages

MAPPING_STATUSES = ("token-mapping-rule", "lexical-filtering-rule")


@dataclass(frozen=True)
class Diff:
    """Each part is worked out when it is first asked for."""

    before: Snapshot
    after: Snapshot

    @cached_property
    def types(self) -> DefinitionChanges:
        return DefinitionChanges(self.before, self.after, Kind.TYPE)

    @cached_property
    def rules(self) -> DefinitionChanges:
        return DefinitionChanges(self.before, self.after, Kind.RULE)

    @cached_property
    def entries(self) -> DefinitionChanges:
        return DefinitionChanges(self.before, self.after, Kind.ENTRY)

    @cached_property
    def instances(self) -> DefinitionChanges:
        return DefinitionChanges(self.before, self.after, Kind.INSTANCE)

    @cached_property
    def irregular_forms(self) -> list[IrregularChange]:
        return irregular_changes(self.before, self.after)

    @cached_property
    def files(self) -> list[FileChange]:
        return file_changes(self.before, self.after)

    @cached_property
    def settings(self) -> list[SettingChange]:
        return setting_changes(self.before, self.after)

    @cached_property
    def sentences(self) -> list[SentenceChange]:
        return sentence_changes(self.before, self.after)

    @cached_property
    def shifts(self) -> list[Shift]:
        return frequency_shifts(self.before, self.after)

    @property
    def affects_every_sentence(self) -> bool:
        """Whether the tokeniser, a setting, a root or the like differs, which any parse may use."""
        if self.settings or self.files or self.irregular_forms or self.instances.constrained:
            return True
        return _mapping_order(self.before) != _mapping_order(self.after)

    @property
    def affects_constraints(self) -> bool:
        """Whether a type, rule or entry differs in more than its docstring."""
        return any(each.constrained for each in (self.types, self.rules, self.entries))

    def inherited(self) -> Record[list[InheritedChange]]:
        """The types whose own TDL is the same, and whose expanded structure is not."""
        changed = self.types.constrained
        is_trivial = not changed and self.before.settings == self.after.settings
        return Record(
            self.after,
            f"inherited-causes-since-{self.before.token}",
            lambda report: inherited_changes(self.before, self.after, changed, report),
            lambda rows: [InheritedChange(**row) for row in rows],
            is_trivial or self._is_quick_to_expand,
            self._command,
            _("The types of both snapshots are being expanded and compared."),
        )

    def replay(self, workers: int = 1) -> Record[ChangeReplay]:
        """The later snapshot's gold trees that the changes broke or mended."""
        names = self.types.constrained, [*self.rules.constrained, *self.entries.constrained]
        return Record(
            self.after,
            f"replay-2-since-{self.before.token}",
            lambda report: ChangeReach(self.before, self.after, *names).replay(workers, report),
            _decode_replay,
            self._is_quick_to_expand and is_quick_to_replay(self.after),
            (*self._command, "--replay", jobs_option()),
            _("The trees that the change can reach are being replayed."),
        )

    @property
    def _is_quick_to_expand(self) -> bool:
        return is_quick_to_expand(self.before) and is_quick_to_expand(self.after)

    @property
    def _command(self) -> tuple[str, ...]:
        return "diff", str(self.after), "--from", str(self.before.number)


def diff_of(pair: Pair) -> Diff:
    return diff_between(pair.before.snapshot, pair.after.snapshot)


def diff_between(before: Snapshot, after: Snapshot) -> Diff:
    return _diffs_from(before)(after)


def gone_stale(pair: Pair) -> list[StalePage]:
    """Returns the pages that the change made stale, or whose stale TDL it changed again."""
    already = {(page.kind, page.name, page.seen) for page in stale_pages(pair.before)}
    return [p for p in stale_pages(pair.after) if (p.kind, p.name, p.seen) not in already]


@per_snapshot(keep=2)
def _diffs_from(before: Snapshot) -> Callable[[Snapshot], Diff]:
    return per_snapshot(keep=2)(partial(Diff, before))


def _mapping_order(snapshot: Snapshot) -> list[str]:
    """Returns the rules for token mapping and filtering, in the order in which they apply."""
    rows = Definition.objects.of(snapshot, Kind.INSTANCE).filter(status__in=MAPPING_STATUSES)
    return list(rows.order_by("pk").values_list("name", flat=True))


def _decode_replay(stored: Any) -> ChangeReplay:
    def tree(row: dict[str, Any]) -> ChangedTree:
        verdicts = decode_verdict(row["before"]), decode_verdict(row["after"])
        return ChangedTree(row["profile"], row["id"], row["text"], *verdicts)

    broken, mended = (tuple(map(tree, stored[key])) for key in ("broken", "mended"))
    return ChangeReplay(
        stored["trees"], stored["reached"], broken, mended, stored["spelling_checked"]
    )
