"""The home page and a grammar's overview."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from lextypedb.web.access import account_of
from lextypedb.web.scope import Scope, visible_grammars


def home(request: HttpRequest) -> HttpResponse:
    grammars = visible_grammars(logged_in=account_of(request) is not None)
    return render(request, "browse/home.html", {"grammars": grammars})


def overview(request: HttpRequest, scope: Scope) -> HttpResponse:
    return render(request, "browse/overview.html", {"scope": scope})
