"""Derived descriptions of lexical types and rules. Callers need only `queries.py`."""
