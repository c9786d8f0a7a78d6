"""The list of snapshots, with what an admin can do to them, and their profiles' measures."""

import math
from dataclasses import astuple, fields

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from lextypedb.developing.snapshots import pruning
from lextypedb.developing.snapshots.forms import PruneForm, SwitchForm
from lextypedb.developing.snapshots.listing import list_snapshots
from lextypedb.developing.snapshots.plot import plot
from lextypedb.developing.snapshots.trends import Measurement, measurements, of_profile
from lextypedb.runtime.scope import Scope
from lextypedb.web.access import require
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, wants_csv, window_of
from lextypes.errors import LextypedbError
from lextypes.models.snapshot import COUNT_NAMES
from lextypes.paging import page_of
from wiki.models import Role


def snapshots(request: HttpRequest, scope: WebScope) -> HttpResponse:
    listed = list_snapshots(scope)
    if wants_csv(request):
        header = ("number", "version", "commit", "created", "current", "url", *COUNT_NAMES)
        rows = ((*astuple(each)[:-1], *map(each.counts.get, COUNT_NAMES)) for each in listed)
        return csv_response(f"{scope.name}-snapshots", header, rows)
    context = {
        "scope": scope,
        "page": page_of(listed, window_of(request)),
        "oldest": listed[-1].number,
        "prunable": pruning.prunable(listed),
    }
    return render(request, "developing/snapshots/list.html", context)


def trends(request: HttpRequest, scope: WebScope) -> HttpResponse:
    everything, profile = measurements(scope), request.GET.get("profile", "")
    own = of_profile(everything, profile)
    if wants_csv(request):
        header = [column.name for column in fields(Measurement)]
        rows = map(astuple, own if profile else everything)
        return csv_response(f"{scope.name}-coverage", header, rows)
    context = {
        "scope": scope,
        "profile": profile,
        "page": page_of(own[::-1], window_of(request, 20)),
        "profiles": [e for e in everything if e.snapshot == scope.snapshot.number and e.profile],
        "names": sorted({each.profile for each in everything} - {""}),
        "plots": {
            "coverage": plot({e.snapshot: e.coverage for e in own}, 0.005, 1),
            "ambiguity": plot({e.snapshot: e.ambiguity for e in own}, 0.1, math.inf),
            "overgeneration": plot({e.snapshot: e.overgeneration for e in own}, 0.005, 1),
        },
    }
    return render(request, "developing/snapshots/trends.html", context)


@require_POST
def switch(request: HttpRequest, scope: WebScope) -> HttpResponse:
    require(request, Role.ADMIN)
    number = SwitchForm.posted(request)["number"]
    pruning.switch_to(scope, number)
    messages.success(request, _("Snapshot %(number)s is now current.") % {"number": number})
    return _to_list(scope)


@require_http_methods(["GET", "HEAD", "POST"])
def prune(request: HttpRequest, scope: WebScope) -> HttpResponse:
    require(request, Role.ADMIN)
    form = PruneForm(request.POST if request.method == "POST" else request.GET)
    numbers = form.values()["number"]
    if not numbers:
        raise LextypedbError(_("Go back and tick the snapshots to prune."))
    if request.method != "POST":
        pruning.check_prunable(scope, numbers)
        chosen = [each for each in list_snapshots(scope) if each.number in numbers]
        return render(
            request, "developing/snapshots/prune.html", {"scope": scope, "chosen": chosen}
        )
    pruning.prune(scope, numbers)
    messages.success(request, _("Pruned: %(all)s.") % {"all": ", ".join(map(str, numbers))})
    return _to_list(scope)


def _to_list(scope: Scope) -> HttpResponse:
    """Redirects to the current snapshot's list, since the scope's own may be gone."""
    return HttpResponseRedirect(reverse("snapshots", kwargs={"grammar": scope.name}))
