"""Each of these pages lists the grammar's dictionaries, to choose among and to give credit."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from crosslinks.models import Dictionary
from lextypedb.web.scope import WebScope


def dictionary_page(
    request: HttpRequest, scope: WebScope, template: str, **context: object
) -> HttpResponse:
    dictionaries = Dictionary.objects.of_language(scope.snapshot)
    context = {"scope": scope, "dictionaries": dictionaries, **context}
    return render(request, f"dictionaries/{template}.html", context)
