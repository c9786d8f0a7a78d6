from django.urls import path
from django.utils.translation import gettext_lazy as _

from lextypedb.developing.health import pages
from lextypedb.web.areas import Area, MenuItem

AREA = Area(
    grammar_routes=[
        path("health", pages.overview, name="health"),
        path("health/<str:code>", pages.one_check, name="health-check"),
        path("examples-skeleton.zip", pages.skeleton, name="examples-skeleton"),
    ],
    menu=[
        MenuItem("develop", 50, _("Health"), "health", _("Overlaps, duplicates and other faults"))
    ],
)
