"""Pages about the treebank as a whole: search, profiles, predicates and unresolved tokens.

The query languages are in `treebank.search`, which `searching.py` calls.
"""
