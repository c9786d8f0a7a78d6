"""YY input: a lattice that another program made, as `(1, 0, 1, <0:3>, 1, "Kim", 0, "null")`."""

import re

from delphin.tokens import YYToken, YYTokenLattice

from lextypes.errors import QueryError
from lextypes.wording import N_
from parsing.tokens.lattice import Tag, Token, renumbered

_OPENING = re.compile(r'\(\s*\d+\s*,\s*\d+\s*,\s*\d+\s*,[-\d\s<:>,]*"')
_ESCAPE = re.compile(r"\\(.)")


def is_yy(text: str) -> bool:
    return _OPENING.match(text.lstrip()) is not None


def read_yy(text: str) -> list[Token]:
    """Raises `QueryError` if a token cannot be read."""
    try:
        found = YYTokenLattice.from_string(text).tokens
    except ValueError:
        found = []
    if len(found) != len(_OPENING.findall(text)):
        example = '(1, 0, 1, <0:3>, 1, "Kim", 0, "null", "NNP" 1.0)'
        raise QueryError(
            N_("The YY input cannot be read. A token is written as %(example)s.", example=example)
        )
    for token in found:
        if token.end <= token.start:
            raise QueryError(
                N_("Token %(id)s of the YY input must end after it starts.", id=token.id)
            )
    return renumbered([_token(token) for token in found])


def _token(token: YYToken) -> Token:
    cfrom, cto = token.lnk.data if token.lnk else (-1, -1)
    tags = tuple(Tag(name, str(probability)) for name, probability in token.pos)
    form = _ESCAPE.sub(r"\1", token.form)
    return Token(form, token.start, token.end, cfrom, cto, token.id, tags)
