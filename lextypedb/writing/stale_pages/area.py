from django.urls import path
from django.utils.translation import gettext_lazy as _

from lextypedb.web.areas import EVERY_PAGE, Area, MenuItem, Section
from lextypedb.writing.stale_pages import views

AREA = Area(
    grammar_routes=[
        path("stale", views.stale, name="stale"),
        path("confirm/<kind:kind>/<path:name>", views.confirm_page, name="confirm"),
        path("orphans", views.orphan_page, name="orphans"),
        path("move/<kind:kind>/<path:name>", views.move_orphan, name="move-orphan"),
        path("dead-links", views.dead_link_page, name="dead-links"),
    ],
    menu=[
        MenuItem(
            "wiki",
            50,
            _("Stale pages"),
            "stale",
            _("Their TDL changed after the last edit"),
            under="to-write",
        ),
        MenuItem(
            "wiki", 60, _("Orphans"), "orphans", _("Notes on names that are gone"), under="to-write"
        ),
        MenuItem(
            "wiki",
            70,
            _("Dead links"),
            "dead-links",
            _("Links and citations to mend"),
            under="to-write",
        ),
    ],
    sections=[
        Section(
            "stale",
            5,
            None,
            EVERY_PAGE,
            "writing/stale_pages/notice.html",
            views.stale_notice,
            ("reference/history/diff.css",),
        )
    ],
)
