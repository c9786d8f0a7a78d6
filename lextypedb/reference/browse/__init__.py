"""The pages that show what was imported: grammars, types, rules, entries, words and problems.

Start at `views/subjects.py` and `sections.py` for the page of a name, and at `lookup.py` for a
word.
"""
