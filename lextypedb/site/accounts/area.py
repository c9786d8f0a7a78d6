from django.urls import path
from django.utils.translation import gettext_lazy as _

from lextypedb.site.accounts.views import administration, sessions
from lextypedb.site.accounts.views.own_account import own_account
from lextypedb.web.areas import Area, MenuItem
from wiki.models import Role

AREA = Area(
    site_routes=[
        path("login", sessions.login, name="login"),
        path("login/<str:key>", sessions.login_by_link, name="login-link"),
        path("logout", sessions.logout, name="logout"),
        path("account", own_account, name="account"),
        path("account/language", sessions.choose_language, name="language"),
        path("admin/accounts", administration.all_accounts, name="admin-accounts"),
        path("admin/accounts/<str:name>", administration.one_account, name="admin-account"),
        path("admin/grammars", administration.grammar_access, name="admin-grammars"),
    ],
    menu=[
        MenuItem(
            "site",
            80,
            _("Accounts"),
            "admin-accounts",
            _("Add people and give them roles"),
            role=Role.ADMIN,
            in_grammar=False,
        ),
        MenuItem(
            "site",
            81,
            _("Access to grammars"),
            "admin-grammars",
            _("Make a grammar private or public"),
            role=Role.ADMIN,
            in_grammar=False,
            under="admin-accounts",
        ),
    ],
)
