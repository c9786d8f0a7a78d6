"""The page of one treebank item, with its trees and semantics.

`analysis.py` has the item in each of its forms, and `figures.py` draws them. The parse page uses
both too.
"""
