from collections.abc import Callable
from typing import Any

from django.urls import path
from django.utils.translation import gettext_lazy as _

from lextypedb.developing.entry_editing import views
from lextypedb.developing.entry_editing.constructed import known_examples, needs_example
from lextypedb.web.areas import Action, Area, MenuItem, PageKind, Section
from lextypedb.web.scope import WebScope
from lextypes.models import Definition
from wiki.entry_changes import EntryChange, changes_of_type, changes_of_word, pending_change
from wiki.models import Role


def _notice(kind: PageKind, find: Callable[[WebScope, Any], list[EntryChange]]) -> Section:
    def load(scope: WebScope, subject: object) -> list[EntryChange] | None:
        return None if scope.pinned else find(scope, subject) or None

    return Section("pending", 6, None, (kind,), "developing/entry_editing/notice.html", load)


def _constructed(scope: WebScope, row: Definition) -> dict[str, object] | None:
    is_needed = needs_example(scope.snapshot, row)
    return {"examples": known_examples(scope.snapshot, row)} if is_needed else None


AREA = Area(
    grammar_routes=[
        path("entry-changes", views.changes_page, name="entry-changes"),
        path("new-entry", views.new_entry, name="new-entry"),
        path("edit-entry/<path:name>", views.edit_entry, name="edit-entry"),
        path("withdraw-entry/<path:name>", views.withdraw_change, name="withdraw-entry"),
        path("missing-words/settle", views.settle, name="settle-words"),
        path("constructed-example/<path:name>", views.constructed_page, name="constructed-example"),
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
    ],
    sections=[
        _notice("word", changes_of_word),
        _notice("lexical-type", lambda scope, row: changes_of_type(scope, row.name)),
        _notice("entry", lambda scope, row: [c] if (c := pending_change(scope, row.name)) else []),
        Section(
            "constructed-example",
            41,
            _("Constructed example"),
            ("lexical-type",),
            "developing/entry_editing/_constructed.html",
            _constructed,
            assets=("developing/entry_editing/constructed.js",),
        ),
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
