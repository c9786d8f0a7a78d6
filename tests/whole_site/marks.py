"""Text that would act as markup, a formula or a command, wherever it was not escaped."""

_PAYLOAD = (
    "\"' x-mark=1 ></textarea></title><x-mark> ]]> [m](javascript:mark) \\mark{% \x1b[8m \x9b8m"
)

PLACES = set()
"""Everywhere that a mark was put. Each must be seen on the site, or it proves nothing."""


def mark(place):
    """The text for one field, which can be recognised by `mark_PLACE`."""
    PLACES.add(place)
    return f"=mark_{place}{_PAYLOAD}"


def marked_name(place):
    """As much of that as a name in TDL can hold."""
    PLACES.add(place)
    return f"@mark_{place}'x-mark'\\mark{{%?+/\x9b8m"


ECHO = f"=echo{_PAYLOAD}"
"""For what a request sends and its answer repeats."""
