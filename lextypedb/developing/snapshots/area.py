from django.urls import path
from django.utils.translation import gettext_lazy as _

from lextypedb.developing.snapshots.views import diffs, snapshots
from lextypedb.web.areas import Area, MenuItem

AREA = Area(
    grammar_routes=[
        path("snapshots", snapshots.snapshots, name="snapshots"),
        path("snapshots/coverage", snapshots.trends, name="snapshot-trends"),
        path("snapshots/switch", snapshots.switch, name="switch-snapshot"),
        path("snapshots/prune", snapshots.prune, name="prune-snapshots"),
        path("diff", diffs.overview, name="diff"),
        path("diff/<str:name>", diffs.one_part, name="diff-part"),
    ],
    menu=[
        MenuItem("develop", 55, _("What changed"), "diff", _("Between any two snapshots")),
    ],
)
