"""A `Wording` in the language of the request."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from django.utils.translation import gettext

from lextypes.errors import LextypedbError
from lextypes.wording import Wording


def translated(text: object) -> str:
    """Other text comes back as it is."""
    if not isinstance(text, Wording):
        return str(text)
    values = {name: translated(value) for name, value in text.values.items()}
    return gettext(text.template) % values


@contextmanager
def translating_errors(word: Callable[[str], str] = translated) -> Iterator[None]:
    """An error that leaves the block has its message translated."""
    try:
        yield
    except LextypedbError as error:
        error.args = tuple(map(word, error.args))
        raise
