"""Grammars and snapshots: TDL, docstrings, the type hierarchy and feature structures.

A grammar is found by `discovery`, read by `loading.py` with `tdl`, and stored by `store.py` in
`models`. `structures` expands and unifies its types, and `descriptions` puts them into words. The
other modules are what the packages above share, such as `errors`, `limits` and `paging`.
"""
