from django.urls import path
from django.utils.translation import gettext_lazy as _

from lextypedb.web.areas import EVERY_PAGE, Area, MenuItem, Section
from lextypedb.writing.todos import views

AREA = Area(
    grammar_routes=[
        path("todos", views.todo_board, name="todos"),
        path("todo/<kind:kind>/<path:name>", views.save_todo, name="save-todo"),
    ],
    menu=[
        MenuItem(
            "wiki",
            20,
            _("TODOs"),
            "todos",
            _("What is left to do, frequent types first"),
            under="to-write",
        )
    ],
    sections=[
        Section(
            "todos", 60, _("TODOs"), EVERY_PAGE, "writing/todos/section.html", views.todo_section
        )
    ],
)
