from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from lextypedb.web.access import require
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_of, wants_csv
from lextypedb.writing.glossary.forms import GlossaryForm
from lextypedb.writing.glossary.glossary import glossary_of, save_glossary
from wiki.models import Role


def glossary_page(request: HttpRequest, scope: WebScope) -> HttpResponse:
    glossary, query = glossary_of(scope), request.GET.get("q", "")
    terms = glossary.terms(query)
    if wants_csv(request):
        return csv_of(f"{scope.name}-glossary", ["term", "meaning", "group"], terms)
    context = {"scope": scope, "glossary": glossary, "query": query, "terms": terms}
    return render(request, "writing/glossary/glossary.html", context)


def edit_glossary(request: HttpRequest, scope: WebScope) -> HttpResponse:
    author = require(request, Role.EDITOR).username
    if request.method == "POST":
        save_glossary(scope.snapshot, author=author, **GlossaryForm.posted(request))
        messages.success(request, _("Saved."))
        return redirect(scope.url("glossary"))
    context = {"scope": scope, "glossary": glossary_of(scope)}
    return render(request, "writing/glossary/editor.html", context)
