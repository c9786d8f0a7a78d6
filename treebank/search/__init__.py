"""Corpus queries: phrases, token and tree patterns, and fingerprints. No Django is imported.

`treebank.queries.search` runs them on the arrays of `corpus.py`. Each language has a reader and a
matcher: `cql` and `patterns`, `tgrep` and `tree_patterns`, `fingerprints` and `joins`.
"""
