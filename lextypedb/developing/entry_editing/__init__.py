"""Adding, retyping, respelling and removing lexical entries, as changes that await a patch.

A form gives a `Proposal`, which `proposals.py` writes as TDL. `review.py` holds that against the
grammar and saves it, and `draft_trials.py` parses sentences with it.
"""
