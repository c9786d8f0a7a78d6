"""The queue of likely slips in the treebank, and what reviewers make of them."""
