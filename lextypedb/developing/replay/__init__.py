"""Replay of the treebank: its command, its page and its part in a diff.

The unification is in `treebank.replay`. Start at `record.py` for a whole snapshot, and at
`changes.py` for the trees that a change broke.
"""
