"""Messages of the readers and algorithms, which import no Django and so cannot translate them."""

from collections.abc import Mapping


class Wording(str):
    """English text that keeps its parts, so that `lextypes.translating` can word it anew."""

    template: str
    values: Mapping[str, object]


def N_(template: str, /, **values: object) -> Wording:
    """Marks a message for the catalogue, and fills its `%(name)s` places."""
    wording = Wording(template % values)
    wording.template, wording.values = template, values
    return wording
