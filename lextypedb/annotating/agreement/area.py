from django.urls import path
from django.utils.translation import gettext_lazy as _

from lextypedb.annotating.agreement import views
from lextypedb.web.areas import Area, MenuItem

AREA = Area(
    grammar_routes=[path("agreement", views.agreement, name="agreement")],
    menu=[
        MenuItem(
            "annotate",
            70,
            _("Agreement"),
            "agreement",
            _("Compare two annotations of the same sentences"),
            under="consistency",
        )
    ],
)
