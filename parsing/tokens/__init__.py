"""From text to a lattice of tokens. Nothing here loads the unification kernel."""

from parsing.tokens.lattice import Tag, Token
from parsing.tokens.tokenizer import Tokenizer

__all__ = ["Tag", "Token", "Tokenizer"]
