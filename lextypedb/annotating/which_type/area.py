from django.urls import path
from django.utils.translation import gettext_lazy as _

from lextypedb.annotating.which_type import views
from lextypedb.annotating.which_type.index import RANKING
from lextypedb.web.areas import Area, MenuItem

AREA = Area(
    grammar_routes=[path("analyse", views.analyse, name="analyse")],
    menu=[
        MenuItem(
            "annotate",
            10,
            _("Which type is this?"),
            "analyse",
            _("Paste a sentence and see each word's likeliest types"),
        )
    ],
    indexes=[RANKING],
)
