"""Rebuilding gold derivations by unification, with the rules and entries of today.

Start at `kernel_replayer.py`, which is fast, and asks `replayer.py` only why a node fails.
`reach.py` says which trees a change to the grammar can affect.
"""
