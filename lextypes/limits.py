"""Sizes past which input is refused."""

TDL_FILE_BYTES = 256 * 1024 * 1024
CONFIG_FILE_BYTES = 5 * 1024 * 1024
PROBLEMS_OF_A_KIND = 50
"""Listed for one table or configuration file. The rest are counted."""
DEFINITION_DEPTH = 200
DERIVATION_DEPTH = 1_000
STRUCTURE_NODES = 100_000
PATH_FEATURES = 2_000
"""The longest path that a structure may have. Each item of a list adds one feature."""
TABLE_ROW_BYTES = 64 * 1024 * 1024
PROFILE_ROWS = 500_000
"""In each of the tables that are held in memory, such as `item` and `parse`."""
PROFILE_ITEM_BYTES = 128 * 1024 * 1024
PROFILE_DECISIONS = 2_000_000
"""Of those that are kept: the annotators' own, and the lexical ones."""
TDL_PROBLEMS_OF_A_KIND = 1_000
"""Listed for one TDL file."""
WIKI_FIELD_BYTES = 200_000
BIBTEX_BYTES = 5_000_000
QUERY_CHARACTERS = 2_000
QUERY_SECONDS = 5.0
REGEX_SECONDS = 1.0
"""For one match of one of a grammar's regular expressions."""
REGEX_REPEATS = 100_000
"""How much longer a regular expression may become when its `{n}` counts are written out."""
INDEXED_BYTES = 2_000
"""Of a name, word or predicate, in UTF-8. PostgreSQL refuses to index more than about 2,700."""
