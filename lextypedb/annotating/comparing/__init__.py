"""Lexical types side by side: what they say, and where the treebank uses each.

Start at `comparison.py`.
"""
