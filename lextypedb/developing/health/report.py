"""The findings of all the checks, each kept for as long as what it depends on stays the same."""

import threading
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Literal

from django.utils.translation import gettext as _

from lextypedb.developing.health.checks import CHECKS
from lextypedb.developing.health.examination import Examination
from lextypedb.developing.health.findings import Check, Finding, Reads
from lextypedb.developing.health.ignored_paths import usual_paths
from lextypedb.reference.running.availability import can_run
from lextypedb.runtime.records import Record, Report, is_quick_to_expand
from lextypedb.runtime.scope import Scope
from lextypedb.writing.examples.listing import untried
from lextypes.errors import NotFoundError, NotReadyError
from lextypes.models import Snapshot
from lextypes.problems import Severity
from lextypes.snapshot_cache import per_snapshot, per_snapshot_and_key
from lextypes.structures.nodes import Path
from wiki.models import Document

Findings = dict[str, list[Finding]]
"""By the code of their check."""

Awaited = Literal["", "import", "examples", "embeds", "trees"]
"""A new import of a snapshot from 0.1.0, the parse of the examples, time for embeds, or trees."""

_UNRECORDED = {Reads.WIKI, Reads.EMBEDS, Reads.OUTCOMES}
_RECORDED = [each for each in CHECKS if each.reads not in _UNRECORDED]
_unfolding = threading.Lock()


@dataclass(frozen=True, slots=True)
class Result:
    check: Check
    findings: Sequence[Finding]
    awaits: Awaited = ""
    """What the check lacks. Its findings are then incomplete, or there are none."""

    @property
    def is_checked(self) -> bool:
        return not self.awaits

    @property
    def severity(self) -> Severity:
        """That of its gravest finding."""
        return self.check.severity_of(self.findings[0]) if self.findings else self.check.severity


@dataclass(frozen=True, slots=True)
class Described:
    """A finding as JSON and CSV have it."""

    code: str
    severity: str
    names: list[str]
    message: str
    kind: str
    about: str
    tokens: int
    file: str
    line: int
    profile: str
    item: int | None


def check_named(code: str) -> Check:
    for each in CHECKS:
        if each.code == code:
            return each
    values = {"code": code, "all": ", ".join(each.code for each in CHECKS)}
    raise NotFoundError(_("There is no check “%(code)s”. The checks are: %(all)s.") % values)


def health(
    scope: Scope, ignored: tuple[Path, ...], checks: Sequence[Check] = CHECKS
) -> list[Result]:
    """A result for each check. NotReadyError until the record of a large grammar is made."""
    wanted = {each.reads for each in checks}
    found = dict(_recorded(scope.snapshot)) if wanted - _UNRECORDED else {}
    if Reads.IGNORED_PATHS in wanted and ignored != usual_paths(scope.snapshot):
        found |= _ignoring(scope.snapshot, ignored)
    if Reads.WIKI in wanted:
        found |= _on_wiki(scope.snapshot, _edits(scope))
    awaited: dict[Reads, Awaited] = {}
    if Reads.EMBEDS in wanted:
        on_embeds, awaited[Reads.EMBEDS] = _on_embeds(scope)
        found |= on_embeds
    if Reads.OUTCOMES in wanted:
        examination = Examination(scope, ())
        found |= {e.code: e.run(examination) for e in checks if e.reads is Reads.OUTCOMES}
        if untried(examination.examples):
            awaited[Reads.OUTCOMES] = "examples" if can_run(scope.snapshot) else "import"
    if not can_run(scope.snapshot):
        awaited[Reads.RUNNING_FILES] = "import"

    def awaited_by(check: Check) -> Awaited:
        lacks_trees = check.needs_trees and not scope.snapshot.counts["sentences"]
        return "trees" if lacks_trees else awaited.get(check.reads, "")

    return [Result(each, found[each.code], awaited_by(each)) for each in checks]


def described(check: Check, finding: Finding) -> Described:
    return Described(
        code=check.code,
        severity=check.severity_of(finding),
        names=finding.names,
        message=check.describe(finding),
        kind=finding.kind,
        about=finding.about,
        tokens=finding.tokens,
        file=finding.file,
        line=finding.line,
        profile=finding.profile,
        item=finding.item if finding.profile else None,
    )


def health_record(snapshot: Snapshot) -> Record[Findings]:
    """Returns the stored findings of the checks that do not read the wiki."""
    return Record(
        snapshot,
        "health-2",
        partial(_examine, snapshot),
        _decode,
        is_quick_to_expand(snapshot),
        ("check", str(snapshot)),
        _("The grammar is being checked. This is done once for each snapshot."),
    )


@per_snapshot(keep=4)
def _recorded(snapshot: Snapshot) -> Findings:
    return health_record(snapshot).for_page()


@per_snapshot_and_key(keep=4, keys=1)
def _on_wiki(snapshot: Snapshot, edits: object) -> Findings:
    """Runs the checks that read the wiki. `edits` only keys the cache."""
    return _run(snapshot, (), Reads.WIKI)


def _on_embeds(scope: Scope) -> tuple[Findings, Awaited]:
    """The findings are kept only once every embed has been tried."""
    kept = _kept_on_embeds(scope.snapshot, _edits(scope))
    if not kept:
        examination = Examination(Scope(scope.snapshot.grammar, scope.snapshot), ())
        found = {e.code: e.run(examination) for e in CHECKS if e.reads is Reads.EMBEDS}
        if any(each.reason is None for each in examination.dead_links):
            return found, "embeds"
        kept.update(found)
    return kept, ""


@per_snapshot_and_key(keep=4, keys=1)
def _kept_on_embeds(snapshot: Snapshot, edits: object) -> Findings:
    return {}


def _edits(scope: Scope) -> object:
    return Document.objects.filter(grammar=scope.name).mark()


@per_snapshot_and_key(keep=2, keys=2)
def _ignoring(snapshot: Snapshot, ignored: tuple[Path, ...]) -> Findings:
    """This unfolds every lexical type within the request, so only one thread may at a time."""
    if not _unfolding.acquire(blocking=False):
        raise NotReadyError(_("The types are being compared for another page. Try again shortly."))
    try:
        return _run(snapshot, ignored, Reads.IGNORED_PATHS)
    finally:
        _unfolding.release()


def _run(snapshot: Snapshot, ignored: tuple[Path, ...], reads: Reads) -> Findings:
    examination = Examination(Scope(snapshot.grammar, snapshot), ignored)
    return {each.code: each.run(examination) for each in CHECKS if each.reads is reads}


def _examine(snapshot: Snapshot, report: Report) -> Findings:
    examination = Examination(Scope(snapshot.grammar, snapshot), usual_paths(snapshot))
    found = {}
    for done, each in enumerate(_RECORDED, 1):
        found[each.code] = each.run(examination)
        report(done / len(_RECORDED))
    return found


def _decode(stored: Any) -> Findings:
    return {each.code: [Finding(**fields) for fields in stored[each.code]] for each in _RECORDED}
