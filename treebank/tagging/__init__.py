"""Ranking the lexical types of words in context, and finding the slips of a treebank."""
