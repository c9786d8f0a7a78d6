"""Find what prose refers to, without rendering it: `[[links]]`, `[@citations]` and bare names."""

import re
from dataclasses import dataclass

from lextypes.spelling import fold_name

LINK = re.compile(r"\[\[(?P<target>[^\[\]|\n]{1,200})(?:\|(?P<label>[^\[\]\n]{1,200}))?\]\]")
CITATION = re.compile(r"\[(@[^\[\]\n]{1,400})\](?!\()")
CITED = re.compile(r"\s*@(?P<key>[^\s,{}]{1,200})(?<!;)(?:[\s,]+(?P<place>\S(?:.*\S)?))?\s*")
# Japanese puts no space around a name, so a bare name ends where the Latin script does.
NAME = re.compile(r"[A-Za-z0-9\xc0-\u024f_*+%-]+")
FEATURE = "feature"
LINK_KINDS = ("type", "rule", "entry", "instance", "label", "topic", FEATURE)

_FENCED = re.compile(r"^ {0,3}(```|~~~).*?(?:^ {0,3}\1|\Z)", re.MULTILINE | re.DOTALL)
_CODE = re.compile(r"`([^`\n]+)`")


@dataclass(frozen=True, slots=True, order=True)
class Target:
    """Where a link leads. `[[rule:x]]` gives the kind, and `[[x]]` leaves it empty."""

    name: str
    kind: str = ""

    @classmethod
    def parse(cls, text: str) -> "Target":
        folded = fold_name(text.strip())
        kind, _colon, name = folded.partition(":")
        return cls(name.strip(), kind) if name and kind in LINK_KINDS else cls(folded)

    def __str__(self) -> str:
        return f"{self.kind}:{self.name}" if self.kind else self.name


@dataclass(frozen=True, slots=True)
class References:
    links: frozenset[Target]
    mentions: frozenset[str]
    """Whatever looks like a name. Only a grammar can say which are."""
    citations: tuple[str, ...]
    """Keys in lower case, in the order in which they are first cited."""

    @property
    def by_relation(self) -> set[tuple[str, str]]:
        """The relation and target of each, as the `Reference` table has them."""
        return {
            *(("link", str(link)) for link in self.links),
            *(("mention", name) for name in self.mentions),
            *(("citation", key) for key in self.citations),
        }


def looks_like_name(word: str) -> bool:
    """Whether a bare word is worth linking. `noun` is a type too, but in prose it is a word."""
    return 2 < len(word) <= 200 and ("-" in word or "_" in word or word[0] == word[-1] == "*")


def cited_in(brackets: str) -> list[re.Match[str]]:
    """The parts of `@a, p. 3; @b`; none if any of them is no citation. A key may have a `;`."""
    parts = [CITED.fullmatch(part) for part in re.split(r";(?=\s*@)", brackets)]
    return [part for part in parts if part] if all(parts) else []


def references_in(text: str) -> References:
    unfenced = _FENCED.sub(" ", text)
    prose = _CODE.sub(" ", unfenced)
    words = [word for word in NAME.findall(prose) if looks_like_name(word)]
    words += [code for code in _CODE.findall(unfenced) if " " not in code and len(code) <= 200]
    keys = (part["key"].lower() for found in CITATION.findall(prose) for part in cited_in(found))
    return References(
        frozenset(Target.parse(link[0]) for link in LINK.findall(prose) if link[0].strip()),
        frozenset(map(fold_name, words)),
        tuple(dict.fromkeys(keys)),
    )
