"""Copies of a grammar that need no server: a static site, a SQLite file, docstrings as JSON.

Each has an `export` function: `static_site.py`, `sqlite_file.py` and `docs_json.py`.
"""
