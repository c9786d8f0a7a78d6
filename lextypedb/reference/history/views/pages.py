"""History and revisions. Without a scope, recent changes are those of the whole site."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from lextypedb.reference.history import changes
from lextypedb.reference.history.changes import Change, ChangeFilter
from lextypedb.reference.history.forms import RevertForm
from lextypedb.reference.history.kinds import kind_of
from lextypedb.reference.history.revisions import find_revision, revision_diff
from lextypedb.reference.history.sources import Source, history_url, missing_names, source_of
from lextypedb.reference.history.views.feed import ENTRIES, atom_feed
from lextypedb.web.access import is_logged_in, require
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, optional_number, wants_csv, window_of
from lextypes.paging import Page, Window
from wiki import store
from wiki.merging import ConflictError
from wiki.models import Role
from wiki.subjects import KINDS


def recent(request: HttpRequest, scope: WebScope | None = None) -> HttpResponse:
    page = _recent(request, scope, window_of(request, 50))
    if wants_csv(request):
        return _csv("recent-changes", page)
    context = {"scope": scope, "page": page, "kinds": changes.kind_choices()}
    return render(request, "reference/history/recent.html", context)


def feed(request: HttpRequest, scope: WebScope | None = None) -> HttpResponse:
    title = _("Recent changes in %(place)s") % {"place": scope.name if scope else "lextypedb"}
    page = scope.url("changes") if scope else reverse("site-changes")
    return atom_feed(request, title, page, _recent(request, scope, Window(ENTRIES)).items)


def history(request: HttpRequest, scope: WebScope, kind: str, name: str) -> HttpResponse:
    page = changes.document_changes(scope, kind, name, window_of(request, 50))
    if wants_csv(request):
        return _csv("history", page)
    context = {"scope": scope, "page": page, "heading": _heading(scope, kind, name)}
    return render(request, "reference/history/document.html", context)


def revision(request: HttpRequest, scope: WebScope, id: int) -> HttpResponse:
    found, since = find_revision(scope, id), optional_number(request.GET, "since")
    context = {
        "scope": scope,
        "diff": revision_diff(scope, found, since),
        "revert_role": kind_of(found.document).revert_role,
    }
    return render(request, "reference/history/revision.html", context)


@require_POST
def revert(request: HttpRequest, scope: WebScope, id: int) -> HttpResponse:
    require(request, Role.READER)
    document = find_revision(scope, id).document
    account = require(request, kind_of(document).revert_role)
    given = RevertForm.posted(request)
    number, base = given["to"], given["base_revision"]
    before = document.revision
    try:
        document = store.revert(
            store.key_of(document), number, author=account.username, base_revision=base
        )
    except ConflictError:
        messages.warning(request, _("This changed again meanwhile, so nothing was reverted."))
    else:
        if document.revision == before:
            messages.info(request, _("It already says what it said then."))
        else:
            messages.success(request, _("Reverted. The text in between stays in the history."))
    return redirect(history_url(scope, document))


def _recent(request: HttpRequest, scope: WebScope | None, window: Window) -> Page[Change]:
    wanted = ChangeFilter(request.GET.get("kind", ""), request.GET.get("author", "").strip())
    if scope:
        return changes.grammar_changes(scope, wanted, window)
    return changes.site_changes(is_logged_in(request), wanted, window)


def _heading(scope: WebScope, kind: str, name: str) -> Source:
    document = store.load(store.Key(scope.name, kind, name))
    if not document.revision and kind not in KINDS:
        return Source(kind, kind, name, "")
    return source_of(scope, document, missing_names(scope, [document]))


def _csv(name: str, page: Page[Change]) -> HttpResponse:
    header = ["time", "grammar", "kind", "page", "revision", "author", "summary", "fields"]
    rows = (
        (
            *(each.created.isoformat(timespec="seconds"), each.grammar, each.kind, each.page.title),
            *(each.revision, each.author, each.summary, ", ".join(each.fields)),
        )
        for each in page.items
    )
    return csv_response(name, header, rows)
