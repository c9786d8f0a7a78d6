"""A definition in brief, for lists and previews."""

import re

from lextypes.embeds import Embed, replace_embeds
from lextypes.text_versions import readers_version, versions_of

_NO_ABBREVIATION = r"(?<!\be\.g)(?<!\bi\.e)(?<!\b[Cc]f)(?<!\bvs)(?<!\bet al)"
_SENTENCE = re.compile(rf".{{20,200}}?(?:[。．]|{_NO_ABBREVIATION}[.!?](?= [^a-z]))|.{{0,200}}$")
# Bold text and links to names. Single stars and backticks stay: names and old quotations have them.
_MARKUP = re.compile(r"\*\*(\S[^*]*)\*\*|\[\[(?:[^\[\]|]*\|)?([^\[\]|]+)\]\]")


def opening_sentence(definition: str) -> str:
    """In the reader's language, and without what the definition embeds."""
    text = replace_embeds(readers_version(versions_of(definition)).text, _left_out)
    paragraph = " ".join(text.strip().split("\n\n")[0][:1000].split())
    paragraph = _MARKUP.sub(lambda marked: marked[1] or marked[2], paragraph)
    found = _SENTENCE.match(paragraph)
    return found[0] if found else f"{paragraph[:200]}…"


def _left_out(_embed: Embed, is_block: bool) -> str:
    return "" if is_block else "…"
