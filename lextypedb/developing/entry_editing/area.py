from collections.abc import Callable
from typing import Any

from django.urls import path
from django.utils.translation import gettext_lazy as _

from lextypedb.developing.entry_editing import views
from lextypedb.web.areas import Action, Area, MenuItem, PageKind, Section
from lextypedb.web.scope import WebScope
from wiki.entry_changes import EntryChange, changes_of_type, changes_of_word, pending_change
from wiki.models import Role


def _notice(kind: PageKind, find: Callable[[WebScope, Any], list[EntryChange]]) -> Section:
    def load(scope: WebScope, subject: object) -> list[EntryChange] | None:
        return None if scope.pinned else find(scope, subject) or None

    return Section("pending", 6, None, (kind,), "developing/entry_editing/notice.html", load)


AREA = Area(
    grammar_routes=[
        path("entry-changes", views.changes_page, name="entry-changes"),
        path("new-entry", views.new_entry, name="new-entry"),
        path("edit-entry/<path:name>", views.edit_entry, name="edit-entry"),
        path("withdraw-entry/<path:name>", views.withdraw_change, name="withdraw-entry"),
        path("missing-words/settle", views.settle, name="settle-words"),
        path("patch", views.patch_page, name="patch"),
    ],
    menu=[
        MenuItem(
            "develop",
            60,
            _("Changes to entries"),
            "entry-changes",
            _("Add, retype or remove entries"),
        ),
        MenuItem(
            "wiki", 80, _("Patch"), "patch", _("Take the wiki's text into the grammar"), Role.EDITOR
        ),
    ],
    sections=[
        _notice("word", changes_of_word),
        _notice("lexical-type", lambda scope, row: changes_of_type(scope, row.name)),
        _notice("entry", lambda scope, row: [c] if (c := pending_change(scope, row.name)) else []),
    ],
    actions=[
        Action(
            30,
            _("Add an entry"),
            ("lexical-type",),
            lambda scope, subject: scope.url("new-entry", {"type": subject.name}),
            Role.EDITOR,
        ),
        Action(
            30,
            _("Retype, respell or remove"),
            ("entry",),
            lambda scope, subject: scope.url("edit-entry", name=subject.name),
            Role.EDITOR,
        ),
    ],
)
