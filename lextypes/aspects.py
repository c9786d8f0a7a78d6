"""The sides of a snapshot that an index can follow from. An import stores a hash of each.

None has a line number or the name of a file with TDL, and only `PROSE` changes with a docstring or
a comment. The exception is one that stands inside an entry.
"""

from enum import StrEnum


class Aspect(StrEnum):
    ORIGIN = "origin"
    """The grammar and database that it belongs to, and its language. Every index follows this."""
    GRAMMAR = "grammar"
    """The constraints of all but entries, in order; the settings; and the files for running."""
    PROSE = "prose"
    """All docstrings, and the comments above all but entries."""
    TREEBANK = "treebank"
    """The name and content of each profile."""
    LEXICAL_TYPES = "lextypes"
    """Their names."""
    ENTRIES = "entries"
    """The TDL of each, and the order among homonyms."""
    WORDS = "words"
    """The name, types and word of each entry."""
    USED_ENTRIES = "used"
    """The TDL and word of the entries that trees use."""
    USED_PREDICATES = "predicates"
    """The predicates of those."""
    ATTESTED = "attested"
    """The types of those, and of every entry whose word some tree has."""
