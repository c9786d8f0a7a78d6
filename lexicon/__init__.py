"""Lexical entries: spellings, homonyms and LexDB.

`entries.py` reads the entries of a loaded grammar, and `models.py` queries the stored ones.
`editing` writes entries as TDL.
"""
