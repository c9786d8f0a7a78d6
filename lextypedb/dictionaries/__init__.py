"""Dictionaries: links and their review, lookup across lexicons, suggestions and the worklist.

The algorithms are in `crosslinks`. This package adds their pages (`area.py` lists them), the
indexes that keep their results, and the verdicts of editors.
"""
