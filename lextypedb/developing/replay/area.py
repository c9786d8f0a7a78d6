from django.urls import path
from django.utils.translation import gettext_lazy as _

from lextypedb.developing.replay import views
from lextypedb.reference.running.verdict_text import flaw_text
from lextypedb.web.areas import Area, MenuItem

AREA = Area(
    grammar_routes=[
        path("replay", views.trees, name="replay"),
        path("replay/causes", views.by_cause, name="replay-causes"),
        path("replay/profiles", views.by_profile, name="replay-profiles"),
    ],
    menu=[
        MenuItem(
            "develop",
            70,
            _("Replay"),
            "replay",
            _("Which gold trees still fit the grammar"),
            under="health",
        )
    ],
    template_globals={"flaw_text": flaw_text},
)
