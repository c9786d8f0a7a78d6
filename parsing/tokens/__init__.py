"""From text to a lattice of tokens. Nothing here loads the unification kernel.

Start at `tokenizer.py`. It reads `yy` input, or runs the `repp`, with `cutting` for unspaced text.
"""

from parsing.tokens.lattice import Tag, Token
from parsing.tokens.tokenizer import Tokenizer

__all__ = ["Tag", "Token", "Tokenizer"]
