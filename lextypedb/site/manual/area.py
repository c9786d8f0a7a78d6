from django.http import HttpRequest
from django.urls import path
from django.utils.translation import gettext_lazy as _

from lextypedb.site.manual import views
from lextypedb.site.manual.parts import part_address
from lextypedb.web.areas import Area, MenuItem


def manual_part(request: HttpRequest) -> str | None:
    match = request.resolver_match
    # A private grammar's 404 must look like any other, so a page without its grammar has no part.
    if match is None or ("grammar" in match.kwargs and not hasattr(request, "scope")):
        return None
    return part_address(match.view_name, match.func.__module__)


AREA = Area(
    # No grammar's name starts with a hyphen, so one named `manual` keeps its addresses.
    site_routes=[
        path("-/manual", views.contents, name="manual"),
        path("-/manual/<str:name>", views.page, name="manual-page"),
    ],
    menu=[
        MenuItem(
            "site",
            70,
            _("Manual"),
            "manual",
            _("A tutorial, guides and reference"),
            in_grammar=False,
        )
    ],
    template_globals={"manual_part": manual_part},
)
