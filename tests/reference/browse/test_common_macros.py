import pytest
from django.template import engines
from jinja2 import meta

from lextypedb.web.jinja import COMMON_MACROS


@pytest.mark.parametrize("name", COMMON_MACROS)
def test_macros_that_are_made_once_for_a_request_use_nothing_else_of_a_page(name):
    env = engines["jinja2"].env
    source = env.loader.get_source(env, name)[0]
    assert meta.find_undeclared_variables(env.parse(source)) <= {"request", "scope"}


def test_macros_follow_a_scope_that_changes_within_a_page(toy, sample, rf):
    page = engines["jinja2"].from_string(
        '{% for scope in scopes %}{% import "web/macros.html" as ui with context %}'
        '{{ ui.name("type", "sign") }}{% endfor %}'
    )
    text = page.render({"scopes": [toy(), sample]}, rf.get("/"))
    assert "/toy/types/sign" in text and "/sample/types/sign" in text


def test_a_percentage_is_never_rounded_to_none_or_to_all():
    percent = engines["jinja2"].env.filters["percent"]
    shares = (0, 0.002, 0.006, 0.994, 0.997, 1)
    assert list(map(percent, shares)) == ["0%", "<1%", "1%", "99%", ">99%", "100%"]
    assert percent(0.9999, 1) == ">99.9%"
