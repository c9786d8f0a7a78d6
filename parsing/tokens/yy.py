"""YY input: a lattice that another program made, as `(1, 0, 1, <0:3>, 1, "Kim", 0, "null")`.

PyDelphin's reader is not used, because a long number in a faulty token takes it exponential time.
"""

import re

from lextypes.errors import QueryError
from lextypes.possessive import compile_pattern
from lextypes.quoting import unquote
from parsing.tokens.lattice import Tag, Token, renumbered

_OPENING = re.compile(r'\s*\(\s*\d+\s*,\s*\d+\s*,\s*\d+\s*,[-\d\s<:>,]*"')
_INTEGER = r"-?[0-9]{1,18}+(?![0-9])"
_COMMA = r"\s*+,\s*+"
_STRING = r'"[^"\\]*+(?:\\.[^"\\]*+)*+"'
_PROBABILITY = r"-?[0-9]++(?:\.[0-9]++)?(?:[eE][-+]?[0-9]++)?"
_TAG = compile_pattern(rf"({_STRING})\s*+({_PROBABILITY})")
# (id, start, end, [<from:to>,] path..., form [surface], position, rule... [, tag probability...])
_TOKEN = compile_pattern(
    rf"\(\s*+(?P<id>{_INTEGER}){_COMMA}(?P<start>{_INTEGER}){_COMMA}(?P<end>{_INTEGER}){_COMMA}"
    rf"(?:<(?P<cfrom>{_INTEGER}):(?P<cto>{_INTEGER})>{_COMMA})?"
    rf"(?:{_INTEGER}\s*+)++{_COMMA}"
    rf"(?P<form>{_STRING})(?:\s*+{_STRING})?{_COMMA}"
    rf"{_INTEGER}{_COMMA}(?:{_STRING}\s*+)++"
    rf"(?:{_COMMA}(?P<tags>(?:{_STRING}\s*+{_PROBABILITY}\s*+)++))?\)\s*+"
)


def is_yy(text: str) -> bool:
    return _OPENING.match(text) is not None


def read_yy(text: str) -> list[Token]:
    """Raises `QueryError` if a token cannot be read."""
    tokens, position = [], len(text) - len(text.lstrip())
    while position < len(text):
        found = _TOKEN.match(text, position)
        if found is None:
            raise QueryError(
                f"The YY input cannot be read from character {position + 1:,} on. A token is "
                'written as (1, 0, 1, <0:3>, 1, "Kim", 0, "null", "NNP" 1.0).'
            )
        tokens.append(_token(found))
        position = found.end()
    return renumbered(tokens)


def _token(found: re.Match[str]) -> Token:
    number, start, end = map(int, found.group("id", "start", "end"))
    if end <= start:
        raise QueryError(f"Token {number} of the YY input must end after it starts.")
    cfrom, cto = int(found["cfrom"] or -1), int(found["cto"] or -1)
    written = _TAG.findall(found["tags"] or "")
    tags = tuple(Tag(unquote(name), str(float(probability))) for name, probability in written)
    return Token(unquote(found["form"]), start, end, cfrom, cto, number, tags)
