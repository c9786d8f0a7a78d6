"""Logging in, and looking after accounts, API tokens and who may see a grammar.

Start at `people.py`. What a role may do is asked of `lextypedb.web.access`.
"""
