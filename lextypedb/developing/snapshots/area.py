from django.urls import path
from django.utils.translation import gettext_lazy as _

from lextypedb.developing.snapshots import diff_pages, pages
from lextypedb.web.areas import Area, MenuItem

AREA = Area(
    grammar_routes=[
        path("snapshots", pages.snapshots, name="snapshots"),
        path("snapshots/coverage", pages.trends, name="snapshot-trends"),
        path("snapshots/switch", pages.switch, name="switch-snapshot"),
        path("snapshots/prune", pages.prune, name="prune-snapshots"),
        path("diff", diff_pages.overview, name="diff"),
        path("diff/<str:name>", diff_pages.one_part, name="diff-part"),
    ],
    menu=[
        MenuItem("develop", 55, _("What changed"), "diff", _("Between any two snapshots")),
        MenuItem("develop", 60, _("Snapshots"), "snapshots", _("Each import, and its coverage")),
    ],
)
