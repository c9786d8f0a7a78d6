"""The queue of likely slips in the treebank, and what reviewers make of them.

`treebank.tagging.slips` finds the slips. Start at `queue.py`, which joins them with `verdicts.py`.
"""
