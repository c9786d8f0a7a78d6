"""What prose embeds from the grammar and the treebank, written as `{{tree mrs/11}}`."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

PICTURES = ("tree", "derivation", "mrs", "dmrs", "eds")
INLINE_KINDS = ("frame", "count")
"""These may stand in a sentence or a table cell. The others take a line of their own."""
KINDS = ("sentence", "example", "query", *PICTURES, *INLINE_KINDS)

# A query may end in a brace of its own, as in `{{query []{2}}}`.
EMBED = re.compile(rf"\{{\{{({'|'.join(KINDS)}) ((?:(?!\{{\{{).){{1,2000}}?)\}}\}}(?!\}})")
_CODE_OR_EMBED = re.compile(rf"`[^`]*`|\\.|{EMBED.pattern}")
_FENCE = re.compile(r" {0,3}(`{3,}(?=[^`]*$)|~{3,})")


@dataclass(frozen=True, slots=True)
class Embed:
    kind: str
    argument: str

    @classmethod
    def of(cls, found: re.Match[str]) -> "Embed":
        return cls(found[1], found[2].strip())

    def __str__(self) -> str:
        return f"{{{{{self.kind} {self.argument}}}}}"


def prose_and_code_lines(text: str) -> Iterator[tuple[str, bool]]:
    """Each line, and whether it is prose rather than part of a fenced block of code."""
    opening = ""
    for line in text.split("\n"):
        fence = _FENCE.match(line)
        yield line, not (opening or fence)
        if fence and not opening:
            opening = fence[1]
        elif fence and fence[1].startswith(opening) and not line[fence.end() :].strip():
            opening = ""


def replace_embeds(text: str, by: Callable[[Embed, bool], str]) -> str:
    """`by` is told whether the embed has a line of its own. Code stays as it is."""

    def within_line(found: re.Match[str]) -> str:
        return by(Embed.of(found), False) if found[1] in INLINE_KINDS else found[0]

    def replaced(line: str) -> str:
        whole = EMBED.match(bare := line.strip())
        if whole and whole.end() == len(bare):
            return by(Embed.of(whole), True)
        return _CODE_OR_EMBED.sub(within_line, line)

    if "{{" not in text:
        return text
    return "\n".join(
        replaced(line) if is_prose else line for line, is_prose in prose_and_code_lines(text)
    )


def embeds_in(text: str) -> list[Embed]:
    found = []

    def note(embed: Embed, is_block: bool) -> str:
        found.append(embed)
        return ""

    replace_embeds(text, note)
    return found
