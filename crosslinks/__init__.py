"""Outside dictionaries, and their links to lexical types.

Start at `store.py`, which adds a dictionary: `readers` reads it, and `linking.py` counts the words
that it shares with each type. `evidence` decides which links to propose. Pages call `queries` and
`suggestions`.
"""
