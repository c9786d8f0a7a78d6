"""The list of features, and each one's page, preview and form."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from lextypedb.reference.history.sources import sources_of
from lextypedb.reference.structures.features import (
    features_named,
    find_feature,
    introduced_feature,
    introductions,
    summaries_of,
    uses_of,
    value_counts,
)
from lextypedb.reference.structures.forms import FeatureForm
from lextypedb.web.access import require
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, wants_csv, window_of
from lextypes.paging import page_of
from wiki import store
from wiki.backlinks import backlinks
from wiki.features import edit_feature, feature_key
from wiki.models import Role
from wiki.references import FEATURE, Target


def features(request: HttpRequest, scope: WebScope) -> HttpResponse:
    query = request.GET.get("q", "")
    found = features_named(scope.snapshot, query)
    if wants_csv(request):
        rows = (
            (
                each.name,
                " ".join(place.type for place in each.introduced),
                " ".join(place.value for place in each.introduced),
                each.constraints,
            )
            for each in found
        )
        header = ("feature", "introduced_by", "value", "constraints")
        return csv_response(f"{scope.name}-features", header, rows)
    page = page_of(found, window_of(request, 200))
    summaries = summaries_of(scope.name, [each.name for each in page.items])
    context = {"scope": scope, "query": query, "page": page, "summaries": summaries}
    return render(request, "reference/structures/features.html", context)


def feature(request: HttpRequest, scope: WebScope, name: str) -> HttpResponse:
    found = find_feature(scope.snapshot, name)
    value = request.GET.get("value", "")
    uses = uses_of(scope.snapshot, found, value)
    if wants_csv(request):
        rows = (
            (use.name, use.kind, ".".join(use.path), " & ".join(use.values), use.file, use.line)
            for use in uses
        )
        header = ("name", "kind", "path", "value", "file", "line")
        return csv_response(f"{scope.name}-{found.name}", header, rows)
    key = feature_key(scope.name, found.name)
    target = Target(key.name, FEATURE)
    context = {
        "scope": scope,
        "feature": found,
        "document": store.load(key),
        "backlinks": sources_of(scope, backlinks(scope, target, bare=False), apart_from=target),
        "value": value,
        "values": value_counts(scope.snapshot, found),
        "page": page_of(uses, window_of(request)),
    }
    return render(request, "reference/structures/feature.html", context)


def preview(request: HttpRequest, scope: WebScope, name: str) -> HttpResponse:
    """The fragment that is shown while a link to the page is hovered."""
    name = introduced_feature(scope.snapshot, name)
    context = {
        "scope": scope,
        "name": name,
        "introduced": introductions(scope.snapshot, name),
        "summary": summaries_of(scope.name, [name]).get(name),
    }
    return render(request, "reference/structures/feature_preview.html", context)


def edit(request: HttpRequest, scope: WebScope, name: str) -> HttpResponse:
    author = require(request, Role.EDITOR).username
    name = introduced_feature(scope.snapshot, name)
    key = feature_key(scope.name, name)
    if request.method == "POST":
        given = FeatureForm.posted(request)
        edit_feature(key, given.pop("definition"), author=author, **given)
        messages.success(request, _("Saved."))
        return redirect(scope.link(FEATURE, name))
    found = find_feature(scope.snapshot, name)
    context = {"scope": scope, "feature": found, "document": store.load(key)}
    return render(request, "reference/structures/feature_editor.html", context)
