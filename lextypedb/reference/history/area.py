from django.urls import path
from django.utils.translation import gettext_lazy as _

from lextypedb.reference.history.views import pages
from lextypedb.web.areas import EVERY_PAGE, Action, Area, MenuItem

AREA = Area(
    site_routes=[
        path("recent-changes", pages.recent, name="site-changes"),
        path("recent-changes.atom", pages.feed, name="site-feed"),
    ],
    grammar_routes=[
        path("recent-changes", pages.recent, name="changes"),
        path("recent-changes.atom", pages.feed, name="feed"),
        path("history/<slug:kind>/<path:name>", pages.history, name="document-history"),
        path("revisions/<int:id>", pages.revision, name="revision"),
        path("revisions/<int:id>/revert", pages.revert, name="revert"),
    ],
    menu=[
        MenuItem("wiki", 40, _("Recent changes"), "changes", _("Who wrote what, with diffs")),
        MenuItem(
            "site",
            40,
            _("All recent changes"),
            "site-changes",
            _("Edits to every grammar on this site"),
            in_grammar=False,
            under="changes",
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
