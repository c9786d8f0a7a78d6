"""The grammar's files as they were imported."""

from dataclasses import dataclass
from itertools import islice

from django.db.models import Max
from django.utils.translation import gettext as _
from markupsafe import Markup, escape

from lexicon.models import Entry
from lextypedb.reference.browse.tdl_markup import linked_lines
from lextypedb.runtime.scope import Scope
from lextypedb.web.scope import WebScope
from lextypes.errors import NotFoundError
from lextypes.models import Definition, Kind, SourceFile
from lextypes.paging import Page, Window
from lextypes.tdl.spans import tdl_spans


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
    definitions = Definition.objects.filter(snapshot=scope.snapshot, file=file.path)
    entries = Entry.objects.within(scope.snapshot).filter(file=file.path)
    shown = {"line__gte": first, "line__lt": first + window.limit}
    defined = dict(definitions.filter(**shown).values_list("name", "kind"))
    defined.update(
        (name, Kind.ENTRY) for name in entries.filter(**shown).values_list("name", flat=True)
    )
    # Highlighting starts where a definition does: that is in no comment or docstring.
    start = max(
        rows.filter(line__lte=first).aggregate(line=Max("line"))["line"] or 1
        for rows in (definitions, entries)
    )
    text = file.blob.text.split("\n", start - 1)[-1]
    near = {"line__gte": start, "line__lt": first + window.limit}
    unread = {
        line - start + offset
        for rows in (definitions, entries)
        for line, broken in rows.filter(**near).exclude(error="").values_list("line", "text")
        for offset in range(broken.count("\n") + 1)
    }
    lines = enumerate(linked_lines(scope, tdl_spans(text), defined, unread), start)
    wanted = islice(lines, first - start, max(0, min(first + window.limit, file.lines + 1) - start))
    return Page(file.lines, [SourceLine(number, html) for number, html in wanted], window)
