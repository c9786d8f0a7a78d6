from django.urls import path
from django.utils.translation import gettext_lazy as _

from lextypedb.web.areas import EVERY_PAGE, Area, MenuItem, Section
from lextypedb.writing.literature import views
from lextypedb.writing.literature.citations import literature_section

AREA = Area(
    grammar_routes=[
        path("literature", views.work_list, name="literature"),
        path("literature/<path:key>", views.work, name="work"),
        path("bib/<path:key>", views.bib, name="bib"),
        path("add-literature", views.add, name="add-literature"),
        path("edit-literature/<path:key>", views.edit, name="edit-work"),
    ],
    menu=[
        MenuItem(
            "wiki", 30, _("Literature"), "literature", _("Works, and the types that cite them")
        )
    ],
    sections=[
        Section(
            "literature",
            75,
            _("Literature"),
            EVERY_PAGE,
            "writing/literature/section.html",
            literature_section,
        )
    ],
)
