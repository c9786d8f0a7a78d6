from django.urls import path
from django.utils.translation import gettext_lazy as _

from lextypedb.web.areas import Area, MenuItem
from lextypedb.writing.worklist import views

AREA = Area(
    grammar_routes=[path("to-write", views.worklist, name="to-write")],
    menu=[
        MenuItem(
            "wiki",
            15,
            _("What to write"),
            "to-write",
            _("Frequent types with no definition, and contested pairs with no note"),
        )
    ],
)
