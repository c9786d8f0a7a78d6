"""The examples of docstrings and the wiki, run as tests of the grammar.

`listing.py` finds them, `parsing_job.py` makes a `Trial` of each, and `store.py` keeps those.
`outcomes.py` says whether an example passes.
"""
