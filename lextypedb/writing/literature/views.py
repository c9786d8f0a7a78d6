from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from lextypedb.web.access import require
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, download, wants_csv, window_of
from lextypedb.writing.literature.citations import cited_work, literature
from lextypedb.writing.literature.forms import AddWorksForm, EditWorkForm, RemoveWorkForm
from wiki import store
from wiki.literature import WORK, add_works, edit_work, find_work, works
from wiki.models import Role


def work_list(request: HttpRequest, scope: WebScope) -> HttpResponse:
    query = request.GET.get("q", "")
    if request.GET.get("format") == "bib":
        text = "\n".join(each.bibtex for each in works(scope.name, query=query))
        return download(f"{scope.name}.bib", text, "application/x-bibtex; charset=utf-8")
    page = literature(scope, query, window_of(request))
    if wants_csv(request):
        header = ["key", "authors", "year", "title", "source", "url", "cited_by"]
        rows = (
            [*(getattr(each.work, column) for column in header[:-1]), len(each.cited_by)]
            for each in page.items
        )
        return csv_response(f"{scope.name}-literature", header, rows)
    return render(
        request, "writing/literature/list.html", {"scope": scope, "page": page, "query": query}
    )


def work(request: HttpRequest, scope: WebScope, key: str) -> HttpResponse:
    context = {"scope": scope, "cited": cited_work(scope, key)}
    return render(request, "writing/literature/work.html", context)


def bib(request: HttpRequest, scope: WebScope, key: str) -> HttpResponse:
    return HttpResponse(find_work(scope.name, key).bibtex, content_type="text/plain; charset=utf-8")


def add(request: HttpRequest, scope: WebScope) -> HttpResponse:
    author = require(request, Role.EDITOR).username
    if request.method != "POST":
        return render(request, "writing/literature/add.html", {"scope": scope})
    form = AddWorksForm(request.POST, request.FILES)
    uploads = [
        add_works(scope.name, data, name, codec, author=author)
        for name, data, codec in form.inputs()
    ]
    counts = {
        count: sum(getattr(upload, count) for upload in uploads)
        for count in ("added", "updated", "unchanged")
    }
    report = _("Works added: %(added)s, updated: %(updated)s, unchanged: %(unchanged)s.") % counts
    if problems := [problem for upload in uploads for problem in upload.problems]:
        context = {
            "scope": scope,
            "report": report,
            "problems": problems,
            "pasted": form.cleaned_data["bibtex"],
            "encoding": form.cleaned_data["encoding"],
        }
        status = 200 if any(counts.values()) else 400
        return render(request, "writing/literature/add.html", context, status=status)
    messages.success(request, report)
    return redirect(scope.url("literature"))


@require_POST
def edit(request: HttpRequest, scope: WebScope, key: str) -> HttpResponse:
    author, key = require(request, Role.EDITOR).username, find_work(scope.name, key).key
    removal = RemoveWorkForm.posted(request)
    if removal["remove"]:
        seen = removal["base_revision"]
        store.clear(store.load(store.Key(scope.name, WORK, key)), author=author, base_revision=seen)
        messages.success(request, _("Removed. Recent changes can bring it back."))
        return redirect(scope.url("literature"))
    given = EditWorkForm.posted(request)
    edit_work(scope.name, key, given["bibtex"], author=author, base_revision=given["base_revision"])
    messages.success(request, _("Saved."))
    return redirect(scope.url("work", key=key))
