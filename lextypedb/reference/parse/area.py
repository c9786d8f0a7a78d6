from django.urls import path
from django.utils.translation import gettext_lazy as _

from lextypedb.reference.parse import views
from lextypedb.web.areas import Area, MenuItem

AREA = Area(
    grammar_routes=[path("parse", views.parse, name="parse")],
    menu=[
        MenuItem(
            "annotate", 15, _("Parse"), "parse", _("A sentence’s readings, or why it has none")
        )
    ],
)
