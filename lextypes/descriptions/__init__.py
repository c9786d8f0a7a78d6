"""Frames and plain sentences about lexical types and rules, derived from expanded structures.

Start at `describer.py`. Nothing here reads a type's name for its meaning. It relies on the feature
names that DELPH-IN grammars share, and says nothing of a part that a grammar names otherwise.
"""
