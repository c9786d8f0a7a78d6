"""Gathering all that the grammar's files do not say yet into one patch."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from django.utils.translation import gettext as _

from lexicon.editing.rewriting import RewritingError, entry_edits
from lextypedb.developing.patches.placing import Placer
from lextypedb.developing.patches.working_copy import UnpatchableError, WorkingCopy
from lextypedb.runtime.scope import Scope
from lextypedb.web.reports.rewording import reworded
from lextypes.docstrings import format_docstring, parse_docstring
from lextypes.tdl.edits import Edit, docstring_edits, insertion_after, removal
from lextypes.translating import translating_errors
from wiki.discussion import edited_pages, overlay
from wiki.entry_changes import Action, EntryChange, pending_changes
from wiki.staleness import is_overtaken


@dataclass(frozen=True, slots=True)
class Omission:
    name: str
    """Of a type, rule or entry, or of a file whose every change was left out."""
    reason: str


@dataclass(frozen=True, slots=True)
class Patch:
    data: bytes
    """Empty when the grammar says all that the wiki does."""
    docstrings: int
    entries: int
    files: int
    omissions: list[Omission]


def make_patch(scope: Scope) -> Patch:
    """Returns the patch. Its paths are relative to the grammar's folder."""
    copy = WorkingCopy(scope.snapshot)
    omissions: list[Omission] = []
    # The files that each change has gone into.
    docstrings: list[set[str]] = []
    entries: list[set[str]] = []

    @contextmanager
    def attempt(name: str) -> Iterator[None]:
        try:
            yield
        except (UnpatchableError, RewritingError) as error:
            omissions.append(Omission(name, str(error)))

    changes = pending_changes(scope)
    removed = {change.name for change in changes if change.action == Action.REMOVE}
    for subject, documents in edited_pages(scope):
        discussion = overlay(subject, documents)
        wanted = format_docstring(discussion.documentation)
        if wanted == format_docstring(parse_docstring(subject.docstring)) or (
            subject.kind == "entry" and subject.name in removed
        ):
            continue
        with attempt(subject.name):
            if subject.error or not subject.text:
                raise UnpatchableError(_("It has no definition that can be read."))
            if is_overtaken(subject, documents):
                raise UnpatchableError(
                    _(
                        "Its docstring has changed since the wiki’s text was written. On its edit "
                        "page, go back to the docstring; or confirm the page to write over it."
                    )
                )
            statements = copy.find(subject.name, [each for each in subject.tdl if not each.error])
            docstrings.append(copy.add(docstring_edits(statements, discussion.documentation)))

    placer = Placer(scope.snapshot, copy, removed)
    for change in sorted(changes, key=lambda change: change.name):
        with attempt(change.name):
            entries.append(copy.add(_change_edits(scope, copy, placer, change)))

    diffs = {}
    for name, file in sorted(copy.files.items()):
        if file.edits:
            with attempt(name):
                diffs[name] = file.diff()
    return Patch(
        data=b"".join(diffs.values()),
        docstrings=sum(files <= diffs.keys() for files in docstrings),
        entries=sum(files <= diffs.keys() for files in entries),
        files=len(diffs),
        omissions=omissions,
    )


def _change_edits(
    scope: Scope, copy: WorkingCopy, placer: Placer, change: EntryChange
) -> list[Edit]:
    if change.obstacle:
        raise UnpatchableError(change.obstacle)
    if change.entry is None:
        return [insertion_after(placer.neighbour(change.name, change.supertypes), change.tdl)]
    if change.action == Action.REMOVE:
        # A definition that this one replaced would otherwise come back into force.
        stored = [*change.entry.tdl, *change.entry.replaced]
        return [removal(each) for each in copy.find(change.name, stored)]
    statements = copy.find(change.name, change.entry.tdl)
    with translating_errors(reworded):
        return entry_edits(statements, change.new, scope.snapshot.settings, scope.catalogue.parents)
