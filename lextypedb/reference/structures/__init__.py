"""The pages of expanded structures and of features, and the search by constraint.

`expanded.py` gives the rows of a structure, `layout.py` chooses among them, and `matrix.py` draws
them.
"""
