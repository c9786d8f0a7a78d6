from dataclasses import replace

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from lextypedb.reference.browse.names import find_subject
from lextypedb.reference.browse.notes import notes_on
from lextypedb.reference.structures.features import introduced_feature
from lextypedb.runtime.scope import Scope
from lextypedb.web.access import require
from lextypedb.web.redirects import back
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_of, csv_response, wants_csv, window_of
from lextypedb.writing.stale_pages.conflicting_notes import check_no_conflicts
from lextypedb.writing.stale_pages.dead_links import dead_links
from lextypedb.writing.stale_pages.forms import ConfirmForm, OrphanForm
from lextypedb.writing.stale_pages.orphan_list import orphan_list
from lextypes.paging import page_of
from lextypes.spelling import fold_name
from wiki import orphans
from wiki.fields import storable
from wiki.models import Role
from wiki.references import FEATURE, Target
from wiki.staleness import StalePage, confirm, stale_pages, staleness
from wiki.subjects import Subject


def stale_notice(scope: Scope, subject: Subject) -> StalePage | None:
    """Says how the page is stale. An earlier snapshot gets no such notice."""
    return staleness(subject, notes_on(scope, subject)) if scope.is_current else None


def stale(request: HttpRequest, scope: WebScope) -> HttpResponse:
    scope = scope.current()
    page = page_of(stale_pages(scope), window_of(request, 20))
    if wants_csv(request):
        header = ["kind", "name", "tokens", "tdl_changed", "docstring_changed", "author", "changed"]
        return csv_of(f"{scope.name}-stale", header, page.items)
    return render(request, "writing/stale_pages/stale.html", {"scope": scope, "page": page})


@require_POST
def confirm_page(request: HttpRequest, scope: WebScope, kind: str, name: str) -> HttpResponse:
    scope, author = scope.current(), require(request, Role.EDITOR).username
    subject = find_subject(scope, kind, name)
    if staleness(subject, notes_on(scope, subject)):
        confirm(scope, subject, ConfirmForm.posted(request)["tdl"], author=author)
        messages.success(request, _("Confirmed: %(name)s.") % {"name": subject.name})
    return back(request, scope.link(subject.kind, subject.name))


def orphan_page(request: HttpRequest, scope: WebScope) -> HttpResponse:
    scope = scope.current()
    page = orphan_list(scope, window_of(request, 20))
    if wants_csv(request):
        rows = (
            (each.kind, each.name, len(each.notes), " ".join(s.name for s in each.suggestions))
            for each in page.items
        )
        return csv_response(f"{scope.name}-orphans", ["kind", "name", "notes", "suggestions"], rows)
    return render(request, "writing/stale_pages/orphans.html", {"scope": scope, "page": page})


@require_POST
def move_orphan(request: HttpRequest, scope: WebScope, kind: str, name: str) -> HttpResponse:
    scope, author = scope.current(), require(request, Role.EDITOR).username
    orphan = orphans.find_orphan(scope, Target(fold_name(name), kind))
    given = OrphanForm.posted(request)
    if given["discard"]:
        orphans.discard(orphan, author=author)
        messages.success(request, _("Discarded. Recent changes can bring the notes back."))
        return redirect(scope.url("orphans"))
    to = Target.parse(storable(given["to"]))
    heir: Subject | Target
    if kind == FEATURE:
        heir = Target(fold_name(introduced_feature(scope.snapshot, to.name)), FEATURE)
    else:
        heir = find_subject(scope, to.kind or kind, to.name)
    check_no_conflicts(scope, orphan, heir)
    orphans.adopt(scope, orphan, heir, author=author)
    names = {"old": orphan.target.name, "new": heir.name}
    messages.success(request, _("The notes on %(old)s are now on %(new)s.") % names)
    return redirect(scope.link(heir.kind, heir.name))


def dead_link_page(request: HttpRequest, scope: WebScope) -> HttpResponse:
    page = page_of(dead_links(scope), window_of(request))
    if wants_csv(request):
        header = ["kind", "name", "target", "in_docstring", "reason"]
        rows = (replace(e, reason=_("not checked")) if e.reason is None else e for e in page.items)
        return csv_of(f"{scope.name}-dead-links", header, rows)
    return render(request, "writing/stale_pages/dead_links.html", {"scope": scope, "page": page})
