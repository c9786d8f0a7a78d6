"""History, diffs, reverts, recent changes and feeds, for documents of every kind.

`changes.py` lists revisions, and `revisions.py` compares two. `kinds.py` says how an area adds a
kind of document.
"""
