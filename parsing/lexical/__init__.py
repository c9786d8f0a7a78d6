"""From tokens to the lexical items that seed the chart."""

from parsing.lexical.items import Lattice, LexicalItem
from parsing.lexical.lexer import Lexer

__all__ = ["Lattice", "Lexer", "LexicalItem"]
