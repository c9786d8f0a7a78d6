"""Replay of the treebank: its command, its page and its part in a diff."""
