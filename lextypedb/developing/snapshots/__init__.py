"""The snapshots of a grammar: listing, comparing, switching and pruning them.

Start at `diff.py`. It gathers the `*_changes.py` modules, and `parts.py` lists what the pages and
the command show of it.
"""
