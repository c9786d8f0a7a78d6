from django.urls import path
from django.utils.translation import gettext_lazy as _

from lextypedb.annotating.comparing import views
from lextypedb.annotating.comparing.rates import rate_section
from lextypedb.web.areas import Area, MenuItem, Section

AREA = Area(
    grammar_routes=[
        path("compare", views.compare, name="compare"),
        path("rates", views.rates, name="rates"),
    ],
    menu=[
        MenuItem(
            "annotate", 20, _("Compare types"), "compare", _("What tells two or more types apart")
        )
    ],
    sections=[
        Section(
            "rates",
            45,
            _("Rate in each profile"),
            ("lexical-type",),
            "annotating/comparing/rate_section.html",
            rate_section,
            ("annotating/comparing/comparing.css",),
        )
    ],
)
