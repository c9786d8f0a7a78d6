"""Word forms: how a grammar spells them, and which entries and rules make them.

Start at `analyser.py`, from a form to its entries, or `paradigms.py`, from an entry to its forms.
Both ask `spelling.py` what the rules do to letters, and `licensing.py` whether they unify.
"""
