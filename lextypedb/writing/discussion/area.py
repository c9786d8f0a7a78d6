from django.urls import path
from django.utils.translation import gettext_lazy as _

from lextypedb.web.areas import EVERY_PAGE, Action, Area, Section
from lextypedb.writing.discussion import sections
from lextypedb.writing.discussion.prose import prose
from lextypedb.writing.discussion.views import comments, editing
from lextypes.example_text import aligned, read_marks
from wiki.models import Role

AREA = Area(
    grammar_routes=[
        path("edit/<kind:kind>/<path:name>", editing.edit, name="edit"),
        path("edit-contrast", editing.contrast, name="edit-contrast"),
        path("markdown", editing.preview, name="markdown"),
        path("comment/<kind:kind>/<path:name>", comments.comment, name="comment"),
        path("reword-comment/<slug:id>", comments.reword_comment, name="reword-comment"),
        path("remove-comment/<slug:id>", comments.remove_comment, name="remove-comment"),
        path("pin/<kind:kind>/<path:name>", comments.pin, name="pin"),
    ],
    sections=[
        Section(
            "discussion",
            10,
            _("Discussion"),
            EVERY_PAGE,
            "writing/discussion/section.html",
            sections.discussion_section,
            (
                "writing/discussion/discussion.css",
                "writing/examples/examples.css",
                "writing/examples/examples.js",
            ),
        ),
        Section(
            "backlinks",
            80,
            _("What links here"),
            EVERY_PAGE,
            "writing/discussion/backlinks.html",
            lambda scope, subject: sections.backlinks_to(scope, subject) or None,
        ),
        Section(
            "comments",
            90,
            _("Comments"),
            EVERY_PAGE,
            "writing/discussion/comments.html",
            sections.comments_on,
            ("writing/discussion/editor.js",),
        ),
    ],
    template_globals={"prose": prose, "read_marks": read_marks, "aligned_gloss": aligned},
    actions=[
        Action(
            10,
            _("Edit"),
            EVERY_PAGE,
            lambda scope, subject: scope.url("edit", kind=subject.kind, name=subject.name),
            Role.EDITOR,
        )
    ],
)
