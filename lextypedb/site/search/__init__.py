"""The one search box: words, names and predicates from the database, and prose from Whoosh.

Start at `search` in `results.py`, which asks `vocabulary.py` and `prose_index.py`.
"""
