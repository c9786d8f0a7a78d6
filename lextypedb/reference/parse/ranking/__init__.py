"""A snapshot's models of parse selection: what they learn from, where they are kept, how good.

The models are in `parsing.ranking`. `counts.py` makes the quick one, and `index.py` the trained
one.
"""
