from django.urls import path
from django.utils.translation import gettext_lazy as _

from lextypedb.developing.health import views
from lextypedb.web.areas import Area, MenuItem

AREA = Area(
    grammar_routes=[
        path("health", views.overview, name="health"),
        path("health/<str:code>", views.one_check, name="health-check"),
        path("examples-skeleton.zip", views.skeleton, name="examples-skeleton"),
    ],
    menu=[
        MenuItem("develop", 50, _("Health"), "health", _("Overlaps, duplicates and other faults"))
    ],
)
