"""Finding a grammar in a folder: which files it loads, and with which settings."""

from lextypes.discovery.search import find_grammar

__all__ = ["find_grammar"]
