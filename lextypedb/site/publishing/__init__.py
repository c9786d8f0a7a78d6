"""Copies of a grammar that need no server: a static site, a SQLite file, docstrings as JSON."""
