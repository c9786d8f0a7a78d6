"""Which words to add next: those that a text, the treebank or a dictionary has.

Start at `lists.py`. `from_text.py` and `from_treebank.py` find the gaps, and `items.py` suggests a
type for each.
"""
