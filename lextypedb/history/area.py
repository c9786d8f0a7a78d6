from django.urls import URLPattern, path
from django.utils.translation import gettext_lazy as _

from lextypedb.discussion.notes import EVERY_PAGE
from lextypedb.history import views
from lextypedb.web.areas import Action, Area, MenuItem


def _routes(prefix: str) -> list[URLPattern]:
    return [
        path("recent-changes", views.recent, name=f"{prefix}changes"),
        path("recent-changes.atom", views.feed, name=f"{prefix}feed"),
        path("history/<slug:kind>/<path:name>", views.history, name=f"{prefix}document-history"),
        path("revisions/<int:id>", views.revision, name=f"{prefix}revision"),
        path("revisions/<int:id>/revert", views.revert, name=f"{prefix}revert"),
    ]


AREA = Area(
    site_routes=_routes("site-"),
    grammar_routes=_routes(""),
    menu=[
        MenuItem("wiki", 40, _("Recent changes"), "changes", _("Who wrote what, with diffs")),
        MenuItem(
            "site",
            40,
            _("All recent changes"),
            "site-changes",
            _("Edits to every grammar on this site"),
            in_grammar=False,
        ),
    ],
    actions=[
        Action(
            11,
            _("History"),
            EVERY_PAGE,
            lambda scope, it: scope.url("document-history", kind=it.kind, name=it.name),
        )
    ],
)
