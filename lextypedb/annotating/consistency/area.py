from django.urls import path
from django.utils.translation import gettext_lazy as _

from lextypedb.annotating.consistency import views
from lextypedb.annotating.consistency.index import SLIPS
from lextypedb.web.areas import Area, MenuItem

AREA = Area(
    grammar_routes=[
        path("consistency", views.consistency, name="consistency"),
        path("consistency/verdict", views.verdict, name="token-verdict"),
    ],
    menu=[
        MenuItem(
            "annotate",
            50,
            _("Consistency review"),
            "consistency",
            _("Check the tokens whose type is most likely a slip"),
        )
    ],
    indexes=[SLIPS],
)
