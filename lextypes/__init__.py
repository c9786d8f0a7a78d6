"""Grammars and snapshots: TDL, docstrings, the type hierarchy and feature structures."""
