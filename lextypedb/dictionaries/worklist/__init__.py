"""Which words to add next: those that a text, the treebank or a dictionary has."""
