"""Every address: the API, the pages of the whole site, and then those of each grammar."""

from django.urls import URLPattern, URLResolver, include, path
from django.views.generic import RedirectView

from lextypedb.api import api
from lextypedb.web.areas import all_areas
from lextypedb.web.routing import scoped

_site = [route for area in all_areas() for route in area.site_routes]
_grammar = [scoped(route) for area in all_areas() for route in area.grammar_routes]

urlpatterns: list[URLPattern | URLResolver] = [
    path("api/v1/", api.urls),
    *_site,
    path("<grammar:grammar>", include([route for route in _grammar if not str(route.pattern)])),
    path("<grammar:grammar>/", RedirectView.as_view(pattern_name="overview", query_string=True)),
    path("<grammar:grammar>/", include([route for route in _grammar if str(route.pattern)])),
]

handler400 = "lextypedb.web.failures.bad_request"
handler404 = "lextypedb.web.failures.not_found"
