"""Tell phrases, token patterns and fingerprints apart."""

import re
from dataclasses import dataclass

from lextypes.errors import QueryError
from lextypes.limits import QUERY_CHARACTERS
from lextypes.wording import N_
from treebank.search.cql import TokenQuery, parse_cql
from treebank.search.fingerprints import Term, parse_fingerprint
from treebank.search.syntax import Value

_STRING = re.compile(r'"((?:[^"\\]|\\.)*)"', re.DOTALL)
_FINGERPRINT = re.compile(
    r"(?:^|[\s|])(?:_\w|[a-z][0-9]*:\S)"  # _dog_n_1, x:pron
    r"|\[\s*[A-Z][A-Z0-9-]*(?:\s+[a-z\"]|:|\s*\]|\s*$)"  # [ARG1 x
    r"|(?:\w|^\*)\[\s*\]"  # pron[]
    r"|[\w*]\(\s*\"\""  # named("Abrams")
    r"|^[\w*+|-]*\w_[\w*+|-]+$"  # udef_q
)
_ATTRIBUTE_TEST = re.compile(r"\[[\s(!]*\w+\s*!?=")
_STRINGS_ALONE = re.compile(r'[\s(]*""(?:""|[\s()|?*+{},0-9])*(?:within\b.*)?', re.DOTALL)


@dataclass(frozen=True, slots=True)
class Phrase:
    words: Value


@dataclass(frozen=True, slots=True)
class Fingerprint:
    terms: tuple[Term, ...]


Query = Phrase | TokenQuery | Fingerprint


def parse_query(text: str) -> Query:
    """Parses a phrase, a token pattern or a fingerprint. Text in double quotes is a phrase."""
    if len(text) > QUERY_CHARACTERS:
        raise QueryError(N_("The query is past the limit of 2,000 characters."), QUERY_CHARACTERS)
    if whole := _STRING.fullmatch(text.strip()):
        return Phrase(Value(whole[1]))
    outline = _STRING.sub('""', text.strip())
    if _FINGERPRINT.search(outline) and not _ATTRIBUTE_TEST.search(outline):
        return Fingerprint(parse_fingerprint(text))
    if "[" in outline or _STRINGS_ALONE.fullmatch(outline):
        return parse_cql(text)
    return Phrase(Value(text.strip()))
