import pytest

from tests.support.editing import DOCUMENTED


@pytest.fixture
def editor(toy, client_as):
    """An editor of the grammar `toy`, whose `noun-lex` has a docstring."""
    toy(DOCUMENTED)
    return client_as("editor", "aki")
