"""A grammar's glossary: what its abbreviations and the parts of its names mean.

`terms.py` reads its text, and `glossary.py` loads and saves it.
"""
