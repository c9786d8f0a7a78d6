"""What speaks for a link besides Dice, and which link to propose on the strength of it.

`gathering.py` fills the `records` from word lists and tagged text. `proposals.py` has the rule for
one type, and `assessment.py` applies it to all.
"""
