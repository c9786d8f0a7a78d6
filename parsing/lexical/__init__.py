"""From tokens to the lexical items that seed the chart.

Start at `lexer.py`, which runs `token_mapping`, `lookup`, `entries`, `inflection`, `filtering` and
`pruning` in turn. `mapping.py` applies both the token-mapping and the lexical-filtering rules.
"""

from parsing.lexical.items import Lattice, LexicalItem
from parsing.lexical.lexer import Lexer

__all__ = ["Lattice", "Lexer", "LexicalItem"]
