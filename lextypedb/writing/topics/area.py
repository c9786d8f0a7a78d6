from django.urls import path
from django.utils.translation import gettext_lazy as _

from lextypedb.web.areas import Area, MenuItem, Section
from lextypedb.writing.topics.membership import live_topics
from lextypedb.writing.topics.path_values import INDEX
from lextypedb.writing.topics.tree_values import TREE_VALUES
from lextypedb.writing.topics.views import reading
from lextypedb.writing.topics.views.editor import edit_topic

AREA = Area(
    grammar_routes=[
        path("topics", reading.topic_list, name="topics"),
        path("topics/<path:name>", reading.topic_page, name="topic"),
        path("topic-sentences/<path:name>", reading.sentences_page, name="topic-sentences"),
        path("topic-editor", edit_topic, name="new-topic"),
        path("topic-editor/<path:name>", edit_topic, name="edit-topic"),
    ],
    menu=[
        MenuItem(
            "annotate", 40, _("Topics"), "topics", _("Classes of types that are easily confused")
        )
    ],
    sections=[
        Section(
            "topics",
            79,
            _("Topics"),
            ("lexical-type",),
            "writing/topics/section.html",
            reading.topics_section,
        )
    ],
    indexes=[INDEX, TREE_VALUES],
    template_globals={"live_topics": live_topics},
)
