"""A definition in brief, for lists and previews."""

import re

_NO_ABBREVIATION = r"(?<!\be\.g)(?<!\bi\.e)(?<!\b[Cc]f)(?<!\bvs)(?<!\bet al)"
_SENTENCE = re.compile(rf".{{20,200}}?(?:[。．]|{_NO_ABBREVIATION}[.!?](?= [^a-z]))|.{{0,200}}$")
# Bold text and links to names. Single stars and backticks stay: names and old quotations have them.
_MARKUP = re.compile(r"\*\*(\S[^*]*)\*\*|\[\[(?:[^\[\]|]*\|)?([^\[\]|]+)\]\]")


def opening_sentence(definition: str) -> str:
    paragraph = " ".join(definition.strip().split("\n\n")[0][:1000].split())
    paragraph = _MARKUP.sub(lambda marked: marked[1] or marked[2], paragraph)
    found = _SENTENCE.match(paragraph)
    return found[0] if found else f"{paragraph[:200]}…"
