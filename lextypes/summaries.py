"""A definition in brief, for lists and previews."""

import re

_SENTENCE = re.compile(r".{20,200}?(?:[。．]|[.!?](?= [^a-z]))|.{0,200}$")


def opening_sentence(definition: str) -> str:
    paragraph = " ".join(definition.strip().split("\n\n")[0][:1000].split())
    found = _SENTENCE.match(paragraph)
    return found[0] if found else f"{paragraph[:200]}…"
