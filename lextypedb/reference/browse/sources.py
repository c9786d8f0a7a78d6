"""The grammar's files as they were imported."""

from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from django.utils.translation import gettext as _
from markupsafe import Markup, escape

from lexicon.models import Entry, EntryQuerySet
from lextypedb.reference.browse.tdl_markup import linked_lines
from lextypedb.runtime.scope import Scope
from lextypedb.web.scope import WebScope
from lextypes.errors import NotFoundError
from lextypes.models import Definition, Snapshot, SourceFile
from lextypes.models.definition import DefinitionQuerySet
from lextypes.paging import Page, Window
from lextypes.snapshot_cache import per_snapshot_and_key
from lextypes.tdl.spans import tdl_spans

# SQLite takes only so many parameters.
_MOST_NAMED = 10_000


@dataclass(frozen=True, slots=True)
class SourceLine:
    number: int
    html: Markup


def source_files(scope: Scope) -> list[SourceFile]:
    """Returns the files in the order in which the grammar loads them."""
    return list(SourceFile.objects.filter(snapshot=scope.snapshot).order_by("pk"))


def source_file(scope: Scope, path: str) -> SourceFile:
    files = SourceFile.objects.filter(snapshot=scope.snapshot, path=path)
    if file := files.select_related("blob").first():
        return file
    message = _("The grammar loads no file named “%(path)s”. Source files lists those it does.")
    raise NotFoundError(message % {"path": path})


def source_lines(scope: WebScope, file: SourceFile, window: Window) -> Page[SourceLine]:
    first = window.offset + 1
    if file.path in scope.snapshot.settings.running.files:
        plain = file.blob.text.split("\n")[: file.lines][window.offset :][: window.limit]
        return Page(
            file.lines, [SourceLine(n, escape(t)) for n, t in enumerate(plain, first)], window
        )
    # Highlighting starts where a definition does: that is in no comment or docstring.
    starts, names = _starts(scope.snapshot, file.path)
    start = starts[bisect_right(starts, first) - 1]
    text = file.blob.text.split("\n", start - 1)[-1]
    end = first + window.limit
    definitions, entries = _stated_in(scope.snapshot, file.path)
    # No index has the lines, so the entries are found by their names.
    named = " ".join(names[bisect_left(starts, start) : bisect_left(starts, end)]).split(" ")
    if len(named) <= _MOST_NAMED:
        entries = entries.filter(name__in=named)
    near = [
        row for rows in (definitions, entries) for row in rows.filter(line__gte=start, line__lt=end)
    ]
    defined = {row.name: row.kind for row in near if row.line >= first}
    unread = {
        row.line - start + offset
        for row in near
        if row.error
        for offset in range(row.text.count("\n") + 1)
    }
    lines = enumerate(linked_lines(scope, tdl_spans(text), defined, unread), start)
    wanted = islice(lines, first - start, max(0, min(end, file.lines + 1) - start))
    return Page(file.lines, [SourceLine(number, html) for number, html in wanted], window)


def _stated_in(snapshot: Snapshot, path: str) -> tuple[DefinitionQuerySet, EntryQuerySet]:
    definitions = Definition.objects.filter(snapshot=snapshot, file=path)
    return definitions, Entry.objects.within(snapshot).filter(file=path)


@per_snapshot_and_key(keep=2, keys=8)
def _starts(snapshot: Snapshot, path: str) -> tuple[Sequence[int], Sequence[str]]:
    """The file's first line, and each on which a definition starts; and the entries on each."""
    definitions, entries = _stated_in(snapshot, path)
    names = dict.fromkeys([1, *definitions.values_list("line", flat=True)], "")
    for line, name in entries.filter(is_first=True).values_list("line", "name"):
        names[line] = f"{names[line]} {name}" if names.get(line) else name
    starts = sorted(names)
    return array("i", starts), [names[line] for line in starts]
